import { and, sql } from 'drizzle-orm';
import { AS_OF_FIELDS, spanOf, spanWords, yearSoFar } from '../../../domain/engine/reports/span.ts';
import { defineReport } from '../../engine/reports/report.ts';
import { type Dimension, dimensionsOf, LEVELS } from './levels.ts';
import { ORDER_NUMBER, WITH_ENTRIES } from './register.ts';
import { SELECTION, selected, subtitleOf, within } from './selection.ts';
import { linesOf } from './status.ts';
import { netDebit, summarized } from './summary.ts';

const BY_ORDER: Dimension = {
  name: 'order',
  label: 'Order',
  code: sql`coded.order_number`,
  filter: 'order',
  none: 'Positions and others',
  nameOf: (code) => sql`(select description from orders where number = ${code})`,
};

export const encumbranceStatus = defineReport({
  name: 'encumbrance-status',
  title: 'Encumbrance status',
  description: 'What each requisition and order encumbered, how much has been liquidated, and what is outstanding.',
  group: 'Status',
  parameters: { ...AS_OF_FIELDS, ...LEVELS, ...SELECTION },

  async query(db, given, lookups, scope) {
    const year = yearSoFar(lookups, spanOf(lookups, given));
    const lines = { ...linesOf(year), kind: 'encumbrance', side: 'expense' };
    return {
      subtitle: subtitleOf(lookups, scope, given, spanWords(year)),
      ...summarized(db, {
        source: sql`(
          select coded.*, ${ORDER_NUMBER} as order_number, greatest(amount, 0.00) as debit, -least(amount, 0.00) as credit
          from lines as coded ${WITH_ENTRIES} join gl_accounts on gl_accounts.code = coded.gl
          where coded.kind = 'encumbrance' and coded.account is not null and ${within(year)})`,
        dimensions: [...dimensionsOf(given, { organizationLevel: 'department' }), BY_ORDER],
        figures: [
          { name: 'debits', label: 'Encumbered', sum: sql`sum(coded.debit)`, lines },
          { name: 'credits', label: 'Liquidated or released', sum: sql`sum(coded.credit)`, lines },
          { name: 'outstanding', label: 'Outstanding', sum: netDebit(sql`true`), lines },
        ],
        where: and(selected(given, scope)),
        selection: given,
      }),
    };
  },
});
