import { z } from 'zod';
import type { ReferenceTable } from '../../../domain/engine/tables/reference-table.ts';
import { DATED } from '../../../domain/engine/tables/row.ts';
import { capitalize } from '../../../domain/engine/words.ts';
import { storedShapeOf } from './schemas.ts';

/** Every row has these, even where nobody enters them. */
const common = { code: z.string(), name: z.string(), ...storedShapeOf(DATED), revision: z.int() };

// An id may name only one schema, however many routes and servers ask for it.
const made = new WeakMap<ReferenceTable, z.ZodType>();

/** Takes the catalog's copy of a table, since only that has the choices that capabilities bring. */
export function rowSchemaOf(table: ReferenceTable): z.ZodType {
  const id = `${table.name.split('-').map(capitalize).join('')}Row`;
  const schema = made.get(table) ?? z.object({ ...common, ...storedShapeOf(table.fields) }).meta({ id });
  made.set(table, schema);
  return schema;
}
