import { isPresent } from '../collections.ts';
import type { Reference } from '../fields.ts';
import { referencesIn } from '../fields.ts';
import type { Change } from '../history/changes.ts';
import { changesIn } from '../history/changes.ts';
import type { Amount } from '../money.ts';
import type { Lookups } from '../tables/lookups.ts';
import { BOOKS_REQUEST } from '../tables/outline.ts';
import type { ReferenceTable } from '../tables/reference-table.ts';
import type { Row } from '../tables/row.ts';
import { labelOf } from '../tables/row.ts';
import { changesBetween } from '../tables/row-rules.ts';
import { needsSecondPerson } from './governed.ts';
import type { ShownAlteration, ShownFile } from './request.ts';

/** One thing that some work has changed. */
export interface Alteration extends Omit<ShownAlteration, 'changes'> {
  /** The type of change request that it goes by. */
  readonly request: string;
  /** Once the institution is live, one person cannot do it. */
  readonly needsSecond: boolean;
  /** All that an approval of it rests on. If any of that is different when the request posts, it is refused. */
  readonly exactly: unknown;
  readonly amount?: Amount;
  readonly file?: ShownFile;
  readonly concerns?: readonly string[];
  readonly favours?: readonly string[];
  /** The rows that `describe` needs. */
  readonly references?: readonly Reference[];
  describe(lookups: Lookups): Change[];
}

/** `before` is undefined for a new row, and `after` for one that is deleted. */
export function alterationOfRow(table: ReferenceTable, before: Row | undefined, after: Row | undefined): Alteration {
  const rows = [before, after].filter(isPresent);
  const row = (before ?? after) as Row;
  const usersIn = (names: readonly string[] = []) =>
    rows.flatMap((one) => names.map((name) => one[name])).filter((user) => typeof user === 'string');
  const verb = before ? (after ? 'Change' : 'Delete') : 'Add';
  const needsSecond = needsSecondPerson(table, before, after);
  return {
    request: table.group.request ?? BOOKS_REQUEST,
    needsSecond,
    title: `${verb} the ${table.noun} ${'code' in table.fields ? labelOf(row) : row.name}`,
    row: { table: table.name, code: row.code, revision: before?.revision ?? 0 },
    exactly: [table.name, row.code, before?.revision, changesBetween(table, before, after)],
    concerns: usersIn(table.governed?.concerns),
    favours: usersIn(table.governed?.favours),
    references: rows.flatMap((one) => referencesIn(table.fields, one)),
    describe: (lookups) => changesIn(table.fields, before ?? {}, after ?? {}, lookups),
  };
}
