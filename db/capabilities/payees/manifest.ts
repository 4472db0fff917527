import type { DbManifest } from '../../engine/manifest.ts';
import * as storedTables from './schema/tables.ts';

export const manifest: DbManifest = {
  storedTables,
};
