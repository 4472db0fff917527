import { buffer } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { LABELS_PER_SHEET, type Label, type LabelSheets } from '../../../domain/capabilities/assets/labels.ts';
import { newPdf, oneLine } from '../../engine/pdf.ts';

// Letter paper with three columns of ten labels, each 2⅝ by 1 inch. All measures are in points.
const SHEET = { columns: 3, left: 13.5, top: 36, pitch: 198 };
const LABEL = { width: 189, height: 72, padding: 9 };
const BARS = { top: 28, height: 26, widestModule: 1.2, quietModules: 10 };

/** At 600 dpi. Bars that begin and end on whole dots keep their proportions when printed. */
const DOT = 72 / 600;
const onDots = (points: number): number => Math.floor(points / DOT + 1e-6) * DOT;

/** Gives the widths of a tag's bars and spaces in turn, in modules. The library is large, and seldom needed. */
async function loadEncoder(): Promise<(tag: string) => number[]> {
  // The named export `raw` is a symbology, and not this function.
  const { default: bwip } = await import('bwip-js/node');
  return (tag) => bwip.raw('code128', tag, {}).flatMap((symbol) => ('sbs' in symbol ? symbol.sbs : []));
}

function drawBars(document: PDFKit.PDFDocument, widths: readonly number[], left: number, top: number): void {
  const modules = widths.reduce((all, width) => all + width, 0);
  const module = onDots(Math.min(BARS.widestModule, LABEL.width / (modules + 2 * BARS.quietModules)));
  let x = onDots(left + (LABEL.width - modules * module) / 2);
  for (const [index, width] of widths.entries()) {
    if (index % 2 === 0) document.rect(x, top + BARS.top, width * module, BARS.height);
    x += width * module;
  }
  document.fill('black');
}

function drawWords(document: PDFKit.PDFDocument, institution: string, label: Label, left: number, top: number): void {
  const width = LABEL.width - 2 * LABEL.padding;
  const write = (font: string, size: number, text: string, down: number) =>
    document
      .font(font)
      .fontSize(size)
      .text(oneLine(text), left + LABEL.padding, top + down, { width, height: size, align: 'center', ellipsis: true });
  write('regular', 6.5, institution, 7);
  write('bold', 8, label.description, 16);
  // The tag is made smaller rather than cut short, since it is typed when the bars will not read.
  const natural = document.font('bold').fontSize(10).widthOfString(label.tag);
  write('bold', Math.min(10, Math.floor((95 * width) / natural) / 10), label.tag, 55);
}

export async function writeLabels({ institution, start, labels }: LabelSheets): Promise<Buffer> {
  const encode = await loadEncoder();
  const document = newPdf('Asset labels', oneLine(institution));
  for (const [index, label] of labels.entries()) {
    const place = (start - 1 + index) % LABELS_PER_SHEET;
    if (index === 0 || place === 0) {
      await nextTurn();
      document.addPage({ size: 'LETTER', margin: 0 });
    }
    const left = SHEET.left + (place % SHEET.columns) * SHEET.pitch;
    const top = SHEET.top + Math.floor(place / SHEET.columns) * LABEL.height;
    drawBars(document, encode(label.tag), left, top);
    drawWords(document, institution, label, left, top);
  }
  document.end();
  return buffer(document);
}
