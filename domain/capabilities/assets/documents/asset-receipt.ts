import { amount, choice, date, optional, rare, reference, text } from '../../../engine/fields.ts';
import { money, toAmount } from '../../../engine/money.ts';
import { invalid } from '../../../engine/problem.ts';
import { dateOrToday, defineAssetDocument, summaryOf } from './asset-document.ts';
import { RECEIVING_HEADER, RECEIVING_LINE, receive, totalOf } from './receiving.ts';

const AGAINST = { donation: 'asset-gifts', 'transfer-in': 'asset-transfers', expensed: 'capitalized' } as const;

const { description, ...rest } = RECEIVING_HEADER;

export const assetReceipt = defineAssetDocument({
  name: 'asset-receipt',
  title: 'Asset receipt',
  description: 'Record a donation, a transfer in, or a purchase that never reached the hold file.',
  prefix: 'AR',
  header: {
    description,
    origin: choice('How it came', {
      donation: 'Donated, at its fair value',
      'transfer-in': 'From another agency, at its original cost',
      expensed: 'Paid for, but never recorded',
    }),
    from: text('From', 200, { hint: 'The donor, the agency or the vendor.' }),
    account: reference('Account', 'accounts', { hint: 'Its fund carries the assets. No budget is spent.' }),
    date: optional(date('Acquired on', { hint: 'If blank, today.' })),
    ...rest,
  },
  line: {
    ...RECEIVING_LINE,
    accumulated: rare(optional(amount('Depreciation so far', { hint: 'Of each, on a transfer in.' }))),
  },

  derive(body, lookups, register) {
    const acquiredOn = dateOrToday(body.date, lookups);
    body.lines.forEach((line, index) => {
      if (money(line.amount).isNegative())
        throw invalid(
          'invalid',
          `lines.${index}.amount`,
          'A value cannot be negative.',
          'To lower a cost, use an adjustment.',
        );
      const isNew = register.assets.get(line.asset ?? '')?.status !== 'active';
      if (line.accumulated !== null && (body.origin !== 'transfer-in' || !isNew))
        throw invalid(
          'invalid',
          `lines.${index}.accumulated`,
          'Only a new asset from another agency brings depreciation with it.',
          'Clear it.',
        );
    });
    const total = toAmount(totalOf(body.lines));
    const cause = { against: AGAINST[body.origin], forYear: lookups.periodOf(acquiredOn).fiscalYear };
    const received = receive(
      lookups,
      { ...body, ...cause, acquiredOn, funding: [{ account: body.account, cost: total }] },
      register,
    );
    return { ...received, ...summaryOf(received.changes), date: acquiredOn, total, filled: { date: acquiredOn } };
  },
});
