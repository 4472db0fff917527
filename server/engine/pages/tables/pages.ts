import type { FastifyInstance } from 'fastify';
import { type Context, lookupsOf } from '../../../../activities/engine/context.ts';
import {
  archivedAmong,
  filterFieldsOf,
  findRows,
  mayRead,
  mayWrite,
  readableTable,
} from '../../../../activities/engine/tables/read-rows.ts';
import type { Page } from '../../../../db/engine/paging.ts';
import { countRows } from '../../../../db/engine/tables/rows.ts';
import { requirePermission } from '../../../../domain/engine/access/actor.ts';
import { referencesIn } from '../../../../domain/engine/fields.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { INSTITUTION_CODE } from '../../../../domain/engine/tables/organization.ts';
import type { ReferenceTable } from '../../../../domain/engine/tables/reference-table.ts';
import type { Row, Standing } from '../../../../domain/engine/tables/row.ts';
import { standingOf } from '../../../../domain/engine/tables/row.ts';
import { tableGroupsOf } from '../../../../domain/engine/vocabulary.ts';
import { uncapitalize } from '../../../../domain/engine/words.ts';
import type { Services } from '../../services.ts';
import { type Cell, cellOf, columnTypeOf } from '../kit/cells.ts';
import { type Column, sendList } from '../kit/lists.ts';
import { rowPath } from '../kit/paths.ts';
import { render } from '../kit/render.ts';

export function standingFlagOf(standing: Standing | 'archived'): Cell['flag'] {
  return {
    archived: { text: 'Archived', tone: 'neutral' } as const,
    active: undefined,
    frozen: { text: 'Frozen', tone: 'bad' } as const,
    future: { text: 'Not yet effective', tone: 'caution' } as const,
    ended: { text: 'Ended', tone: 'neutral' } as const,
  }[standing];
}

/** A row, with the lookups that name what it refers to. */
export interface NamedRow {
  readonly row: Row;
  readonly lookups: Lookups;
  readonly isArchived: boolean;
}

export async function withNames(
  context: Context,
  table: ReferenceTable,
  { items, next }: Page<Row>,
): Promise<Page<NamedRow>> {
  const lookups = await lookupsOf(
    context,
    items.flatMap((row) => referencesIn(table.fields, row)),
  );
  const archived = await archivedAmong(context, table, items);
  return { items: items.map((row) => ({ row, lookups, isArchived: archived.has(row.code) })), next };
}

/** An archived row is also frozen, but only restoring it can change that. */
const flagOf = ({ row, lookups, isArchived }: NamedRow) =>
  standingFlagOf(isArchived ? 'archived' : standingOf(row, lookups.today));

export const readFlagOf = async (context: Context, table: ReferenceTable, row: Row, lookups: Lookups) =>
  flagOf({ row, lookups, isArchived: (await archivedAmong(context, table, [row])).has(row.code) });

/** The first column opens the row. */
export function listedColumns(table: ReferenceTable, names = table.listed): Column<NamedRow>[] {
  return names.map((name, index) => {
    const field = table.fields[name];
    return {
      name,
      label: field?.label ?? 'Name',
      type: field ? columnTypeOf(field) : 'text',
      sort: name,
      only: 'page',
      cell(named) {
        const { row, lookups } = named;
        const cell = { ...(field ? cellOf(field, row[name], lookups) : { value: row.name }), note: null };
        return index > 0 ? cell : { ...cell, link: rowPath(table.name, row.code), flag: flagOf(named) };
      },
    };
  });
}

/** Every field, by its code, so that a download can be changed and imported again. Only a secret is masked. */
const exportedColumns = (table: ReferenceTable): Column<NamedRow>[] =>
  Object.entries(table.fields).map(([name, field]) => ({
    name,
    label: field.label,
    type: field.kind === 'integer' ? 'integer' : columnTypeOf(field),
    only: 'download',
    cell: ({ row, lookups }) =>
      field.kind === 'boolean' || field.secret
        ? cellOf(field, row[name], lookups)
        : { value: row[name]?.toString() ?? null },
  }));

export function tablePages(app: FastifyInstance, { context }: Services): void {
  app.get('/tables', async ({ actor }, reply) => {
    requirePermission(actor, 'tables.read', 'see the tables');
    const readable = context.catalog.tables.filter((table) => mayRead(actor, table));
    const counts = await countRows(context, readable);
    const groups = tableGroupsOf(context.catalog).map((group) => ({
      title: group.title,
      links: readable
        .filter((table) => table.group === group)
        .map((table) => ({
          ...table,
          href: `/tables/${table.name}`,
          count: table.singleRow ? undefined : counts[table.name],
        })),
    }));
    return render(reply, 'engine/directory', {
      title: 'Tables',
      lead: 'The codes that documents and the ledger are built from. Every change is kept.',
      groups,
    });
  });

  app.get<{ Params: { table: string } }>('/tables/:table', ({ actor, params }, reply) => {
    const table = readableTable(context, actor, params.table);
    if (table.singleRow) return reply.redirect(rowPath(table.name, INSTITUTION_CODE), 303);
    const actions = [
      { label: 'Import', href: `/imports/new/${table.name}` },
      { label: `Add ${table.noun}`, href: `/tables/${table.name}/new` },
    ];
    return sendList(reply, {
      title: table.title,
      lead: table.description,
      trail: [{ label: 'Tables', href: '/tables' }],
      actions: mayWrite(actor, table) ? actions : [],
      filter: filterFieldsOf(table),
      mainFilters: 1,
      columns: [...listedColumns(table), ...exportedColumns(table)],
      defaultSort: 'code',
      empty: {
        title: `No ${uncapitalize(table.title)} yet`,
        text: mayWrite(actor, table) ? 'Add one, or import a spreadsheet of them.' : 'An administrator can add them.',
      },
      fetch: async (filter, request) => withNames(context, table, await findRows(context, table, filter, request)),
    });
  });
}
