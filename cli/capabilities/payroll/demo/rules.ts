import { aaBenefits, aaCodes, aaOverrides } from '../../../../domain/capabilities/payroll/aa-tables.ts';
import { type BenefitCode, benefits, payrollMembers } from '../../../../domain/capabilities/payroll/benefit-tables.ts';
import { earningCodes, workStudy } from '../../../../domain/capabilities/payroll/earning-tables.ts';
import { carriers, deductionRecipients, justifications } from '../../../../domain/capabilities/payroll/tables.ts';
import { addDays } from '../../../../domain/engine/calendar.ts';
import { ANY } from '../../../../domain/engine/fields.ts';
import { AA } from '../../../demo/accounts.ts';
import type { Demo } from '../../../demo/demo.ts';
import { firstDayOf, fiscalYearOf, fiscalYearsOf } from '../../../demo/periods.ts';

export const WORK_STUDY = { account: '01-900200', percent: '75' } as const;
export const BENEFITS_POOL = '01-900300';
export const DEFAULT_ACCOUNTS = { '01': '01-900100', '02': '02-900100' } as const;

const CARRIERS = [
  { code: 'TEACHERS', name: 'State Teachers’ Retirement Fund', kind: 'retirement' },
  { code: 'LARKSPUR', name: 'Larkspur Annuity Company', kind: 'annuity' },
  { code: 'BLUESTEM', name: 'Bluestem Health Plan', kind: 'insurance' },
];

const DEDUCTION_RECIPIENTS = [
  { code: 'GIVING', name: 'Wrenfield Community Chest', deduction: 'Charitable gifts' },
  { code: 'SUPPORT', name: 'State Family Support Registry', deduction: 'Child support orders' },
  { code: 'CREDIT', name: 'Ansel Bay Educators Credit Union', deduction: 'Savings and loan payments' },
];

const JUSTIFICATIONS = [
  { code: 'EFFORT', name: 'The work was done for another account' },
  { code: 'AWARD', name: 'The award was set up late' },
  { code: 'KEYING', name: 'The wrong account was entered' },
  { code: 'DEFAULT', name: 'To clear the default account' },
  { code: 'OVERRUN', name: 'To remove an overrun', needsNote: true },
  { code: 'OTHER', name: 'Another reason', needsNote: true },
];

const RETIREMENT = { object: '6120', liability: '2230', statePaysLater: true };
const OTHER = { object: '6190', liability: '2240' };

export const BENEFITS = {
  longevity: { object: '6040' },
  fica: { object: '6110', liability: '2220' },
  trs: { ...RETIREMENT, carrier: 'TEACHERS' },
  trs90: { ...RETIREMENT, carrier: 'TEACHERS' },
  trsCare: { ...RETIREMENT, carrier: 'TEACHERS' },
  trsSurcharge: { ...RETIREMENT, carrier: 'TEACHERS' },
  orp: { ...RETIREMENT, carrier: 'LARKSPUR' },
  orpSupplement: { ...RETIREMENT, carrier: 'LARKSPUR' },
  orpSystem: { ...RETIREMENT, carrier: 'LARKSPUR' },
  insurance: { object: '6130', liability: '2240', carrier: 'BLUESTEM' },
  wci: OTHER,
  uci: OTHER,
  leave: OTHER,
  csrs: { object: '6120', liability: '2230' },
  federalInsurance: { object: '6130', liability: '2240' },
  otherCharges: OTHER,
} satisfies Record<BenefitCode, object>;

export const EARNINGS = {
  REG: { kind: 'regular', object: '6010' },
  HRL: { kind: 'regular', object: '6020' },
  OTP: { kind: 'overtime', object: '6030' },
  WSP: { kind: 'work-study', object: '6050' },
};

interface Analysis {
  readonly member: string;
  readonly aa: string;
  readonly name: string;
  readonly payKind: 'local' | 'state';
  readonly bank: string;
  readonly appropriation?: string;
  readonly stateFund?: string;
  /** The benefits that do not simply follow the pay. */
  readonly charges?: Partial<Record<BenefitCode, { chargeCode: number; account?: string; bank?: string }>>;
}

const LOCAL = { payKind: 'local', bank: 'OPERATING' } as const;
const GENERAL_REVENUE = {
  ...({ aa: AA.generalRevenue, name: 'State general revenue', payKind: 'state', bank: 'GEN-REVENUE' } as const),
  stateFund: '001',
  charges: { trs: { chargeCode: 0 }, orp: { chargeCode: 0 } },
};

