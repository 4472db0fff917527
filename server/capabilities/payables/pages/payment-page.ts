import type { FastifyInstance, FastifyReply } from 'fastify';
import {
  staleDatePayment,
  VOID_FIELDS,
  voidPayment,
} from '../../../../activities/capabilities/payables/payments/close-payments.ts';
import { readPayment, type ShownPayment } from '../../../../activities/capabilities/payables/payments/read-payments.ts';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { INTEREST_OUTCOMES } from '../../../../domain/capabilities/payables/interest/interest.ts';
import { ACCOUNT_TYPES } from '../../../../domain/capabilities/payables/payee.ts';
import { interestPaidWith } from '../../../../domain/capabilities/payables/payments/accounting.ts';
import { PAYMENT_FLAGS } from '../../../../domain/capabilities/payables/payments/inquiry.ts';
import {
  labelOfPayment,
  PAYMENT_STATUSES,
  type PaidLine,
} from '../../../../domain/capabilities/payables/payments/payment.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import { banks } from '../../../../domain/engine/ledger/tables.ts';
import { formatAmount, money, sum, toAmount, totalAmount } from '../../../../domain/engine/money.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { departments } from '../../../../domain/engine/tables/organization.ts';
import { column, detailsOf } from '../../../engine/pages/kit/columns.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import { formPage } from '../../../engine/pages/kit/form-page.ts';
import { errorsOf, postedBy, submitting } from '../../../engine/pages/kit/forms.ts';
import type { Link } from '../../../engine/pages/kit/link.ts';
import { tableOf } from '../../../engine/pages/kit/lists.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { FLAG_TONES, standingOfPayment, vendorPath } from './columns.ts';
import { PAYMENTS, PAYMENTS_TRAIL, paymentPath, runPath } from './places.ts';

type ById = { id: string };

const lineColumn = column<PaidLine>;

const LINE_COLUMNS = [
  lineColumn('text', 'invoice', 'Invoice', ({ invoiceNumber, description, documentId }) => ({
    value: invoiceNumber,
    note: description,
    link: `/documents/${documentId}`,
  })),
  lineColumn('text', 'number', 'Voucher', ({ number }) => number),
  lineColumn('date', 'dated', 'Dated', ({ invoiceDate }) => invoiceDate),
  lineColumn('text', 'account', 'Account', ({ account, object }) => ({
    value: account,
    note: object,
    link: `/accounts/${encodeURIComponent(account)}`,
  })),
  lineColumn('amount', 'billed', 'Billed', ({ amount }) => amount),
  lineColumn('amount', 'discount', 'Discount', ({ discount }) => discount),
  lineColumn('amount', 'amount', 'Paid', ({ amount, discount }) => toAmount(money(amount).minus(discount))),
];

const interestColumn = column<ShownPayment['interest'][number]>;

const INTEREST_COLUMNS = [
  interestColumn('text', 'invoice', 'Invoice', ({ invoiceNumber, documentId }) => ({
    value: invoiceNumber,
    link: `/documents/${documentId}`,
  })),
  interestColumn('text', 'outcome', 'Outcome', ({ outcome, voucherId, voucherNumber, problem, reason }) => ({
    value: voucherId ? `On ${voucherNumber}` : INTEREST_OUTCOMES[outcome],
    link: voucherId ? `/documents/${voucherId}` : undefined,
    note: problem ? `Not written yet. ${problem}` : reason,
  })),
  interestColumn('amount', 'principal', 'Paid late', ({ principal }) => principal),
  interestColumn('integer', 'days', 'Days late', ({ days }) => String(days)),
  interestColumn('integer', 'rate', 'Rate', ({ percent }) => `${percent}%`),
  interestColumn('amount', 'amount', 'Interest', ({ amount }) => amount),
];

function aboutPayment(lookups: Lookups, payment: ShownPayment) {
  const { vendor, vendorName, payee, runId, method } = payment;
  const { ach } = payee;
  return detailsOf({
    Vendor: { value: vendorName, note: vendor, link: vendorPath(vendor) },
    'Alternate payee': payee.code === vendor ? null : { value: payee.name, link: vendorPath(payee.code) },
    Address: method === 'check' ? payee.address : null,
    'To account': ach && {
      value: `${ACCOUNT_TYPES[ach.accountType]} ${ach.accountNumber}`,
      note: `Routing number ${ach.routingNumber}`,
    },
    'From bank': lookups.get(banks, payment.bank).name,
    Date: formatDate(payment.date),
    Run: runId && { value: `Run ${payment.runNumber}`, link: runPath(runId) },
    Enclosure: payment.enclosure,
    'Goes back to': lookups.find(departments, payment.returnTo)?.name ?? null,
  });
}

