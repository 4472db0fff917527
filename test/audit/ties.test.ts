import { describe, expect, test } from 'vitest';
import { goLive } from '../../activities/engine/changes/go-live.ts';
import { advanceClosing, startClosing } from '../../activities/engine/closing/run-closing.ts';
import { verifyBooks } from '../../activities/engine/verify.ts';
import { openOffice } from '../support/activities.ts';
import { arrange } from '../support/databases.ts';
import { codesOf, importFile } from '../support/imports.ts';
import { expectSoundBooks, forTest, openStore, useStore } from '../support/site.ts';
import { voucher } from '../support/vouchers.ts';
import { afterAltering } from './alterations.ts';
import { failuresOf } from './support.ts';

// These checks need no seal, so they also hold for what was written before there were any.

describe('without the seals, verify still finds', () => {
  const demo = useStore({ template: 'demo' });

  const A_PAYABLE = 'ctid = (select min(ctid) from payables)';
  const A_CHECK = "id = (select id from payments where method = 'check' and status = 'cleared' order by id limit 1)";
  const A_RUN = `id = (select run_id from payments where ${A_CHECK})`;

  async function faultsAfter(statement: string, name: string): Promise<string> {
    const { db, catalog, now } = demo.context;
    const check = catalog.checks.find((one) => one.name === name);
    return (await afterAltering(db, statement, (tx) => check.find(tx, now(), catalog))).faults.join(' ');
  }

  test.each([
    [`update payables set vendor = 'OTHER' where ${A_PAYABLE}`, /^Line 1 of \S+ has another vendor in payables/],
    [`update payables set amount = 0.07 where ${A_PAYABLE}`, /is 0.07 in payables, but [\d.]+ on its document/],
    [`update payables set account = 'OTHER' where ${A_PAYABLE}`, /another number, account or object code/],
    [`update payables set object = 'OTHER' where ${A_PAYABLE}`, /another number, account or object code/],
    [`delete from payables where ${A_PAYABLE}`, /has posted, but is not in payables/],
    [`update payables set line = 99 where ${A_PAYABLE}`, /Line 99 of \S+ is in payables, but is on no posted document/],
  ])('%s', async (statement, words) => {
    expect(await faultsAfter(statement, 'payables-match-documents')).toMatch(words);
  });

  test.each([
    [
      `update payments set payee = payee || '{"code": "OTHER"}' where ${A_CHECK}`,
      /of payments is not as its voucher’s/,
    ],
    [`update payments set number = 999999 where ${A_CHECK}`, /of payments is not as its voucher’s/],
    [
      `update payments set lines = jsonb_set(lines, '{0,amount}', '"0.07"') where ${A_CHECK}`,
      /is not as its voucher’s/,
    ],
    [`update payments set id = gen_random_uuid() where ${A_CHECK}`, /paid a voucher whose history does not say so/],
    [`update payments set run_id = null where ${A_CHECK}`, /was issued by no released run/],
    [`delete from payments where ${A_CHECK}`, /is in a voucher’s history, but did not pay it/],
    [`update payment_runs set released_by = 'admin' where ${A_RUN}`, /of payment_runs \(run \d+\) was not released by/],
    [`update payment_runs set started_by = released_by where ${A_RUN}`, /was not started by/],
    [`update payment_runs set through = through + 1 where ${A_RUN}`, /is not on the terms/],
    [`delete from payment_runs where ${A_RUN}`, /of payment_runs has a history, but has been deleted/],
  ])('%s', async (statement, words) => {
    expect(await faultsAfter(statement, 'payments-match-history')).toMatch(words);
  });
});

describe('opening balances', () => {
  const opening = (store, gl: string, amount: number, fund = 'AUX') =>
    importFile(store, 'opening-balances', `fund,gl,amount\n${fund},${gl},${amount}\n${fund},3100,${-amount}`);

  test.each([
    ['2100', -500, 'opening_payables', 'no-opening-payables', /put 500.00 into vouchers payable in \S+ \/ AUX/],
    ['1400', 500, 'opening_dues', 'dues-agree', /a difference of 500.00.* left 500.00 of it in \S+ \/ AUX.$/],
  ])('on %s load with a warning, and fail verify until they are reversed', async (gl, amount, code, check, words) => {
    const store = await forTest(openStore());
    const result = await opening(store, gl, amount);
    expect(result).toMatchObject({ ok: true, problems: [{ code, severity: 'warning' }] });
    expect(result.problems[0].message).toMatch(/500.00.*verify will fail/);
    expect(failuresOf(await verifyBooks(store.context))).toEqual({ [check]: expect.stringMatching(words) });

    expect(codesOf(await opening(store, gl, -amount))).toEqual([]);
    await expectSoundBooks(store);
  });

  test('may bring in what one fund owes another, a side at a time', async () => {
    const store = await forTest(openStore());
    await opening(store, '1400', 500);
    expect(codesOf(await opening(store, '2400', -500, 'GENERAL'))).toEqual([]);
    await expectSoundBooks(store);
  });
});

test('a journal on one side of the dues is warned, and stops a close only once the institution is live', async () => {
  const office = await forTest(openOffice('2026-08-14'));
  const { context, admin } = office;
  const lines = [
    { account: 'CHEM-OPS', gl: '1400', debit: '5.00' },
    { account: 'CHEM-OPS', gl: '3100', credit: '5.00' },
  ];
  const { warnings } = await office.spend({ type: 'journal', description: 'Owed by Gifts', lines });
  async function tryClose() {
    const id = await startClosing(context, admin, { fiscalYear: 2027, period: 1, isDryRun: true });
    while (await advanceClosing(context, id));
    return JSON.stringify(await office.sql`select done, problem from closings where id = ${id}`);
  }

  expect(warnings).toMatchObject([{ code: 'one_sided_dues' }]);
  expect(await tryClose()).toContain('will stop a close once the institution is live');
  await goLive(context, admin);
  expect(await tryClose()).toContain('The books fail dues-agree.');
});

test('a confirmed payee that its voucher’s history lacks fails', async () => {
  const office = await forTest(openOffice('2026-08-14'));
  const { id } = await office.spend(voucher());
  await arrange(office, (sql) => sql`insert into approved_payees values (${id}, '{}', 'treasurer', now())`);

  expect(Object.keys(failuresOf(await verifyBooks(office.context)))).toEqual(['payees-match-history']);
});
