import { closingStepsWith } from './closing/closing.ts';
import type { DocumentType } from './documents/document-type.ts';
import type { EntryRule } from './documents/entry-rule.ts';
import { isChangeRequest } from './documents/outline.ts';
import type { EditRule } from './edits/edit-rule.ts';
import { editRulesOf } from './edits/edit-rules.ts';
import type { Fields } from './fields.ts';
import { withChoices } from './fields.ts';
import { distinct, listsIn, recordsIn, requireUnique } from './gather.ts';
import type { DomainManifest } from './manifest.ts';
import { AFTER_CAPABILITIES, BEFORE_CAPABILITIES } from './own-manifests.ts';
import type { ReferenceTable, TableRows } from './tables/reference-table.ts';
import type { Vocabulary } from './vocabulary.ts';

/** All that the domain's manifests bring. */
export interface DomainCatalog extends Vocabulary {
  readonly documentTypes: readonly DocumentType[];
  readonly tables: readonly ReferenceTable[];
  readonly standardRows: readonly TableRows[];
  readonly entryRules: readonly EntryRule[];
  readonly editRules: readonly EditRule[];
}

function completed(table: ReferenceTable, vocabulary: Omit<Vocabulary, 'tables'>): ReferenceTable {
  const choices = table.choices?.(vocabulary);
  if (!choices) return table;
  const fields = Object.entries(table.fields).map(([name, field]) => [
    name,
    choices[name] ? withChoices(field, choices[name]) : field,
  ]);
  return { ...table, fields: Object.fromEntries(fields) };
}

const requestsLast = (types: readonly DocumentType[]): DocumentType[] =>
  types.toSorted((a, b) => Number(isChangeRequest(a)) - Number(isChangeRequest(b)));

export function domainCatalogOf(capabilities: readonly DomainManifest[]): DomainCatalog {
  const manifests = [BEFORE_CAPABILITIES, ...capabilities, AFTER_CAPABILITIES];
  const vocabulary = {
    documentTypes: requestsLast(distinct('document type', listsIn(manifests, 'documentTypes'))),
    permissions: recordsIn(manifests, 'permissions'),
    roles: recordsIn(manifests, 'roles'),
    tokenScopes: recordsIn(manifests, 'tokenScopes'),
    glPurposes: recordsIn(manifests, 'glPurposes'),
    subledgers: listsIn(manifests, 'subledgers'),
    documentFilters: recordsIn(manifests, 'documentFilters'),
    adjustableRules: recordsIn(manifests, 'adjustableRules'),
    closingSteps: closingStepsWith(recordsIn(manifests, 'closingSteps')),
    historyWords: recordsIn(manifests, 'historyWords'),
    relations: recordsIn(manifests, 'relations'),
  };
  requireUnique(
    'prefix',
    vocabulary.documentTypes.map(({ prefix }) => prefix),
  );
  return {
    ...vocabulary,
    tables: distinct('table', listsIn(manifests, 'tables')).map((table) => completed(table, vocabulary)),
    standardRows: listsIn(manifests, 'standardRows'),
    entryRules: listsIn(manifests, 'entryRules'),
    editRules: editRulesOf(recordsIn(manifests, 'explanations'), vocabulary.adjustableRules),
  };
}

/** Those that a person can prepare. */
export const enteredTypesOf = ({ documentTypes }: DomainCatalog): DocumentType[] =>
  documentTypes.filter((type) => !type.generated);

/** Of every type, since a body is sealed before its type is read. */
export const secretFieldsOf = ({ documentTypes }: DomainCatalog): Fields =>
  Object.fromEntries(documentTypes.flatMap((type) => Object.entries(type.header)).filter(([, field]) => field.secret));
