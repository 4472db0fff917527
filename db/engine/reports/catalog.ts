import { notFound } from '../../../domain/engine/problem.ts';
import { constructionInProgress } from '../../capabilities/assets/reports/construction.ts';
import { assetDepreciation } from '../../capabilities/assets/reports/depreciation.ts';
import { assetsNotDepreciating } from '../../capabilities/assets/reports/not-depreciating.ts';
import { assetReconciliation } from '../../capabilities/assets/reports/reconciliation.ts';
import { assetRegister } from '../../capabilities/assets/reports/register.ts';
import { assetChanges, assetRollForward } from '../../capabilities/assets/reports/roll-forward.ts';
import { auditChecks } from '../../capabilities/audit-checks/report.ts';
import { batchSummary, suspendedLines, transactionActivity } from '../../capabilities/batches/reports/batches.ts';
import { corrections, deletions } from '../../capabilities/batches/reports/corrections.ts';
import { feedReconciliation } from '../../capabilities/feeds/report.ts';
import { accountAnalysis } from '../../capabilities/financial-reports/account-analysis.ts';
import { encumbranceStatus } from '../../capabilities/financial-reports/encumbrances.ts';
import { type Preset, presetNumbered } from '../../capabilities/financial-reports/presets.ts';
import { transactionRegister } from '../../capabilities/financial-reports/register.ts';
import { balanceSheet, changesInFundBalance } from '../../capabilities/financial-reports/statements.ts';
import {
  appropriationStatus,
  budgetStatus,
  cashStatus,
  grantStatus,
  projectStatus,
  revenueStatus,
} from '../../capabilities/financial-reports/status.ts';
import { trialBalance } from '../../capabilities/financial-reports/trial-balance.ts';
import { yearEndEncumbrances } from '../../capabilities/financial-reports/year-end-encumbrances.ts';
import { payablesAging } from '../../capabilities/payables/reports/aging.ts';
import { form1099 } from '../../capabilities/payables/reports/form-1099.ts';
import {
  interestCumulative,
  interestOverdue,
  interestOverThreshold,
  interestUnderThreshold,
} from '../../capabilities/payables/reports/interest.ts';
import { vouchersPaid } from '../../capabilities/payables/reports/vouchers-paid.ts';
import { inventoryReconciliation, stockPurchases } from '../../capabilities/supplies/reports/reconciliation.ts';
import { stockActivity, stockInTransit, stockOnHand } from '../../capabilities/supplies/reports/stock.ts';
import { requestListing } from '../delivery/listing.ts';
import type { Report } from './report.ts';
import { codesByGl, tableListing } from './table-listing.ts';

export const REPORTS: readonly Report[] = [
  budgetStatus,
  appropriationStatus,
  cashStatus,
  revenueStatus,
  encumbranceStatus,
  grantStatus,
  projectStatus,
  transactionRegister,
  trialBalance,
  accountAnalysis,
  balanceSheet,
  changesInFundBalance,
  payablesAging,
  vouchersPaid,
  yearEndEncumbrances,
  interestOverThreshold,
  interestUnderThreshold,
  interestOverdue,
  interestCumulative,
  form1099,
  assetRegister,
  assetRollForward,
  assetChanges,
  assetDepreciation,
  assetsNotDepreciating,
  constructionInProgress,
  assetReconciliation,
  stockOnHand,
  stockActivity,
  stockInTransit,
  stockPurchases,
  inventoryReconciliation,
  transactionActivity,
  batchSummary,
  suspendedLines,
  corrections,
  deletions,
  tableListing,
  codesByGl,
  feedReconciliation,
  auditChecks,
  requestListing,
];

/** A report by its name, or by a number that it had in the system before, with the options that go with that. */
export function requestNamed(name: string): { report: Report; parameters: Preset['parameters'] } {
  const preset = presetNumbered(name);
  return { report: reportNamed(preset?.report ?? name), parameters: preset?.parameters ?? {} };
}

export function reportNamed(name: string): Report {
  const report = REPORTS.find((candidate) => candidate.name === name);
  if (!report) throw notFound(`report named "${name}"`);
  return report;
}
