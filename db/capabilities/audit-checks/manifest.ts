import type { DbManifest } from '../../engine/manifest.ts';
import { auditChecks } from './report.ts';

export const manifest: DbManifest = {
  reports: [auditChecks],
};
