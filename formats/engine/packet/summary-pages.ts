import type { Passage, Table } from '../../../domain/engine/audit/summary.ts';
import { oneLine } from '../pdf.ts';

// Lengths are in points.
export const PAGE = { width: 612, height: 792, margin: 48 };
export const TEXT_WIDTH = PAGE.width - 2 * PAGE.margin;
const BOTTOM = PAGE.height - PAGE.margin - 14;
const PADDING = { x: 6, y: 5 };
const PASSAGE_GAP = 1.5;
const HEADER_HEIGHT = 19;
/** A heading is never left alone at the foot of a page. */
const ROOM_UNDER_HEADING = 60;

export const COLORS = { ink: '#15211f', quiet: '#566562', line: '#dbe1df', wash: '#f2f5f3', accent: '#0b6b5c' };

const LOOKS = {
  plain: { font: 'regular', size: 9, color: COLORS.ink },
  strong: { font: 'bold', size: 9, color: COLORS.ink },
  quiet: { font: 'regular', size: 8, color: COLORS.quiet },
  alarm: { font: 'bold', size: 9, color: '#ab2a22' },
  hash: { font: 'Courier', size: 8, color: COLORS.ink },
  title: { font: 'bold', size: 18, color: COLORS.ink },
  heading: { font: 'bold', size: 12, color: COLORS.accent },
};

interface Styled {
  readonly text: string;
  readonly look?: keyof typeof LOOKS;
}

interface Box {
  readonly left: number;
  readonly width: number;
  readonly align?: 'left' | 'right';
}

const FULL_WIDTH: Box = { left: PAGE.margin, width: TEXT_WIDTH };

function boxesOf({ columns }: Table): Box[] {
  const unit = TEXT_WIDTH / columns.reduce((total, { share }) => total + share, 0);
  let right = PAGE.margin;
  return columns.map(({ share, isAmount }) => {
    right += share * unit;
    const width = share * unit - 2 * PADDING.x;
    return { left: right - PADDING.x - width, width, align: isAmount ? 'right' : 'left' };
  });
}

/** Sets text and tables down the page, and starts another when it is full. */
export class SummaryPages {
  readonly #pdf: PDFKit.PDFDocument;
  y = PAGE.margin;

  constructor(pdf: PDFKit.PDFDocument) {
    this.#pdf = pdf;
    this.#addPage();
  }

  /** Sets a stack of passages at `top`, without moving on. Returns its height. */
  place(stack: readonly Styled[], box: Box, top = this.y): number {
    let y = top;
    for (const passage of stack) {
      const height = this.#heightOf([passage], box);
      this.#pdf.text(oneLine(passage.text), box.left, y, { width: box.width, align: box.align ?? 'left' });
      y += height;
    }
    return y - top;
  }

  /** Side by side, as tall as the tallest. */
  addBand(parts: readonly { stack: readonly Styled[]; box: Box }[], gapAfter: number): void {
    const height = Math.max(...parts.map(({ stack, box }) => this.#heightOf(stack, box)));
    this.#makeRoom(height);
    for (const { stack, box } of parts) this.place(stack, box);
    this.y += height + gapAfter;
  }

  addText(passage: Styled): void {
    this.addBand([{ stack: [passage], box: FULL_WIDTH }], 5);
  }

  addHeading(passage: Styled, gapBefore: number): void {
    this.y += gapBefore;
    this.#makeRoom(this.#heightOf([passage], FULL_WIDTH) + ROOM_UNDER_HEADING * (passage.look === 'heading' ? 1.5 : 1));
    this.addText(passage);
  }

  addRule(): void {
    this.#pdf.rect(PAGE.margin, this.y, TEXT_WIDTH, 0.5).fill(COLORS.line);
  }

  addHeader(table: Table): void {
    this.#makeRoom(ROOM_UNDER_HEADING);
    this.#pdf.roundedRect(PAGE.margin, this.y, TEXT_WIDTH, HEADER_HEIGHT, 3).fill(COLORS.wash);
    for (const [index, box] of boxesOf(table).entries())
      this.place([{ text: table.columns[index]?.label ?? '', look: 'quiet' }], box, this.y + PADDING.y);
    this.y += HEADER_HEIGHT;
  }

  /** A row is kept whole unless it is taller than a page, when it is halved between its passages. */
  addRow(table: Table, cells: readonly (readonly Passage[])[]): void {
    const parts = boxesOf(table).map((box, index) => ({ box, stack: cells[index] ?? [] }));
    const height = Math.max(...parts.map(({ stack, box }) => this.#heightOf(stack, box))) + 2 * PADDING.y;
    const longest = Math.max(...cells.map((stack) => stack.length));
    if (height > BOTTOM - PAGE.margin - HEADER_HEIGHT && longest > 1) {
      const half = Math.ceil(longest / 2);
      for (const start of [0, half])
        this.addRow(
          table,
          cells.map((stack) => stack.slice(start, start + half)),
        );
      return;
    }
    if (this.#makeRoom(height)) this.addHeader(table);
    for (const { stack, box } of parts) this.place(stack, box, this.y + PADDING.y);
    this.y += height - PASSAGE_GAP;
    this.addRule();
  }

  #heightOf(stack: readonly Styled[], { width }: Box): number {
    return stack.reduce((height, { text, look = 'plain' }) => {
      const { font, size, color } = LOOKS[look];
      return (
        height + this.#pdf.font(font, size).fillColor(color).heightOfString(oneLine(text), { width }) + PASSAGE_GAP
      );
    }, 0);
  }

  /** Returns whether that took a new page. */
  #makeRoom(height: number): boolean {
    const isFull = this.y + height > BOTTOM;
    if (isFull) this.#addPage();
    return isFull;
  }

  #addPage(): void {
    // With no margins of its own, the library never starts a page by itself.
    this.#pdf.addPage({ size: [PAGE.width, PAGE.height], margin: 0 });
    this.y = PAGE.margin;
  }
}
