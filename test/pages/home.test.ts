import { expect, test } from 'vitest';
import { lookupsOf } from '../../activities/engine/context.ts';
import { PURCHASES_WAITING } from '../../db/capabilities/assets/piles.ts';
import { BATCHES_TO_FINISH } from '../../db/capabilities/batches/unfinished.ts';
import { readMonthsOfSpending } from '../../db/capabilities/financial-reports/spending.ts';
import { BANK_LINES_TO_MATCH, VOUCHERS_DUE } from '../../db/capabilities/payables/piles.ts';
import { POSITIONS_SHORT } from '../../db/capabilities/payroll/piles.ts';
import { RECORDS_IN_SUSPENSE, STOCK_IN_TRANSIT } from '../../db/capabilities/supplies/piles.ts';
import { listNearlyLate } from '../../db/engine/home/attention.ts';
import { countPiles, GRANTS_ENDING, MONTHS_TO_CLOSE } from '../../db/engine/home/piles.ts';
import { spendingOf } from '../../domain/capabilities/financial-reports/spending.ts';
import { can, scopeOf } from '../../domain/engine/access/actor.ts';
import { addDays } from '../../domain/engine/calendar.ts';
import { openBooks, voucherFor } from '../support/accounting.ts';
import { addTables } from '../support/fixture.ts';
import { forSuite } from '../support/site.ts';

const office = forSuite(() => openBooks('2026-07-10'));

async function spendingFor(user: string) {
  const months = await readMonthsOfSpending(office.context.db, scopeOf(await office.user(user), 'ledger.read'), 2027);
  return spendingOf(await lookupsOf(office.context), months);
}

const PILES = {
  vouchersDue: VOUCHERS_DUE,
  bankLines: BANK_LINES_TO_MATCH,
  batches: BATCHES_TO_FINISH,
  holdFile: PURCHASES_WAITING,
  warehouseSuspense: RECORDS_IN_SUSPENSE,
  stockInTransit: STOCK_IN_TRANSIT,
  fundingQueue: POSITIONS_SHORT,
  monthsToClose: MONTHS_TO_CLOSE,
  grantsEnding: GRANTS_ENDING,
};

/** The count of each pile that is this person's work. */
async function pilesOf(user: string) {
  const actor = await office.user(user);
  const theirs = Object.entries(PILES).filter(([, pile]) => can(actor, pile.permission));
  const piles = theirs.map(([, pile]) => pile);
  const counts = await countPiles(office.context.db, actor, piles, office.today());
  return Object.fromEntries(theirs.map(([name], index) => [name, counts[index]]));
}

const lateFor = async (user: string) =>
  listNearlyLate(office.context.db, await office.user(user), await lookupsOf(office.context));

test('spending is projected at its pace once there is one, within the reader’s departments', async () => {
  await office.spend(voucherFor('PHYS-OPS', '7300.00'));
  await office.spend(voucherFor('0010', '1.00'));
  expect(await spendingFor('phys-head')).toMatchObject({ budget: '100400.00', spent: '7300.00', projected: null });
  await office.goTo('2026-09-11');
  expect(await spendingFor('phys-head')).toMatchObject({ projected: '36500.00', left: '63900.00' });
  expect((await spendingFor('auditor')).spent).toBe('7301.00');
});

test('each role is shown its own office’s work', async () => {
  expect(await pilesOf('disburser')).toEqual({ vouchersDue: 2, bankLines: 0, grantsEnding: 0 });
  expect(await pilesOf('controller')).toEqual({
    batches: 0,
    holdFile: 0,
    monthsToClose: 2,
    grantsEnding: 0,
    stockInTransit: 0,
    warehouseSuspense: 0,
  });
});

test('a voucher is nearly late for its preparer and its approver in the week before it costs interest', async () => {
  const [{ code }] = await office.sql`select code from interest_policies where not frozen order by code`;
  await addTables(office.context, { 'payment-settings': [{ member: '01', interestPolicy: code }] });
  const today = office.today();
  const { id, interestFrom } = await office.submit(
    voucherFor('PHYS-OPS', '5.00', '7010', { invoiceDate: today, receivedOn: today, goodsOn: today }),
  );
  expect(await lateFor('phys-head')).toEqual([]);
  await office.goTo(addDays(interestFrom, -7));
  for (const user of ['phys-head', 'clerk'])
    expect(await lateFor(user)).toMatchObject([{ id, cause: 'interest', date: interestFrom }]);
  expect(await lateFor('chem-head')).toEqual([]);
});
