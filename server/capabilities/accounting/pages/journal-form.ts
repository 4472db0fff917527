import { JOURNAL_LINE, sidesOf } from '../../../../domain/capabilities/accounting/journal.ts';
import { readValues } from '../../../../domain/engine/fields.ts';
import { toAmount } from '../../../../domain/engine/money.ts';
import { gridLayout } from '../../../engine/pages/documents/plain-layout.ts';

export const journalLayout = gridLayout({
  unmarked: true,
  leastLines: 2,

  // An amount that cannot be read yet counts as nothing.
  sumsOf({ lines }) {
    const { debits, credits } = sidesOf(lines.map((line) => readValues(JOURNAL_LINE, line).values));
    const gap = debits.minus(credits);
    const difference = { label: 'Difference', amount: toAmount(gap.abs()) };
    return [
      { label: 'Debits', amount: toAmount(debits) },
      { label: 'Credits', amount: toAmount(credits) },
      debits.isZero() && credits.isZero() ? difference : { ...difference, tone: gap.isZero() ? 'good' : 'bad' },
    ];
  },
});
