import { buffer } from 'node:stream/consumers';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { plain, quiet, type Section, type Summary, strong } from '../../../domain/engine/audit/summary.ts';
import { inBatches } from '../../../domain/engine/collections.ts';
import { newPdf, oneLine } from '../pdf.ts';
import { COLORS, PAGE, SummaryPages, TEXT_WIDTH } from './summary-pages.ts';

const ASIDE_WIDTH = 140;
const FACTS_PER_ROW = 4;
const GUTTER = 12;

const MAIN = { left: PAGE.margin, width: TEXT_WIDTH - ASIDE_WIDTH - GUTTER };
const ASIDE = { left: PAGE.margin + TEXT_WIDTH - ASIDE_WIDTH, width: ASIDE_WIDTH, align: 'right' } as const;

function addFront(pages: SummaryPages, { institution, name, title, total, status, facts }: Summary): void {
  pages.addText(quiet(`${institution} · Audit packet`));
  pages.y += 6;
  pages.addBand(
    [
      { stack: [{ text: name, look: 'heading' }], box: MAIN },
      { stack: [strong(status)], box: ASIDE },
    ],
    2,
  );
  pages.addBand(
    [
      { stack: [{ text: title, look: 'title' }], box: MAIN },
      { stack: [{ text: total, look: 'title' }], box: ASIDE },
    ],
    10,
  );
  pages.addRule();
  pages.y += 12;
  const width = TEXT_WIDTH / FACTS_PER_ROW;
  for (const row of inBatches(facts, FACTS_PER_ROW)) {
    const parts = row.map(({ label, text }, index) => ({
      stack: [quiet(label), plain(text)],
      box: { left: PAGE.margin + index * width, width: width - GUTTER },
    }));
    pages.addBand(parts, 8);
  }
}

async function addSection(pages: SummaryPages, { title, remark, tables }: Section): Promise<void> {
  pages.addHeading({ text: title, look: 'heading' }, 10);
  if (remark) pages.addText(plain(remark));
  for (const table of tables) {
    if (table.caption) pages.addHeading(strong(table.caption), 0);
    pages.addHeader(table);
    for (const row of table.rows) {
      pages.addRow(table, row);
      // A long document must not hold up other requests.
      await nextTurn();
    }
    pages.y += 10;
  }
}

export async function writeSummary(summary: Summary): Promise<Buffer> {
  const pdf = newPdf(`Audit packet: ${summary.name}`, oneLine(summary.title));
  const pages = new SummaryPages(pdf);
  addFront(pages, summary);
  for (const section of summary.sections) await addSection(pages, section);

  const { count } = pdf.bufferedPageRange();
  const footer = PAGE.height - PAGE.margin;
  for (let page = 0; page < count; page++) {
    pdf.switchToPage(page);
    pdf.rect(0, 0, PAGE.width, 6).fill(COLORS.accent);
    pages.place([quiet(summary.provenance)], MAIN, footer);
    pages.place(
      [quiet(`${summary.name} · ${page + 1} of ${count}`)],
      { ...ASIDE, left: PAGE.margin, width: TEXT_WIDTH },
      footer,
    );
  }
  pdf.end();
  return buffer(pdf);
}
