import { z } from 'zod';
import type { GridColumn } from '../../../domain/engine/reports/grid.ts';
import { GRID_FORMATS } from '../../../formats/engine/grid/write-grid.ts';
import { downloadOf, filesOf } from './responses.ts';
import { amountSchema, listOf } from './schemas.ts';

const CONTENT_TYPES = Object.values(GRID_FORMATS).map(({ contentType }) => contentType);

/** Every cell is text, even a count. */
const CELLS: Readonly<Record<GridColumn['type'], z.ZodString>> = {
  text: z.string(),
  amount: amountSchema,
  date: z.string().meta({ format: 'date' }),
  integer: z.string().meta({ examples: ['12'] }),
};

const columnSchema = z
  .object({
    name: z.string(),
    label: z.string(),
    type: z.enum(Object.keys(CELLS)),
    groups: z.boolean().optional().describe('It names the group that a row is in.'),
    untotalled: z.boolean().optional().describe('An amount that makes no sense summed, such as a rate.'),
  })
  .meta({ id: 'Column' });

function rowSchemaOf(columns: readonly GridColumn[] | undefined) {
  if (!columns) return z.record(z.string(), z.string().nullable()).describe('By the names in `columns`.');
  const cells = columns.map(({ name, label, type }) => [name, CELLS[type].nullable().describe(`${label}.`)]);
  return z.object(Object.fromEntries(cells));
}

/** What `answerWithGrid` gives. Without `columns`, they depend on the parameters. `more` is beside them in the JSON. */
export function gridResponseOf(columns: readonly GridColumn[] | undefined, more: z.ZodRawShape = {}) {
  const row = rowSchemaOf(columns);
  const schema = z.object({
    title: z.string(),
    subtitle: z.string().describe('Whose figures these are, and for what period.'),
    columns: listOf(columnSchema),
    rows: listOf(row).describe('Without subtotals, so that summing them counts nothing twice.'),
    total: row.nullable(),
    ...more,
  });
  return {
    200: {
      description: 'As JSON, unless `format` asks for a file.',
      content: { 'application/json': { schema }, ...filesOf(CONTENT_TYPES) },
    },
  };
}

/** What `sendGrid` gives. */
export const GRID_DOWNLOAD = downloadOf(...CONTENT_TYPES);
