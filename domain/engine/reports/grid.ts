export interface GridColumn {
  readonly name: string;
  readonly label: string;
  readonly type: 'text' | 'amount' | 'date' | 'integer';
  /** It names the group that a row is in, so a page shows it only where it changes. */
  readonly groups?: boolean;
  /** An amount that makes no sense summed, such as a rate. */
  readonly untotalled?: boolean;
}

export interface GridRow {
  /** By column name. Amounts are `"1250.00"` and dates `"2026-07-01"`. */
  readonly cells: Readonly<Record<string, string | null>>;
  readonly emphasis?: 'subtotal' | 'total';
  /** By column name: the page that shows what makes up the cell. */
  readonly links?: Readonly<Record<string, string>>;
}

/** Anything that downloads as rows and columns: a report, a list or a reference table. */
export interface Grid {
  readonly title: string;
  /** Whose figures these are, and for what period. */
  readonly subtitle: string;
  readonly columns: readonly GridColumn[];
  /** Read once. */
  readonly rows: Iterable<GridRow> | AsyncIterable<GridRow>;
}

/** For a page or a print: each group's name only in the row where it begins. */
export async function* withoutRepeats({ columns, rows }: Pick<Grid, 'columns' | 'rows'>): AsyncGenerator<GridRow> {
  const names = columns.filter(({ groups }) => groups).map(({ name }) => name);
  let before: GridRow | undefined;
  for await (const row of rows) {
    const changedAt = names.findIndex((name) => row.cells[name] !== before?.cells[name]);
    const repeated = row.emphasis ? [] : names.slice(0, changedAt < 0 ? names.length : changedAt);
    yield { ...row, cells: { ...row.cells, ...Object.fromEntries(repeated.map((name) => [name, null])) } };
    if (!row.emphasis) before = row;
  }
}
