import { ANY, type Field } from '../../fields.ts';
import type { Lookups } from '../../tables/lookups.ts';
import { departments, members } from '../../tables/organization.ts';
import { typeChoicesOf } from '../../vocabulary.ts';
import { conditionsOf } from './conditions.ts';
import type { PathDefinition, PathStep } from './path.ts';
import { servedTypesOf } from './path.ts';

/** A setting's value, as a person would say it. */
export function settingInWords({ choices, table }: Field, value: string | boolean | null, lookups: Lookups): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (value === null) return 'none';
  if (!table) return choices?.[value] ?? value;
  return value === ANY ? 'any' : (lookups.lookUp({ table, code: value })?.name ?? value);
}

function subjectOf({ documentType }: PathDefinition, { vocabulary }: Lookups): string {
  if (documentType === ANY) return 'Any document';
  const label = servedTypesOf(vocabulary)[documentType] ?? documentType;
  return documentType in typeChoicesOf(vocabulary) ? `Any ${label.toLowerCase()}` : label;
}

/** Whom a path serves: "Any voucher that charges Chemistry". */
export function audienceOf(path: PathDefinition, lookups: Lookups): string {
  const member = lookups.find(members, path.member)?.name;
  const department = lookups.find(departments, path.department)?.name;
  const anyMember = member ?? 'any member';
  const predicate = {
    department: `that charges ${department ?? `any department${member ? ` of ${member}` : ''}`}`,
    research: `that charges a sponsored account at ${anyMember}`,
    intermediate: `that passes through ${anyMember} on its way to another`,
    final: `that ends at ${anyMember}`,
  }[path.stage];
  return `${subjectOf(path, lookups)} ${predicate}`;
}

/** When a step is taken: "always", or "only if it is 5,000.00 or more". */
export function occasionOf(step: PathStep): string {
  const conditions = conditionsOf(step).map(({ words }) => words);
  return conditions.length > 0 ? `only if ${conditions.join(', and ')}` : 'always';
}
