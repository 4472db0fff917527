import type { DomainManifest } from '../../engine/manifest.ts';
import { PAYABLES_PERMISSIONS, PAYABLES_ROLES } from './access.ts';
import { creditMemo } from './credit-memo.ts';
import { PAYMENTS_RULES } from './explanations.ts';
import { PAYMENT_WORDS } from './history-words.ts';
import { interestVoucher } from './interest/interest-voucher.ts';
import { STANDARD_INTEREST_ROWS } from './interest/standard-rows.ts';
import { interestOverrides, interestPolicies, interestRates } from './interest/tables.ts';
import { BANK_RULES } from './payments/bank-explanations.ts';
import { outsideRequest } from './payments/outside-request.ts';
import { paymentSettings } from './settings.ts';
import { vendorChange } from './vendor-change.ts';
import { voucher } from './voucher.ts';
import { voucherReversal } from './voucher-reversal.ts';

export const manifest: DomainManifest = {
  documentTypes: [voucher, creditMemo, voucherReversal, interestVoucher, vendorChange, outsideRequest],
  tables: [paymentSettings, interestPolicies, interestRates, interestOverrides],
  standardRows: STANDARD_INTEREST_ROWS,
  permissions: PAYABLES_PERMISSIONS,
  roles: PAYABLES_ROLES,
  tokenScopes: { payments: { label: 'Payments', allows: 'Payment runs, vendors and the bank' } },
  explanations: { 'Vouchers and payments': PAYMENTS_RULES, 'Bank files': BANK_RULES },
  adjustableRules: { future_invoice: 'Invoice dated in the future' },
  historyWords: PAYMENT_WORDS,
  relations: { interest: { earlier: 'Pays interest on', later: 'Interest is paid by' } },
};
