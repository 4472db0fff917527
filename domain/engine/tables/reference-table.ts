import type { Governed } from '../changes/governed.ts';
import type { Fields, Values } from '../fields.ts';
import type { Problem } from '../problem.ts';
import type { Vocabulary } from '../vocabulary.ts';
import type { Lookups } from './lookups.ts';
import type { TableOutline } from './outline.ts';
import type { CommonRow, Row } from './row.ts';

export type RowOf<Table> = Table extends ReferenceTable<infer F> ? Row<F> : never;

/** From this come a table's list, search, form, history, import, export and API. */
export interface ReferenceTable<F extends Fields = Fields> extends TableOutline<F> {
  /** The columns of its list. */
  readonly listed: readonly string[];
  /** Fields that posted lines depend on, which cannot change once the row is in use. */
  readonly fixedOnceUsed?: readonly string[];
  /** Small and needed by most rules, so `Lookups` always has all of it. */
  readonly alwaysLoaded?: boolean;
  /** In a table that is always loaded: no two rows in effect at the same time agree in all of these. */
  readonly uniqueBy?: readonly string[];
  /** It has exactly one row, made at set-up. */
  readonly singleRow?: boolean;
  /** A row that is long out of use can be archived, which leaves it out of lists. */
  readonly archivable?: boolean;
  /** What in it needs a second person, once the institution is live. */
  readonly governed?: Governed;
  /** The choices of each field that is an `openChoice`. Only the catalog's copy of the table has them. */
  choices?(vocabulary: Omit<Vocabulary, 'tables'>): Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** Fills in what follows from the entered fields: inherited values, or the code and name of a linking row. */
  derive?(
    entered: Values<F>,
    lookups: Lookups,
  ): Partial<Values<F>> | (Partial<Values<F>> & Pick<CommonRow, 'code' | 'name'>) | Pick<CommonRow, 'code' | 'name'>;
  /** Rules beyond each field's own. Every row that it refers to is known to exist. */
  rules?(row: Row<F>, lookups: Lookups): Problem[];
  /** Rules on what a person may make of a row. `before` is undefined for a new one. */
  editRules?(before: Row<F> | undefined, after: Row<F>): Problem[];
}

export const defineTable = <const F extends Fields>(table: ReferenceTable<F>): ReferenceTable<F> => table;

/** Rows to add to a table, as a person would enter them. */
export type TableRows = readonly [table: ReferenceTable, rows: readonly Record<string, unknown>[]];
