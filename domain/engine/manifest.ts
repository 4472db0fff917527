import type { Permissions } from './access/permissions.ts';
import type { Roles } from './access/roles.ts';
import type { TokenScopes } from './access/token-scopes.ts';
import type { DocumentType } from './documents/document-type.ts';
import type { EntryRule } from './documents/entry-rule.ts';
import type { Explanations } from './edits/edit-rule.ts';
import type { HistoryWords } from './history/event.ts';
import type { Relations } from './history/relations.ts';
import type { GlPurposes, Subledger } from './ledger/gl-purposes.ts';
import type { ReferenceTable, TableRows } from './tables/reference-table.ts';
import type { Vocabulary } from './vocabulary.ts';

/** What a capability brings to the domain. */
export interface DomainManifest {
  readonly documentTypes?: readonly DocumentType[];
  readonly tables?: readonly ReferenceTable[];
  /** Added at set-up, after the standard chart. */
  readonly standardRows?: readonly TableRows[];
  readonly permissions?: Permissions;
  readonly roles?: Roles;
  readonly tokenScopes?: TokenScopes;
  readonly glPurposes?: GlPurposes;
  readonly subledgers?: readonly Subledger[];
  readonly entryRules?: readonly EntryRule[];
  /** Each is a reference, and finds the documents that name that row. */
  readonly documentFilters?: Vocabulary['documentFilters'];
  /** What its problem codes mean, by the subject that they are listed under. */
  readonly explanations?: Readonly<Record<string, Explanations>>;
  /** The problem codes whose severity a member can set, each with a label. */
  readonly adjustableRules?: Readonly<Record<string, string>>;
  /** The title of each step that it adds to a year's close. Its activities say what the step does. */
  readonly closingSteps?: Readonly<Record<string, string>>;
  readonly historyWords?: HistoryWords;
  readonly relations?: Relations;
}
