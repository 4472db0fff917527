import {
  type AdviceRow,
  adviceRowsOf,
  interestNotesOf,
  isUndone,
} from '../../../domain/capabilities/payables/payments/advice.ts';
import { amountInWords } from '../../../domain/capabilities/payables/payments/amount-in-words.ts';
import { PAYMENT_STATUSES, type Payment } from '../../../domain/capabilities/payables/payments/payment.ts';
import { formatDate } from '../../../domain/engine/calendar.ts';
import { formatAmount, sum } from '../../../domain/engine/money.ts';
import { oneLine } from '../../engine/pdf.ts';
import { type Printing, printEach } from './payment-pdf.ts';

// Letter paper, in points. The check is the top 3½ inches, and its last ⅝ inch is left clear for the MICR line.
const [LEFT, RIGHT] = [36, 576];
const WIDTH = RIGHT - LEFT;
const STUB_TOPS = { payee: 266, file: 518 };
const STUB_ROWS = 11;
const ROW_HEIGHT = 11.5;
const COLORS = { ink: '#000000', quiet: '#4a4a4a', wash: '#eeeeee', stamp: '#b5b5b5' };
const COLUMNS = [
  { label: 'Invoice', left: LEFT + 4, width: 186, align: 'left' },
  { label: 'Date', left: 232, width: 62, align: 'left' },
  { label: 'Our reference', left: 298, width: 62, align: 'left' },
  { label: 'Amount', left: 360, width: 74, align: 'right' },
  { label: 'Discount', left: 438, width: 56, align: 'right' },
  { label: 'Paid', left: 498, width: 74, align: 'right' },
] as const;

export interface Drawer {
  readonly institution: string;
  readonly bankName: string;
  /** What a check says of its payment beyond the payment itself. */
  detailsOf(check: Payment): { member: string; staleAfterDays: number; returnTo: string | null };
}

interface Style {
  readonly size?: number;
  readonly bold?: boolean;
  readonly color?: string;
  readonly align?: 'left' | 'right' | 'center';
  /** It is made smaller rather than cut short. */
  readonly whole?: boolean;
  readonly lines?: number;
}

function write(
  pdf: PDFKit.PDFDocument,
  words: string,
  [left, top, width]: readonly [number, number, number],
  style: Style = {},
) {
  const { size = 8.5, bold, color = COLORS.ink, align = 'left', whole, lines = 1 } = style;
  const text = oneLine(words);
  const natural = pdf.font(bold ? 'bold' : 'regular', size).widthOfString(text);
  const fitted = whole ? Math.min(size, (0.98 * size * width) / natural) : size;
  pdf.fontSize(fitted).fillColor(color);
  if (natural > width && !whole)
    pdf.text(text, left, top, { width, align, height: size * 1.2 * lines + 1, ellipsis: true });
  else {
    const spare = width - pdf.widthOfString(text);
    pdf.text(text, left + { left: 0, center: spare / 2, right: spare }[align], top + (size - fitted) * 0.9, {
      lineBreak: false,
    });
  }
}

const rule = (pdf: PDFKit.PDFDocument, left: number, top: number, width: number) =>
  pdf.rect(left, top, width, 0.5).fill(COLORS.ink);

const CAPTION = { size: 6.5, color: COLORS.quiet } as const;

/** Only an outstanding check gets its amount and a place to sign. */
function drawAmount(pdf: PDFKit.PDFDocument, check: Payment): void {
  if (check.status !== 'issued') {
    write(pdf, isUndone(check) ? 'VOID' : 'PAID', [330, 122, 246], {
      size: 54,
      bold: true,
      color: COLORS.stamp,
      align: 'center',
    });
    write(pdf, `NOT NEGOTIABLE: ${PAYMENT_STATUSES[check.status].toUpperCase()}`, [80, 96, 496], {
      size: 12,
      bold: true,
    });
    return;
  }
  write(pdf, `*** ${amountInWords(check.amount)} dollars ***`, [80, 97, 496], { size: 11, whole: true });
  write(pdf, `$**${formatAmount(check.amount)}`, [462, 62, 108], { size: 12, bold: true, align: 'right', whole: true });
  rule(pdf, 376, 188, 200);
  write(pdf, 'AUTHORIZED SIGNATURE', [376, 191, 200], { ...CAPTION, align: 'center' });
}

function drawCheck(pdf: PDFKit.PDFDocument, drawer: Drawer, check: Payment): void {
  const { member, staleAfterDays } = drawer.detailsOf(check);
  write(pdf, drawer.institution, [LEFT, 26, 250], { size: 12, bold: true, whole: true });
  write(pdf, member, [LEFT, 42, 250]);
  write(pdf, drawer.bankName, [300, 28, 170], { size: 8, lines: 2, color: COLORS.quiet });
  write(pdf, String(check.number), [476, 24, 100], { size: 14, bold: true, align: 'right' });
  write(pdf, 'DATE', [366, 51, 80], CAPTION);
  write(pdf, formatDate(check.date), [366, 63, 84], { size: 11 });
  write(pdf, 'AMOUNT', [456, 49, 120], CAPTION);
  pdf.rect(456, 58, 120, 22).lineWidth(0.5).stroke(COLORS.ink);
  write(pdf, 'PAY', [LEFT, 101, 40], CAPTION);
  rule(pdf, 80, 113, 496);
  write(pdf, `VOID AFTER ${staleAfterDays} DAYS`, [456, 116, 120], { ...CAPTION, align: 'right' });
  write(pdf, 'TO THE', [LEFT, 134, 40], CAPTION);
  write(pdf, 'ORDER OF', [LEFT, 142, 40], CAPTION);
  drawAmount(pdf, check);
  write(pdf, check.payee.name, [80, 132, 290], { size: 11, bold: true, whole: true });
  const [street = '', ...rest] = (check.payee.address ?? '').split(/\n|, /);
  write(pdf, street, [80, 147, 280], { size: 10, whole: true });
  write(pdf, rest.join(', '), [80, 160, 280], { size: 10, lines: 3 });
}

