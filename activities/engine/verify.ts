import { checkAssets } from '../../db/capabilities/assets/verify.ts';
import { checkBatches, checkClosedPeriods } from '../../db/capabilities/batches/verify.ts';
import { checkFeeds } from '../../db/capabilities/feeds/verify.ts';
import { checkOrders, checkPayables } from '../../db/capabilities/payables/verify.ts';
import { checkPositionEncumbrances } from '../../db/capabilities/payroll/positions/verify.ts';
import { checkPayrollLines } from '../../db/capabilities/payroll/verify.ts';
import { checkInventory } from '../../db/capabilities/supplies/verify.ts';
import { type Database, inSnapshot } from '../../db/engine/connection.ts';
import { checkChain, checkKeptLinks } from '../../db/engine/verify/chain.ts';
import { checkHoldsReleased, checkPostedOnce, checkSomeoneCanAct } from '../../db/engine/verify/documents.ts';
import { checkAttachments, checkDocuments, checkPaths } from '../../db/engine/verify/history.ts';
import { checkBalances, checkControlTotals, checkEntries } from '../../db/engine/verify/ledger.ts';
import type { Link } from '../../domain/engine/audit/head.ts';
import {
  type Claim,
  checkOf,
  type Finding,
  type Verification,
  verificationOf,
} from '../../domain/engine/audit/verification.ts';
import type { Context } from './context.ts';
import { sealHistory } from './keep-house.ts';

const CHECKS: readonly (Claim & { find(db: Database, now: Date): Promise<Finding> })[] = [
  {
    name: 'entries-balance',
    find: checkEntries,
    passed: 'Every entry is whole, and balances in each member and fund.',
    unit: 'Entries',
  },
  {
    name: 'balances-match-lines',
    find: checkBalances,
    passed: 'Every balance equals the sum of its lines.',
    unit: 'Lines',
  },
  {
    name: 'funds-match-lines',
    find: checkControlTotals,
    passed: 'Every total that the funds check uses equals the sum of its lines.',
    unit: 'Totals',
  },
  {
    name: 'hash-chain',
    find: checkChain,
    passed: 'No history row or entry has been changed, added or removed.',
    unit: 'Records',
  },
  {
    name: 'documents-intact',
    find: checkDocuments,
    passed: 'Every document is as its history left it, and its requests match its route.',
    unit: 'Documents',
  },
  {
    name: 'attachments-intact',
    find: checkAttachments,
    passed: 'Every attachment is the file that its history names.',
    unit: 'Attachments',
  },
  { name: 'paths-intact', find: checkPaths, passed: 'Every path is as it was published.', unit: 'Versions' },
  {
    name: 'posted-once',
    find: checkPostedOnce,
    passed: 'Every posted document posted once, and no other did.',
    unit: 'Posted documents',
  },
  {
    name: 'someone-can-act',
    find: checkSomeoneCanAct,
    passed: 'Every routing document has someone able to act.',
    unit: 'Routing documents',
  },
  {
    name: 'holds-released',
    find: checkHoldsReleased,
    passed: 'Only routing documents hold money.',
    unit: 'Other documents',
  },
  {
    name: 'payroll-matches-ledger',
    find: checkPayrollLines,
    passed: 'Payroll lines equal the ledger’s pay, and no transfer moved more than there was.',
    unit: 'Payroll lines',
  },
  {
    name: 'positions-match-ledger',
    find: checkPositionEncumbrances,
    passed: 'Position encumbrances equal the ledger’s, and the sum of their changes.',
    unit: 'Encumbrances',
  },
  {
    name: 'asset-reconciliation',
    find: checkAssets,
    passed: 'The asset register equals the ledger, and the sum of its movements.',
    unit: 'Assets',
  },
  {
    name: 'inventory-reconciliation',
    find: checkInventory,
    passed: 'Stock on hand and in transit equals the ledger, and the sum of its movements.',
    unit: 'Movements',
  },
  {
    name: 'orders-match-ledger',
    find: checkOrders,
    passed: 'Open orders equal the ledger’s encumbrances.',
    unit: 'Orders',
  },
  {
    name: 'payables-match-ledger',
    find: checkPayables,
    passed: 'What is owed and what was paid equal the ledger, and nothing was paid twice.',
    unit: 'Voucher lines',
  },
  {
    name: 'batches-intact',
    find: checkBatches,
    passed: 'Every released line of a batch is as it was released.',
    unit: 'Releases',
  },
  {
    name: 'feed-reconciliation',
    find: checkFeeds,
    passed: 'What feeds have sent and what waits equal the ledger, and each file is as it was made.',
    unit: 'Runs',
  },
  {
    name: 'closed-totals',
    find: checkClosedPeriods,
    passed: 'No closed period’s totals have changed.',
    unit: 'Periods',
  },
];

const KEPT_HEAD: Claim = { name: 'kept-head', passed: 'The chain still passes through what was kept.', unit: 'Links' };

/** Checks the books as they stand at one moment, while people go on working, and against any links that were kept. */
export async function verifyBooks(context: Context, kept: readonly Link[] = []): Promise<Verification> {
  await sealHistory(context);
  return inSnapshot(context.db, async (db) => {
    const checks = kept.length > 0 ? [checkOf(KEPT_HEAD, await checkKeptLinks(db, kept))] : [];
    for (const claim of CHECKS) checks.push(checkOf(claim, await claim.find(db, context.now())));
    return verificationOf(checks);
  });
}
