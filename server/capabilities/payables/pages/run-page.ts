import type { FastifyInstance, FastifyReply } from 'fastify';
import {
  cancelPaymentRun,
  REASON_FIELDS,
  releasePaymentRun,
  removeFromRun,
} from '../../../../activities/capabilities/payables/payments/payment-runs.ts';
import { readPayment } from '../../../../activities/capabilities/payables/payments/read-payments.ts';
import {
  findOmissions,
  findRunPayments,
  readPaymentRun,
  readRunHead,
  type ShownRun,
} from '../../../../activities/capabilities/payables/payments/read-runs.ts';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { PAYMENT_FLAGS } from '../../../../domain/capabilities/payables/payments/inquiry.ts';
import { OMISSION_CAUSES, PAYMENT_METHODS } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import { formatAmount } from '../../../../domain/engine/money.ts';
import { notFound, type Problem } from '../../../../domain/engine/problem.ts';
import { members } from '../../../../domain/engine/tables/organization.ts';
import { wakePaymentRun } from '../../../../workflows/capabilities/payables/start.ts';
import { detailsOf } from '../../../engine/pages/kit/columns.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import { formPage } from '../../../engine/pages/kit/form-page.ts';
import { controlsOf, errorsOf, postedBy, submitting, type Typed } from '../../../engine/pages/kit/forms.ts';
import { tableOf } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { orLeaveToSweep } from '../../../engine/wake.ts';
import { FLAG_TONES, OMISSION_COLUMNS, standingOfRun } from './columns.ts';
import { RUNS, runPath } from './places.ts';
import { CASH_COLUMNS, filesOf, historyOf, numbersOf, obstacleToRelease } from './run-view.ts';
import { mayChange, RUNS_TRAIL, runPaymentColumns, trailTo } from './runs.ts';

type ById = { Params: { id: string } };

const LARGEST = { limit: 15 };
const FIRST_LEFT_OUT = { limit: 5, sort: '-amount' };
const CAUSES = Object.keys(OMISSION_CAUSES);
const GROUPED_COLUMNS = OMISSION_COLUMNS.filter(({ name }) => name !== 'cause');

const DECISIONS = {
  release: { decide: releasePaymentRun, saying: 'You released the run.' },
  cancel: { decide: cancelPaymentRun, saying: 'The run is cancelled, and its vouchers are free for another.' },
};

export function runDetailPages(app: FastifyInstance, { context, dispatcher }: Services): void {
  async function contentsOf(actor: Actor, run: ShownRun) {
    const path = runPath(run.id);
    const causes = run.leftOut.toSorted((a, b) => CAUSES.indexOf(a.cause) - CAUSES.indexOf(b.cause));
    const groupOf = async ({ cause, count, amount }: ShownRun['leftOut'][number]) => {
      const { items, next } = await findOmissions(context, actor, run.id, { cause }, FIRST_LEFT_OUT);
      return {
        count,
        amount,
        label: OMISSION_CAUSES[cause],
        table: tableOf(GROUPED_COLUMNS, items),
        // What is not due yet needs nobody's attention.
        isOpen: cause !== 'early',
        all: next && withQuery(`${path}/left-out`, { cause }),
      };
    };
    return {
      payments: tableOf(
        runPaymentColumns(actor, run),
        (await findRunPayments(context, actor, run.id, {}, LARGEST)).items,
      ),
      flags: run.flags.map(({ flag, count }) => ({
        count,
        label: PAYMENT_FLAGS[flag],
        tone: FLAG_TONES[flag],
        href: withQuery(`${path}/payments`, { flag }),
      })),
      cash: tableOf(CASH_COLUMNS, run.cash),
      leftOut: await Promise.all(causes.map(groupOf)),
    };
  }

  async function show(reply: FastifyReply, id: string, typed: Typed = {}, problems: readonly Problem[] = []) {
    const { actor } = reply.request;
    const run = await readPaymentRun(context, actor, id);
    const lookups = await lookupsOf(context);
    return render(reply, 'capabilities/payables/run', {
      title: `Payment run ${run.number}`,
      lead: `From ${run.bankName}, on ${formatDate(run.payOn)}`,
      flag: standingOfRun(run),
      trail: RUNS_TRAIL,
      errors: errorsOf(problems),
      path: runPath(id),
      run,
      issued: run.methods.reduce((count, method) => count + method.issued, 0),
      methods: run.methods.map((one) => ({ ...one, label: PAYMENT_METHODS[one.method], numbers: numbersOf(one) })),
      details: detailsOf({
        'Due through': formatDate(run.through),
        Member: lookups.find(members, run.member)?.name ?? 'All',
        'ACH settles':
          run.effectiveOn && run.methods.some(({ method }) => method === 'ach') ? formatDate(run.effectiveOn) : null,
      }),
      obstacle: obstacleToRelease(run, actor, lookups.today),
      cancelling: mayChange(actor, run) && controlsOf(REASON_FIELDS, typed, problems),
      contents: run.isBusy ? null : await contentsOf(actor, run),
      files: filesOf(run, actor),
      history: historyOf(run),
    });
  }

  app.get<ById>(`${RUNS}/:id`, ({ params }, reply) => show(reply, params.id));

  for (const [action, { decide, saying }] of Object.entries(DECISIONS)) {
    app.post<ById>(`${RUNS}/:id/${action}`, (request, reply) => {
      const { id } = request.params;
      const { typed, key } = postedBy(request);
      return submitting(
        reply,
        async () => {
          await decide(context, request.actor, id, typed, key);
          await orLeaveToSweep(wakePaymentRun(dispatcher, id));
          return redirectSaying(reply, runPath(id), saying);
        },
        (problems) => show(reply, id, typed, problems),
      );
    });
  }

  formPage<{ id: string; payment: string }>(app, `${RUNS}/:id/payments/:payment/remove`, {
    needs: (actor) => [can(actor, 'payments.release') ? 'payments.release' : 'payments.run', 'change a payment run'],
    fields: REASON_FIELDS,
    button: 'Take it out',
    async describe(actor, params) {
      const run = await readRunHead(context, actor, params.id);
      const { amount, payee, runId } = await readPayment(context, actor, params.payment);
      if (runId !== run.id) throw notFound('such payment in this run');
      return {
        title: `Take a payment out of run ${run.number}`,
        lead: `${formatAmount(amount)} to ${payee.name} stays owed. The next run takes it again, unless its vouchers are put on hold.`,
        trail: trailTo(run),
      };
    },
    async submit(actor, { id, payment }, input, key) {
      await removeFromRun(context, actor, id, payment, input, key);
      return { to: runPath(id), saying: 'The payment is out of the run.' };
    },
  });
}
