import { groupBy, unique } from '../../../engine/collections.ts';
import { amount, optional, rare, text } from '../../../engine/fields.ts';
import { formatAmount, type Money, money, toAmount, totalAmount, ZERO } from '../../../engine/money.ts';
import { invalid } from '../../../engine/problem.ts';
import { listed } from '../../../engine/words.ts';
import type { Purchase } from '../hold-file.ts';
import { defineAssetDocument, figuresOf } from './asset-document.ts';
import { RECEIVING_HEADER, RECEIVING_LINE, receive, totalOf } from './receiving.ts';

export const namesIn = (purchases: string): string[] => unique(purchases.split(/\s*[,;\n]\s*/).filter(Boolean));

const totalPaid = (purchases: readonly Purchase[]): Money => totalAmount(purchases);

export const freightOf = (purchases: readonly Purchase[]): Money =>
  totalPaid(purchases.filter(({ use }) => use === 'ancillary'));

const { description, ...rest } = RECEIVING_HEADER;

export const capitalization = defineAssetDocument({
  name: 'capitalization',
  title: 'Capitalization',
  description: 'Turn purchases in the hold file into assets, or add them to assets.',
  prefix: 'AC',
  processingOnly: true,
  header: {
    description,
    purchases: text('Purchases', 2000, {
      hint: 'Lines of the hold file, such as V-000123/1, separated by commas. A voucher or invoice number means all of its lines.',
    }),
    spread: rare(
      optional(
        amount('Freight or discount to spread', { hint: 'If blank, the freight lines, if there are others too.' }),
      ),
    ),
    expensed: rare(optional(amount('Left as an expense', { hint: 'Any part that is no asset.' }))),
    ...rest,
  },
  line: RECEIVING_LINE,

  derive(body, lookups, register) {
    const { purchases } = register;
    const paid = totalPaid(purchases);
    const items = totalOf(body.lines);
    const expensed = money(body.expensed ?? ZERO);
    const isAllFreight = purchases.every(({ use }) => use === 'ancillary');
    const spread = money(body.spread ?? (isAllFreight ? ZERO : freightOf(purchases)));
    const accounted = items.plus(spread).plus(expensed);
    if (!accounted.equals(paid)) {
      const message = `The assets, what is spread and what is expensed come to ${formatAmount(accounted)}, but ${formatAmount(paid)} was paid.`;
      throw invalid(
        'not_proved',
        'lines',
        message,
        `Account for the difference of ${formatAmount(paid.minus(accounted))}.`,
      );
    }
    if (expensed.times(paid).lessThan(0) || expensed.abs().greaterThan(paid.abs()))
      throw invalid('invalid', 'expensed', 'What is expensed must be a part of what was paid.', 'Correct it.');
    const funding = [...groupBy(purchases, ({ account }) => account)].map(([account, lines]) => ({
      account,
      cost: toAmount(totalPaid(lines)),
    }));
    const contrary = funding.find(({ cost }) => cost !== '0.00' && !money(cost).times(paid).greaterThan(0));
    if (contrary)
      throw invalid(
        'mixed_signs',
        'purchases',
        `The lines on ${contrary.account} run against the rest.`,
        'Put them on a document of their own.',
      );

    const acquiredOn =
      purchases
        .map(({ date }) => date)
        .sort()
        .at(-1) ?? lookups.today;
    const { fiscalYear: forYear } = lookups.periodOf(acquiredOn);
    return {
      ...receive(lookups, { ...body, acquiredOn, funding, spread, against: 'capitalized', forYear }, register),
      date: acquiredOn,
      total: toAmount(items.plus(spread)),
      takes: purchases.map(({ code }) => code),
      follows: unique(purchases.map(({ documentId }) => documentId)).map((id) => ({ id, relation: 'capitalizes' })),
      summary: {
        label: 'Proved against the hold file',
        note: listed(unique(purchases.map((purchase) => purchase.party ?? purchase.description)), 3),
        figures: figuresOf({ Items: items, Spread: spread, Expensed: expensed, Paid: paid }),
      },
      filled: { purchases: purchases.map(({ code }) => code).join(', ') },
    };
  },
});
