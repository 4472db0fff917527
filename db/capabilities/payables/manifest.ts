import type { DbManifest } from '../../engine/manifest.ts';
import { paymentsMatchHistory } from './payments/verify.ts';
import { payablesAging } from './reports/aging.ts';
import { form1099 } from './reports/form-1099.ts';
import {
  interestCumulative,
  interestOverdue,
  interestOverThreshold,
  interestUnderThreshold,
} from './reports/interest.ts';
import { PAYABLES_PRESETS } from './reports/presets.ts';
import { vouchersPaid } from './reports/vouchers-paid.ts';
import * as storedTables from './schema/tables.ts';
import { noOpeningPayables, payablesMatchLedger } from './verify.ts';
import { payablesMatchDocuments, payeesMatchHistory } from './verify-vouchers.ts';

export const manifest: DbManifest = {
  storedTables,
  reports: [
    payablesAging,
    vouchersPaid,
    interestOverThreshold,
    interestUnderThreshold,
    interestOverdue,
    interestCumulative,
    form1099,
  ],
  presets: PAYABLES_PRESETS,
  checks: [payablesMatchLedger, noOpeningPayables, payablesMatchDocuments, payeesMatchHistory, paymentsMatchHistory],
};
