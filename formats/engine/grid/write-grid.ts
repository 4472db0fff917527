import { Readable } from 'node:stream';
import type { Grid } from '../../../domain/engine/reports/grid.ts';

export const GRID_FORMATS = {
  csv: { contentType: 'text/csv; charset=utf-8' },
  xlsx: { contentType: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet' },
  pdf: { contentType: 'application/pdf' },
} as const;

export type GridFormat = keyof typeof GRID_FORMATS;

type Writer = (grid: Grid) => AsyncIterable<string | Uint8Array>;

// Loaded on first use, so that no command pays for a library that it does not need.
const WRITERS: Record<GridFormat, () => Promise<Writer>> = {
  csv: async () => (await import('./csv.ts')).writeCsv,
  xlsx: async () => (await import('./xlsx.ts')).writeXlsx,
  pdf: async () => (await import('./pdf.ts')).writePdf,
};

/**
 * An error from `grid.rows` destroys the stream, as does a `Refusal` of more rows than the format holds.
 * Destroying the stream ends the iteration of `grid.rows`.
 */
export function writeGrid(grid: Grid, format: GridFormat): Readable {
  async function* chunks() {
    const write = await WRITERS[format]();
    yield* write(grid);
  }
  return Readable.from(chunks(), { objectMode: false });
}
