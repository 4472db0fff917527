import { type SQL, sql } from 'drizzle-orm';
import type { Amount } from '../../../domain/engine/money.ts';
import type { Grid, GridColumn } from '../../../domain/engine/reports/grid.ts';
import { labelOf } from '../../../domain/engine/tables/row.ts';
import type { Database } from '../../engine/connection.ts';
import { reportLink } from '../../engine/reports/report.ts';
import { type NestedRow, withSubtotals } from '../../engine/reports/totals.ts';
import { streamed } from '../../engine/streamed.ts';
import type { Dimension } from './levels.ts';
import { LOOKUPS, NONE, type Selection, selectionIn } from './selection.ts';

// The shape of every report of balances: some figures, grouped by some levels, each leading to its lines.

export interface Figure {
  readonly name: string;
  readonly label: string;
  /** An aggregate of `coded`. */
  readonly sum: SQL;
  /** The parameters of the transaction register that lists its lines. */
  readonly lines?: Readonly<Record<string, string | number | boolean | null>>;
}

export const netDebit = (condition: SQL): SQL =>
  sql`coalesce(sum(coded.debit - coded.credit) filter (where ${condition}), 0.00)`;

export const netCredit = (condition: SQL): SQL => sql`-${netDebit(condition)}`;

export interface Summary {
  readonly dimensions: readonly Dimension[];
  readonly figures: readonly Figure[];
  readonly where: SQL | undefined;
  readonly having?: SQL | undefined;
  /** The filters that `where` applies, for the links. */
  readonly selection: Selection;
  /** In place of the balances. */
  readonly source?: SQL;
}

interface Summed {
  readonly codes: (string | null)[];
  readonly names: (string | null)[];
  readonly figures: Amount[];
}

const list = (parts: readonly SQL[]): SQL => sql.join([...parts], sql`, `);

function statementOf({ dimensions, figures, where, having, source = sql`balances` }: Summary): SQL {
  const keys = dimensions.map((_, index) => sql.raw(`summed.key${index}`));
  const positions = sql.raw(dimensions.map((_, index) => index + 1).join());
  return sql`
    select array[${list(keys)}]::text[] as codes,
      array[${list(dimensions.map((dimension, index) => dimension.nameOf(keys[index] as SQL)))}]::text[] as names,
      figures::text[]
    from (
      select ${list([
        ...dimensions.map(({ code }, index) => sql`${code} as ${sql.raw(`key${index}`)}`),
        sql`array[${list(figures.map(({ sum }) => sum))}] as figures`,
      ])}
      from ${source} as coded ${LOOKUPS}
      where ${where ?? sql`true`}
      ${dimensions.length > 0 ? sql`group by ${positions}` : sql``}
      having ${having ?? sql`true`}
    ) as summed
    where 0 <> any(figures)
    ${dimensions.length > 0 ? sql`order by ${list(keys)}` : sql``}`;
}

async function* rowsOf(db: Database, summary: Summary): AsyncGenerator<NestedRow> {
  const { dimensions, figures, selection } = summary;
  for await (const { codes, names, figures: amounts } of streamed<Summed>(db, statementOf(summary))) {
    const groups = dimensions.map(({ name: column, label, hidesCode, none = `No ${label.toLowerCase()}` }, index) => {
      const [code, name] = [codes[index] ?? null, names[index] ?? null];
      const shown = code === null ? none : hidesCode || !name ? (name ?? code) : labelOf({ code, name });
      return { key: code ?? NONE, name: `${name ?? shown} total`, column, shown };
    });
    const filters = {
      ...selectionIn(selection),
      ...Object.fromEntries(dimensions.map(({ filter }, index) => [filter, groups[index]?.key])),
    };
    yield {
      groups: groups.slice(0, -1),
      cells: Object.fromEntries([
        ...(groups.length > 0 ? groups.map(({ column, shown }) => [column, shown]) : [['whole', 'Everything']]),
        ...figures.map(({ name }, index) => [name, amounts[index]]),
      ]),
      links: Object.fromEntries(
        figures.flatMap(({ name, lines }) =>
          lines ? [[name, reportLink({ name: 'transaction-register' }, { ...filters, ...lines })]] : [],
        ),
      ),
    };
  }
}

export function summaryColumns({ dimensions, figures }: Pick<Summary, 'dimensions' | 'figures'>): GridColumn[] {
  const levels = dimensions.map(
    ({ name, label }, index): GridColumn => ({ name, label, type: 'text', groups: index < dimensions.length - 1 }),
  );
  return [
    ...(levels.length > 0 ? levels : [{ name: 'whole', label: 'Of', type: 'text' } as const]),
    ...figures.map(({ name, label }): GridColumn => ({ name, label, type: 'amount' })),
  ];
}

export function summarized(db: Database, summary: Summary): Pick<Grid, 'columns' | 'rows'> {
  const columns = summaryColumns(summary);
  return {
    columns,
    rows: withSubtotals(rowsOf(db, summary), columns, { labelColumn: columns[0]?.name ?? '', skipsLone: true }),
  };
}
