import { addDays, type CalendarDate } from '../../../../domain/engine/calendar.ts';
import { toAmount, totalAmount } from '../../../../domain/engine/money.ts';
import type { AccountCode } from '../../../demo/accounts.ts';
import { type Demo, PAYROLL_OFFICER } from '../../../demo/demo.ts';
import { firstDayOf, fiscalYearOf } from '../../../demo/periods.ts';
import { APPOINTMENTS, type Appointment } from '../../payees/demo/staff.ts';
import { payOf, spendingOn } from './pay.ts';
import { payrollsOf } from './payrolls.ts';

/** This professor is to be paid from a grant that cannot bear it, and so waits in the funding queue. */
const MOVING = { employee: '700212', to: '01-110500' } as const;

const STUDENT_WORKER = '7650';

const HEADER = ['position', 'account', 'percent', 'from', 'to', 'per', 'salary', 'longevity', 'benefits'];

function rowOf(appointment: Appointment, account: AccountCode, percent: number, from: CalendarDate, to = ''): string[] {
  const { position, gross, longevity } = appointment;
  const borne = spendingOn(payOf(appointment, account, 100), from).filter((charge) => charge.account === account);
  const benefits = toAmount(totalAmount(borne).minus(gross).minus(longevity));
  return [position, account, String(percent), from, to, 'monthly', gross, longevity, benefits];
}

function rowsOf(appointment: Appointment, paidThrough: CalendarDate): string[][] {
  const from = firstDayOf(fiscalYearOf(paidThrough));
  const isMoving = appointment.employee === MOVING.employee;
  const rows = appointment.funding.map(([account, percent]) =>
    rowOf(appointment, account, percent, from, isMoving ? paidThrough : ''),
  );
  return isMoving ? [...rows, rowOf(appointment, MOVING.to, 100, addDays(paidThrough, 1))] : rows;
}

/** Loaded once, just ahead of the latest payroll, which then liquidates a month of it. Students are not encumbered. */
export function scheduleCosting(demo: Demo): void {
  const salaried = APPOINTMENTS.filter(({ titleCode }) => titleCode !== STUDENT_WORKER);
  for (const { payPeriod, loaded } of payrollsOf(demo.timeline).slice(-1)) {
    const rows = [HEADER, ...salaried.flatMap((appointment) => rowsOf(appointment, payPeriod))];
    demo.timeline.at(loaded, () => demo.importCsv('costing', 'position-costing.csv', rows, PAYROLL_OFFICER));
  }
}
