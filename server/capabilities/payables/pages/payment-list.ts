import type { FastifyInstance } from 'fastify';
import { findPayments } from '../../../../activities/capabilities/payables/payments/read-payments.ts';
import { staleDateChecks } from '../../../../activities/capabilities/payables/payments/stale-date-checks.ts';
import type { ListedPayment } from '../../../../db/capabilities/payables/payments/inquiry.ts';
import { PAYMENT_FILTER } from '../../../../domain/capabilities/payables/payments/inquiry.ts';
import { labelOfPayment } from '../../../../domain/capabilities/payables/payments/payment.ts';
import { can } from '../../../../domain/engine/access/actor.ts';
import { counted } from '../../../../domain/engine/words.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import { postedBy } from '../../../engine/pages/kit/forms.ts';
import { sendList } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import type { Services } from '../../../engine/services.ts';
import { PAYMENT_COLUMN } from './columns.ts';
import { PAYMENT_TABS, PAYMENTS } from './places.ts';
import { runActionsFor } from './runs.ts';

const STALE_DATE = `${PAYMENTS}/-/stale-date`;
const PICK = 'pick.';

const BULK = {
  action: STALE_DATE,
  button: 'Stale-date selected',
  pickOf: (payment: ListedPayment) =>
    payment.isStale ? { name: PICK + payment.id, value: 'on', label: `Select ${labelOfPayment(payment)}` } : null,
};

const { payment, vendor, code, payee, bank, date, status, amount } = PAYMENT_COLUMN;

export function paymentListPages(app: FastifyInstance, { context }: Services): void {
  app.get(PAYMENTS, ({ actor }, reply) =>
    sendList(reply, {
      title: 'Payments',
      lead: 'Every check, ACH entry and payment made outside, the latest first.',
      tabs: PAYMENT_TABS,
      actions: runActionsFor(actor),
      ...(can(actor, 'payments.run') && { bulk: BULK }),
      filter: PAYMENT_FILTER,
      mainFilters: 3,
      columns: [payment, vendor, code, payee, bank, date, status, amount],
      defaultSort: '-date',
      empty: { title: 'Nothing has been paid yet', text: 'A payment run pays the posted vouchers that are due.' },
      fetch: (filter, request) => findPayments(context, actor, filter, request),
    }),
  );

  app.post(STALE_DATE, async (request, reply) => {
    const { typed, key } = postedBy(request);
    const ids = Object.keys(typed).flatMap((name) => (name.startsWith(PICK) ? name.slice(PICK.length) : []));
    const count = await staleDateChecks(context, request.actor, ids, key);
    return redirectSaying(
      reply,
      withQuery(PAYMENTS, { status: 'stale' }),
      `Stale-dated ${counted(count, 'check')}. The money is owed again, and waits on hold.`,
    );
  });
}
