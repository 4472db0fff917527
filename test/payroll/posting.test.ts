import { beforeAll, describe, expect, test } from 'vitest';
import { lookupsOf } from '../../activities/engine/context.ts';
import { readPostedPay } from '../../db/capabilities/payroll/lines.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { codesOf, contentsOf, errorsOf, importFile } from '../support/imports.ts';
import { addPayroll } from '../support/payroll.ts';
import { expectSoundBooks, useStore } from '../support/site.ts';

const store = useStore();

type Row = Record<string, string>;

let periodsUsed = 0;

/** A pay period that no other test has, so that none sees another's pay. */
const newPeriod = () => `${2021 + periodsUsed++}-01-31`;

function csvOf(payPeriod: string, rows: readonly Row[]): string {
  const usual = { employee: 'E2', payPeriod, payCycle: 'M', earningCode: 'REG', account: 'PAY-CHEM', gross: '100.00' };
  const whole = rows.map((row): Row => ({ ...usual, ...row }));
  const names = Object.keys(Object.assign({}, ...whole));
  return [names, ...whole.map((row) => names.map((name) => row[name] ?? ''))].join('\n');
}

const load = (csv: string, options = {}) => importFile(store, 'payroll', csv, { user: 'payroll', ...options });

async function pay(rows: readonly Row[], options = {}) {
  const payPeriod = newPeriod();
  const result = await load(csvOf(payPeriod, rows), options);
  return { result, payPeriod, posted: await readPostedPay(store.context.db, rows[0]?.employee ?? 'E2', payPeriod) };
}

async function lastEntry(): Promise<string[]> {
  const lines = await store.sql`
    select concat_ws(' ', member, fund, coalesce(account || ' ' || object, gl), amount, memo) as line from lines
    where entry_id = (select id from entries where kind = 'actual' order by number desc limit 1) order by number`;
  return lines.map(({ line }) => line);
}

beforeAll(async () => {
  await addPayroll(store.context);
  const account = { department: 'CHEM', fund: 'GENERAL', aa: 'LOCAL' };
  await addTables(store.context, {
    accounts: [
      { ...account, code: 'PAY-FROZEN', name: 'Frozen', frozen: true },
      { ...account, code: 'PAY-ENDED', name: 'Ended', effectiveTo: '2020-06-30' },
      { ...account, code: 'OUT-OF-RANGE', name: 'Out of range' },
      { ...account, code: 'PAY-NO-BUDGET', name: 'No budget' },
    ],
    roles: [{ user: 'payroll', role: 'loader' }],
    positions: [{ code: 'P2', name: 'Diver', department: 'MARINE', titleCode: '7650' }],
    projects: ['ONE', 'TWO'].map((code) => ({ code, name: `Project ${code}` })),
    tasks: [{ code: 'T1', name: 'First task', project: 'ONE' }],
  });
});

describe('what posts', () => {
  test('is summed by account and object code, against pay owed and each benefit’s liability', async () => {
    const benefits = { longevity: '80.00', trs: '340.00', fica: '388.62' };
    const { result } = await pay([
      { gross: '5000.00', covered: '5080.00', ...benefits },
      { employee: 'E3', gross: '1000.00', fica: '76.50' },
    ]);
    expect(result).toMatchObject({ ok: true, total: '6885.12', effects: ['2 payroll lines'], problems: [] });
    expect(await lastEntry()).toEqual([
      '01 GENERAL PAY-CHEM 6010 6000.00',
      '01 GENERAL PAY-CHEM 6040 80.00',
      '01 GENERAL PAY-CHEM 6110 465.12',
      '01 GENERAL PAY-CHEM 6120 340.00',
      '01 GENERAL 2210 -6080.00',
      '01 GENERAL 2220 -465.12',
      '01 GENERAL 2230 -340.00',
    ]);
  });

  test('leaves another fund owing the payroll fund, and omits a benefit that the state pays', async () => {
    await pay([{ account: 'PAY-GENERAL-REV', trs: '6.80' }]);
    expect(await lastEntry()).toEqual([
      '01 TREASURY PAY-GENERAL-REV 6010 100.00',
      '01 GENERAL 2210 -100.00',
      expect.stringMatching(/^01 TREASURY 2\d+ -100.00$/),
      expect.stringMatching(/^01 GENERAL 1\d+ 100.00$/),
    ]);
  });

  test('is not stopped by a want of budget', async () => {
    const { posted } = await pay([{ account: 'PAY-NO-BUDGET' }]);
    expect(posted).toMatchObject([{ account: 'PAY-NO-BUDGET' }]);
    expect(await lastEntry()).toContain('01 GENERAL PAY-NO-BUDGET 6010 100.00');
  });

  test('takes the title from the position, the covered pay from the gross and the project from the task', async () => {
    const { posted } = await pay([{ position: 'P1', task: 'T1', earningCode: 'OT1' }]);
    expect(posted).toMatchObject([
      { titleCode: '7100', covered: '100.00', project: 'ONE', kind: 'overtime', object: '6030' },
    ]);
  });

  test('splits work study, and its benefits alike', async () => {
    const student = { titleCode: '7650', gross: '400.00', fica: '30.61' };
    const { posted } = await pay([{ ...student, earningCode: 'WSH' }, student]);
    expect(posted).toMatchObject([
      { account: 'PAY-STUDY', object: '6050', gross: '300.00', benefits: [{ account: 'PAY-STUDY', charged: '22.96' }] },
      { account: 'PAY-CHEM', object: '6050', gross: '100.00', benefits: [{ account: 'PAY-CHEM', charged: '7.65' }] },
      { account: 'PAY-CHEM', object: '6010', gross: '400.00' },
    ]);
  });

  test('is one entry, however many batches the file takes', async () => {
    const { result } = await pay(Array.from({ length: 2001 }, () => ({ gross: '1.00' })));
    expect(result).toMatchObject({ ok: true, created: 2001 });
    expect(await lastEntry()).toEqual(['01 GENERAL PAY-CHEM 6010 2001.00', '01 GENERAL 2210 -2001.00']);
  });

  test('warns when a member wants a task and the row has none', async () => {
    await changeRow(store.context, 'payroll-members', '02', { needsProject: true });
    const { result } = await pay([{ account: 'PAY-MARINE' }, { account: 'PAY-MARINE', task: 'T1' }]);
    expect(result).toMatchObject({ ok: true, problems: [{ row: 2, code: 'no_task' }] });
  });
});

