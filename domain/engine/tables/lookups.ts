import assert from 'node:assert';
import type { CalendarDate, FiscalPeriod } from '../calendar.ts';
import { dateIn, datesOfPeriod, fiscalPeriodOf } from '../calendar.ts';
import type { Fields, Reference } from '../fields.ts';
import type { Path } from '../routing/paths/path.ts';
import type { Vocabulary } from '../vocabulary.ts';
import type { TableOutline } from './outline.ts';
import type { CommonRow, Row } from './row.ts';

export type RowsByTable = ReadonlyMap<string, ReadonlyMap<string, Row>>;

/** The one row of the table `institution`. */
type Institution = CommonRow & {
  readonly timeZone: string;
  readonly firstMonth: number;
  readonly remindAfter: number | null;
  readonly defaultMember: string | null;
  readonly defaultFund: string | null;
};

/** The reference rows that one piece of work needs, loaded beforehand so that rules stay pure. */
export class Lookups {
  readonly vocabulary: Vocabulary;
  /** The live version of every path. */
  readonly paths: readonly Path[];
  readonly #rows: RowsByTable;
  readonly #now: Date;
  #today: CalendarDate | undefined;

  constructor(vocabulary: Vocabulary, rows: RowsByTable, paths: readonly Path[], now: Date) {
    this.vocabulary = vocabulary;
    this.paths = paths;
    this.#rows = rows;
    this.#now = now;
  }

  get institution(): Institution {
    const [row] = this.#rows.get('institution')?.values() ?? [];
    assert(row, 'The institution has not been set up.');
    return row as Institution;
  }

  get today(): CalendarDate {
    this.#today ??= dateIn(this.#now, this.institution.timeZone);
    return this.#today;
  }

  periodOf(date: CalendarDate): FiscalPeriod {
    return fiscalPeriodOf(date, this.institution.firstMonth);
  }

  monthOf(date: CalendarDate): { first: CalendarDate; last: CalendarDate } {
    return datesOfPeriod(this.periodOf(date), this.institution.firstMonth);
  }

  startOfYear(fiscalYear: number): CalendarDate {
    return datesOfPeriod({ fiscalYear, period: 1 }, this.institution.firstMonth).first;
  }

  get fiscalYear(): number {
    return this.periodOf(this.today).fiscalYear;
  }

  lookUp({ table, code }: Reference): Row | undefined {
    return this.#rows.get(table)?.get(code);
  }

  find<F extends Fields>(table: TableOutline<F>, code: string | null): Row<F> | undefined {
    return code === null ? undefined : (this.lookUp({ table: table.name, code }) as Row<F> | undefined);
  }

  /** For a code that has already been checked. */
  get<F extends Fields>(table: TableOutline<F>, code: string): Row<F> {
    const row = this.find(table, code);
    assert(row, `${table.noun} ${code} was not loaded`);
    return row;
  }

  /** Complete only for a table that is `alwaysLoaded`. */
  all<F extends Fields>(table: TableOutline<F>): Row<F>[] {
    return [...(this.#rows.get(table.name)?.values() ?? [])] as Row<F>[];
  }

  /** These lookups as they would be with some rows saved. */
  with(table: TableOutline, saved: ReadonlyMap<string, Row>): Lookups {
    const rows = new Map([...(this.#rows.get(table.name) ?? []), ...saved]);
    return new Lookups(this.vocabulary, new Map([...this.#rows, [table.name, rows]]), this.paths, this.#now);
  }
}
