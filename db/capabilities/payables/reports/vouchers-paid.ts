import { and, sql } from 'drizzle-orm';
import { issuedTo } from '../../../../domain/capabilities/payables/pay-to.ts';
import {
  labelOfPayment,
  PAYMENT_STATUSES,
  type Payment,
} from '../../../../domain/capabilities/payables/payments/payment.ts';
import { choice, optional } from '../../../../domain/engine/fields.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import { SPAN_FIELDS, spanOf, spanWords } from '../../../../domain/engine/reports/span.ts';
import { columnsOf, defineReport } from '../../../engine/reports/report.ts';
import { subtitleOf } from '../../../engine/reports/subtitle.ts';
import { type GroupedRow, withSubtotals } from '../../../engine/reports/totals.ts';
import { when } from '../../../engine/sql.ts';
import { streamed } from '../../../engine/streamed.ts';
import { ofVendor, VENDOR_AS_ISSUED } from '../payments/inquiry.ts';
import { WHOSE } from './aging.ts';
import { FOR_PAYABLES, vendorLink } from './common.ts';

const ORDERS = {
  vendor: sql`vendors.name, vendors.code, payments.date, payments.id`,
  payment: sql`payments.method, payments.bank, payments.number, payments.id`,
  voucher: sql`line.number`,
};

const columns = [
  ...columnsOf('text', { vendor: 'Vendor', payment: 'Payment' }),
  ...columnsOf('date', { date: 'Paid on' }),
  ...columnsOf('text', {
    status: 'Status',
    voucher: 'Voucher',
    invoice: 'Invoice',
    account: 'Account',
    object: 'Object',
  }),
  ...columnsOf('amount', { amount: 'Amount', discount: 'Discount', paid: 'Paid', undone: 'Since undone' }),
  ...columnsOf('text', { issuedTo: 'Issued to' }),
];

interface Paid extends Pick<Payment, 'id' | 'method' | 'number' | 'reference' | 'date' | 'status' | 'payee'> {
  readonly code: string;
  readonly vendor: string;
  readonly documentId: string;
  readonly voucher: string;
  readonly invoice: string;
  readonly account: string;
  readonly object: string;
  readonly amount: Amount;
  readonly discount: Amount;
  readonly paid: Amount;
}

async function* rowsOf(found: AsyncIterable<Paid>, order: keyof typeof ORDERS): AsyncGenerator<GroupedRow> {
  for await (const { id, method, number, reference, status, code, documentId, payee, ...cells } of found) {
    const payment = labelOfPayment({ method, number, reference });
    const [key, name] = (
      { vendor: [code, cells.vendor], payment: [id, payment], voucher: [documentId, cells.voucher] } as const
    )[order];
    const stands = status === 'issued' || status === 'cleared';
    yield {
      group: { key, name: `${name} total` },
      cells: {
        ...cells,
        payment,
        status: PAYMENT_STATUSES[status],
        undone: stands ? null : cells.paid,
        issuedTo: issuedTo({ method, payee }),
      },
      links: { vendor: vendorLink(code), payment: `/payments/${id}`, voucher: `/documents/${documentId}` },
    };
  }
}

export const vouchersPaid = defineReport({
  ...FOR_PAYABLES,
  name: 'vouchers-paid',
  title: 'Vouchers paid',
  description: 'Each voucher line by the date of its payment. Interest that was added to a payment is left out.',
  parameters: {
    ...SPAN_FIELDS,
    order: optional(
      choice('In order of', { vendor: 'Vendor', payment: 'Payment', voucher: 'Voucher' }, { blankLabel: 'Vendor' }),
    ),
    ...WHOSE,
  },
  columns,

  async query(db, given, lookups) {
    const span = spanOf(lookups, given);
    const order = given.order ?? 'vendor';
    const found = streamed<Paid>(
      db,
      sql`
        select payments.id, method, payments.number, reference, payments.date, status, vendors.code, ${VENDOR_AS_ISSUED} as vendor,
          payments.payee,
          "documentId", line.number as voucher, "invoiceNumber" as invoice, account, object,
          line.amount::text, discount::text, (line.amount - discount)::text as paid
        from payments join vendors on vendors.code = payments.vendor,
          jsonb_to_recordset(payments.lines) as line (
            "documentId" uuid, line int, number text, "invoiceNumber" text, fund text, account text, object text,
            amount numeric, discount numeric)
        where ${and(
          sql`status <> 'proposed' and payments.date between ${span.day ?? span.from}::date and ${span.day ?? span.to}::date`,
          when(given.member, (code) => sql`payments.member = ${code}`),
          when(given.fund, (code) => sql`line.fund = ${code}`),
          ofVendor(sql`payments.vendor`, given.vendor),
        )}
        order by ${ORDERS[order]}, line.number, line.line`,
    );
    return {
      subtitle: subtitleOf(lookups, WHOSE, given, spanWords(span)),
      rows: withSubtotals(rowsOf(found, order), columns, { labelColumn: 'vendor', skipsLone: true }),
    };
  },
});
