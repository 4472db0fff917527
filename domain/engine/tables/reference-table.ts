import type { Permission } from '../access/roles.ts';
import type { CalendarDate } from '../calendar.ts';
import { boolean, code, date, type Fields, optional, text, type Values } from '../fields.ts';
import type { Problem } from '../problem.ts';
import type { Lookups } from './lookups.ts';

/** What every row of every table has. */
export type CommonRow = {
  readonly code: string;
  readonly name: string;
  readonly effectiveFrom: CalendarDate | null;
  readonly effectiveTo: CalendarDate | null;
  readonly frozen: boolean;
  /** Counts changes, so that an edit made on a stale copy is refused. */
  readonly revision: number;
};

export type Row<F extends Fields = Fields> = CommonRow & Values<F>;
export type RowOf<Table> = Table extends ReferenceTable<infer F> ? Row<F> : never;

export const TABLE_GROUPS = {
  organization: { title: 'Organization', read: 'tables.read', write: 'chart.write' },
  chart: { title: 'Chart of accounts', read: 'tables.read', write: 'chart.write' },
  control: { title: 'Accounting control', read: 'tables.read', write: 'chart.write' },
  payables: { title: 'Payables', read: 'tables.read', write: 'chart.write' },
  payroll: { title: 'Payroll', read: 'pay.read', write: 'payroll.write' },
  assets: { title: 'Fixed assets', read: 'tables.read', write: 'assets.manage' },
  inventory: { title: 'Supplies', read: 'tables.read', write: 'inventory.manage' },
  routing: { title: 'Routing', read: 'tables.read', write: 'routing.write' },
  people: { title: 'People', read: 'people.read', write: 'people.write' },
} as const satisfies Record<string, { title: string; read: Permission; write: Permission }>;

/** From this come a table's list, search, form, history, import, export and API. */
export interface ReferenceTable<F extends Fields = Fields> {
  /** As in addresses, the API and `countersign import`. */
  readonly name: string;
  readonly title: string;
  /** One row, in a sentence: "account". */
  readonly noun: string;
  readonly description: string;
  readonly group: keyof typeof TABLE_GROUPS;
  /** What a person enters. Most tables begin with `NAMED` and end with `DATED`. */
  readonly fields: F;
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

export const MAX_NAME_LENGTH = 200;

export const NAMED = {
  code: code('Code', { aliases: ['number', 'id'] }),
  name: text('Name', MAX_NAME_LENGTH, { aliases: ['title', 'description'] }),
};

export const DATED = {
  effectiveFrom: optional(date('Effective from', { aliases: ['start date'] })),
  effectiveTo: optional(date('Effective to', { hint: 'The last day on which it can be used.', aliases: ['end date'] })),
  frozen: boolean('Frozen', { hint: 'Stops all use until it is unfrozen.' }),
};

const endsBefore = (a: CommonRow, b: CommonRow): boolean =>
  a.effectiveTo !== null && b.effectiveFrom !== null && a.effectiveTo < b.effectiveFrom;

export const datesOverlap = (a: CommonRow, b: CommonRow): boolean => !endsBefore(a, b) && !endsBefore(b, a);

export type Standing = 'active' | 'frozen' | 'future' | 'ended';

export function standingOf(row: CommonRow, on: CalendarDate): Standing {
  if (row.effectiveTo !== null && row.effectiveTo < on) return 'ended';
  if (row.effectiveFrom !== null && row.effectiveFrom > on) return 'future';
  return row.frozen ? 'frozen' : 'active';
}

/** Plain words before the code: "Office supplies (5310)". */
export const labelOf = (row: Pick<CommonRow, 'code' | 'name'>): string =>
  row.name === row.code ? row.name : `${row.name} (${row.code})`;
