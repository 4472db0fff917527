import { eventsOf } from '../../../db/engine/history/events.ts';
import type { PageRequest } from '../../../db/engine/paging.ts';
import { readArchives } from '../../../db/engine/tables/archives.ts';
import { listRows, readRows } from '../../../db/engine/tables/rows.ts';
import { type Actor, can, requirePermission } from '../../../domain/engine/access/actor.ts';
import { users } from '../../../domain/engine/access/tables.ts';
import { boolean, type Fields, optional, text, type Values } from '../../../domain/engine/fields.ts';
import { notFound } from '../../../domain/engine/problem.ts';
import { WITH_ARCHIVED } from '../../../domain/engine/tables/archived.ts';
import type { TableOutline } from '../../../domain/engine/tables/outline.ts';
import type { ReferenceTable } from '../../../domain/engine/tables/reference-table.ts';
import type { Row } from '../../../domain/engine/tables/row.ts';
import { tableNamed } from '../../../domain/engine/vocabulary.ts';
import { uncapitalize } from '../../../domain/engine/words.ts';
import type { Context } from '../context.ts';

export const mayRead = (actor: Actor, table: TableOutline): boolean => can(actor, table.group.read);
export const mayWrite = (actor: Actor, table: ReferenceTable): boolean => can(actor, table.group.write);

/** Colleagues' names are no secret, though the rest of their rows is. */
export const mayLookUp = (actor: Actor, table: string): boolean =>
  table === users.name ? can(actor, 'tables.read') : mayRead(actor, tableNamed(actor.vocabulary, table));

export function readableTable({ catalog }: Context, actor: Actor, name: string): ReferenceTable {
  const table = tableNamed(catalog, name);
  requirePermission(actor, table.group.read, `see ${uncapitalize(table.title)}`);
  return table;
}

/** A table is searched by words, and narrowed by any field that names a row or a choice. */
export function filterFieldsOf(table: ReferenceTable): Fields {
  const narrowing = Object.entries(table.fields).filter(([, { kind }]) => kind === 'reference' || kind === 'choice');
  return {
    q: optional(text('Search', 200, { hint: 'A name or a code.' })),
    ...Object.fromEntries(narrowing.map(([name, field]) => [name, { ...optional(field), hint: undefined }])),
    ...('frozen' in table.fields && { active: boolean('Active only') }),
    ...(table.archivable && WITH_ARCHIVED),
  };
}

export function findRows(context: Context, table: ReferenceTable, filter: Values<Fields>, request: PageRequest) {
  const { q, active, archived, ...narrowing } = filter;
  const equal = Object.fromEntries(
    Object.entries(narrowing).flatMap(([name, value]) => (value ? [[name, String(value)]] : [])),
  );
  const standing = { activeOnly: active === true, withArchived: archived === true };
  return listRows(context, table, { search: q ? String(q) : null, equal, ...standing }, request);
}

export async function readRow(context: Context, table: ReferenceTable, code: string) {
  const [row] = await readRows(context, table, [code]);
  if (!row) throw notFound(`${table.noun} "${code}"`);
  return row;
}

/** The codes of those that are archived, all of which are frozen. */
export async function archivedAmong(context: Context, { name, archivable }: ReferenceTable, rows: readonly Row[]) {
  const frozen = rows.filter((row) => row.frozen).map((row) => row.code);
  const marks = archivable && frozen.length > 0 ? await readArchives(context.db, name, frozen) : [];
  return new Set(marks.map((mark) => mark.code));
}

export const historyOfRow = (context: Context, table: ReferenceTable, code: string) =>
  eventsOf(context.db, table.name, code);
