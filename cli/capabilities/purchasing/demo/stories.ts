import { carryOrdersForward } from '../../../../activities/capabilities/purchasing/carry-forward.ts';
import { receiveOrder } from '../../../../activities/capabilities/purchasing/receive.ts';
import { extended } from '../../../../domain/engine/documents/line-amounts.ts';
import { toAmount } from '../../../../domain/engine/money.ts';
import { accountCoded } from '../../../demo/accounts.ts';
import type { Spending } from '../../../demo/budgets.ts';
import { BUYER, CLERK, type Demo } from '../../../demo/demo.ts';
import { lastDayOf, type Story } from '../../../demo/documents.ts';
import { POSTED } from '../../../demo/fates.ts';
import { preparerFor } from '../../../demo/people.ts';
import { firstDayOf, fiscalYearsOf } from '../../../demo/periods.ts';
import { APPROVAL_COMMENTS } from '../../payees/demo/scene.ts';
import { RECEIPTS, SCENES, type Scene } from './scenes.ts';

const ORDER_COMMENTS = {
  department: ['In our plan for the year.'],
  processing: ['Three quotes are on file.', 'Priced under the state contract.'],
};

/** After that morning's budget, and before any other document. */
const FIRST_HOUR = 0.001;

/** What each type needs that depends on the day. */
const headerFor = (type: Scene['type'], date: string): object =>
  ({
    requisition: {},
    'purchase-order': { buyer: BUYER },
    'change-order': {},
    voucher: { invoiceDate: date },
    'credit-memo': { memoDate: date },
  })[type];

function storyOf(demo: Demo, { workdaysAgo, name, cites, type, header, lines, fate = POSTED }: Scene): Story {
  const { timeline, numbers } = demo;
  const begins = workdaysAgo === 'first' ? FIRST_HOUR : timeline.workdaysAgo(workdaysAgo);
  const by = lastDayOf(demo, begins, fate);
  const charged = lines[0]?.account;
  const isInvoice = type === 'voucher' || type === 'credit-memo';
  // What follows from an earlier document is already in the budget.
  const spending = (cites || type === 'credit-memo' ? [] : lines).flatMap(
    ({ account, object, quantity = '1', price, amount }): Spending[] =>
      account && object
        ? [{ account, object, by, amount: amount ?? toAmount(extended({ quantity, price: price ?? '0' })) }]
        : [],
  );
  return {
    begins,
    fate,
    spending,
    comments: isInvoice ? APPROVAL_COMMENTS : ORDER_COMMENTS,
    preparer: charged ? preparerFor(accountCoded(charged).department) : CLERK,
    input: () => ({
      type,
      ...header,
      ...headerFor(type, timeline.dateAt(begins)),
      lines,
      ...(cites && { [cites[0]]: numbers.get(cites[1]) }),
    }),
    meanwhile: ({ number }) => name && numbers.set(name, number),
  };
}

export const purchasingStories = (demo: Demo): Story[] => SCENES.map((scene) => storyOf(demo, scene));

/** Receiving, and what the upkeep does for open orders when a fiscal year begins. */
export function schedulePurchasing(demo: Demo): void {
  const { tx, timeline, numbers } = demo;
  for (const { workdaysAgo, order, quantities, note } of RECEIPTS) {
    const lines = quantities.map((quantity, index) => ({ line: index + 1, quantity }));
    timeline.at(timeline.workdaysAgo(workdaysAgo), async () =>
      receiveOrder(tx, await demo.actor(CLERK), numbers.get(order) ?? '', { note, lines }),
    );
  }
  for (const fiscalYear of fiscalYearsOf(timeline).slice(1)) {
    const hour = timeline.morningOf(firstDayOf(fiscalYear));
    if (hour < timeline.end) timeline.at(hour, () => carryOrdersForward(tx));
  }
}
