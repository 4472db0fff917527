import { type Context, lookupsOf } from '../../activities/engine/context.ts';
import { addTables, loadCsv } from './fixture.ts';

const account = (code: string, department: string, aa: string | null, fund = 'GENERAL') => ({
  code,
  name: `Pay on ${code}`,
  department,
  fund,
  aa,
});

const ACCOUNTS = [
  account('PAY-CHEM', 'CHEM', 'LOCAL'),
  account('PAY-CHEM-2', 'CHEM', 'LOCAL'),
  account('PAY-PHYS', 'PHYS', 'LOCAL'),
  account('PAY-FEDERAL', 'PHYS', 'FEDERAL'),
  account('PAY-GENERAL-REV', 'PHYS', 'STATE-GR', 'TREASURY'),
  account('PAY-STATE', 'CHEM', 'STATE', 'TREASURY'),
  account('PAY-MARINE', 'MARINE', 'LOCAL'),
  account('PAY-CENTRAL', '007', 'LOCAL'),
  account('PAY-STUDY', '007', 'LOCAL'),
  account('PAY-DEFAULT', '007', 'LOCAL'),
  account('PAY-DEFAULT-2', 'MARINE', 'LOCAL'),
  account('PAY-SAVINGS', '007', '9999'),
];

/**
 * Adds payroll to the fixture, for this fiscal year. Each account has 1,000,000.00 of budget.
 *
 * | AA code  | Bank     | Benefits                          |
 * |----------|----------|-----------------------------------|
 * | LOCAL    | LOCAL    | Follow the pay                    |
 * | FEDERAL  | FEDERAL  | Follow the pay                    |
 * | CENTRAL  | LOCAL    | TRS goes to PAY-CENTRAL (code 2)  |
 * | STATE-GR | STATE-GR | TRS is not charged (code 0)       |
 * | STATE    | STATE    | Follow the pay                    |
 *
 * `clerk` and `auditor` may see all pay, `chem-clerk` only Chemistry's, and `payroll` runs it. Employee E9 is `chem-head`.
 */
export async function addPayroll(context: Context): Promise<void> {
  const { fiscalYear } = await lookupsOf(context);
  const range = { fiscalYear, fromAccount: 'PAY', toAccount: 'PAZ' };
  const local = (member: string, aa: string, bank = 'LOCAL') => ({
    ...range,
    member,
    aa,
    name: aa,
    payKind: 'local',
    bank,
  });
  const state = (aa: string) => ({
    ...range,
    member: '01',
    aa,
    name: aa,
    payKind: 'state',
    bank: aa,
    appropriation: 'RESEARCH',
    stateFund: '001',
  });
  const lookups = {
    fund: 'GENERAL',
    bank: 'LOCAL',
    payOwed: '2210',
    clearing: '2290',
    stateEmployerPay: '2250',
    defaultAa: 'LOCAL',
    benefitsObject: '6190',
  };
  await addTables(context, {
    users: [{ code: 'payroll', name: 'Pia Roll' }],
    roles: [
      { user: 'payroll', role: 'payroll' },
      ...['clerk', 'auditor'].map((user) => ({ user, role: 'pay-viewer' })),
      { user: 'chem-clerk', role: 'pay-viewer', department: 'CHEM' },
    ],
    banks: ['LOCAL', 'FEDERAL', 'STATE-GR', 'STATE'].map((code) => ({
      code,
      name: `${code} bank`,
      atTreasury: code.startsWith('STATE'),
    })),
    funds: [{ code: 'TREASURY', name: 'State treasury funds', type: 'general', control: 'account' }],
    accounts: ACCOUNTS,
    'title-codes': [
      { code: '7100', name: 'Lecturer' },
      { code: '7650', name: 'Student worker' },
    ],
    employees: Array.from({ length: 9 }, (_, index) => ({
      code: `E${index + 1}`,
      name: `Employee ${index + 1}`,
      user: index === 8 ? 'chem-head' : null,
    })),
    positions: [{ code: 'P1', name: 'Lecturer in Chemistry', department: 'CHEM', titleCode: '7100', employee: 'E1' }],
    justifications: [
      { code: 'EFFORT', name: 'Effort was elsewhere' },
      { code: 'OTHER', name: 'Other', needsNote: true },
    ],
    benefits: [
      { benefit: 'longevity', object: '6040' },
      { benefit: 'fica', object: '6110', liability: '2220' },
      { benefit: 'trs', object: '6120', liability: '2230', statePaysLater: true },
      { benefit: 'orp', object: '6120', liability: '2230', statePaysLater: true },
      { benefit: 'insurance', object: '6130', liability: '2240' },
    ],
    'aa-codes': [
      local('01', 'LOCAL'),
      local('02', 'LOCAL'),
      local('01', 'CENTRAL'),
      local('02', 'OTHER'),
      local('01', 'FEDERAL', 'FEDERAL'),
      state('STATE-GR'),
      state('STATE'),
    ],
    'aa-benefits': [
      { aaCode: `01:${fiscalYear}:STATE-GR:PAY`, benefit: 'trs', chargeCode: 0 },
      { aaCode: `01:${fiscalYear}:CENTRAL:PAY`, benefit: 'trs', chargeCode: 2, account: 'PAY-CENTRAL', bank: 'LOCAL' },
    ],
    'payroll-members': [
      {
        ...lookups,
        member: '01',
        defaultAccount: 'PAY-DEFAULT',
        salarySavingsAccount: 'PAY-SAVINGS',
        encumberVacant: true,
      },
      { ...lookups, member: '02', defaultAccount: 'PAY-DEFAULT-2' },
    ],
    'earning-codes': [
      { earningCode: '*', titleCode: '*', member: '*', kind: 'regular', object: '6010' },
      { earningCode: 'OT*', titleCode: '*', member: '*', kind: 'overtime', object: '6030' },
      { earningCode: 'WSH', titleCode: '*', member: '*', kind: 'work-study', object: '6050' },
    ],
    'work-study': [
      {
        member: '01',
        titleCode: '7650',
        fundingType: '*',
        account: 'PAY-STUDY',
        percent: '75',
        effectiveFrom: '2020-01-01',
      },
    ],
  });
  await loadCsv(
    context,
    'budget',
    ['account,object,amount', ...ACCOUNTS.map(({ code }) => `${code},6010,1000000.00`)].join('\n'),
  );
}

/** For tests that take every table or route in turn as `admin`, who otherwise has no pay role. */
export const letAdminRunPayroll = (context: Context) =>
  addTables(context, { roles: [{ user: 'admin', role: 'payroll' }] });
