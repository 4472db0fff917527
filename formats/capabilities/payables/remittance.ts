import {
  type AdviceRow,
  adviceRowsOf,
  howPaid,
  interestNotesOf,
  isUndone,
} from '../../../domain/capabilities/payables/payments/advice.ts';
import {
  labelOfPayment,
  PAYMENT_STATUSES,
  type Payment,
} from '../../../domain/capabilities/payables/payments/payment.ts';
import { plain, quiet, strong, type Table } from '../../../domain/engine/audit/summary.ts';
import { formatDate } from '../../../domain/engine/calendar.ts';
import { formatAmount, sum } from '../../../domain/engine/money.ts';
import { COLORS, PAGE, SummaryPages, TEXT_WIDTH } from '../../engine/packet/summary-pages.ts';
import { oneLine } from '../../engine/pdf.ts';
import { type Printing, printEach } from './payment-pdf.ts';

const MAIN = { left: PAGE.margin, width: 320 };
const ASIDE = { left: PAGE.margin + 332, width: TEXT_WIDTH - 332, align: 'right' } as const;

const TABLE: Table = {
  columns: [
    { label: 'Invoice', share: 19 },
    { label: 'For', share: 35 },
    { label: 'Amount', share: 17, isAmount: true },
    { label: 'Discount', share: 12, isAmount: true },
    { label: 'Paid', share: 17, isAmount: true },
  ],
  rows: [],
};

const KINDS = { invoice: '', credit: 'Credit: ', interest: 'Interest: ' };

const cellsOf = ({ kind, invoiceNumber, invoiceDate, document, description, amount, discount, net }: AdviceRow) => [
  [strong(invoiceNumber), ...(invoiceDate ? [quiet(formatDate(invoiceDate))] : [])],
  [plain(KINDS[kind] + description), ...(document ? [quiet(`Our reference ${document}`)] : [])],
  [plain(formatAmount(amount))],
  discount === '0.00' ? [] : [plain(formatAmount(discount))],
  [plain(formatAmount(net))],
];

function addFront(pages: SummaryPages, institution: string, payment: Payment): void {
  const { payee, amount, date, status, closedOn } = payment;
  pages.addBand(
    [
      {
        stack: [
          { text: institution, look: 'heading' },
          { text: 'Remittance advice', look: 'title' },
        ],
        box: MAIN,
      },
      {
        stack: [
          { text: labelOfPayment(payment), look: 'heading' },
          { text: `$${formatAmount(amount)}`, look: 'title' },
        ],
        box: ASIDE,
      },
    ],
    12,
  );
  pages.addRule();
  pages.y += 12;
  pages.addBand(
    [
      { stack: [quiet('Paid to'), strong(payee.name), plain(payee.address ?? '')], box: MAIN },
      { stack: [quiet('Date'), plain(formatDate(date))], box: ASIDE },
    ],
    12,
  );
  const undone = `${PAYMENT_STATUSES[status]} on ${formatDate(closedOn ?? date)}. This payment does not stand.`;
  pages.addText(isUndone(payment) ? { text: undone, look: 'alarm' } : plain(howPaid(payment)));
  pages.y += 8;
}

function drawAdvice(pdf: PDFKit.PDFDocument, institution: string, payment: Payment): void {
  const footer = oneLine(`${labelOfPayment(payment)} to ${payment.payee.name}`);
  let page = 0;
  const frame = () => {
    const box = { width: TEXT_WIDTH, height: 10, ellipsis: true };
    pdf.rect(0, 0, PAGE.width, 6).fill(COLORS.accent);
    pdf.font('regular', 8).fillColor(COLORS.quiet);
    pdf.text(`This is not a check · Page ${++page} · ${footer}`, PAGE.margin, PAGE.height - PAGE.margin, box);
  };
  pdf.on('pageAdded', frame);
  const pages = new SummaryPages(pdf);
  addFront(pages, institution, payment);
  const rows = adviceRowsOf(payment, 'line');
  pages.addHeader(TABLE);
  for (const row of rows) pages.addRow(TABLE, cellsOf(row));
  const totals = (['amount', 'discount', 'net'] as const).map((part) => [
    strong(formatAmount(sum(rows.map((row) => row[part])))),
  ]);
  pages.addRow(TABLE, [[strong('Total')], [], ...totals]);
  const notes = interestNotesOf(payment);
  if (notes.length > 0) pages.addHeading({ text: 'Late-payment interest', look: 'heading' }, 18);
  for (const note of notes) pages.addText(plain(note));
  pdf.off('pageAdded', frame);
}

/** Each payment starts a page. */
export const writeRemittances = (institution: string, printing: Printing): AsyncGenerator<Uint8Array> =>
  printEach(printing, (pdf, payment) => drawAdvice(pdf, institution, payment));
