import { type Money, toAmount, ZERO } from '../../../domain/engine/money.ts';
import type { GridColumn, GridRow } from '../../../domain/engine/reports/grid.ts';

export interface Group {
  readonly key: string;
  /** Labels its subtotal. Without one, it has none. */
  readonly name: string | null;
  /** Where the label goes, if not in the usual column. */
  readonly column?: string;
}

export interface NestedRow extends GridRow {
  /** Outermost first. The rows of a group come together. */
  readonly groups: readonly Group[];
}

export interface GroupedRow extends GridRow {
  readonly group: Group;
}

interface Totalling {
  readonly labelColumn: string;
  readonly totalLabel?: string;
  /** A group with one row, or one subtotal, gets no subtotal to repeat it. */
  readonly skipsLone?: boolean;
}

interface Running {
  readonly group: Group;
  readonly sums: Money[];
  parts: number;
}

/** Adds a subtotal after each group, at every depth, and a total at the end. It keeps no rows. */
export async function* withSubtotals(
  rows: Iterable<NestedRow | GroupedRow> | AsyncIterable<NestedRow | GroupedRow>,
  columns: readonly GridColumn[],
  { labelColumn, totalLabel = 'Total', skipsLone = false }: Totalling,
): AsyncGenerator<GridRow> {
  const amounts = columns.filter(({ type, untotalled }) => type === 'amount' && !untotalled).map(({ name }) => name);
  const blanks = Object.fromEntries(columns.map(({ name }) => [name, null]));
  const start = (group: Group): Running => ({ group, sums: amounts.map(() => ZERO), parts: 0 });
  const whole = start({ key: '', name: totalLabel });
  const open: Running[] = [];

  function add(values: readonly (Money | string | null | undefined)[], parts = 1): void {
    const innermost = open.at(-1) ?? whole;
    innermost.parts += parts;
    for (const [index, value] of values.entries())
      if (value) innermost.sums[index] = (innermost.sums[index] ?? ZERO).plus(value);
  }

  function rowOf({ group, sums }: Running, emphasis: 'subtotal' | 'total'): GridRow {
    const cells: Record<string, string | null> = { ...blanks, [group.column ?? labelColumn]: group.name };
    for (const [index, name] of amounts.entries()) cells[name] = toAmount(sums[index] ?? ZERO);
    return { emphasis, cells };
  }

  function* closeFrom(depth: number): Generator<GridRow> {
    for (let closed = open.length > depth && open.pop(); closed; closed = open.length > depth && open.pop()) {
      add(closed.sums, closed.group.name === null ? closed.parts : 1);
      if (closed.group.name !== null && !(skipsLone && closed.parts === 1)) yield rowOf(closed, 'subtotal');
    }
  }

  for await (const row of rows) {
    const groups = 'groups' in row ? row.groups : [row.group];
    const changedAt = open.findIndex(({ group }, depth) => group.key !== groups[depth]?.key);
    if (changedAt >= 0) yield* closeFrom(changedAt);
    for (const group of groups.slice(open.length)) open.push(start(group));
    add(amounts.map((name) => row.cells[name]));
    yield row.links ? { cells: row.cells, links: row.links } : { cells: row.cells };
  }
  yield* closeFrom(0);
  yield rowOf(whole, 'total');
}

/** For rows in groups of one depth. */
export const withTotals = (
  rows: Iterable<GroupedRow> | AsyncIterable<GroupedRow>,
  columns: readonly GridColumn[],
  labelColumn: string,
  totalLabel = 'Total',
) => withSubtotals(rows, columns, { labelColumn, totalLabel });
