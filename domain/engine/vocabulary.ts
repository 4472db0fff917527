import type { Rights } from './access/roles.ts';
import type { TokenScopes } from './access/token-scopes.ts';
import { unique } from './collections.ts';
import type { Family, TypeOutline } from './documents/outline.ts';
import type { Field } from './fields.ts';
import { ANY } from './fields.ts';
import type { HistoryWords } from './history/event.ts';
import type { Relations } from './history/relations.ts';
import type { GlPurposes, Subledger } from './ledger/gl-purposes.ts';
import { invalid, notFound } from './problem.ts';
import type { TableGroup, TableOutline } from './tables/outline.ts';

/**
 * The names of all that the manifests bring, without the rules. An actor and lookups each carry it, so a rule can ask
 * what a role gives or what a table is called. It is apart from the catalog because the catalog holds those rules.
 */
export interface Vocabulary extends Rights {
  readonly documentTypes: readonly TypeOutline[];
  readonly tables: readonly TableOutline[];
  readonly tokenScopes: TokenScopes;
  readonly glPurposes: GlPurposes;
  readonly subledgers: readonly Subledger[];
  readonly documentFilters: Readonly<Record<string, Field<string | null>>>;
  readonly adjustableRules: Readonly<Record<string, string>>;
  readonly closingSteps: Readonly<Record<string, string>>;
  readonly historyWords: HistoryWords;
  readonly relations: Relations;
}

export type TypeOutlines = Pick<Vocabulary, 'documentTypes'>;

/** Given the catalog it returns the whole type, and given only the vocabulary, its outline. */
export function documentTypeNamed<Type extends TypeOutline>(
  { documentTypes }: { readonly documentTypes: readonly Type[] },
  name: unknown,
): Type {
  const type = documentTypes.find((candidate) => candidate.name === name);
  if (type) return type;
  const remedy = `The types are: ${documentTypes.map((known) => known.name).join(', ')}.`;
  throw invalid('unknown_type', 'type', 'That is not a type of document.', remedy);
}

export function tableNamed<Table extends TableOutline>(
  { tables }: { readonly tables: readonly Table[] },
  name: string,
): Table {
  const table = tables.find((candidate) => candidate.name === name);
  if (!table) throw notFound(`table named "${name}"`);
  return table;
}

export const typeChoicesOf = ({ documentTypes }: TypeOutlines): Record<string, string> =>
  Object.fromEntries(documentTypes.map(({ name, title }) => [name, title]));

export const typeChoicesOrAny = (types: TypeOutlines): Record<string, string> => ({
  [ANY]: 'Any type',
  ...typeChoicesOf(types),
});

export const familiesOf = ({ documentTypes }: TypeOutlines): Family[] =>
  unique(documentTypes.map(({ family }) => family));

export const tableGroupsOf = ({ tables }: Vocabulary): TableGroup[] => unique(tables.map(({ group }) => group));
