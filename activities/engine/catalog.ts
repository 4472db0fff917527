import type { DbCatalog } from '../../db/engine/catalog.ts';
import { isChangeRequest } from '../../domain/engine/documents/outline.ts';
import { distinct, listsIn, recordsIn } from '../../domain/engine/gather.ts';
import { invalid } from '../../domain/engine/problem.ts';
import { documentTypeNamed } from '../../domain/engine/vocabulary.ts';
import { passwordLinking } from './access/password-reset.ts';
import { passwordSetting } from './access/passwords.ts';
import { accessRemoval } from './access/user-access.ts';
import type { ChangeKind } from './changes/change-kind.ts';
import { leavingLive } from './changes/go-live.ts';
import { requestHooksOf } from './changes/request-hooks.ts';
import type { Context } from './context.ts';
import type { ImportKind } from './imports/import-kind.ts';
import { fileLoadingOf } from './imports/load-stored.ts';
import { budgetImport } from './ledger/import-budget.ts';
import { openingBalancesImport } from './ledger/import-opening-balances.ts';
import type { ActivityManifest } from './manifest.ts';
import { handingOver } from './routing/hand-over.ts';
import { pathImportOf } from './routing/paths/import-paths.ts';
import { pathPublishing } from './routing/paths/publish.ts';
import { rowRemoval, rowSaving } from './tables/edit-row.ts';
import { tableImport } from './tables/import-rows.ts';

/** All that the manifests of this layer and of those beneath it bring. */
export type Catalog = DbCatalog & Required<ActivityManifest>;

/** For the few activities that run the capabilities' own: imports, upkeep, mail, set-up and closing. */
export interface FullContext extends Context {
  readonly catalog: Catalog;
}

const OWN_CHANGES: readonly ChangeKind[] = [
  rowSaving,
  rowRemoval,
  passwordSetting,
  passwordLinking,
  accessRemoval,
  handingOver,
  pathPublishing,
  leavingLive,
];

export function activityCatalogOf(beneath: DbCatalog, manifests: readonly ActivityManifest[]): Catalog {
  const hooks = recordsIn(manifests, 'hooks');
  // Hooks under a misspelt name would never run.
  for (const type of Object.keys(hooks)) documentTypeNamed(beneath, type);
  const imports = distinct('import', [
    ...listsIn(manifests, 'imports'),
    budgetImport,
    openingBalancesImport,
    ...beneath.tables.filter((table) => !table.singleRow).map(tableImport),
    pathImportOf(beneath),
  ]);
  const changes = distinct('change', [...OWN_CHANGES, fileLoadingOf(imports), ...listsIn(manifests, 'changes')]);
  const requestHooks = beneath.documentTypes.filter(isChangeRequest).map(({ name }) => [name, requestHooksOf(changes)]);
  return {
    ...beneath,
    hooks: { ...hooks, ...Object.fromEntries(requestHooks) },
    imports,
    changes,
    chores: listsIn(manifests, 'chores'),
    mailings: listsIn(manifests, 'mailings'),
    limits: listsIn(manifests, 'limits'),
    setUpSteps: listsIn(manifests, 'setUpSteps'),
    closingAdvice: listsIn(manifests, 'closingAdvice'),
    closingWork: recordsIn(manifests, 'closingWork'),
    nextYearsRows: listsIn(manifests, 'nextYearsRows'),
    beforeYearCloses: listsIn(manifests, 'beforeYearCloses'),
  };
}

export function importKindNamed({ imports }: Catalog, name: string): ImportKind {
  const kind = imports.find((candidate) => candidate.name === name);
  if (kind) return kind;
  const remedy = `The kinds are: ${imports.map((known) => known.name).join(', ')}.`;
  throw invalid('unknown_kind', 'kind', `There is no import of "${name}".`, remedy);
}
