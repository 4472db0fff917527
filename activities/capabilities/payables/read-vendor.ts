import { readVendorDetails } from '../../../db/capabilities/payables/vendor-details.ts';
import { eventsOf } from '../../../db/engine/history/events.ts';
import { MAX_PAGE_SIZE } from '../../../db/engine/paging.ts';
import { listRows } from '../../../db/engine/tables/rows.ts';
import { noDetails } from '../../../domain/capabilities/payables/payee.ts';
import { achStateOf } from '../../../domain/capabilities/payables/payments/inquiry.ts';
import type { Vendor } from '../../../domain/capabilities/payees/vendors.ts';
import { vendors } from '../../../domain/capabilities/payees/vendors.ts';
import { type Actor, can, requirePermission } from '../../../domain/engine/access/actor.ts';
import { masked } from '../../../domain/engine/access/secrets.ts';
import { unique } from '../../../domain/engine/collections.ts';
import { invalid, notFound } from '../../../domain/engine/problem.ts';
import { unseal } from '../../engine/access/vault.ts';
import { type Context, lookupsOf, record } from '../../engine/context.ts';
import { findPayments, maskedAccount } from './payments/read-payments.ts';

const SUBJECT_TYPE = 'vendor-details';
const LATEST = { limit: 10 };

async function vendorNamed(context: Context, code: string) {
  const lookups = await lookupsOf(context, [{ table: vendors.name, code }]);
  const vendor = lookups.find(vendors, code);
  if (!vendor) throw notFound(`vendor "${code}"`);
  return { lookups, vendor };
}

/** For each part, the details that it comes from: the vendor's own or, for a location without them, its main vendor's. */
async function sourcesOf(context: Context, { code, parent }: Vendor) {
  const family = parent ? [code, parent] : [code];
  const details = await readVendorDetails(context.db, family);
  const nearest = (part: 'taxId' | 'bank' | 'payee') =>
    family.map((one) => details.get(one)).find((found) => found?.[part]) ?? noDetails(code);
  return { taxed: nearest('taxId'), banked: nearest('bank'), redirected: nearest('payee') };
}

async function payingOf(context: Context, actor: Actor, vendor: Vendor, today: string) {
  const [{ taxed, banked, redirected }, events, latest] = await Promise.all([
    sourcesOf(context, vendor),
    eventsOf(context.db, SUBJECT_TYPE, vendor.code),
    findPayments(context, actor, { vendor: vendor.code }, LATEST),
  ]);
  const payee = redirected.payee === null ? null : (await vendorNamed(context, redirected.payee)).vendor;
  return {
    taxId: taxed.taxId && masked(taxed.taxId),
    bank: maskedAccount(banked.bank),
    bankOf: banked.vendor,
    bankChangedOn: banked.bankChangedOn,
    ach: { state: achStateOf(banked, today), from: banked.achFrom, stoppedBecause: banked.achStopped } as const,
    payee: payee && { code: payee.code, name: payee.name },
    changes: events.toReversed().map(({ at, actor: user, actorName, action, comment, detail }) => ({
      at,
      actor: user,
      actorName,
      action,
      comment,
      document: (detail.document ?? null) as { id: string; number: string } | null,
      bankChanged: detail.bankChanged === true,
    })),
    payments: latest.items,
  };
}

/** How and where it is paid is only for those who see payments, and its numbers are masked even for them. */
export async function readVendor(context: Context, actor: Actor, code: string) {
  requirePermission(actor, 'tables.read', 'see vendors');
  const { lookups, vendor } = await vendorNamed(context, code);
  const locations = await listRows(context, vendors, { equal: { parent: code } }, { limit: MAX_PAGE_SIZE });
  return {
    lookups,
    vendor,
    locations: locations.items as Vendor[],
    paying: can(actor, 'payments.read') ? await payingOf(context, actor, vendor, lookups.today) : null,
  };
}

export type ShownVendor = Awaited<ReturnType<typeof readVendor>>;

/** Every look is recorded, so this takes no idempotency key. */
export async function revealVendorNumbers(context: Context, actor: Actor, code: string) {
  requirePermission(actor, 'payees.read', 'see tax ids and bank numbers');
  const { taxed, banked } = await sourcesOf(context, (await vendorNamed(context, code)).vendor);
  if (!taxed.taxId && !banked.bank)
    throw invalid('nothing_sealed', null, 'It has no tax id and no bank account.', 'Propose a change to add them.');
  const numbers = {
    taxId: taxed.taxId && unseal(context, 'tax-id', taxed.taxId),
    accountNumber: banked.bank && unseal(context, 'bank-account', banked.bank.accountNumber),
  };
  await record(
    context,
    unique([code, taxed.vendor, banked.vendor]).map((subject) => ({
      actor: actor.user,
      subjectType: SUBJECT_TYPE,
      subject,
      action: 'reveal',
    })),
  );
  return numbers;
}
