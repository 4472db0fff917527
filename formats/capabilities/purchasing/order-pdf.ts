import { buffer } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { PrintedOrder } from '../../../domain/capabilities/purchasing/printed-order.ts';
import { quiet, strong } from '../../../domain/engine/audit/summary.ts';
import { COLORS, PAGE, SummaryPages, TEXT_WIDTH } from '../../engine/packet/summary-pages.ts';
import { newPdf, oneLine } from '../../engine/pdf.ts';

const GUTTER = 12;
/** Lines the total up with the table's last column. */
const CELL_PADDING = 6;

const LEFT = { left: PAGE.margin, width: TEXT_WIDTH * 0.62 };
const RIGHT = { left: PAGE.margin + LEFT.width, width: TEXT_WIDTH - LEFT.width, align: 'right' } as const;

function addBlocks(pages: SummaryPages, blocks: PrintedOrder['facts'], columns: number): void {
  if (blocks.length === 0) return;
  const width = TEXT_WIDTH / columns;
  const parts = blocks.map(({ label, passages }, index) => ({
    stack: [quiet(label), ...passages],
    box: { left: PAGE.margin + index * width, width: width - GUTTER },
  }));
  pages.addBand(parts, 14);
}

function addFront(pages: SummaryPages, order: PrintedOrder): void {
  pages.addBand(
    [
      {
        stack: [
          { text: order.institution, look: 'heading' },
          { text: order.kind, look: 'title' },
        ],
        box: LEFT,
      },
      {
        stack: [
          { text: order.standing, look: 'heading' },
          { text: order.number, look: 'title' },
        ],
        box: RIGHT,
      },
    ],
    10,
  );
  pages.addRule();
  pages.y += 14;
  addBlocks(pages, order.parties, 2);
  addBlocks(pages, order.facts, 4);
  pages.addHeading(strong(order.description), 4);
}

export async function writeOrder(order: PrintedOrder): Promise<Buffer> {
  const pdf = newPdf(`${order.kind} ${order.number}`, oneLine(order.description));
  const pages = new SummaryPages(pdf);
  addFront(pages, order);
  pages.addHeader(order.items);
  for (const row of order.items.rows) {
    pages.addRow(order.items, row);
    // A long order must not hold up other requests.
    await nextTurn();
  }
  pages.y += 8;
  const totalBox = { ...RIGHT, width: RIGHT.width - CELL_PADDING };
  pages.addBand([{ stack: [quiet('Total'), { text: order.total, look: 'title' }], box: totalBox }], 6);
  for (const { label, passages } of order.closing) {
    pages.addHeading(strong(label), 8);
    for (const passage of passages) pages.addText(passage);
  }

  const { count } = pdf.bufferedPageRange();
  for (let page = 0; page < count; page++) {
    pdf.switchToPage(page);
    pdf.rect(0, 0, PAGE.width, 6).fill(COLORS.accent);
    const top = PAGE.height - PAGE.margin;
    pages.place([quiet(order.footer)], LEFT, top);
    pages.place([quiet(`${order.number} · ${order.standing} · ${page + 1} of ${count}`)], RIGHT, top);
  }
  pdf.end();
  return buffer(pdf);
}
