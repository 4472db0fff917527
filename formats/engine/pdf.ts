import { createRequire } from 'node:module';
import { openSync } from 'fontkit';
import PdfDocument from 'pdfkit';

/** PDFKit takes a font that is already open, though its types do not say so. */
const roboto = (weight: string) =>
  openSync(createRequire(import.meta.url).resolve(`pdfmake/fonts/Roboto/Roboto-${weight}.ttf`)) as unknown as Buffer;

// The fonts built into PDF viewers cover little beyond Western European letters. These are shared by all documents,
// since decoding their kerning takes longer than setting a page.
const [REGULAR, BOLD] = [roboto('Regular'), roboto('Medium')];

export const withFonts = (document: PDFKit.PDFDocument): PDFKit.PDFDocument =>
  document.registerFont('regular', REGULAR).registerFont('bold', BOLD);

/** With the fonts `regular` and `bold`, and no pages yet. Pages are kept, so that they can be numbered at the end. */
export function newPdf(title: string, subject: string): PDFKit.PDFDocument {
  const document = new PdfDocument({
    autoFirstPage: false,
    bufferPages: true,
    lang: 'en-US',
    displayTitle: true,
    info: { Title: title, Subject: subject, Creator: 'Countersign' },
  });
  return withFonts(document);
}

export const oneLine = (text: string): string => text.normalize('NFC').replace(/[\p{Cc}\s]+/gu, ' ');
