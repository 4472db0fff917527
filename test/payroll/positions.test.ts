import { beforeEach, describe, expect, test } from 'vitest';
import { adjustPosition } from '../../activities/capabilities/payroll/positions/adjust.ts';
import { calculateNetFunding } from '../../activities/capabilities/payroll/positions/calculate.ts';
import { runAutoAdjust, runRetry, runSavings } from '../../activities/capabilities/payroll/positions/jobs.ts';
import {
  findChanges,
  findQueued,
  readPosition,
} from '../../activities/capabilities/payroll/positions/read-positions.ts';
import { autoAdjust } from '../../activities/capabilities/payroll/positions/sync.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { inTransaction } from '../../activities/engine/context.ts';
import { keepHouse } from '../../activities/engine/keep-house.ts';
import { verifyBooks } from '../../activities/engine/verify.ts';
import type { Actor } from '../../domain/engine/access/actor.ts';
import { activitiesOn, refusalCodes } from '../support/activities.ts';
import { arrange } from '../support/databases.ts';
import { addTables, changeRow, loadCsv } from '../support/fixture.ts';
import { codesOf, contentsOf, errorsOf, importFile } from '../support/imports.ts';
import { addPayroll } from '../support/payroll.ts';
import { expectSoundBooks, forTest, openStore, type Store } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';

// The fiscal year runs from July 2025 to June 2026. P1 and P2 are filled, and V1 is vacant.

const EVERYTHING = { employee: null, position: null, account: null, fiscalYear: null };

let today: string;
let store: Store;
let officer: Actor;

beforeEach(async () => {
  today = '2025-07-10';
  store = await forTest(openStore({ backdated: true, now: () => new Date(`${today}T18:00:00Z`) }));
  await addPayroll(store.context);
  const lecturer = { name: 'Lecturer', department: 'CHEM', titleCode: '7100' };
  await addTables(store.context, {
    positions: [
      { ...lecturer, code: 'P2', employee: 'E2' },
      { ...lecturer, code: 'V1' },
    ],
  });
  officer = await activeUser(store.context, 'payroll');
  return () => expectSoundBooks(store);
});

const load = (kind: string, lines: string[]) => importFile(store, kind, lines.join('\n'), { user: 'payroll' });
const cost = (...rows: string[]) =>
  load('costing', [
    'position,account,percent,salary,longevity,benefits,from,to,per',
    ...rows.map((row) => row + ','.repeat(9 - row.split(',').length)),
  ]);

async function pay(
  period: string,
  gross: string,
  { account = 'PAY-CHEM', code = 'REG', longevity = '', fica = '' } = {},
) {
  const row = ['E1', period, 'M', 'P1', code, account, gross, longevity, fica].join(',');
  const result = await load('payroll', [
    'employee,payPeriod,payCycle,position,earningCode,account,gross,longevity,fica',
    row,
  ]);
  expect(errorsOf(result)).toEqual([]);
}

const encumbrancesOf = async (position: string) =>
  (await readPosition(store.context, officer, position)).state.encumbrances;
const totalsOf = async (position: string) =>
  (await encumbrancesOf(position)).map(({ account, total }) => `${account} ${total}`);
const funds = (account: string) => activitiesOn(store.context).funds(account);
const queue = async () => (await findQueued(store.context, officer, EVERYTHING, { limit: 10 })).items;
const addBudget = (account: string, amount: string) =>
  loadCsv(store.context, 'budget', `account,object,amount\n${account},6010,${amount}`);

