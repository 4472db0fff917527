import { replaceCosting } from '../../../db/capabilities/payroll/positions/costing.ts';
import { lockEncumbrances } from '../../../db/capabilities/payroll/positions/encumbrances.ts';
import { payrollRequest } from '../../../domain/capabilities/payees/requests.ts';
import {
  COSTING_FIELDS,
  type Costing,
  costingOf,
  rateProblems,
  shareProblems,
} from '../../../domain/capabilities/payroll/positions/costing.ts';
import { sumOfParts, totalOfParts } from '../../../domain/capabilities/payroll/positions/encumbrance.ts';
import { positions } from '../../../domain/capabilities/payroll/tables.ts';
import { groupBy } from '../../../domain/engine/collections.ts';
import { accounts } from '../../../domain/engine/ledger/tables.ts';
import { formatAmount } from '../../../domain/engine/money.ts';
import { warning } from '../../../domain/engine/problem.ts';
import { counted } from '../../../domain/engine/words.ts';
import { lookupsOf } from '../../engine/context.ts';
import { defineImport, type ImportRun } from '../../engine/imports/import-kind.ts';
import { syncPositions } from './positions/sync.ts';

interface CostingRow extends Costing {
  readonly row: number;
}

async function readRows({ tx, codes, tally, batches }: ImportRun<typeof COSTING_FIELDS>): Promise<CostingRow[]> {
  const lookups = await lookupsOf(tx);
  const rows: CostingRow[] = [];
  for await (const batch of batches) {
    for (const { row, values } of batch.filter(({ sound }) => sound)) {
      const position = await tally.attempt(row, () => codes.resolve(positions, values.position, { field: 'position' }));
      const account = await tally.attempt(row, () => codes.resolve(accounts, values.account, { field: 'account' }));
      if (position && account) {
        rows.push({ row, ...costingOf(lookups, { ...values, position: position.code, account: account.code }) });
      }
    }
  }
  return rows;
}

export const costingImport = defineImport({
  name: 'costing',
  title: 'Position costing',
  description: 'Replaces the costing of each position that it names, and encumbers it to the end of the year.',
  permission: 'payroll.write',
  governedBy: payrollRequest.name,
  toAudit: 'pay.read',
  fields: COSTING_FIELDS,
  // Skipping a row would replace a position's costing with only part of it.
  offers: [],
  maxRows: 100_000,

  async load(run) {
    const { tx, actor, tally, importId } = run;
    const rows = await readRows(run);
    const lookups = await lookupsOf(
      tx,
      rows.map(({ account }) => ({ table: accounts.name, code: account })),
    );
    const byPosition = groupBy(rows, ({ position }) => position);
    for (const shares of byPosition.values()) {
      for (const share of shares)
        tally.report(share.row, [...rateProblems(share), ...shareProblems(lookups, share, shares)]);
    }
    if (tally.hasRowErrors) return;

    await lockEncumbrances(tx.db);
    await replaceCosting(tx.db, rows);
    const { changes, waiting } = await syncPositions(tx, [...byPosition.keys()], {
      cause: 'costing',
      actor: actor.user,
      importId,
    });
    for (const { position, account, problem } of waiting) {
      const row = byPosition.get(position)?.find((share) => share.account === account)?.row ?? null;
      tally.report(row, [warning(problem.code, 'account', problem.message, 'It waits in the funding queue.')]);
    }
    tally.loaded(rows.length, rows.length);
    tally.effects.push(
      `the costing of ${counted(byPosition.size, 'position')}`,
      `a change of ${formatAmount(totalOfParts(sumOfParts(changes)))} in encumbrances`,
    );
    if (waiting.length > 0) tally.effects.push(`${counted(waiting.length, 'encumbrance')} in the funding queue`);
  },
});
