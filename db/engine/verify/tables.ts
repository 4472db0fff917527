import { getTableColumns, gt, type SQL, sql } from 'drizzle-orm';
import type { Finding } from '../../../domain/engine/audit/verification.ts';
import type { ReferenceTable } from '../../../domain/engine/tables/reference-table.ts';
import type { Row } from '../../../domain/engine/tables/row.ts';
import { type Departure, departureOf, type RowEvent } from '../../../domain/engine/tables/row-history.ts';
import { listed } from '../../../domain/engine/words.ts';
import { type Database, query } from '../connection.ts';
import { when } from '../sql.ts';
import type { Store } from '../store.ts';
import { countRows } from '../tables/rows.ts';
import { sqlNameOf, storageOf } from '../tables/storage.ts';
import { firstFaults, inKeyOrder } from './finding.ts';

// A seal can be had by passing for Countersign. A change to a reference row also needs a history row, which says who.

const ROWS_AT_ONCE = 2000;

const changesTo = ({ name }: ReferenceTable): SQL =>
  sql`subject_type = ${name} and action in ('add', 'change', 'delete') and jsonb_typeof(detail -> 'changes') = 'object'`;

const EVENTS = sql`coalesce(json_agg(
  json_build_object('action', action, 'changes', detail -> 'changes', 'accepted', detail ? 'accepted')
  order by sequence), '[]')`;

interface UnexplainedRow extends Departure {
  readonly table: ReferenceTable;
  readonly code: string;
}

/** The rows of a table that are not as their history says. */
export async function* unexplainedIn({ db, catalog }: Store, table: ReferenceTable): AsyncGenerator<UnexplainedRow> {
  const stored = storageOf(catalog, table);
  const standard = catalog.standardRows.filter(([{ name }]) => name === table.name).flatMap(([, rows]) => rows);
  const ownEvents = sql<RowEvent[]>`(select ${EVENTS} from history where ${changesTo(table)} and subject = code)`;
  const present = inKeyOrder<{ row: Row; events: RowEvent[] }>((last) =>
    db
      .select({ row: getTableColumns(stored), events: ownEvents })
      .from(stored)
      .where(when(last, ({ row }) => gt(stored.code, row.code)))
      .orderBy(stored.code)
      .limit(ROWS_AT_ONCE),
  );
  for await (const { row, events } of present) {
    const isStandard = standard.some(({ code }) => code === row.code);
    const departure = departureOf(table, row, events, isStandard);
    if (departure) yield { ...departure, table, code: row.code };
  }

  const gone = inKeyOrder<{ code: string; events: RowEvent[] }>((last) =>
    query(
      db,
      sql`
        select subject as code, ${EVENTS} as events from history
        where ${changesTo(table)} and subject > ${last?.code ?? ''} and not exists (select from ${stored} where code = subject)
        group by subject order by subject limit ${ROWS_AT_ONCE}`,
    ),
  );
  for await (const { code, events } of gone) {
    const departure = departureOf(table, undefined, events, false);
    if (departure) yield { ...departure, table, code };
  }
}

/** Names fields and never their values, which the reader may not be allowed to see. */
function faultOf({ table, code, action, changes, skipped }: UnexplainedRow): string {
  const row = `Row ${code} of ${sqlNameOf(table)}`;
  if (action === 'add') return `${row} is not in the history.`;
  if (action === 'delete' && skipped.length === 0) return `${row} is in the history, but has been deleted.`;
  const differing = Object.keys(changes);
  return action === 'change' && differing.length > 0
    ? `${row} is not as its history says, in ${listed(differing)}.`
    : `${row} once had a change to ${listed(skipped)} that is not in its history.`;
}

export async function checkTables(db: Database, _now: Date, catalog: Store['catalog']): Promise<Finding> {
  async function* faults() {
    for (const table of catalog.tables) {
      for await (const row of unexplainedIn({ db, catalog }, table)) yield faultOf(row);
    }
  }
  const counts = Object.values(await countRows({ db, catalog }, catalog.tables));
  return { examined: counts.reduce((total, count) => total + count, 0), faults: await firstFaults(faults()) };
}
