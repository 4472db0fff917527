import { trialBalance } from '../../../db/capabilities/financial-reports/trial-balance.ts';
import { yearEndEncumbrances } from '../../../db/capabilities/financial-reports/year-end-encumbrances.ts';
import type { ServerManifest } from '../../engine/manifest.ts';
import { spendingPart } from './spending-chart.ts';

export const manifest: ServerManifest = {
  homeParts: [spendingPart],
  closingReports: [trialBalance, yearEndEncumbrances],
};
