import type { FastifyReply } from 'fastify';
import { gridAsJson } from '../../../activities/engine/reports/run-report.ts';
import { choice, optional, requireValues } from '../../../domain/engine/fields.ts';
import type { Grid } from '../../../domain/engine/reports/grid.ts';
import { sendGrid } from '../downloads.ts';

export const FILE_FORMATS = { csv: 'CSV', xlsx: 'XLSX', pdf: 'PDF' } as const;

export const FORMAT_FIELD = { format: optional(choice('Format', { json: 'JSON', ...FILE_FORMATS })) };

/** As JSON, unless a file is asked for. The grid is made only once the format is known to be good. */
export async function answerWithGrid(reply: FastifyReply, given: unknown, make: () => Promise<Grid>) {
  const format = requireValues(FORMAT_FIELD, { format: given }).format ?? 'json';
  const grid = await make();
  return format === 'json' ? gridAsJson(grid) : sendGrid(reply, grid, format);
}
