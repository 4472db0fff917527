import {
  findAlike,
  lockVendorDetails,
  nextVendorCode,
  readVendorDetails,
  saveVendorDetails,
} from '../../../db/capabilities/payables/vendor-details.ts';
import { lockTable } from '../../../db/engine/tables/rows.ts';
import { noDetails, type VendorDetails } from '../../../domain/capabilities/payables/payee.ts';
import type { Compared, VendorChangeBody } from '../../../domain/capabilities/payables/vendor-change.ts';
import { vendorChange } from '../../../domain/capabilities/payables/vendor-change.ts';
import { VENDOR_FIELDS, vendors } from '../../../domain/capabilities/payees/vendors.ts';
import { masked } from '../../../domain/engine/access/secrets.ts';
import { fieldReferencesOf } from '../../../domain/engine/documents/body.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import { withDerived } from '../../../domain/engine/documents/document-type.ts';
import { readValues } from '../../../domain/engine/fields.ts';
import { refuseErrors } from '../../../domain/engine/problem.ts';
import { completeRow, rowProblems } from '../../../domain/engine/tables/row-rules.ts';
import { exempt } from '../../engine/changes/declare.ts';
import type { DocumentHooks } from '../../engine/context.ts';
import { type Context, lookupsOf, record } from '../../engine/context.ts';
import { saveRows } from '../../engine/tables/save-rows.ts';

/** The fields of the vendors table that it fills in. */
function rowInputOf(body: VendorChangeBody): Record<string, unknown> {
  const given = Object.keys(VENDOR_FIELDS).map((name) => [name, Reflect.get(body, name)]);
  return Object.fromEntries(
    [...given, ['gets1099', body.gets1099 && body.gets1099 === 'yes']].filter(([, value]) => value !== null),
  );
}

function detailsAfter(before: VendorDetails, body: VendorChangeBody, today: string): VendorDetails {
  const { routingNumber, accountNumber, accountType, stop } = body;
  const bank = routingNumber && accountNumber && accountType ? { routingNumber, accountNumber, accountType } : null;
  return {
    ...before,
    taxId: body.taxId ?? before.taxId,
    payee: stop === 'payee' ? null : (body.payee ?? before.payee),
    ...((bank || stop === 'ach') && { bank, bankChangedOn: today, achFrom: null, achStopped: null }),
  };
}

async function apply(tx: Context, { id, number, preparer, body: given }: Document): Promise<void> {
  const body = given as VendorChangeBody;
  await lockTable(tx.db, vendors);
  const code = body.vendor ?? (await nextVendorCode(tx.db));
  // The vendor change is itself what a second person approved.
  await saveRows(exempt(tx), preparer, vendors, [
    { input: { ...rowInputOf(body), code }, existing: body.vendor ? { code } : undefined },
  ]);
  const [before = noDetails(code)] = await lockVendorDetails(tx.db, [code]);
  const after = detailsAfter(before, body, (await lookupsOf(tx)).today);
  await saveVendorDetails(tx.db, [after]);
  const detail = { document: { id, number }, bankChanged: after.bank !== before.bank };
  await record(tx, [{ actor: preparer, subjectType: 'vendor-details', subject: code, action: 'post', detail }]);
}

export const vendorChangeHooks: DocumentHooks = {
  async derive(context, given) {
    const body = given as VendorChangeBody;
    const lookups = await lookupsOf(context, fieldReferencesOf(vendorChange, body));
    const vendor = lookups.find(vendors, body.vendor);
    // The row that it would save is judged now, and not only when it posts.
    const { values } = readValues(vendors.fields, {});
    refuseErrors(
      rowProblems(
        vendors,
        completeRow(vendors, { ...values, code: '', ...vendor, ...rowInputOf(body) }, lookups),
        lookups,
      ),
    );

    const bank = (await readVendorDetails(context.db, [body.vendor ?? ''])).get(body.vendor ?? '')?.bank;
    const derived: Compared = {
      alike: await findAlike(context.db, body, body.parent ?? vendor?.parent ?? body.vendor),
      replaces: bank && body.accountNumber ? masked(bank.accountNumber) : null,
    };
    return withDerived(body, derived);
  },

  async onChange(tx, _before, after) {
    if (after.status === 'posted') await apply(tx, after);
  },
};
