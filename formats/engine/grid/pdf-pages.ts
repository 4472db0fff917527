import { CELL_PADDING, MARGIN, type PageLayout } from './pdf-layout.ts';

const COLORS = { ink: '#1b1b1b', quiet: '#565c65', rule: '#dfe1e2', header: '#edeff0' };
const ROW_PADDING = 3;
const FOOTER_HEIGHT = 16;
const PAGE_NUMBER_WIDTH = 100;
const MAX_LINES = { header: 4, body: 40 };

export interface PrintedRow {
  readonly texts: readonly string[];
  readonly look: 'header' | 'plain' | 'subtotal' | 'total';
}

/** Draws one table over as many pages as it takes. A row is never split between pages. */
export class TablePages {
  readonly #document: PDFKit.PDFDocument;
  readonly #layout: PageLayout;
  readonly #header: PrintedRow;
  readonly #tableWidth: number;
  #y = MARGIN;
  count = 0;

  constructor(document: PDFKit.PDFDocument, layout: PageLayout, header: PrintedRow) {
    this.#document = document;
    this.#layout = layout;
    this.#header = header;
    this.#tableWidth = layout.pageSize.width - 2 * MARGIN;
  }

  begin(title: string, subtitle: string): void {
    const box = { width: this.#tableWidth, height: 60, ellipsis: true };
    this.#addPage();
    this.#document.font('bold', 16).fillColor(COLORS.ink).text(title, MARGIN, MARGIN, box).moveDown(0.1);
    this.#document.font('regular', 10).fillColor(COLORS.quiet).text(subtitle, box).moveDown();
    this.#y = this.#document.y;
    this.addRow(this.#header);
  }

  addRow(row: PrintedRow): void {
    const { cells, height } = this.#measure(row);
    if (this.#y + height > this.#layout.pageSize.height - MARGIN - FOOTER_HEIGHT) {
      this.#addPage();
      this.addRow(this.#header);
      this.#useFontOf(row);
    }
    const document = this.#document;
    if (row.look === 'header') document.rect(MARGIN, this.#y, this.#tableWidth, height).fill(COLORS.header);
    if (row.look === 'total') this.#addRule(COLORS.ink);

    const top = this.#y + ROW_PADDING;
    document.fillColor(COLORS.ink);
    for (const { text, left, width, align, textWidth } of cells) {
      // Most cells fit on one line, and skipping the line breaker for them is far quicker.
      if (textWidth > width)
        document.text(text, left, top, { width, align, height: height - ROW_PADDING, ellipsis: true });
      else if (text)
        document.text(text, align === 'right' ? left + width - textWidth : left, top, { lineBreak: false });
    }
    this.#y += height;
    this.#addRule(row.look === 'header' ? COLORS.ink : COLORS.rule);
  }

  addRemark(text: string): void {
    this.#document.font('regular').fillColor(COLORS.quiet);
    this.#document.text(text, MARGIN + CELL_PADDING, this.#y + 2 * ROW_PADDING);
  }

  addFooter(page: number, title: string): void {
    const top = this.#layout.pageSize.height - MARGIN;
    const titleWidth = this.#tableWidth - PAGE_NUMBER_WIDTH;
    this.#document.switchToPage(page);
    this.#document
      .font('regular', 8)
      .fillColor(COLORS.quiet)
      .text(title, MARGIN, top, { width: titleWidth, height: FOOTER_HEIGHT, ellipsis: true })
      .text(`Page ${page + 1} of ${this.count}`, MARGIN + titleWidth, top, {
        width: PAGE_NUMBER_WIDTH,
        align: 'right',
      });
  }

  #measure(row: PrintedRow) {
    const document = this.#useFontOf(row);
    const lineHeight = document.currentLineHeight(true);
    const cells = this.#layout.columns.map((column, index) => {
      const text = row.texts[index] ?? '';
      return { ...column, text, textWidth: document.widthOfString(text) };
    });
    const wrapped = cells.filter(({ textWidth, width }) => textWidth > width);
    const tallest = Math.max(lineHeight, ...wrapped.map(({ text, width }) => document.heightOfString(text, { width })));
    const limit = lineHeight * (row.look === 'header' ? MAX_LINES.header : MAX_LINES.body);
    return { cells, height: Math.min(tallest, limit) + 2 * ROW_PADDING };
  }

  #useFontOf(row: PrintedRow): PDFKit.PDFDocument {
    return this.#document.font(row.look === 'plain' ? 'regular' : 'bold', this.#layout.fontSize);
  }

  #addPage(): void {
    const { width, height } = this.#layout.pageSize;
    // With no margins of its own, the library never starts a page by itself.
    this.#document.addPage({ size: [width, height], margin: 0 });
    this.#y = MARGIN;
    this.count++;
  }

  #addRule(color: string): void {
    this.#document
      .moveTo(MARGIN, this.#y)
      .lineTo(MARGIN + this.#tableWidth, this.#y)
      .lineWidth(0.5)
      .stroke(color);
  }
}
