import assert from 'node:assert';
import { runReport } from '../activities/engine/reports/run-report.ts';
import { reportNamed } from '../db/engine/catalog.ts';
import { writeGrid } from '../formats/engine/grid/write-grid.ts';
import { measureHere } from './scaling.ts';

const LINE_FEED = 10;

// Its argument is how many lines the register should have.
await measureHere(async (context, actor, lines) => {
  const grid = await runReport(context, actor, reportNamed(context.catalog, 'transaction-register'), {
    when: 'year-to-date',
    kind: 'actual',
  });
  let rows = 0;
  for await (const chunk of writeGrid(grid, 'csv') as AsyncIterable<Buffer>)
    for (let at = chunk.indexOf(LINE_FEED); at >= 0; at = chunk.indexOf(LINE_FEED, at + 1)) rows++;
  // A subtotal for each entry of two lines, and then the header, the fund, the total and two rows of recap.
  return async () => assert.equal(rows, Number(lines) * 1.5 + 5);
});
