import type { DbManifest } from '../../engine/manifest.ts';
import { accountAnalysis } from './account-analysis.ts';
import { encumbranceStatus } from './encumbrances.ts';
import { FINANCIAL_PRESETS } from './presets.ts';
import { transactionRegister } from './register.ts';
import { balanceSheet, changesInFundBalance } from './statements.ts';
import { appropriationStatus, budgetStatus, cashStatus, grantStatus, projectStatus, revenueStatus } from './status.ts';
import { trialBalance } from './trial-balance.ts';
import { yearEndEncumbrances } from './year-end-encumbrances.ts';

export const manifest: DbManifest = {
  reports: [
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
    yearEndEncumbrances,
  ],
  presets: FINANCIAL_PRESETS,
};
