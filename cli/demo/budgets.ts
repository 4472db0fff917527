import { addDays, type CalendarDate } from '../../domain/engine/calendar.ts';
import { groupBy } from '../../domain/engine/collections.ts';
import { type Amount, Money, money, negate, toAmount, totalAmount } from '../../domain/engine/money.ts';
import { type AccountCode, accountCoded, EXAMPLE_ACCOUNT, NEARLY_SPENT_ACCOUNT } from './accounts.ts';
import type { Demo } from './demo.ts';
import { firstDayOf, fiscalYearOf, fiscalYearsOf } from './periods.ts';

/** A charge that the demo is going to make. Budgets are drawn up from these, so that the two look right together. */
export interface Spending {
  readonly account: AccountCode;
  readonly object: string;
  readonly amount: Amount;
  /** The last day on which it might be charged. */
  readonly by: CalendarDate;
}

const USUAL_HEADROOM = '1.1';
const USUAL_MOST_USED = '0.68';
const NEARLY_ALL_USED = '0.97';
const EXAMPLE_MARGIN = '110000';
const DAYS_ADOPTED_AHEAD = 14;

const OPENING_CASH: readonly (readonly [member: string, fund: string, cash: Amount])[] = [
  ['01', 'GEN', '2841530.18'],
  ['01', 'STATE', '612000.00'],
  ['01', 'DES', '487215.60'],
  ['01', 'AUX', '538904.27'],
  ['01', 'SPON', '296450.00'],
  ['01', 'GIFT', '143876.92'],
  ['01', 'PLANT', '1750000.00'],
  ['02', 'GEN', '904318.45'],
  ['02', 'STATE', '385000.00'],
  ['02', 'DES', '172640.33'],
  ['02', 'SPON', '158200.00'],
];
const CASH_GL = '1100';
const FUND_BALANCE_GL = '3100';

const totalOf = (spending: readonly Spending[]): Money => totalAmount(spending);

function budgetOwnerOf(code: AccountCode): string {
  const { parent, ownBudget } = accountCoded(code);
  return parent && !ownBudget ? parent : code;
}

/** For one account and object code. It covers a whole year's spending, wherever the fiscal year cuts that year. */
function budgetFor(spending: readonly [Spending, ...Spending[]], fiscalYear: number, isCurrent: boolean): Money {
  const [{ account }] = spending;
  const inYear = totalOf(spending.filter(({ by }) => fiscalYearOf(by) === fiscalYear));
  if (isCurrent && account === NEARLY_SPENT_ACCOUNT) {
    return inYear.dividedBy(NEARLY_ALL_USED).toNearest(10, Money.ROUND_UP);
  }
  const usual = Money.max(totalOf(spending).times(USUAL_HEADROOM), inYear.dividedBy(USUAL_MOST_USED));
  const least = account === EXAMPLE_ACCOUNT ? inYear.plus(EXAMPLE_MARGIN) : inYear;
  return Money.max(usual, least).toNearest(500, Money.ROUND_UP);
}

/** Has each year's budget imported shortly before that year begins. */
export function scheduleBudgets(demo: Demo, spending: readonly Spending[]): void {
  const { timeline } = demo;
  const debits = spending.filter(({ amount }) => money(amount).isPositive());
  const budgetLines = groupBy(debits, ({ account, object }) => `${budgetOwnerOf(account)} ${object}`);
  for (const fiscalYear of fiscalYearsOf(timeline)) {
    const isCurrent = fiscalYear === fiscalYearOf(timeline.today);
    const rows = [...budgetLines.values()].flatMap((ofLine) => {
      const [{ account, object }] = ofLine;
      const budget = budgetFor(ofLine, fiscalYear, isCurrent);
      return budget.isZero() ? [] : [[budgetOwnerOf(account), object, fiscalYear, 'Adopted budget', toAmount(budget)]];
    });
    timeline.at(timeline.morningOf(addDays(firstDayOf(fiscalYear), -DAYS_ADOPTED_AHEAD)), () =>
      demo.importCsv('budget', `adopted-budget-fy${fiscalYear}.csv`, [
        ['Account', 'Object code', 'Fiscal year', 'Description', 'Amount'],
        ...rows.sort(),
      ]),
    );
  }
}

export function loadOpeningBalances(demo: Demo): Promise<void> {
  return demo.importCsv('opening-balances', 'balances-brought-forward.csv', [
    ['Member', 'Fund', 'GL account', 'Amount'],
    ...OPENING_CASH.flatMap(([member, fund, cash]) => [
      [member, fund, CASH_GL, cash],
      [member, fund, FUND_BALANCE_GL, negate(cash)],
    ]),
  ]);
}
