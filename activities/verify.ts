import { type Database, inSnapshot } from '../db/connection.ts';
import { checkChain } from '../db/verify/chain.ts';
import { checkHoldsReleased, checkPostedOnce, checkSomeoneCanAct } from '../db/verify/documents.ts';
import type { Finding } from '../db/verify/finding.ts';
import { checkBalances, checkControlTotals, checkEntries } from '../db/verify/ledger.ts';
import type { Context } from './context.ts';
import { sealHistory } from './keep-house.ts';

export interface Verification {
  readonly ok: boolean;
  readonly checks: readonly { readonly name: string; readonly ok: boolean; readonly detail: string }[];
}

/** Each with what it means to pass, and what it counts. */
const CHECKS: readonly [
  name: string,
  check: (db: Database, now: Date) => Promise<Finding>,
  passed: string,
  unit: string,
][] = [
  ['entries-balance', checkEntries, 'Every entry is whole, and balances in each member and fund.', 'Entries'],
  ['balances-match-lines', checkBalances, 'Every balance equals the sum of its lines.', 'Lines'],
  [
    'funds-match-lines',
    checkControlTotals,
    'Every total that the funds check uses equals the sum of its lines.',
    'Totals',
  ],
  ['hash-chain', checkChain, 'No history row or entry has been changed, added or removed.', 'Records'],
  ['posted-once', checkPostedOnce, 'Every posted document posted once, and no other did.', 'Posted documents'],
  ['someone-can-act', checkSomeoneCanAct, 'Every routing document has someone able to act.', 'Routing documents'],
  ['holds-released', checkHoldsReleased, 'Only routing documents hold money.', 'Other documents'],
];

/** Checks the books as they stand at one moment, while people go on working. */
export async function verifyBooks(context: Context): Promise<Verification> {
  await sealHistory(context);
  return inSnapshot(context.db, async (db) => {
    const checks = [];
    for (const [name, check, passed, unit] of CHECKS) {
      const { examined, faults } = await check(db, context.now());
      const ok = faults.length === 0;
      checks.push({
        name,
        ok,
        detail: ok ? `${passed} ${unit} checked: ${examined.toLocaleString('en-US')}.` : faults.join(' '),
      });
    }
    return { ok: checks.every((check) => check.ok), checks };
  });
}
