import { sql } from 'drizzle-orm';
import { type Finding, MOST_FAULTS } from '../../../domain/engine/audit/verification.ts';
import { counted } from '../../../domain/engine/words.ts';
import { type Database, query } from '../connection.ts';
import {
  type AlteredRow,
  findAlteredRows,
  listSealedTables,
  readRowsAsSealed,
  type SealedTable,
} from '../history/altered-rows.ts';
import { dayOf } from '../local-time.ts';

const FAULTS: Readonly<Record<AlteredRow['fault'], string>> = {
  added: 'was added outside Countersign',
  deleted: 'was deleted outside Countersign',
  changed: 'was changed outside Countersign',
  'written-outside': 'was written outside Countersign',
  'changed-earlier': 'was altered outside Countersign, and has been written since',
};

/** Without its braces. A key can hold the hash of a secret, and its start is enough to find the row. */
export const shownKey = (key: string): string =>
  key.slice(1, -1).replace(/[\w+/=-]{40,}/g, (hash) => `${hash.slice(0, 8)}…`);

const MOST_DAYS_NOTED = 10;

/** The seals that vouch for nothing before their own day. */
async function notesOn(db: Database): Promise<string[]> {
  const days = await query<{ origin: 'found' | 'accepted'; rows: number; days: string[] }>(
    db,
    sql`
      select origin, count(*)::int as rows, array_agg(distinct ${dayOf(sql`at`)}::text) as days
      from row_seals where origin in ('found', 'accepted') group by origin order by origin desc`,
  );
  return days.map(({ origin, rows, days: on }) => {
    const when = `${on.length > MOST_DAYS_NOTED ? `${on.length} days, lately ` : ''}${on.slice(-MOST_DAYS_NOTED).join(', ')}`;
    const were = counted(rows, 'row was', 'rows were');
    return origin === 'found'
      ? `${were} sealed as found by an upgrade, on ${when}.`
      : `${were} accepted as found by an operator, on ${when}.`;
  });
}

/** Each table's number of rows. One that has neither a row nor a seal is left out, which spares planning its check. */
async function sizesOf(db: Database, tables: readonly SealedTable[]): Promise<Map<string, number>> {
  const counts = tables.map(({ name }) => sql`(${name}, (select count(*) from ${sql.identifier(name)}))`);
  const sizes = await query<{ name: string; rows: string }>(
    db,
    sql`
      select name, rows from (values ${sql.join(counts, sql`, `)}) as sizes (name, rows)
      where rows > 0 or exists (select from row_seals where table_name = name)`,
  );
  return new Map(sizes.map(({ name, rows }) => [name, Number(rows)]));
}

/** Each row is as its last seal has it, each seal follows from the one before, and Countersign wrote them all. */
export async function checkRows(db: Database): Promise<Finding> {
  await readRowsAsSealed(db);
  const tables = await listSealedTables(db);
  const faults = tables.filter(({ isThere }) => !isThere).map(({ name }) => `The table ${name} is missing.`);
  const present = tables.filter(({ isThere }) => isThere);
  const sizes = await sizesOf(db, present);
  for (const table of present.filter(({ name }) => sizes.has(name))) {
    const altered = await findAlteredRows(db, table, MOST_FAULTS);
    faults.push(...altered.map(({ key, fault }) => `Row ${shownKey(key)} of ${table.name} ${FAULTS[fault]}.`));
  }
  const strays = await query<{ name: string }>(
    db,
    sql`
      select name from (select distinct table_name as name from row_seals) as named
      where not exists (select from row_seals where table_name = 'sealed_tables' and key = array[name]::text) limit ${MOST_FAULTS}`,
  );
  faults.push(...strays.map(({ name }) => `The table ${name} is named in row_seals, but was never sealed.`));
  const examined = [...sizes.values()].reduce((total, rows) => total + rows, 0);
  return { examined, faults, notes: await notesOn(db) };
}