describe('a costing', () => {
  test('may write its shares with a percent sign', async () => {
    await cost('P1,PAY-CHEM,62.5%,12000.00', 'P1,PAY-PHYS,37.50 %,12000.00');
    expect(await totalsOf('P1')).toEqual(['PAY-CHEM 7500.00', 'PAY-PHYS 4500.00']);
  });

  test('is not liquidated by overtime, which it never covered', async () => {
    await cost('P1,PAY-CHEM,100,12000.00');
    await pay('2025-07-31', '500.00', { code: 'OTP' });
    expect(await funds('PAY-CHEM')).toMatchObject({ encumbered: '12000.00', actual: '500.00' });
  });

  test('is encumbered to the end of the year, and a payroll liquidates each part', async () => {
    await cost('P1,PAY-CHEM,100,302499.96,1200.00,59750.67');
    await pay('2025-07-31', '25208.33', { longevity: '100.00', fica: '4241.42' });
    expect(await encumbrancesOf('P1')).toMatchObject([
      { salary: '277291.63', longevity: '1100.00', benefits: '55509.25' },
    ]);
    expect(await funds('PAY-CHEM')).toMatchObject({ encumbered: '333900.88', actual: '29549.75' });
    const { items } = await findChanges(store.context, officer, EVERYTHING, { limit: 10 });
    expect(items.map(({ cause, total }) => [cause, total])).toEqual([
      ['payroll', '-29549.75'],
      ['costing', '363450.63'],
    ]);
    const ledger = await store.sql`select description, memo from entries join lines on entry_id = id`;
    expect(JSON.stringify(ledger)).not.toMatch(/P1|E1|Employee|Lecturer/);
  });

  test('is never liquidated below zero, and is liquidated where it was put even if the pay is defaulted', async () => {
    await cost('P1,PAY-CHEM,100,1200.00');
    await changeRow(store.context, 'accounts', 'PAY-CHEM', { frozen: true });
    await pay('2025-07-31', '5000.00', { fica: '10.00' });
    expect(await totalsOf('P1')).toEqual(['PAY-CHEM 0.00']);
    expect((await funds('PAY-DEFAULT')).actual).toBe('5010.00');
  });

  test('takes shares, monthly amounts and parts of months, and replaces only the positions named', async () => {
    await cost('P1,PAY-CHEM,100,12000.00', 'P2,PAY-CHEM,100,24000.00');
    await cost('P1,PAY-PHYS,50,3000.00,,,,2025-09-15,monthly', 'P1,PAY-CHEM-2,100,3000.00,,,2025-09-16,,monthly');
    expect(await totalsOf('P1')).toEqual(['PAY-CHEM 0.00', 'PAY-CHEM-2 28500.00', 'PAY-PHYS 3750.00']);
    expect((await funds('PAY-CHEM')).encumbered).toBe('24000.00');
  });

  test('with mistakes names them all, and loads nothing', async () => {
    const result = await cost(
      'P1,PAY-CHEM,60,100.00',
      'P1,PAY-PHYS,60,100.00,,,2026-01-01',
      'P2,CHEM-OPS,100,-1.00',
      'V1,PAY-CHEM,100,1.00,,,2026-02-01,2026-01-01',
      'P9,PAY-CHEM,100,1.00',
    );
    expect(errorsOf(result)).toEqual([
      [3, 'percent', 'over_allocated'],
      [4, 'salary', 'negative'],
      [4, 'account', 'not_for_payroll'],
      [5, 'to', 'range_reversed'],
      [6, 'position', 'unknown_code'],
    ]);
    expect(await totalsOf('P1')).toEqual([]);
  });
});

describe('the funding queue', () => {
  test('takes what does not fit while the rest loads, and gives it up once there is money', async () => {
    const result = await cost('P1,PAY-CHEM,100,600000.00', 'P2,PAY-CHEM,100,600000.00', 'V1,PAY-CHEM,100,1200.00');
    expect([result.ok, codesOf(result)]).toEqual([true, ['insufficient_funds']]);
    expect((await funds('PAY-CHEM')).encumbered).toBe('601200.00');
    const [waiting] = await queue();
    expect(waiting).toMatchObject({
      position: 'P2',
      needed: '600000.00',
      problem: expect.stringContaining('short by 200,000.00'),
    });

    today = '2025-07-11';
    await runRetry(store.context, officer);
    expect(await queue()).toMatchObject([{ queuedAt: waiting?.queuedAt, triedAt: expect.stringContaining(today) }]);
    await addBudget('PAY-CHEM', '201200.00');
    await runRetry(store.context, officer);
    expect([await queue(), await totalsOf('P2')]).toEqual([[], ['PAY-CHEM 600000.00']]);
  });

  test('names each budget that is short, as the calculator does, where categories are controlled', async () => {
    await changeRow(store.context, 'accounts', 'PAY-CHEM', { control: 'category' });
    await cost('P1,PAY-CHEM,100,1000100.00,,20.00');
    expect(await queue()).toMatchObject([{ problem: expect.stringMatching(/short by 100\.00.*short by 20\.00/) }]);
    const lines = [{ account: 'PAY-CHEM', percent: '100' }];
    const proposal = { position: 'P1', salary: '1000100.00', benefits: '20.00', lines };
    const { accounts } = await calculateNetFunding(store.context, officer, proposal);
    expect(accounts).toMatchObject([{ available: '1000000.00', shortfall: '120.00' }]);
  });

  test('holds a frozen account’s share until a new costing drops it', async () => {
    await changeRow(store.context, 'accounts', 'PAY-PHYS', { frozen: true });
    await cost('P1,PAY-CHEM,50,1200.00', 'P1,PAY-PHYS,50,1200.00');
    expect(await queue()).toMatchObject([{ account: 'PAY-PHYS', problemCode: 'frozen' }]);
    await cost('P1,PAY-CHEM,100,1200.00');
    expect(await queue()).toEqual([]);
  });
});

test('a manual adjustment needs a reason and the money, is made once, and stands until auto-adjust', async () => {
  await cost('P1,PAY-CHEM,100,12000.00');
  const adjust = (input: object, key?: string) =>
    adjustPosition(store.context, officer, 'P1', { account: 'PAY-CHEM', reason: 'Stipend', ...input }, key);
  const refusals = {
    required: { salary: '1', reason: '' },
    no_change: {},
    below_zero: { salary: '-12000.01' },
    insufficient_funds: { salary: '988000.01' },
    unknown_code: { salary: '1', account: 'NONE' },
  };
  for (const [code, input] of Object.entries(refusals)) expect(await refusalCodes(adjust(input))).toEqual([code]);
  await Promise.all([adjust({ salary: '500.00' }, 'once'), adjust({ salary: '500.00' }, 'once')]);
  await runRetry(store.context, officer);
  expect(await totalsOf('P1')).toEqual(['PAY-CHEM 12500.00']);
  await adjust({ account: 'PAY-PHYS', benefits: '9.00' });
  await runAutoAdjust(store.context, officer);
  expect(await totalsOf('P1')).toEqual(['PAY-CHEM 12000.00', 'PAY-PHYS 0.00']);
});

