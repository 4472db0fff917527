import type { Fields } from '../../../domain/engine/fields.ts';
import { referencesIn } from '../../../domain/engine/fields.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';

/** The institution, the rows that the parameters name, and then `more`. */
export function subtitleOf(lookups: Lookups, parameters: Fields, given: object, ...more: (string | null)[]): string {
  const named = referencesIn(parameters, given).map((reference) => lookups.lookUp(reference)?.name);
  return [lookups.institution.name, ...named, ...more].filter(Boolean).join(' · ');
}
