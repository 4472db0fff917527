import { listsIn, recordsIn } from '../../domain/engine/gather.ts';
import { documentSchemaWith } from './api/document-schemas.ts';
import type { ServerManifest } from './manifest.ts';
import { OWN_MANIFEST } from './own-manifest.ts';
import { OWN_TILES } from './pages/home/overview.ts';
import { menuWith } from './pages/kit/menu.ts';
import { bundlesWith } from './pages/kit/static-files.ts';
import type { Services } from './services.ts';

/** All that the manifests of this layer bring, with the engine's own. */
export type ServerCatalog = Services['catalog'] & Required<ServerManifest>;

export function serverCatalogOf(capabilities: readonly ServerManifest[]): ServerCatalog {
  const manifests = [OWN_MANIFEST, ...capabilities];
  const gathered = {
    menu: menuWith(listsIn(capabilities, 'menu')),
    tiles: [...listsIn(capabilities, 'tiles'), ...OWN_TILES],
    api: listsIn(manifests, 'api'),
    pages: listsIn(manifests, 'pages'),
    scopesOfRoutes: listsIn(manifests, 'scopesOfRoutes'),
    staticFiles: listsIn(manifests, 'staticFiles'),
    formLayouts: recordsIn(manifests, 'formLayouts'),
    documentParts: listsIn(manifests, 'documentParts'),
    bulkParts: listsIn(manifests, 'bulkParts'),
    documentFields: recordsIn(manifests, 'documentFields'),
    registers: recordsIn(manifests, 'registers'),
    homeLists: listsIn(manifests, 'homeLists'),
    homeParts: listsIn(manifests, 'homeParts'),
    setUpTables: listsIn(manifests, 'setUpTables'),
    rowLinks: recordsIn(manifests, 'rowLinks'),
    importResults: recordsIn(manifests, 'importResults'),
    checklistLinks: recordsIn(manifests, 'checklistLinks'),
    closingReports: listsIn(manifests, 'closingReports'),
    ledgerTabs: listsIn(manifests, 'ledgerTabs'),
    closingTabs: listsIn(manifests, 'closingTabs'),
  };
  return {
    ...gathered,
    documentSchema: documentSchemaWith(gathered.documentFields),
    bundles: bundlesWith(gathered.staticFiles),
  };
}
