import { readVendorDetails } from '../../../../db/capabilities/payables/vendor-details.ts';
import { payToOf } from '../../../../domain/capabilities/payables/pay-to.ts';
import { payeeOf } from '../../../../domain/capabilities/payables/payee.ts';
import { vendors } from '../../../../domain/capabilities/payees/vendors.ts';
import { unique } from '../../../../domain/engine/collections.ts';
import type { Reference } from '../../../../domain/engine/fields.ts';
import type { DocumentHooks } from '../../../engine/context.ts';
import { type Context, lookupsOf } from '../../../engine/context.ts';

export const asReferences = (codes: readonly string[]): Reference[] =>
  codes.map((code) => ({ table: vendors.name, code }));

/** Lookups that have some vendors, their main vendors and their alternate payees, and a way to ask who is paid for each. */
export async function payeesOf(context: Context, codes: readonly string[], alsoLoad: readonly Reference[] = []) {
  const withDetails = async (some: readonly string[]) => {
    const lookups = await lookupsOf(context, [...asReferences(some), ...alsoLoad]);
    const families = some.flatMap((code) => [code, lookups.get(vendors, code).parent ?? []].flat());
    return { lookups, details: await readVendorDetails(context.db, unique(families)) };
  };
  const own = await withDetails(codes);
  const alternates = [...own.details.values()].flatMap(({ payee }) => payee ?? []);
  const { lookups, details } = alternates.length > 0 ? await withDetails([...codes, ...alternates]) : own;
  return {
    lookups,
    details,
    payeeFor: (code: string, on: string) => payeeOf(lookups, details, code, on),
    payToFor: (code: string) => payToOf(lookups, details, code),
  };
}

/** For the documents that pay a vendor. */
export const payeeToSign: NonNullable<DocumentHooks['toSign']> = async (context, { body }) => {
  const vendor = String(body.vendor);
  const signed = (await payeesOf(context, [vendor])).payToFor(vendor);
  return { signed, alsoPays: asReferences([signed.code]) };
};
