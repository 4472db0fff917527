import { type Fields, referencesIn } from '../../../../domain/engine/fields.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';

/** Only a role over the whole institution gives this permission, so these reports have no scope to keep within. */
export const FOR_PAYABLES = { group: 'payables', permission: 'payments.read' } as const;

export const vendorLink = (code: string): string => `/vendors/${encodeURIComponent(code)}`;

/** The institution, the rows that the parameters name, and then `more`. */
export function subtitleOf(lookups: Lookups, parameters: Fields, given: object, ...more: (string | null)[]): string {
  const named = referencesIn(parameters, given).map((reference) => lookups.lookUp(reference)?.name);
  return [lookups.institution.name, ...named, ...more].filter(Boolean).join(' · ');
}
