import { readOutlooks } from '../../db/engine/ledger/funds.ts';
import { fiscalPeriodOf } from '../../domain/engine/calendar.ts';
import { allotments, organizationControls } from '../../domain/engine/ledger/controls.ts';
import { editSeverities } from '../../domain/engine/ledger/severities.ts';
import { glAccounts } from '../../domain/engine/ledger/tables.ts';
import { Money, money, toAmount } from '../../domain/engine/money.ts';
import type { Demo } from './demo.ts';
import { FIRST_MONTH, fiscalYearOf } from './periods.ts';

export const ACCRUED_GL = '2300';

const ALLOTTED = ['A-114', 'A-207'];
const ALLOTMENT_HEADROOM = '1.2';

/** For the first year, which the next one follows. */
export async function addControls(demo: Demo): Promise<void> {
  const fiscalYear = fiscalYearOf(demo.timeline.dateAt(0));
  const terms = { fiscalYear, rotaryFund: 'ROTARY', cutOff: '10:30', monthEndCutOff: '11:00' };
  await demo.add(organizationControls, [
    { member: '01', ...terms },
    { member: '02', ...terms },
  ]);
  await demo.add(editSeverities, [{ member: '01', fiscalYear, rule: 'crosses_appropriations', severity: 'fatal' }]);
  await demo.add(glAccounts, [{ code: ACCRUED_GL, name: 'Accrued expenses', type: 'liability' }]);
}

/** Once the year has been played, so that the quarters so far can be made to cover what was spent in them. */
export async function addAllotments(demo: Demo): Promise<void> {
  const { fiscalYear, period } = fiscalPeriodOf(demo.timeline.today, FIRST_MONTH);
  const begun = Math.ceil(period / 3);
  const outlooks = await readOutlooks(
    demo.tx.db,
    ALLOTTED.map((code) => ({ key: `appropriation:${code}`, fiscalYear })),
  );
  const rows = outlooks.map(({ budget, available }, index) => {
    const used = money(budget).minus(available);
    const wanted = Money.max(money(budget).times(begun).dividedBy(4), used.times(ALLOTMENT_HEADROOM));
    const released = Money.min(budget, wanted);
    const through = (quarter: number) =>
      (quarter <= begun
        ? released.times(quarter).dividedBy(begun)
        : released.plus(
            money(budget)
              .minus(released)
              .times(quarter - begun)
              .dividedBy(4 - begun),
          )
      ).toNearest(100, Money.ROUND_UP);
    const [firstQuarter, secondQuarter, thirdQuarter, fourthQuarter] = [1, 2, 3, 4].map((quarter) =>
      toAmount(through(quarter).minus(through(quarter - 1))),
    );
    return { appropriation: ALLOTTED[index], fiscalYear, firstQuarter, secondQuarter, thirdQuarter, fourthQuarter };
  });
  await demo.add(allotments, rows);
}
