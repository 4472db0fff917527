import type { FastifyReply } from 'fastify';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { mayLookUp } from '../../../../activities/engine/tables/read-rows.ts';
import { everyItem, type Page, type PageRequest } from '../../../../db/engine/paging.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import { type Fields, readValues, type Values } from '../../../../domain/engine/fields.ts';
import { refuseErrors } from '../../../../domain/engine/problem.ts';
import type { GridColumn, GridRow } from '../../../../domain/engine/reports/grid.ts';
import { GRID_FORMATS } from '../../../../formats/engine/grid/write-grid.ts';
import { isGridFormat, sendGrid } from '../../downloads.ts';
import { type Cell, shown } from './cells.ts';
import { errorsOf, inputOf, namedControlsOf, queryOf, type Typed } from './forms.ts';
import type { Link } from './link.ts';
import { withQuery } from './paths.ts';
import { render } from './render.ts';

const PAGE_SIZE = 50;

export interface Column<Item> extends GridColumn {
  /** The ordering that its heading selects. */
  readonly sort?: string | undefined;
  /** Without it, the column is on the page and in downloads. */
  readonly only?: 'page' | 'download';
  cell(item: Item): Cell;
}

/** From this come a list's filters, sorting, paging and downloads. */
export interface List<Item, F extends Fields> {
  readonly title: string;
  readonly lead?: string;
  readonly trail?: readonly Link[];
  readonly actions?: readonly Link[];
  readonly tabs?: readonly (Link & { readonly count?: number | undefined })[];
  /** Gives rows a checkbox, and posts those that are ticked. */
  readonly bulk?: { readonly action: string; readonly button: string; pickOf(item: Item): object | null };
  readonly filter: F;
  /** How many of the filters are always in view. */
  readonly mainFilters: number;
  readonly columns: readonly Column<Item>[];
  readonly defaultSort: string;
  /** What to do next, when there is nothing at all. */
  readonly empty: { readonly title: string; readonly text: string };
  fetch(filter: Values<F>, request: PageRequest): Promise<Page<Item>>;
}

export function tableOf<Item>(all: readonly Column<Item>[], items: readonly Item[]) {
  const columns = all.filter((column) => column.only !== 'download');
  return {
    columns,
    rows: items.map((item) => ({ cells: columns.map((column) => shown(column.type, column.cell(item))) })),
  };
}

export const downloadsOf = (path: string, query: Typed): Link[] =>
  Object.keys(GRID_FORMATS).map((format) => ({
    label: format.toUpperCase(),
    href: withQuery(path, { ...query, format }),
  }));

async function* gridRows<Item>(columns: readonly Column<Item>[], items: AsyncIterable<Item>): AsyncGenerator<GridRow> {
  for await (const item of items)
    yield { cells: Object.fromEntries(columns.map((column) => [column.name, column.cell(item).value])) };
}

function sortingOf({ sort: by }: Column<never>, current: string, link: (sort: string) => string) {
  if (!by) return null;
  const order = current === by ? 'ascending' : current === `-${by}` ? 'descending' : null;
  return { order, href: link(order === 'ascending' ? `-${by}` : by) };
}

export async function sendList<Item, F extends Fields>(
  reply: FastifyReply,
  list: List<Item, F>,
): Promise<FastifyReply> {
  const { context } = reply.server.services;
  const [path = ''] = reply.request.url.split('?');
  const query = queryOf(reply.request);
  const sort = query.sort || list.defaultSort;
  const input = await inputOf(context, list.filter, query);
  const { values: filter, problems } = readValues(list.filter, input);

  if (isGridFormat(query.format)) {
    refuseErrors(problems);
    const columns = list.columns.filter((column) => column.only !== 'page');
    const { institution, today } = await lookupsOf(context);
    // Asked first, so that a refusal comes before any of the file has been sent.
    await list.fetch(filter, { limit: 1, sort });
    const rows = gridRows(
      columns,
      everyItem((request) => list.fetch(filter, request), sort),
    );
    return sendGrid(
      reply,
      { title: list.title, subtitle: `${institution.name} · ${formatDate(today)}`, columns, rows },
      query.format,
    );
  }

  const page =
    problems.length > 0
      ? { items: [], next: null }
      : await list.fetch(filter, { cursor: query.cursor, limit: PAGE_SIZE, sort });
  const { columns, rows } = tableOf(list.columns, page.items);
  const offered = Object.entries(list.filter).filter(
    ([, { table }]) => !table || mayLookUp(reply.request.actor, table),
  );
  const controls = await namedControlsOf(context, Object.fromEntries(offered), input, problems);
  const view = { ...input, sort: query.sort ?? '' };
  return render(reply.code(problems.length > 0 ? 422 : 200), 'engine/list', {
    lead: '',
    actions: [],
    tabs: [],
    bulk: null,
    ...list,
    path,
    sort: view.sort,
    errors: errorsOf(problems),
    mainControls: controls.slice(0, list.mainFilters),
    moreControls: controls.slice(list.mainFilters),
    isFiltered: controls.some((control) => control.value !== ''),
    table: {
      columns: columns.map((column) => ({
        ...column,
        sorting: sortingOf(column, sort, (by) => withQuery(path, { ...input, sort: by })),
      })),
      rows,
      picks: list.bulk && page.items.map(list.bulk.pickOf),
    },
    firstPage: query.cursor ? withQuery(path, view) : null,
    nextPage: page.next && withQuery(path, { ...view, cursor: page.next }),
    downloads: downloadsOf(path, view),
  });
}
