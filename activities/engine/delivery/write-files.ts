import { PassThrough } from 'node:stream';
import { FORMATS, type Format } from '../../../domain/engine/delivery/request.ts';
import { MEGABYTE, reasonsOf } from '../../../domain/engine/delivery/run.ts';
import { invalid, Refusal } from '../../../domain/engine/problem.ts';
import type { Grid, GridRow } from '../../../domain/engine/reports/grid.ts';
import { writeGrid } from '../../../formats/engine/grid/write-grid.ts';

const ROWS_PER_REPORT_OF_PROGRESS = 2000;

interface Writing {
  readonly mostBytes: number;
  onProgress(rows: number): Promise<void>;
}

type Written = { readonly format: Format; readonly content: Buffer } | { readonly refusal: string };

async function write(grid: Grid, format: Format, mostBytes: number): Promise<Written> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of writeGrid(grid, format)) {
      size += chunk.length;
      if (size > mostBytes) {
        const message = `A kept file may have at most ${mostBytes / MEGABYTE} MB.`;
        throw invalid('too_large', null, message, 'Ask for fewer rows, or download them from the report’s page.');
      }
      chunks.push(chunk);
    }
    return { format, content: Buffer.concat(chunks) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { refusal: `The ${FORMATS[format]} could not be made. ${reasonsOf(error.problems)}` };
  }
}

const roomIn = (branch: PassThrough) =>
  new Promise<void>((resolve) => {
    const done = () => {
      branch.off('drain', done).off('close', done);
      resolve();
    };
    branch.on('drain', done).on('close', done);
  });

/** At the pace of the slowest branch, and only while any is still reading. Returns how many rows it read. */
async function feed(rows: Grid['rows'], branches: readonly PassThrough[], { onProgress }: Writing): Promise<number> {
  let count = 0;
  try {
    for await (const row of rows) {
      for (const branch of branches) if (!branch.destroyed && !branch.write(row)) await roomIn(branch);
      if (branches.every(({ destroyed }) => destroyed)) break;
      if (!row.emphasis && ++count % ROWS_PER_REPORT_OF_PROGRESS === 0) await onProgress(count);
    }
    return count;
  } finally {
    // Also after a failure, which the caller hears of, and so keeps nothing that was cut short.
    for (const branch of branches) branch.end();
  }
}

/** Reads the rows once for all formats, so that they hold the same figures. One that is refused spares the others. */
export async function writeFiles(grid: Grid, formats: readonly Format[], writing: Writing) {
  const branches = formats.map((format) => ({ format, rows: new PassThrough({ objectMode: true }) }));
  const writers = branches.map(({ format, rows }) =>
    write({ ...grid, rows: rows as AsyncIterable<GridRow> }, format, writing.mostBytes).finally(() => rows.destroy()),
  );
  const fed = feed(
    grid.rows,
    branches.map(({ rows }) => rows),
    writing,
  );
  const [rows, written] = await Promise.all([fed, Promise.all(writers)]);
  return {
    rows,
    files: written.filter((one) => 'content' in one),
    refusals: written.flatMap((one) => ('refusal' in one ? [one.refusal] : [])),
  };
}