const KINDS = { invoice: '', credit: 'Credit ', interest: 'Interest on ' };

const cellsOf = ({ kind, invoiceNumber, invoiceDate, document, amount, discount, net }: AdviceRow): string[] => [
  KINDS[kind] + invoiceNumber,
  invoiceDate ? formatDate(invoiceDate) : '',
  document,
  formatAmount(amount),
  discount === '0.00' ? '' : formatAmount(discount),
  formatAmount(net),
];

/**
 * A stub never runs on, since the next sheet of stock is the next check.
 * It has no descriptions, which may be confidential.
 */
function stubRowsOf(check: Payment): string[][] {
  const rows = adviceRowsOf(check, 'document');
  if (rows.length <= STUB_ROWS) return rows.map(cellsOf);
  const rest = rows.slice(STUB_ROWS - 1);
  const more = `${rest.length} more, on the remittance advice`;
  return [
    ...rows.slice(0, STUB_ROWS - 1).map(cellsOf),
    [more, '', '', '', '', formatAmount(sum(rest.map(({ net }) => net)))],
  ];
}

function drawRow(pdf: PDFKit.PDFDocument, cells: readonly string[], top: number, bold = false): void {
  for (const [index, { left, width, align }] of COLUMNS.entries())
    if (cells[index]) write(pdf, cells[index], [left, top, width], { size: 8, bold, align, whole: align === 'right' });
}

function drawStub(
  pdf: PDFKit.PDFDocument,
  drawer: Drawer,
  check: Payment,
  top: number,
  remarks: readonly string[],
): void {
  const standing = check.status === 'issued' ? '' : ` · ${PAYMENT_STATUSES[check.status]}`;
  write(pdf, drawer.institution, [LEFT, top, 300], { size: 10, bold: true });
  write(pdf, `Check ${check.number} · ${formatDate(check.date)}${standing}`, [340, top, 236], {
    size: 10,
    bold: true,
    align: 'right',
  });
  write(pdf, `${check.payee.name} (${check.payee.code})`, [LEFT, top + 14, WIDTH]);
  pdf.rect(LEFT, top + 30, WIDTH, 14).fill(COLORS.wash);
  drawRow(
    pdf,
    COLUMNS.map(({ label }) => label),
    top + 32.5,
    true,
  );
  const rows = stubRowsOf(check);
  for (const [index, cells] of rows.entries()) drawRow(pdf, cells, top + 48 + index * ROW_HEIGHT);
  const foot = top + 50 + rows.length * ROW_HEIGHT;
  rule(pdf, LEFT, foot, WIDTH);
  drawRow(pdf, ['Total', '', '', '', '', formatAmount(check.amount)], foot + 4, true);
  for (const [index, remark] of remarks.entries())
    write(pdf, remark, [LEFT + 4, foot + 20 + index * ROW_HEIGHT, WIDTH - 8], { size: 8 });
}

/** Boxed on the file copy, so that whoever sorts the checks cannot miss them. */
function drawHandling(pdf: PDFKit.PDFDocument, drawer: Drawer, check: Payment): void {
  const { returnTo } = drawer.detailsOf(check);
  const marks = [
    returnTo && `DO NOT MAIL. RETURN TO ${returnTo}`,
    check.enclosure && `ENCLOSE: ${check.enclosure}`,
    check.priority && 'PRIORITY',
  ];
  const text = marks.filter(Boolean).join('  ·  ');
  if (text === '') return;
  pdf.rect(LEFT, 730, WIDTH, 26).lineWidth(1.5).stroke(COLORS.ink);
  write(pdf, text, [LEFT + 8, 736.5, WIDTH - 16], { size: 11, bold: true, whole: true });
}

/** One sheet for each check, with a stub for the payee and one for the file. */
export const writeChecks = (drawer: Drawer, printing: Printing): AsyncGenerator<Uint8Array> =>
  printEach(printing, (pdf, check) => {
    const notes = interestNotesOf(check);
    const remarks = notes.length > 2 ? [`${notes.length} invoices earned interest. See the remittance advice.`] : notes;
    pdf.addPage({ size: 'LETTER', margin: 0 });
    drawCheck(pdf, drawer, check);
    drawStub(pdf, drawer, check, STUB_TOPS.payee, [
      ...remarks,
      ...(check.enclosure ? [`Enclosed: ${check.enclosure}`] : []),
    ]);
    drawStub(pdf, drawer, check, STUB_TOPS.file, []);
    drawHandling(pdf, drawer, check);
  });