function actionsOn({ id, runId, status, method }: ShownPayment, actor: Actor): Link[] {
  const runs = can(actor, 'payments.run');
  if (status === 'proposed')
    return runId && (runs || can(actor, 'payments.release'))
      ? [{ label: 'Take it out of the run', href: `${runPath(runId)}/payments/${id}/remove` }]
      : [];
  if (method === 'prenote') return [];
  return [
    ...(runs && status === 'issued' ? [{ label: 'Void', href: `${paymentPath(id)}/void` }] : []),
    ...(['issued', 'cleared'].includes(status)
      ? [{ label: 'Remittance advice', href: `${paymentPath(id)}/remittance` }]
      : []),
  ];
}

const VOID_WARNINGS: Partial<Record<ShownPayment['method'], string>> = {
  check: 'If the check has left the building, have the bank stop it too.',
  ach: 'This does not recall the money. Void it only if the bank never sent it, or has reversed it.',
};

export function paymentDetailPages(app: FastifyInstance, { context }: Services): void {
  async function show(reply: FastifyReply, id: string, problems: readonly Problem[] = []) {
    const { actor } = reply.request;
    const payment = await readPayment(context, actor, id);
    const { lines, interest, returnTo, status } = payment;
    const lookups = await lookupsOf(context, [
      { table: banks.name, code: payment.bank },
      ...(returnTo ? [{ table: departments.name, code: returnTo }] : []),
    ]);
    return render(reply, 'capabilities/payables/payment', {
      title: labelOfPayment(payment),
      lead: `To ${payment.payee.name}`,
      flag: standingOfPayment(payment),
      trail: PAYMENTS_TRAIL,
      actions: actionsOn(payment, actor),
      errors: errorsOf(problems),
      payment,
      statusName: PAYMENT_STATUSES[status],
      flags: payment.flags.map((flag) => ({ text: PAYMENT_FLAGS[flag], tone: FLAG_TONES[flag] })),
      staleDating: can(actor, 'payments.run') && `${paymentPath(id)}/stale-date`,
      figures: {
        billed: totalAmount(lines),
        discounts: sum(lines.map(({ discount }) => discount)),
        interest: totalAmount(interestPaidWith(payment)),
      },
      details: aboutPayment(lookups, payment),
      lines: tableOf(LINE_COLUMNS, lines),
      interest: tableOf(INTEREST_COLUMNS, interest),
    });
  }

  app.get<{ Params: ById }>(`${PAYMENTS}/:id`, ({ params }, reply) => show(reply, params.id));

  app.post<{ Params: ById }>(`${PAYMENTS}/:id/stale-date`, (request, reply) => {
    const { id } = request.params;
    return submitting(
      reply,
      async () => {
        await staleDatePayment(context, request.actor, id, postedBy(request).key);
        return redirectSaying(reply, paymentPath(id), 'It is stale-dated. The money is owed again, and waits on hold.');
      },
      (problems) => show(reply, id, problems),
    );
  });

  formPage<ById>(app, `${PAYMENTS}/:id/void`, {
    needs: () => ['payments.run', 'void a payment'],
    fields: VOID_FIELDS,
    button: 'Void it',
    async describe(actor, { id }) {
      const payment = await readPayment(context, actor, id);
      const label = labelOfPayment(payment);
      return {
        title: `Void ${label}`,
        lead: `${formatAmount(payment.amount)} to ${payment.payee.name} will be owed again. ${VOID_WARNINGS[payment.method] ?? ''}`,
        trail: [...PAYMENTS_TRAIL, { label, href: paymentPath(id) }],
      };
    },
    async submit(actor, { id }, input, key) {
      await voidPayment(context, actor, id, input, key);
      return { to: paymentPath(id), saying: 'It is voided, and its vouchers are owed again.' };
    },
  });
}
