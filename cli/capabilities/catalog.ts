import type { CliManifest } from '../engine/manifest.ts';
import { manifest as accounting } from './accounting/manifest.ts';
import { manifest as allocation } from './allocation/manifest.ts';
import { manifest as assets } from './assets/manifest.ts';
import { manifest as auditChecks } from './audit-checks/manifest.ts';
import { manifest as batches } from './batches/manifest.ts';
import { manifest as feeds } from './feeds/manifest.ts';
import { manifest as payables } from './payables/manifest.ts';
import { manifest as payees } from './payees/manifest.ts';
import { manifest as payroll } from './payroll/manifest.ts';
import { manifest as purchasing } from './purchasing/manifest.ts';
import { manifest as supplies } from './supplies/manifest.ts';

/** The demo is made in this order. */
export const CLI_MANIFESTS: readonly CliManifest[] = [
  payees,
  payables,
  payroll,
  assets,
  purchasing,
  allocation,
  accounting,
  auditChecks,
  batches,
  feeds,
  supplies,
];
