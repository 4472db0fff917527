import { aaRowsAfter } from '../../../domain/capabilities/payroll/office/aa-copy.ts';
import { pct } from '../../../domain/capabilities/payroll/pct/pct.ts';
import type { ActivityManifest } from '../../engine/manifest.ts';
import { costingImport } from './import-costing.ts';
import { payrollImport } from './import-payroll.ts';
import { settling } from './office/settle.ts';
import { pctHooks } from './pct-hooks.ts';
import { positionAdjustment } from './positions/adjust.ts';
import { savingsTaking } from './positions/jobs.ts';

export const manifest: ActivityManifest = {
  hooks: {
    [pct.name]: pctHooks,
  },
  changes: [savingsTaking, positionAdjustment, settling],
  imports: [payrollImport, costingImport],
  nextYearsRows: [aaRowsAfter],
};
