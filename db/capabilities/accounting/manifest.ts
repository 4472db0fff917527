import type { DbManifest } from '../../engine/manifest.ts';
import { codesByGl } from './codes-by-gl.ts';
import { ACCOUNTING_PRESETS } from './presets.ts';
import * as storedTables from './schema/tables.ts';

export const manifest: DbManifest = {
  storedTables,
  reports: [codesByGl],
  presets: ACCOUNTING_PRESETS,
};
