import type { FastifyInstance } from 'fastify';
import { OUTSIDE_FIELDS, payOutside } from '../../../../activities/capabilities/payables/payments/pay-outside.ts';
import {
  findOwed,
  readOwed,
  readPaymentsOfVoucher,
} from '../../../../activities/capabilities/payables/payments/read-payments.ts';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import type { Owed } from '../../../../db/capabilities/payables/payments/inquiry.ts';
import { OWED_FILTER, OWED_STATUSES } from '../../../../domain/capabilities/payables/payments/inquiry.ts';
import { can } from '../../../../domain/engine/access/actor.ts';
import { type CalendarDate, formatDate } from '../../../../domain/engine/calendar.ts';
import { formatAmount, money } from '../../../../domain/engine/money.ts';
import type { Cell } from '../../../engine/pages/kit/cells.ts';
import { column } from '../../../engine/pages/kit/columns.ts';
import { formPage } from '../../../engine/pages/kit/form-page.ts';
import { sendList } from '../../../engine/pages/kit/lists.ts';
import type { Services } from '../../../engine/services.ts';
import { vendorPath } from './columns.ts';
import { OWED, PAYMENT_TABS, PAYMENTS, PAYMENTS_TRAIL, paymentPath } from './places.ts';
import { runActionsFor } from './runs.ts';

const owedColumn = column<Owed>;

const standingOf = ({ status, hold }: Owed): Cell =>
  hold === null
    ? { value: OWED_STATUSES[status], tone: status === 'in-run' ? 'info' : 'neutral' }
    : { value: 'On hold', tone: 'caution', note: hold };

const columnsOn = (today: CalendarDate) => [
  owedColumn(
    'text',
    'voucher',
    'Voucher',
    ({ number, documentId, invoiceNumber }) => ({
      value: number,
      note: invoiceNumber,
      link: `/documents/${documentId}`,
    }),
    { sort: 'number' },
  ),
  owedColumn('text', 'invoice', 'Invoice', ({ invoiceNumber }) => invoiceNumber, { only: 'download' }),
  owedColumn('text', 'vendor', 'Vendor', ({ vendor, vendorName }) => ({ value: vendorName, link: vendorPath(vendor) })),
  owedColumn('text', 'code', 'Vendor code', ({ vendor }) => vendor, { only: 'download' }),
  owedColumn('text', 'status', 'Status', standingOf),
  owedColumn('text', 'hold', 'On hold because', ({ hold }) => hold, { only: 'download' }),
  owedColumn(
    'date',
    'due',
    'Due',
    ({ dueOn, amount }) => ({ value: dueOn, note: dueOn < today && !amount.startsWith('-') ? 'Overdue' : null }),
    { sort: 'due' },
  ),
  owedColumn(
    'date',
    'discountBy',
    'Discount by',
    ({ discountBy, discount }) =>
      discountBy && { value: discountBy, note: `${formatAmount(discount)} ${discountBy < today ? 'missed' : 'off'}` },
    { sort: 'discount' },
  ),
  owedColumn('amount', 'discount', 'Discount', ({ discount }) => discount, { only: 'download' }),
  owedColumn(
    'date',
    'interestFrom',
    'Interest from',
    ({ interestFrom }) => interestFrom && { value: interestFrom, note: interestFrom <= today ? 'Accruing' : null },
    { sort: 'interest' },
  ),
  owedColumn('amount', 'amount', 'Amount', ({ amount }) => amount, { sort: 'amount' }),
];

const OUTSIDE_COLUMN = owedColumn(
  'text',
  'action',
  'Paid outside',
  ({ documentId, status, hold, amount }) =>
    status === 'in-run' || hold !== null || amount.startsWith('-')
      ? null
      : { value: 'Record', link: `${OWED}/${documentId}/outside` },
  { only: 'page' },
);

export function owedPages(app: FastifyInstance, { context }: Services): void {
  app.get(OWED, async ({ actor }, reply) => {
    const columns = columnsOn((await lookupsOf(context)).today);
    return sendList(reply, {
      title: 'Owed to vendors',
      lead: 'Posted vouchers and credits that are not yet paid, the soonest due first.',
      tabs: PAYMENT_TABS,
      actions: runActionsFor(actor),
      filter: OWED_FILTER,
      mainFilters: 3,
      columns: can(actor, 'payments.run') ? [...columns, OUTSIDE_COLUMN] : columns,
      defaultSort: 'due',
      empty: { title: 'Nothing is owed', text: 'A voucher appears here when it posts.' },
      fetch: (filter, request) => findOwed(context, actor, filter, request),
    });
  });

  formPage<{ id: string }>(app, `${OWED}/:id/outside`, {
    needs: () => ['payments.run', 'record a payment'],
    fields: OUTSIDE_FIELDS,
    button: 'Record the payment',
    governed: true,
    async describe(actor, { id }) {
      const { number, vendorName, amount, discount, discountBy, bank } = await readOwed(context, actor, id);
      const offer = discountBy
        ? `, or ${formatAmount(money(amount).minus(discount))} by ${formatDate(discountBy)}`
        : '';
      return {
        title: `Record a payment of ${number}`,
        lead: `For a wire or a hand-written check that has already gone. ${vendorName} is owed ${formatAmount(amount)}${offer}.`,
        trail: [...PAYMENTS_TRAIL, { label: 'Owed', href: OWED }],
        suggested: { bank, amount, date: (await lookupsOf(context)).today },
      };
    },
    async submit(actor, { id }, input, key) {
      await payOutside(context, actor, id, input, key);
      const made = (await readPaymentsOfVoucher(context, actor, id)).findLast(({ method }) => method === 'outside');
      return { to: made ? paymentPath(made.id) : PAYMENTS, saying: 'The payment is recorded.' };
    },
  });
}
