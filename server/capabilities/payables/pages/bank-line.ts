import type { FastifyInstance, FastifyReply } from 'fastify';
import {
  explainLine,
  matchLine,
  mayReconcile,
  requireReconciler,
  unmatchLine,
} from '../../../../activities/capabilities/payables/payments/match-bank-lines.ts';
import { readBankLine } from '../../../../activities/capabilities/payables/payments/read-bank-lines.ts';
import { type Context, lookupsOf } from '../../../../activities/engine/context.ts';
import type { ShownEvent } from '../../../../db/engine/history/events.ts';
import { CURRENCY, EXPLAIN_FIELDS, MATCH_FIELDS } from '../../../../domain/capabilities/payables/payments/bank-line.ts';
import { totalOf } from '../../../../domain/capabilities/payables/payments/reconciliation.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { banks } from '../../../../domain/engine/ledger/tables.ts';
import { money, negate, toAmount } from '../../../../domain/engine/money.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { shown } from '../../../engine/pages/kit/cells.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import { controlsOf, errorsOf, inputOf, postedBy, submitting, type Typed } from '../../../engine/pages/kit/forms.ts';
import { tableOf } from '../../../engine/pages/kit/lists.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { BANK_TRAIL, LINES, linePath, PAYMENT_COLUMNS, standingOf, titleOf } from './bank-columns.ts';
import { RECONCILIATION } from './places.ts';

const PAYMENTS_SHOWN = 50;

type Line = Awaited<ReturnType<typeof readBankLine>>;

const unmatch = (context: Context, actor: Actor, id: string, _input: Typed, key?: string) =>
  unmatchLine(context, actor, id, key);

const CHANGES = [
  { path: 'match', fields: MATCH_FIELDS, change: matchLine, said: 'It is matched.', next: () => RECONCILIATION },
  {
    path: 'explain',
    fields: EXPLAIN_FIELDS,
    change: explainLine,
    said: 'It is explained.',
    next: () => RECONCILIATION,
  },
  { path: 'unmatch', fields: {}, change: unmatch, said: 'It is unmatched again.', next: linePath },
];

function tellingOf({ action, detail }: ShownEvent) {
  if (action === 'explain') return { what: 'explained it', icon: 'comment', tone: 'neutral' };
  if (action === 'unmatch')
    return {
      what: detail.payments ? `unmatched it from ${detail.payments}` : 'took back its explanation',
      icon: 'undo',
      tone: 'caution',
    };
  const what =
    detail.by === 'hand' ? `matched it to ${detail.payments}` : `imported it, and it cleared ${detail.payments}`;
  return { what, icon: 'check', tone: 'good' };
}

const storyOf = (event: ShownEvent) => ({
  ...event,
  ...tellingOf(event),
  who: event.actorName,
  version: null,
  asked: [],
  changes: [],
});

async function detailsOf(context: Context, line: Line) {
  const lookups = await lookupsOf(context, line.bank === null ? [] : [{ table: banks.name, code: line.bank }]);
  const difference = money(totalOf(line.payments)).plus(line.amount);
  return [
    {
      label: 'Amount',
      cell: shown('amount', { value: line.amount, note: line.currency === CURRENCY ? null : line.currency }),
    },
    { label: 'Date', cell: shown('date', { value: line.date }) },
    {
      label: 'Bank',
      cell: shown('text', { value: lookups.find(banks, line.bank)?.name ?? 'None of ours', note: line.account }),
    },
    { label: 'Reference', cell: shown('text', { value: line.reference }) },
    { label: 'Description', cell: shown('text', { value: line.checkNumber === null ? null : line.description }) },
    {
      label: difference.isNegative() ? 'The bank paid too much, by' : 'The bank paid too little, by',
      cell: shown('amount', {
        value: line.status === 'matched' && !difference.isZero() ? toAmount(difference.abs()) : null,
      }),
    },
  ].filter(({ cell }) => cell.value !== null);
}

export function bankLinePages(app: FastifyInstance, { context }: Services): void {
  async function show(reply: FastifyReply, id: string, input: Typed = {}, problems: readonly Problem[] = []) {
    const { actor } = reply.request;
    const line = await readBankLine(context, actor, id);
    const mayChange = mayReconcile(actor);
    const isOpen = mayChange && line.status === 'unmatched';
    return render(reply, 'capabilities/payables/bank/line', {
      title: titleOf(line),
      flag: standingOf(line),
      trail: BANK_TRAIL,
      errors: errorsOf(problems),
      line,
      path: linePath(id),
      paid: negate(line.amount),
      details: await detailsOf(context, line),
      payments: tableOf(PAYMENT_COLUMNS, line.payments.slice(0, PAYMENTS_SHOWN)),
      history: line.history.map(storyOf),
      mayChange,
      matching:
        isOpen && line.bank !== null && line.amount.startsWith('-') && controlsOf(MATCH_FIELDS, input, problems),
      explaining: isOpen && controlsOf(EXPLAIN_FIELDS, input, problems),
    });
  }

  app.get<{ Params: { id: string } }>(`${LINES}/:id`, ({ params }, reply) => show(reply, params.id));

  for (const { path, fields, change, said, next } of CHANGES) {
    app.post<{ Params: { id: string } }>(`${LINES}/:id/${path}`, async (request, reply) => {
      requireReconciler(request.actor);
      const { id } = request.params;
      const { typed, key } = postedBy(request);
      const input = await inputOf(context, fields, typed);
      return submitting(
        reply,
        async () => {
          await change(context, request.actor, id, input, key);
          return redirectSaying(reply, next(id), said);
        },
        (problems) => show(reply, id, input, problems),
      );
    });
  }
}
