import { cashReceipt } from '../../../domain/capabilities/accounting/cash-receipt.ts';
import { journal } from '../../../domain/capabilities/accounting/journal.ts';
import { journalReversal } from '../../../domain/capabilities/accounting/journal-reversal.ts';
import { returnedCheck } from '../../../domain/capabilities/accounting/returned-check.ts';
import type { ActivityManifest } from '../../engine/manifest.ts';
import { openItemHooks } from './open-items.ts';
import { journalReversalHooks, returnedCheckHooks } from './reversal-hooks.ts';
import { reverseAccruals } from './reverse-accruals.ts';

export const manifest: ActivityManifest = {
  hooks: {
    [journal.name]: openItemHooks,
    [journalReversal.name]: journalReversalHooks,
    [cashReceipt.name]: openItemHooks,
    [returnedCheck.name]: returnedCheckHooks,
  },
  chores: [reverseAccruals],
};
