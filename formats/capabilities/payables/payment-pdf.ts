import { setImmediate as nextTurn } from 'node:timers/promises';
import PdfDocument from 'pdfkit';
import type { Payment } from '../../../domain/capabilities/payables/payments/payment.ts';
import { withFonts } from '../../engine/pdf.ts';

export interface Printing {
  readonly title: string;
  /** Given, and not read from a clock, so that the same payments make the same bytes. */
  readonly createdAt: Date;
  readonly payments: AsyncIterable<readonly Payment[]> | Iterable<readonly Payment[]>;
}

/** Unlike `newPdf`, it keeps no pages: each payment's are given out as soon as they are drawn. */
export async function* printEach(
  { title, createdAt, payments }: Printing,
  draw: (pdf: PDFKit.PDFDocument, payment: Payment) => void,
): AsyncGenerator<Uint8Array> {
  const info = { Title: title, Creator: 'Countersign', CreationDate: createdAt };
  const pdf = withFonts(new PdfDocument({ autoFirstPage: false, lang: 'en-US', displayTitle: true, info }));
  for await (const some of payments)
    for (const payment of some) {
      draw(pdf, payment);
      const drawn = pdf.read() as Buffer | null;
      if (drawn) yield drawn;
      await nextTurn();
    }
  pdf.end();
  for await (const rest of pdf) yield rest as Buffer;
}
