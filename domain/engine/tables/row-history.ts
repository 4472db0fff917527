import type { ReferenceTable } from './reference-table.ts';
import type { Row } from './row.ts';
import type { Changes } from './row-rules.ts';

/** One of a reference row's history rows. */
export interface RowEvent {
  readonly action: 'add' | 'change' | 'delete';
  readonly changes: Changes;
  /** An operator accepted the row as found, so what came before need not lead to it. */
  readonly accepted: boolean;
}

/** How a row differs from its history, as the history row that would explain it. */
export interface Departure {
  readonly action: RowEvent['action'];
  readonly changes: Changes;
  /** Fields that a history row changed from a value that no earlier one had given them. */
  readonly skipped: readonly string[];
}

type Known = Map<string, unknown>;

const blanksOf = ({ fields }: ReferenceTable): Known =>
  new Map(Object.entries(fields).map(([name, { blank }]) => [name, blank]));

/** `known` is undefined while the history has no such row. */
function replay(table: ReferenceTable, events: readonly RowEvent[], start: Known | undefined) {
  let known = start;
  const skipped = new Set<string>();
  for (const { action, changes, accepted } of events) {
    const values = action === 'add' ? blanksOf(table) : known;
    for (const [name, { from = null, to = null }] of Object.entries(changes)) {
      if (values?.has(name) && values.get(name) !== from) skipped.add(name);
      values?.set(name, to);
    }
    if (accepted) skipped.clear();
    known = action === 'delete' ? undefined : values;
  }
  return { known, skipped: [...skipped] };
}

/**
 * Nothing, if the row is as its history says. A migration may have inserted a standard row with no history, and then
 * only the fields that have been changed since are known.
 */
export function departureOf(
  table: ReferenceTable,
  row: Row | undefined,
  events: readonly RowEvent[],
  isStandard: boolean,
): Departure | undefined {
  const { known, skipped } = replay(table, events, isStandard ? new Map() : undefined);
  const expected = known ?? blanksOf(table);
  const changes: Changes = {};
  for (const [name, { blank }] of Object.entries(table.fields)) {
    const [from, to] = [expected.get(name), row?.[name] ?? blank];
    if (expected.has(name) && from !== to) changes[name] = { from, to };
  }
  if (!row) return known || skipped.length > 0 ? { action: 'delete', changes, skipped } : undefined;
  if (!known) return { action: 'add', changes, skipped };
  return Object.keys(changes).length + skipped.length > 0 ? { action: 'change', changes, skipped } : undefined;
}
