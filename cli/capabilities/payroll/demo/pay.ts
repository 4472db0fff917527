import type { CalendarDate } from '../../../../domain/engine/calendar.ts';
import { type Amount, type Money, money, toAmount } from '../../../../domain/engine/money.ts';
import { AA, type AccountCode, accountCoded } from '../../../demo/accounts.ts';
import type { Spending } from '../../../demo/budgets.ts';
import { type Appointment, isExample, type TitleCode } from '../../payees/demo/staff.ts';
import { BENEFITS, BENEFITS_POOL, EARNINGS, WORK_STUDY } from './rules.ts';

// The demo's stand-in for the system that calculates pay.

export const PAID_BENEFITS = ['longevity', 'fica', 'trs', 'orp', 'insurance', 'wci'] as const;

/** One line of a pay file. */
export interface PayResult extends Readonly<Record<(typeof PAID_BENEFITS)[number], Amount>> {
  readonly appointment: Appointment;
  readonly account: AccountCode;
  readonly earningCode: keyof typeof EARNINGS;
  readonly gross: Amount;
}

const RATES = { fica: '0.0765', trs: '0.068', orp: '0.066', wci: '0.0015' };
const MONTHLY_INSURANCE = '624.80';
const PROFESSORS: readonly TitleCode[] = ['7010', '7030'];
const EARNING_CODES: Partial<Record<TitleCode, PayResult['earningCode']>> = { '7520': 'HRL', '7650': 'WSP' };

/** What a percent of a month's pay costs. Students have no benefits, and the examples only those that they show. */
export function payOf(appointment: Appointment, account: AccountCode, percent: number): PayResult {
  const share = (whole: Amount) => money(whole).times(percent).dividedBy(100).toDecimalPlaces(2);
  const [gross, longevity] = [share(appointment.gross), share(appointment.longevity)];
  const earningCode = EARNING_CODES[appointment.titleCode] ?? 'REG';
  const isStaff = earningCode !== 'WSP';
  const isProfessor = PROFESSORS.includes(appointment.titleCode);
  const isInsured = isStaff && !isExample(appointment);
  const when = (applies: boolean, cost: Money) => (applies ? toAmount(cost) : '0.00');
  return {
    appointment,
    account,
    earningCode,
    gross: toAmount(gross),
    longevity: toAmount(longevity),
    fica: when(isStaff, gross.plus(longevity).times(RATES.fica)),
    trs: when(isStaff && !isProfessor, gross.times(RATES.trs)),
    orp: when(isProfessor, gross.times(RATES.orp)),
    insurance: when(isInsured, share(MONTHLY_INSURANCE)),
    wci: when(isInsured, gross.times(RATES.wci)),
  };
}

export const monthlyPayOf = (appointment: Appointment): PayResult[] =>
  appointment.funding.map(([account, percent]) => payOf(appointment, account, percent));

export function overtimeOf(appointment: Appointment, account: AccountCode, percent: number): PayResult {
  return { ...payOf({ ...appointment, longevity: '0.00' }, account, percent), earningCode: 'OTP', insurance: '0.00' };
}

/** What the budgets need for it, wherever the rules will send it. */
export function spendingOn(pay: PayResult, by: CalendarDate): Spending[] {
  const { account, earningCode, gross } = pay;
  const { object } = EARNINGS[earningCode];
  const isPooled = accountCoded(account).aa === AA.pooled;
  const shared = toAmount(earningCode === 'WSP' ? money(gross).times(WORK_STUDY.percent).dividedBy(100) : money('0'));
  const all: Spending[] = [
    { account, object, amount: toAmount(money(gross).minus(shared)), by },
    { account: WORK_STUDY.account, object, amount: shared, by },
    ...PAID_BENEFITS.map(
      (benefit): Spending => ({
        account: isPooled && benefit === 'insurance' ? BENEFITS_POOL : account,
        object: BENEFITS[benefit].object,
        amount: pay[benefit],
        by,
      }),
    ),
  ];
  return all.filter(({ amount }) => !money(amount).isZero());
}
