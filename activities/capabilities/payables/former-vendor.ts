import { readVendorDetails } from '../../../db/capabilities/payables/vendor-details.ts';
import { noDetails } from '../../../domain/capabilities/payables/payee.ts';
import type { Compared, VendorChangeBody } from '../../../domain/capabilities/payables/vendor-change.ts';
import { VENDOR_FIELDS, vendors } from '../../../domain/capabilities/payees/vendors.ts';
import { can } from '../../../domain/engine/access/actor.ts';
import { derivedPartOf } from '../../../domain/engine/documents/document-type.ts';
import type { Changes } from '../../../domain/engine/tables/row-rules.ts';
import type { Context, DocumentHooks } from '../../engine/context.ts';
import { historyOfRow, readRow } from '../../engine/tables/read-rows.ts';

/** A vendor's fields as they were when an event was recorded. Ids rise with time, so later changes can be undone. */
async function vendorAt(context: Context, code: string, eventId: string | undefined) {
  const events = eventId ? await historyOfRow(context, vendors, code) : [];
  const later = events.filter(({ id, action }) => action === 'change' && eventId && id > eventId);
  const row: Record<string, unknown> = { ...(await readRow(context, vendors, code)) };
  for (const { detail } of later.toReversed())
    for (const [name, { from }] of Object.entries(detail.changes as Changes)) row[name] = from;
  return {
    ...Object.fromEntries(Object.keys(VENDOR_FIELDS).map((name) => [name, row[name]])),
    gets1099: row.gets1099 ? 'yes' : 'no',
  };
}

const DECISIONS = ['submit', 'approve', 'override', 'reject', 'cancel'];

export const formerVendor: NonNullable<DocumentHooks['formerValuesOf']> = async (context, document, reader) => {
  const { vendor } = document.body as VendorChangeBody;
  if (vendor === null) return {};
  if (document.finishedAt !== null) {
    // A vendor's details keep no history of their own, so of those only what the document noted is known.
    const lastDecision = document.history.findLast(({ action }) => DECISIONS.includes(action));
    return {
      ...(await vendorAt(context, vendor, lastDecision?.id)),
      accountNumber: derivedPartOf<Compared>(document.body).replaces,
    };
  }
  const { taxId, payee, bank } = (await readVendorDetails(context.db, [vendor])).get(vendor) ?? noDetails(vendor);
  return {
    ...(await vendorAt(context, vendor, undefined)),
    routingNumber: null,
    accountNumber: null,
    accountType: null,
    ...bank,
    payee,
    // Anyone can draft a change to any vendor, and must not learn part of its tax id that way.
    taxId: taxId && !can(reader, 'payees.read') ? 'On file' : taxId,
  };
};