describe('the default account', () => {
  test.each([
    ['NOWHERE', 'There is no account'],
    ['PAY-FROZEN', 'is frozen'],
    ['PAY-ENDED', 'ended on'],
    ['PAY-SAVINGS', 'is not for payroll'],
    ['CHEM-OPS', 'is not for payroll'],
    ['OUT-OF-RANGE', 'does not cover'],
  ])('takes pay named for %s', async (account, cause) => {
    const { result, payPeriod, posted } = await pay([{ account, fica: '7.65' }]);
    expect(result).toMatchObject({ ok: true, problems: [{ row: 2, column: 'account', code: 'defaulted' }] });
    expect(posted).toMatchObject([{ account: 'PAY-DEFAULT', aa: 'LOCAL', benefits: [{ account: 'PAY-DEFAULT' }] }]);
    expect(
      await store.sql`select named_account, defaulted_because from payroll_lines where pay_period = ${payPeriod}`,
    ).toEqual([{ named_account: account, defaulted_because: expect.stringContaining(cause) }]);
  });

  test('is that of the account’s member, or else the row’s, or else the position’s', async () => {
    const { posted } = await pay([
      { account: 'MARINE-OPS', member: '01' },
      { account: 'NOWHERE', member: '01', position: 'P2' },
      { account: 'ELSEWHERE', position: 'P2' },
    ]);
    expect(posted.map(({ account }) => account)).toEqual(['PAY-DEFAULT-2', 'PAY-DEFAULT', 'PAY-DEFAULT-2']);
  });
});

describe('a bad file', () => {
  test('is refused whole, with its rows named', async () => {
    const before = await contentsOf(store);
    const { result } = await pay([
      {},
      { employee: 'NOBODY' },
      { gross: 'lots' },
      { position: 'P99' },
      { wci: '1.00' },
      { project: 'TWO', task: 'T1' },
      { payDate: '1999-01-29' },
      { account: '10' },
    ]);
    expect(errorsOf(result)).toEqual([
      [3, 'employee', 'unknown_code'],
      [4, 'gross', expect.any(String)],
      [5, 'position', 'unknown_code'],
      [6, 'wci', 'unknown_benefit'],
      [7, 'task', 'other_project'],
      [8, 'payDate', 'no_period'],
      [9, 'account', 'leading_zeros'],
    ]);
    expect(await contentsOf(store)).toEqual(before);
  });

  test('may add employees, but never accounts', async () => {
    const row = { employee: 'NEW', employeeName: 'Nia Newman', account: 'PAY-NEW' };
    const { result, posted } = await pay([row, row], { createMissing: true });
    expect(result?.effects).toEqual(['2 payroll lines', '2 lines on a default account', '1 new employee']);
    expect(posted).toMatchObject([{ account: 'PAY-DEFAULT' }, { account: 'PAY-DEFAULT' }]);
    expect(await store.sql`select name from employees where code = 'NEW'`).toEqual([{ name: 'Nia Newman' }]);
  });

  test('cannot come from someone who only sees pay', async () => {
    await expect(pay([{}], { user: 'clerk' })).rejects.toThrow('may not import payroll');
  });
});

describe('repeats', () => {
  const rows: Row[] = [{ payCycle: '01' }, { employee: 'E3', earningCode: 'WSH', titleCode: '7650' }];

  test('the same file is refused, and so is the same pay sorted and saved again', async () => {
    const payPeriod = newPeriod();
    const { today } = await lookupsOf(store.context);
    expect(await load(csvOf(payPeriod, rows))).toMatchObject({ ok: true });
    expect(codesOf(await load(csvOf(payPeriod, rows)))).toEqual(['already_imported']);
    const saved = [
      { ...rows[1], earningCode: 'wsh' },
      { payCycle: '1', gross: '100', payDate: today },
    ];
    expect(codesOf(await load(csvOf(payPeriod, saved)))).toEqual(['already_posted', 'already_posted']);
  });

  test('of two copies loaded at once, one posts', async () => {
    const payPeriod = newPeriod();
    const results = await Promise.all([rows, rows.toReversed()].map((copy) => load(csvOf(payPeriod, copy))));
    expect(results.map((result) => result?.ok).sort()).toEqual([false, true]);
  });

  test('a correction, or the same pay in another cycle, is no repeat', async () => {
    const { payPeriod } = await pay([{}]);
    expect(await load(csvOf(payPeriod, [{ gross: '-100.00' }, { payCycle: 'EXTRA' }]))).toMatchObject({ ok: true });
  });
});

test('the books verify after all of it', () => expectSoundBooks(store));
