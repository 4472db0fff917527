import { beforeAll, describe, expect, test } from 'vitest';
import { payrollLookupsOf } from '../../activities/capabilities/payroll/posted-pay.ts';
import { lookupsOf } from '../../activities/engine/context.ts';
import { distribute, type PayResult } from '../../domain/capabilities/payroll/distribution.ts';
import { masksMeet } from '../../domain/capabilities/payroll/masks.ts';
import { chargedUnder } from '../../domain/capabilities/payroll/pay.ts';
import { PayrollRules } from '../../domain/capabilities/payroll/rules.ts';
import { addTables } from '../support/fixture.ts';
import { addPayroll } from '../support/payroll.ts';
import { useStore } from '../support/site.ts';

const store = useStore();

async function placed(given: Partial<PayResult>, yearsAhead = 0) {
  const account = given.account ?? 'PAY-CHEM';
  const lookups = await payrollLookupsOf(store.context, [{ table: 'accounts', code: account }]);
  const result: PayResult = {
    employee: 'E2',
    payPeriod: '2025-01-31',
    payDate: lookups.today,
    payCycle: 'M1',
    earningCode: 'REG',
    account,
    member: '01',
    position: null,
    titleCode: null,
    fundingType: null,
    project: null,
    task: null,
    cost: { gross: '5000.00', covered: '5000.00', benefits: [{ benefit: 'trs', cost: '330.00' }] },
    ...given,
  };
  return distribute(new PayrollRules(lookups, lookups.fiscalYear + yearsAhead), result).map(({ pay }) => pay);
}

const CHARGE_CODES = [
  [0, 'PAY-CODE-0', 'LOCAL', '0.00'],
  [1, 'PAY-CODE-1', 'LOCAL', '330.00'],
  [2, 'PAY-CENTRAL', 'FEDERAL', '330.00'],
  [3, 'PAY-CODE-3', 'FEDERAL', '330.00'],
  [4, 'PAY-CODE-4', 'LOCAL', '250.00'],
  [5, 'PAY-CENTRAL', 'FEDERAL', '250.00'],
  [6, 'PAY-CODE-6', 'LOCAL', '165.00'],
  [7, 'PAY-CENTRAL', 'FEDERAL', '165.00'],
] as const;

beforeAll(async () => {
  await addPayroll(store.context);
  const { fiscalYear } = await lookupsOf(store.context);
  const range = { member: '01', fiscalYear, fromAccount: 'PAY', toAccount: 'PAZ', payKind: 'local', bank: 'LOCAL' };
  const june = { member: '01', effectiveFrom: '2025-06-01', effectiveTo: '2025-06-30', fromAa: '*', payCycle: 'M?' };
  const study = { member: '01', titleCode: '7650', account: 'PAY-CENTRAL', effectiveFrom: '2020-01-01' };
  await addTables(store.context, {
    accounts: [
      ...CHARGE_CODES.map(([code]) => ({
        code: `PAY-CODE-${code}`,
        name: `Code ${code}`,
        department: 'CHEM',
        fund: 'GENERAL',
        aa: `C${code}`,
      })),
      { code: 'SUPPORT', name: 'Inherits', parent: 'PAY-FEDERAL' },
      { code: 'SUPPORT-OWN', name: 'Has its own', parent: 'PAY-FEDERAL', aa: 'CENTRAL' },
      { code: 'SUPPORT-NONE', name: 'Opts out', parent: 'PAY-FEDERAL', aa: '9999' },
      { code: 'SUPPORT-SAVINGS', name: 'Inherits 9999', parent: 'PAY-SAVINGS' },
    ],
    'aa-codes': CHARGE_CODES.map(([code]) => ({ ...range, aa: `C${code}`, name: `Code ${code}` })),
    'aa-benefits': CHARGE_CODES.map(([chargeCode, account, bank]) => ({
      aaCode: `01:${fiscalYear}:C${chargeCode}:PAY`,
      benefit: 'trs',
      chargeCode,
      account: account === 'PAY-CENTRAL' ? account : null,
      bank: bank === 'LOCAL' ? null : bank,
    })),
    'aa-overrides': [
      { ...june, accounts: 'PAY-CHEM*', aa: 'CENTRAL' },
      { ...june, accounts: 'PAY-CHEM', employee: 'E3', aa: 'FEDERAL' },
      { ...june, accounts: 'PAY-SAVINGS', aa: 'LOCAL' },
      { ...june, accounts: 'PAY-PHYS', fromAa: 'FED*', aa: 'CENTRAL' },
    ],
    'earning-codes': [
      { earningCode: 'OT2', titleCode: '*', member: '*', kind: 'overtime', object: '6040' },
      { earningCode: '*', titleCode: '76??', member: '*', kind: 'regular', object: '6050' },
      { earningCode: '*', titleCode: '*', member: '02', kind: 'regular', object: '6030' },
    ],
    'work-study': [
      { ...study, fundingType: 'STATE', percent: '64' },
      { ...study, fundingType: 'FULL', percent: '100' },
    ],
  });
});

