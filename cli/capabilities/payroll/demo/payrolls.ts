import { settleMonth } from '../../../../activities/capabilities/payroll/office/settle.ts';
import { addDays, type CalendarDate, datesOfPeriod } from '../../../../domain/engine/calendar.ts';
import { money } from '../../../../domain/engine/money.ts';
import type { AccountCode } from '../../../demo/accounts.ts';
import type { Spending } from '../../../demo/budgets.ts';
import { type Demo, PAYROLL_OFFICER } from '../../../demo/demo.ts';
import { FIRST_MONTH, fiscalYearsOf } from '../../../demo/periods.ts';
import type { Hour, Timeline } from '../../../demo/timeline.ts';
import { APPOINTMENTS, appointmentOf } from '../../payees/demo/staff.ts';
import { REEF_SURVEY } from './jobs.ts';
import { monthlyPayOf, overtimeOf, PAID_BENEFITS, type PayResult, spendingOn } from './pay.ts';
import { DEFAULT_ACCOUNTS } from './rules.ts';

/** A month's payroll, which is loaded on the first workday of the next. */
export interface Payroll {
  readonly payPeriod: CalendarDate;
  readonly loaded: Hour;
}

/** In the latest payroll these two name accounts that are not for payroll, and so reach the worklist. */
const MISCODED: Readonly<Record<string, { named: AccountCode; lands: AccountCode }>> = {
  '700241': { named: '01-220600', lands: DEFAULT_ACCOUNTS['01'] },
  '700331': { named: '02-600100', lands: DEFAULT_ACCOUNTS['02'] },
};

const ON_CALL = '700251';

/** Oldest first. */
export function payrollsOf(timeline: Timeline): Payroll[] {
  return fiscalYearsOf(timeline)
    .flatMap((fiscalYear) => Array.from({ length: 12 }, (_, index) => ({ fiscalYear, period: index + 1 })))
    .map((month) => datesOfPeriod(month, FIRST_MONTH).last)
    .map((payPeriod) => ({ payPeriod, loaded: timeline.morningOf(addDays(payPeriod, 1)) }))
    .filter(({ payPeriod, loaded }) => payPeriod >= timeline.dateAt(0) && loaded < timeline.end);
}

/** Every position's pay, filled or not. */
function resultsOf({ payPeriod }: Payroll): PayResult[] {
  const overtimePercent = 4 + (Number(payPeriod.slice(5, 7)) % 4) * 3;
  return [...APPOINTMENTS.flatMap(monthlyPayOf), overtimeOf(appointmentOf(ON_CALL), '01-310300', overtimePercent)];
}

export function payrollSpending({ timeline }: Demo): Spending[] {
  const misplaced = Object.entries(MISCODED).flatMap(([employee, { lands }]) =>
    monthlyPayOf(appointmentOf(employee)).flatMap((pay) => spendingOn({ ...pay, account: lands }, timeline.today)),
  );
  return [
    ...payrollsOf(timeline).flatMap((payroll) =>
      resultsOf(payroll).flatMap((pay) => spendingOn(pay, payroll.payPeriod)),
    ),
    ...misplaced,
  ];
}

const HEADER = [
  'employee',
  'payPeriod',
  'payDate',
  'payCycle',
  'position',
  'titleCode',
  'earningCode',
  'account',
  'project',
  'task',
  'gross',
  'covered',
  ...PAID_BENEFITS,
];

function rowsOf(payroll: Payroll, isLatest: boolean): string[][] {
  const { payPeriod } = payroll;
  return resultsOf(payroll).flatMap((pay) => {
    const { employee, position, titleCode } = pay.appointment;
    if (employee === null) return [];
    const account = (isLatest ? MISCODED[employee]?.named : undefined) ?? pay.account;
    const { project, task } = account === REEF_SURVEY.account ? REEF_SURVEY : { project: '', task: '' };
    const costs = PAID_BENEFITS.map((benefit) => (money(pay[benefit]).isZero() ? '' : pay[benefit]));
    const earning = [employee, payPeriod, payPeriod, 'M', position, titleCode, pay.earningCode];
    return [[...earning, account, project, task, pay.gross, pay.gross, ...costs]];
  });
}

export function schedulePayrolls(demo: Demo): void {
  const payrolls = payrollsOf(demo.timeline);
  for (const payroll of payrolls) {
    const rows = [HEADER, ...rowsOf(payroll, payroll === payrolls.at(-1))];
    demo.timeline.at(payroll.loaded, () =>
      demo.importCsv('payroll', `monthly-pay-${payroll.payPeriod.slice(0, 7)}.csv`, rows, PAYROLL_OFFICER),
    );
  }
}

/** Each month is settled as its payroll is loaded. The latest is left for the payroll officer to do. */
export function scheduleSettlements(demo: Demo): void {
  for (const { payPeriod: through, loaded } of payrollsOf(demo.timeline).slice(0, -1)) {
    demo.timeline.at(loaded, async () => settleMonth(demo.tx, await demo.actor(PAYROLL_OFFICER), { through }));
  }
}