describe('auto-adjust', () => {
  test('is right before and after a late payroll, however often it runs, and leaves holds alone', async () => {
    await cost('P1,PAY-CHEM,100,12000.00');
    await activitiesOn(store.context).submit(voucher([line('PAY-CHEM', '70.00')]));
    today = '2025-08-01';
    expect((await runAutoAdjust(store.context, officer)).changes).toEqual([]);
    await pay('2025-07-31', '900.00');

    const before = await contentsOf(store);
    expect((await runAutoAdjust(store.context, officer, { preview: true })).changes).toMatchObject([
      { salary: '-100.00' },
    ]);
    expect(await contentsOf(store)).toEqual(before);
    await Promise.all([1, 2].map(() => inTransaction(store.context, (tx) => autoAdjust(tx, null))));
    expect(await funds('PAY-CHEM')).toMatchObject({ encumbered: '11000.00', held: '70.00' });

    await pay('2025-08-31', '1000.00');
    expect((await runAutoAdjust(store.context, officer)).changes).toEqual([]);
  });

  test('releases the old year and encumbers the new one', async () => {
    await cost('P1,PAY-CHEM,100,12000.00');
    today = '2026-06-30';
    await keepHouse(store.context);
    await pay('2026-06-30', '1000.00');
    today = '2026-07-01';
    await addBudget('PAY-CHEM', '12000.00');
    await runAutoAdjust(store.context, officer);
    expect(await encumbrancesOf('P1')).toMatchObject([
      { fiscalYear: 2027, total: '12000.00' },
      { fiscalYear: 2026, total: '0.00' },
    ]);
  });
});

describe('salary savings', () => {
  test('are taken once, from vacant positions only, and auto-adjust agrees before and after', async () => {
    await cost('V1,PAY-CHEM,100,12000.00,,2400.00,2025-07-01', 'P1,PAY-CHEM,100,12000.00');
    today = '2025-08-02';
    await runAutoAdjust(store.context, officer);
    expect(await runSavings(store.context, officer)).toEqual([
      { position: 'V1', account: 'PAY-CHEM', monthEnd: '2025-07-31', saved: '1200.00', moved: '1200.00' },
    ]);
    expect(await runSavings(store.context, officer)).toEqual([]);
    expect((await runAutoAdjust(store.context, officer)).changes).toEqual([]);
    expect(await funds('PAY-CHEM')).toMatchObject({ budget: '998800.00', encumbered: '25200.00' });
    expect((await funds('PAY-SAVINGS')).budget).toBe('1001200.00');
  });

  test('move no more than is available, also where vacant positions are not encumbered', async () => {
    await changeRow(store.context, 'payroll-members', '01', { encumberVacant: false });
    await cost('V1,PAY-CHEM,100,12000.00');
    expect(await totalsOf('V1')).toEqual([]);
    await addBudget('PAY-CHEM', '-999700.00');
    today = '2025-08-02';
    expect(await runSavings(store.context, officer)).toMatchObject([{ saved: '1000.00', moved: '300.00' }]);
    expect((await funds('PAY-CHEM')).available).toBe('0.00');
  });
});

test('the calculator nets a proposal against what is encumbered, and saves nothing', async () => {
  await cost('P1,PAY-CHEM,100,12000.00');
  await addBudget('PAY-PHYS', '-990000.00');
  const before = await contentsOf(store);
  const lines = [{ account: 'PAY-PHYS', percent: '100' }];
  const { accounts } = await calculateNetFunding(store.context, officer, { position: 'P1', salary: '15000.00', lines });
  expect(accounts).toEqual([
    {
      account: 'PAY-PHYS',
      need: '15000.00',
      encumbered: '0.00',
      net: '15000.00',
      available: '10000.00',
      shortfall: '5000.00',
    },
    {
      account: 'PAY-CHEM',
      need: '0.00',
      encumbered: '12000.00',
      net: '-12000.00',
      available: '988000.00',
      shortfall: '0.00',
    },
  ]);
  expect(await contentsOf(store)).toEqual(before);
});

test('verify notices an encumbrance that was changed behind the ledger’s back', async () => {
  await cost('P1,PAY-CHEM,100,12000.00');
  await arrange(store, (own) => own`update position_encumbrances set salary = salary + 1`);
  const { checks } = await verifyBooks(store.context);
  expect(checks.filter(({ ok }) => !ok).map(({ name }) => name)).toEqual(['positions-match-ledger']);
  await arrange(store, (own) => own`update position_encumbrances set salary = salary - 1`);
});