const ANALYSES: readonly Analysis[] = [
  ...['01', '02'].flatMap((member) => [
    { ...LOCAL, member, aa: AA.local, name: 'Local funds' },
    { ...LOCAL, member, aa: AA.sponsored, name: 'Sponsored funds', charges: { orp: { chargeCode: 4 } } },
    { ...LOCAL, member, aa: AA.federal, name: 'Federal funds', bank: 'FEDERAL' },
  ]),
  {
    ...LOCAL,
    member: '01',
    aa: AA.pooled,
    name: 'Local funds, with pooled insurance',
    charges: { insurance: { chargeCode: 2, account: BENEFITS_POOL, bank: 'OPERATING' } },
  },
  { ...GENERAL_REVENUE, member: '01', appropriation: 'A-101' },
  { ...GENERAL_REVENUE, member: '02', appropriation: 'A-102' },
  {
    member: '01',
    aa: AA.stateDedicated,
    name: 'State dedicated funds',
    payKind: 'state',
    bank: 'TREASURY',
    appropriation: 'A-132',
    stateFund: '242',
    charges: { orp: { chargeCode: 6 }, wci: { chargeCode: 3, bank: 'OPERATING' } },
  },
];

const PAYROLL_ACCOUNTS = {
  fund: 'GEN',
  bank: 'OPERATING',
  payOwed: '2210',
  clearing: '2290',
  stateEmployerPay: '2250',
  defaultAa: AA.local,
  benefitsObject: '6190',
};

async function addAnalyses(demo: Demo): Promise<void> {
  const ranges = fiscalYearsOf(demo.timeline).flatMap((fiscalYear) =>
    ANALYSES.map((one) => ({
      ...one,
      fiscalYear,
      fromAccount: `${one.member}-000000`,
      toAccount: `${one.member}-999999`,
    })),
  );
  await demo.add(
    aaCodes,
    ranges.map(({ charges, ...range }) => range),
  );
  await demo.add(
    aaBenefits,
    ranges.flatMap(({ member, fiscalYear, aa, fromAccount, charges = {} }) =>
      Object.entries(charges).map(([benefit, charge]) => ({
        aaCode: [member, fiscalYear, aa, fromAccount].join(':'),
        benefit,
        ...charge,
      })),
    ),
  );
  // For the first quarter of this year, the federal bank pays for the reef grant.
  const effectiveFrom = firstDayOf(fiscalYearOf(demo.timeline.today));
  const quarter = { effectiveFrom, effectiveTo: addDays(effectiveFrom, 91) };
  await demo.add(aaOverrides, [
    { member: '02', payCycle: ANY, accounts: '02-5205*', fromAa: AA.sponsored, aa: AA.federal, ...quarter },
  ]);
}

export async function addPayrollRules(demo: Demo): Promise<void> {
  await demo.add(carriers, CARRIERS);
  await demo.add(deductionRecipients, DEDUCTION_RECIPIENTS);
  await demo.add(justifications, JUSTIFICATIONS);
  await demo.add(
    benefits,
    Object.entries(BENEFITS).map(([benefit, row]) => ({ benefit, ...row })),
  );
  await addAnalyses(demo);
  await demo.add(payrollMembers, [
    {
      ...PAYROLL_ACCOUNTS,
      member: '01',
      defaultAccount: DEFAULT_ACCOUNTS['01'],
      salarySavingsAccount: '01-900400',
      encumberVacant: true,
    },
    { ...PAYROLL_ACCOUNTS, member: '02', defaultAccount: DEFAULT_ACCOUNTS['02'] },
  ]);
  const anyone = { titleCode: ANY, member: ANY };
  await demo.add(earningCodes, [
    { ...anyone, earningCode: ANY, ...EARNINGS.REG },
    { ...anyone, earningCode: 'HRL', ...EARNINGS.HRL },
    { ...anyone, earningCode: 'OT*', ...EARNINGS.OTP },
    { ...anyone, earningCode: 'WS?', ...EARNINGS.WSP },
  ]);
  const effectiveFrom = firstDayOf(fiscalYearOf(demo.timeline.dateAt(0)));
  await demo.add(workStudy, [{ member: '01', titleCode: '7650', fundingType: ANY, effectiveFrom, ...WORK_STUDY }]);
}
