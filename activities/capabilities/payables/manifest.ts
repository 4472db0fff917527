import { discardRemittances, nextRemittanceTime } from '../../../db/capabilities/payables/payments/remittances.ts';
import { creditMemo } from '../../../domain/capabilities/payables/credit-memo.ts';
import { interestVoucher } from '../../../domain/capabilities/payables/interest/interest-voucher.ts';
import { vendorChange } from '../../../domain/capabilities/payables/vendor-change.ts';
import { voucher } from '../../../domain/capabilities/payables/voucher.ts';
import { voucherReversal } from '../../../domain/capabilities/payables/voucher-reversal.ts';
import type { ActivityManifest } from '../../engine/manifest.ts';
import { heldLines } from '../assets/document-records.ts';
import { noRunUnderWay } from './closing-advice.ts';
import { formerVendor } from './former-vendor.ts';
import { voucherImport } from './import-vouchers.ts';
import { PAYMENT_BATCH } from './payments/batch-sizes.ts';
import { achReturnsImport } from './payments/import-ach-returns.ts';
import { employeeBanksImport } from './payments/import-employee-banks.ts';
import { statementImport } from './payments/import-statement.ts';
import { outsidePaying } from './payments/pay-outside.ts';
import { sendDueRemittances } from './payments/send-remittances.ts';
import { raiseInterestVouchers } from './raise-interest.ts';
import { vendorChangeHooks } from './vendor-hooks.ts';
import { creditMemoHooks, interestVoucherHooks, voucherHooks, voucherReversalHooks } from './voucher-hooks.ts';

export const manifest: ActivityManifest = {
  hooks: {
    [voucher.name]: { ...voucherHooks, recordsOf: heldLines },
    [creditMemo.name]: creditMemoHooks,
    [interestVoucher.name]: interestVoucherHooks,
    [voucherReversal.name]: voucherReversalHooks,
    [vendorChange.name]: { ...vendorChangeHooks, formerValuesOf: formerVendor },
  },
  imports: [voucherImport, statementImport, achReturnsImport, employeeBanksImport],
  changes: [outsidePaying],
  chores: [raiseInterestVouchers],
  mailings: [{ sendDue: sendDueRemittances, nextTime: nextRemittanceTime, discard: discardRemittances }],
  limits: [PAYMENT_BATCH],
  closingAdvice: [noRunUnderWay],
};
