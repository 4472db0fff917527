import type { FastifyInstance } from 'fastify';
import {
  findBankLines,
  findOutstanding,
  findStandings,
} from '../../../../activities/capabilities/payables/payments/read-bank-lines.ts';
import type { Context } from '../../../../activities/engine/context.ts';
import type { Standing } from '../../../../db/capabilities/payables/payments/bank.ts';
import { BANK_FILTER, LINE_FILTER } from '../../../../domain/capabilities/payables/payments/bank-line.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import { sendList, tableOf } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { BANK_TRAIL, LINE_COLUMNS, LINES, OUTSTANDING, OUTSTANDING_COLUMNS, PAYMENT_COLUMNS } from './bank-columns.ts';
import { bankLinePages } from './bank-line.ts';
import { PAYMENT_TABS, RECONCILIATION } from './places.ts';

const LINES_SHOWN = 10;
const PAYMENTS_SHOWN = 5;

const IMPORTS = [
  { label: 'Import ACH returns', href: '/imports/new/ach-returns' },
  { label: 'Import a statement', href: '/imports/new/bank-statement' },
];

async function sectionOf(context: Context, actor: Actor, standing: Standing) {
  const { bank } = standing;
  const whose = bank === null ? ({ whose: 'unknown' } as const) : { bank };
  const [lines, payments] = await Promise.all([
    // The largest debits first, so that deposits cannot crowd out what may be a loss.
    findBankLines(context, actor, { ...whose, status: 'unmatched' }, { limit: LINES_SHOWN, sort: 'amount' }),
    bank === null ? { items: [] } : findOutstanding(context, actor, { bank }, { limit: PAYMENTS_SHOWN }),
  ]);
  return {
    ...standing,
    name: standing.name ?? 'None of our banks',
    lines: tableOf(LINE_COLUMNS, lines.items),
    payments: tableOf(PAYMENT_COLUMNS, payments.items),
    allLines: withQuery(LINES, whose),
    allUnmatched: withQuery(LINES, { ...whose, status: 'unmatched' }),
    allOutstanding: withQuery(OUTSTANDING, { bank: bank ?? '' }),
  };
}

export function bankPages(app: FastifyInstance, services: Services): void {
  const { context } = services;

  app.get(RECONCILIATION, async ({ actor }, reply) => {
    const standings = await findStandings(context, actor);
    const sections = await Promise.all(standings.map((standing) => sectionOf(context, actor, standing)));
    return render(reply, 'capabilities/payables/bank/reconciliation', {
      title: 'Bank reconciliation',
      lead: 'What the bank has paid that matches nothing here, and what it has not paid yet.',
      actions: can(actor, 'payments.run') ? IMPORTS : [],
      tabs: PAYMENT_TABS,
      path: RECONCILIATION,
      sections: sections.filter(({ bank, unmatched }) => bank !== null || unmatched > 0),
      empty: {
        title: 'Nothing to reconcile',
        text: 'Once payments have gone out, import the bank’s statement to clear them.',
      },
    });
  });

  app.get(LINES, ({ actor }, reply) =>
    sendList(reply, {
      title: 'Statement lines',
      trail: BANK_TRAIL,
      filter: LINE_FILTER,
      mainFilters: 3,
      columns: LINE_COLUMNS,
      defaultSort: '-date',
      empty: { title: 'No statements yet', text: 'Import one as BAI2, OFX or a spreadsheet.' },
      fetch: (filter, request) => findBankLines(context, actor, filter, request),
    }),
  );

  app.get(OUTSTANDING, ({ actor }, reply) =>
    sendList(reply, {
      title: 'Outstanding payments',
      lead: 'Issued, and on no statement yet.',
      trail: BANK_TRAIL,
      filter: BANK_FILTER,
      mainFilters: 1,
      columns: OUTSTANDING_COLUMNS,
      defaultSort: 'date',
      empty: { title: 'Nothing is outstanding', text: 'Every payment that was issued has cleared.' },
      fetch: (filter, request) => findOutstanding(context, actor, filter, request),
    }),
  );

  bankLinePages(app, services);
}
