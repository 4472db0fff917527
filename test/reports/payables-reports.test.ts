import { afterAll, beforeAll, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { voidPayment } from '../../activities/capabilities/payables/payments/close-payments.ts';
import { gridAsJson, runReport } from '../../activities/engine/reports/run-report.ts';
import { reportNamed } from '../../db/engine/catalog.ts';
import { openPayables } from '../support/payments.ts';

let office: Awaited<ReturnType<typeof openPayables>>;

const run = async (name, parameters = {}) =>
  gridAsJson(await runReport(office.context, office.admin, reportNamed(CATALOG, name), parameters));

beforeAll(async () => {
  office = await openPayables('2026-07-06');
  await office.owe(['100.00', '11.00'], { dueDate: '2026-07-20' });
  await office.goTo('2026-08-03');
  const [paid] = (await office.pay()).payments;
  const dropped = await office.owe(['20.00'], { dueDate: '2026-09-15', vendor: 'ZURICH' });
  await office.goTo('2026-09-08');
  await voidPayment(office.context, office.disburser, paid.id, { reason: 'Lost' });
  await office.spend({ type: 'voucher-reversal', voucher: dropped.number, description: 'Twice' });
  await office.goTo('2026-10-26');
});
afterAll(() => office.close());

test.each([
  [1, { upTo30: '111.00', owed: '111.00' }],
  [2, { notDue: '20.00', owed: '20.00' }],
  [3, { upTo90: '111.00', owed: '111.00' }],
  [4, { over90: '111.00', owed: '111.00' }],
])('aging at the end of period %i equals the ledger’s payables then', async (period, expected) => {
  const { total } = await run('payables-aging', { period });
  expect(total).toMatchObject(expected);
  expect((await run('trial-balance', { period })).rows.find(({ gl }) => gl === '2100').credit).toBe(total.owed);
});

test('a voucher is listed in the month of its payment, with what became of that', async () => {
  expect((await run('vouchers-paid', { period: 1 })).rows).toEqual([]);
  const { rows, total } = await run('vouchers-paid', { period: 2 });
  expect(rows).toMatchObject([{ payment: 'Check 1001', paid: '100.00', status: 'Voided' }, { paid: '11.00' }]);
  expect(total).toMatchObject({ paid: '111.00', undone: '111.00' });
});
