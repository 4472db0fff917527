import { beforeAll, describe, expect, test } from 'vitest';
import { lookupsOf } from '../../activities/engine/context.ts';
import { Refusal } from '../../domain/engine/problem.ts';
import { addTables } from '../support/fixture.ts';
import { addPayroll } from '../support/payroll.ts';
import { useStore } from '../support/site.ts';

const store = useStore();

type Row = Record<string, unknown>;

/** The field and code of each problem. None means that the rows were saved. */
async function problemsOf(table: string, ...rows: Row[]): Promise<string[]> {
  try {
    await addTables(store.context, { [table]: rows });
    return [];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return error.problems.map(({ field, code }) => `${field?.split('.').at(-1)} ${code}`);
  }
}

beforeAll(() => addPayroll(store.context));

describe('an AA code', () => {
  const range = { member: '01', fiscalYear: 2100, aa: 'A', name: 'A', fromAccount: '100', toAccount: '199' };
  const local = { ...range, payKind: 'local', bank: 'LOCAL' };

  beforeAll(() => addTables(store.context, { 'aa-codes': [{ ...local, aa: 'TAKEN' }] }));

  test.each([
    [{ aa: '9999' }, ['aa reserved']],
    [{ toAccount: '099' }, ['toAccount range_reversed']],
    [{ bank: 'STATE' }, ['bank bank_kind']],
    [{ payKind: 'state' }, ['bank bank_kind', 'appropriation required', 'stateFund required']],
    [{ aa: 'TAKEN', fromAccount: '199', toAccount: '299' }, ['fromAccount overlap']],
    [{ aa: 'TAKEN', fromAccount: '200', toAccount: '299' }, []],
    [{ aa: 'TAKEN', fiscalYear: 2101 }, []],
    [{ aa: 'TAKEN', member: '02' }, []],
  ])('with %o gives %o', async (given, problems) => {
    expect(await problemsOf('aa-codes', { ...local, ...given })).toEqual(problems);
  });
});

test.each([
  [{ chargeCode: 2 }, ['account required', 'bank required']],
  [{ chargeCode: 3 }, ['bank required']],
  [{ chargeCode: 1, account: 'PAY-CENTRAL', bank: 'LOCAL' }, ['account not_allowed', 'bank not_allowed']],
  [{ chargeCode: 8 }, ['chargeCode invalid']],
  [{ chargeCode: 4, benefit: 'fica' }, ['chargeCode retirement_only']],
  [{ chargeCode: 0, benefit: 'longevity' }, ['chargeCode must_be_charged']],
  [{ chargeCode: 6, benefit: 'orp' }, []],
])('a charge code with %o gives %o', async (given, problems) => {
  const aaCode = `01:${(await lookupsOf(store.context)).fiscalYear}:LOCAL:PAY`;
  expect(await problemsOf('aa-benefits', { aaCode, benefit: 'trs', ...given })).toEqual(problems);
});

describe('an override', () => {
  const dates = { effectiveFrom: '2025-06-01', effectiveTo: '2025-06-30' };
  const june = { ...dates, member: '01', payCycle: 'M*', accounts: 'PAY-C*', fromAa: 'LOCAL', aa: 'CENTRAL' };

  beforeAll(() => addTables(store.context, { 'aa-overrides': [june] }));

  test.each([
    [{ accounts: 'PAY-?HEM' }, ['accounts overlap']],
    [{ effectiveFrom: '2025-06-30', effectiveTo: '2025-07-31' }, ['accounts overlap']],
    [{ accounts: 'PAY-*-2' }, ['accounts invalid']],
    [{ accounts: 'PAY-P*', aa: 'OTHER' }, ['aa unknown_code']],
    [{ effectiveFrom: '2025-07-01', effectiveTo: '2025-07-31' }, []],
    [{ accounts: 'PAY-P*' }, []],
    [{ payCycle: 'B*' }, []],
    [{ fromAa: 'FEDERAL' }, []],
    [{ employee: 'E1' }, []],
  ])('with %o gives %o', async (given, problems) => {
    expect(await problemsOf('aa-overrides', { ...june, ...given })).toEqual(problems);
  });

  test('may not end before it starts', async () => {
    expect(await problemsOf('aa-overrides', { ...june, effectiveFrom: '2030-01-01' })).toEqual([
      expect.stringContaining('effectiveTo'),
    ]);
  });

  test('may not overlap another that is saved with it', async () => {
    const rows = ['X*', 'XY*'].map((accounts) => ({ ...june, accounts }));
    expect(await problemsOf('aa-overrides', ...rows)).toContain('accounts overlap');
  });
});

test.each([
  [{ percent: '0' }, ['percent invalid']],
  [{ percent: '100.01' }, ['percent invalid']],
  [{ fundingType: '*' }, ['member clash']],
  [{}, []],
])('a work-study split with %o gives %o', async (given, problems) => {
  const split = { member: '01', titleCode: '7650', fundingType: 'F', account: 'PAY-STUDY', percent: '100' };
  expect(await problemsOf('work-study', { ...split, effectiveFrom: '2024-01-01', ...given })).toEqual(problems);
});

test('a benefit cannot be owed in an expense account', async () => {
  expect(await problemsOf('benefits', { benefit: 'wci', object: '6110', liability: '5200' })).toEqual([
    'liability gl_type',
  ]);
});

test('a member’s payroll needs a local bank, and balance-sheet accounts for what it owes', async () => {
  await addTables(store.context, { members: [{ code: '03', name: 'Hill campus' }] });
  const accounts = { payOwed: '5200', clearing: '2290', stateEmployerPay: '2250', benefitsObject: '6190' };
  const row = { member: '03', fund: 'GENERAL', bank: 'STATE', defaultAccount: 'PAY-DEFAULT', defaultAa: 'LOCAL' };
  expect(await problemsOf('payroll-members', { ...row, ...accounts })).toEqual([
    'payOwed gl_type',
    'bank state_bank',
    'defaultAccount other_member',
  ]);
});
