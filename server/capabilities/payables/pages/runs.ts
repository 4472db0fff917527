import type { FastifyInstance } from 'fastify';
import {
  PAYMENT_RUN_FIELDS,
  startPaymentRun,
} from '../../../../activities/capabilities/payables/payments/payment-runs.ts';
import {
  findOmissions,
  findPaymentRuns,
  findRunPayments,
  readRunHead,
} from '../../../../activities/capabilities/payables/payments/read-runs.ts';
import type { ListedPayment } from '../../../../db/capabilities/payables/payments/inquiry.ts';
import type { PaymentRun } from '../../../../db/capabilities/payables/payments/runs.ts';
import {
  OMISSION_FILTER,
  RUN_FILTER,
  RUN_PAYMENT_FILTER,
} from '../../../../domain/capabilities/payables/payments/inquiry.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import { wakePaymentRun } from '../../../../workflows/capabilities/payables/start.ts';
import { column } from '../../../engine/pages/kit/columns.ts';
import { formPage } from '../../../engine/pages/kit/form-page.ts';
import type { Link } from '../../../engine/pages/kit/link.ts';
import { type Column, sendList } from '../../../engine/pages/kit/lists.ts';
import type { Services } from '../../../engine/services.ts';
import { orLeaveToSweep } from '../../../engine/wake.ts';
import { OMISSION_COLUMNS, PAYMENT_COLUMN, RUN_COLUMNS } from './columns.ts';
import { PAYMENT_TABS, PAYMENTS_TRAIL, RUNS, runPath } from './places.ts';

type ById = { Params: { id: string } };
type Head = Pick<PaymentRun, 'id' | 'number' | 'status'>;

const NEW_RUN = `${RUNS}/new`;

export const RUNS_TRAIL: Link[] = [...PAYMENTS_TRAIL, { label: 'Runs', href: RUNS }];

export const trailTo = ({ id, number }: Head): Link[] => [...RUNS_TRAIL, { label: `Run ${number}`, href: runPath(id) }];

export const runActionsFor = (actor: Actor): Link[] =>
  can(actor, 'payments.run') ? [{ label: 'Start a run', href: NEW_RUN }] : [];

export const mayChange = (actor: Actor, { status }: Head): boolean =>
  status === 'ready' && (can(actor, 'payments.run') || can(actor, 'payments.release'));

export function runPaymentColumns(actor: Actor, run: Head): Column<ListedPayment>[] {
  const { payment, vendor, code, payee, flags, allFlags, status, amount } = PAYMENT_COLUMN;
  const removal = column<ListedPayment>(
    'text',
    'action',
    'Change',
    ({ id }) => ({ value: 'Take out', link: `${runPath(run.id)}/payments/${id}/remove` }),
    { only: 'page' },
  );
  return [
    payment,
    vendor,
    code,
    payee,
    flags,
    allFlags,
    ...(run.status === 'ready' ? [] : [status]),
    amount,
    ...(mayChange(actor, run) ? [removal] : []),
  ];
}

export function runListPages(app: FastifyInstance, { context, dispatcher }: Services): void {
  app.get(RUNS, ({ actor }, reply) =>
    sendList(reply, {
      title: 'Payment runs',
      lead: 'One person starts a run, and another releases it.',
      tabs: PAYMENT_TABS,
      actions: runActionsFor(actor),
      filter: RUN_FILTER,
      mainFilters: 2,
      columns: RUN_COLUMNS,
      defaultSort: '-number',
      empty: { title: 'No runs yet', text: 'A run gathers the vouchers that are due, and pays them once released.' },
      fetch: (filter, request) => findPaymentRuns(context, actor, filter, request),
    }),
  );

  formPage(app, NEW_RUN, {
    needs: () => ['payments.run', 'start a payment run'],
    fields: PAYMENT_RUN_FIELDS,
    button: 'Select what is due',
    async describe(actor) {
      const [last] = (await findPaymentRuns(context, actor, { status: null, bank: null }, { limit: 1 })).items;
      return {
        title: 'Start a payment run',
        lead: 'Nothing is paid until someone else releases it.',
        trail: RUNS_TRAIL,
        suggested: { bank: last?.bank },
      };
    },
    async submit(actor, _params, input, key) {
      const id = await startPaymentRun(context, actor, input, key);
      await orLeaveToSweep(wakePaymentRun(dispatcher, id));
      return { to: runPath(id), saying: 'The run is started.' };
    },
  });

  app.get<ById>(`${RUNS}/:id/payments`, async ({ actor, params }, reply) => {
    const run = await readRunHead(context, actor, params.id);
    return sendList(reply, {
      title: `Payments of run ${run.number}`,
      trail: trailTo(run),
      filter: RUN_PAYMENT_FILTER,
      mainFilters: 3,
      columns: runPaymentColumns(actor, run),
      defaultSort: '-amount',
      empty: { title: 'It has no payments', text: 'The run’s page says what it left out, and why.' },
      fetch: (filter, request) => findRunPayments(context, actor, run.id, filter, request),
    });
  });

  app.get<ById>(`${RUNS}/:id/left-out`, async ({ actor, params }, reply) => {
    const run = await readRunHead(context, actor, params.id);
    return sendList(reply, {
      title: `Left out of run ${run.number}`,
      lead: 'As things stood when the run looked at each voucher.',
      trail: trailTo(run),
      filter: OMISSION_FILTER,
      mainFilters: 1,
      columns: OMISSION_COLUMNS,
      defaultSort: 'cause',
      empty: { title: 'Nothing was left out', text: 'It took every voucher that its bank pays.' },
      fetch: (filter, request) => findOmissions(context, actor, run.id, filter, request),
    });
  });
}
