export { importFile } from './import-file.ts';
export { routeDocument } from './route-document.ts';
export { upkeep } from './upkeep.ts';
