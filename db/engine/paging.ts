import { type SQL, type SQLWrapper, sql } from 'drizzle-orm';
import { invalid } from '../../domain/engine/problem.ts';
import { sqlStateOf } from './connection.ts';

export const MAX_PAGE_SIZE = 500;

export interface PageRequest {
  readonly cursor?: string | null | undefined;
  readonly limit: number;
  /** The name of an ordering, after a minus sign for descending. */
  readonly sort?: string | null | undefined;
}

export interface Page<Item> {
  readonly items: Item[];
  readonly next: string | null;
}

/** By name. Each ends in a unique column, and none of its columns is ever null. */
export type Orderings = Readonly<Record<string, readonly SQLWrapper[]>>;

interface Clauses {
  /** To select as `position`. */
  readonly position: SQL<string[]>;
  readonly after: SQL | undefined;
  readonly order: SQL;
  readonly limit: number;
}

const badCursor = () =>
  invalid('invalid_cursor', 'cursor', 'That cursor is not from this list.', 'Start again without it.');

function decode(cursor: string, length: number): string[] {
  try {
    const values: unknown = JSON.parse(Buffer.from(cursor, 'base64url').toString());
    if (Array.isArray(values) && values.length === length) return values.map(String);
  } catch {
    // Refused below, like any other cursor that does not fit.
  }
  throw badCursor();
}

/** Pages by key, so that the thousandth page costs what the first does, and no row shows twice. */
export async function pageOf<Item extends { position: string[] }>(
  request: PageRequest,
  orderings: Orderings,
  defaultSort: string,
  select: (clauses: Clauses) => PromiseLike<Item[]>,
): Promise<Page<Omit<Item, 'position'>>> {
  const sort = request.sort ?? defaultSort;
  const descending = sort.startsWith('-');
  const name = descending ? sort.slice(1) : sort;
  const columns = Object.hasOwn(orderings, name) ? orderings[name] : undefined;
  if (!columns) {
    throw invalid('invalid_sort', 'sort', 'This list has no such order.', `Use: ${Object.keys(orderings).join(', ')}.`);
  }
  const list = (parts: readonly unknown[], each: (part: unknown) => SQL = (part) => sql`${part}`) =>
    sql.join(parts.map(each), sql`, `);
  const from = request.cursor ? decode(request.cursor, columns.length) : undefined;
  try {
    const rows = await select({
      position: sql<string[]>`array[${list(columns, (column) => sql`(${column})::text`)}]`,
      after: from && sql`(${list(columns)}) ${descending ? sql`<` : sql`>`} (${list(from)})`,
      order: list(columns, (column) => (descending ? sql`${column} desc` : sql`${column}`)),
      limit: request.limit + 1,
    });
    const last = rows.length > request.limit ? rows[request.limit - 1] : undefined;
    return {
      items: rows.slice(0, request.limit).map(({ position: _position, ...item }) => item),
      next: last ? Buffer.from(JSON.stringify(last.position)).toString('base64url') : null,
    };
  } catch (error) {
    // Class 22: a value in the cursor is not of its column's type.
    throw from && sqlStateOf(error)?.startsWith('22') ? badCursor() : error;
  }
}

/** A whole list, a page at a time. */
export async function* everyItem<Item>(fetch: (request: PageRequest) => Promise<Page<Item>>, sort?: string | null) {
  let cursor: string | null = null;
  do {
    const page: Page<Item> = await fetch({ cursor, limit: 2000, sort });
    yield* page.items;
    cursor = page.next;
  } while (cursor !== null);
}