describe('charge codes', () => {
  test.each(CHARGE_CODES)(
    'code %i charges %s, from bank %s, with %s of 330.00',
    async (code, account, bank, charged) => {
      expect(await placed({ account: `PAY-CODE-${code}` })).toMatchObject([
        { gross: '5000.00', bank: 'LOCAL', benefits: [{ chargeCode: code, account, bank, cost: '330.00', charged }] },
      ]);
    },
  );

  test('half is capped too, and a reversal undoes exactly what was charged', () => {
    expect(chargedUnder(6, '600.00', '5000.00')).toBe('250.00');
    expect([chargedUnder(6, '0.05', '100.00'), chargedUnder(6, '-0.05', '-100.00')]).toEqual(['0.03', '-0.03']);
  });
});

describe('AA codes', () => {
  test.each([
    ['SUPPORT', 'SUPPORT', 'FEDERAL'],
    ['SUPPORT-OWN', 'SUPPORT-OWN', 'CENTRAL'],
    ['SUPPORT-NONE', 'PAY-DEFAULT', 'LOCAL'],
    ['SUPPORT-SAVINGS', 'PAY-DEFAULT', 'LOCAL'],
  ])('pay named for %s goes on %s under %s', async (named, account, aa) => {
    expect(await placed({ account: named })).toMatchObject([{ account, aa }]);
  });

  test('hold for one year only', () => expect(placed({}, 1)).rejects.toThrow('AA code LOCAL does not cover'));

  test.each([
    ['applies within its dates', {}, 'CENTRAL'],
    ['applies to each account in its mask', { account: 'PAY-CHEM-2' }, 'CENTRAL'],
    ['yields to the employee’s own', { employee: 'E3' }, 'FEDERAL'],
    ['ends', { payPeriod: '2025-07-01' }, 'LOCAL'],
    ['leaves other cycles alone', { payCycle: 'B1' }, 'LOCAL'],
    ['leaves other AA codes alone', { account: 'PAY-PHYS' }, 'LOCAL'],
  ])('an override %s', async (_name, given, aa) => {
    expect(await placed({ payPeriod: '2025-06-30', ...given })).toMatchObject([{ aa }]);
  });

  test('no override opens an account that is not for payroll', async () => {
    expect(await placed({ payPeriod: '2025-06-30', account: 'PAY-SAVINGS' })).toMatchObject([
      { account: 'PAY-DEFAULT' },
    ]);
  });
});

describe('earning codes', () => {
  test.each([
    [{}, '6010'],
    [{ earningCode: 'OT1' }, '6030'],
    [{ earningCode: 'OT2' }, '6040'],
    [{ earningCode: 'ot2' }, '6040'],
    [{ titleCode: '7650' }, '6050'],
    [{ earningCode: 'OT1', titleCode: '7650' }, '6030'],
    [{ account: 'PAY-MARINE' }, '6030'],
    [{ account: 'PAY-MARINE', titleCode: '7650' }, '6050'],
  ])('the closest match to %o gives %s', async (given, object) => {
    expect(await placed(given)).toMatchObject([{ object }]);
  });

  test.each([
    ['A?C', 'ABC', true],
    ['A?C', 'AC', false],
    ['AB*', 'AB', true],
    ['AB', 'ABC', false],
    ['A*', '?B', true],
    ['A*', 'B*', false],
  ])('masks %s and %s meet: %s', (one, other, meet) => {
    expect([masksMeet(one, other), masksMeet(other, one)]).toEqual([meet, meet]);
  });
});

describe('work study', () => {
  const student = { earningCode: 'WSH', titleCode: '7650', cost: { gross: '400.00', covered: '0.00', benefits: [] } };

  test.each([
    [{}, ['PAY-STUDY 300.00', 'PAY-CHEM 100.00']],
    [{ fundingType: 'STATE' }, ['PAY-CENTRAL 256.00', 'PAY-CHEM 144.00']],
    [{ fundingType: 'FULL' }, ['PAY-CENTRAL 400.00']],
    [{ payPeriod: '2019-12-31' }, ['PAY-CHEM 400.00']],
    [{ account: 'NOWHERE' }, ['PAY-STUDY 300.00', 'PAY-DEFAULT 100.00']],
  ])('with %o, 400.00 splits into %o', async (given, shares) => {
    const pays = await placed({ ...student, ...given });
    expect(pays.map(({ account, gross }) => `${account} ${gross}`)).toEqual(shares);
  });
});
