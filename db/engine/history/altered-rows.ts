import { type SQL, sql } from 'drizzle-orm';
import { type Database, query } from '../connection.ts';
import { sealedTables } from '../schema/row-seals.ts';
import { textArray } from '../sql.ts';

export type SealedTable = typeof sealedTables.$inferSelect;

export interface AlteredRow {
  readonly key: string;
  readonly fault: 'added' | 'deleted' | 'changed' | 'written-outside' | 'changed-earlier';
}

/** The list of tables cannot be trusted to say how it is sealed itself. */
const THE_LIST: SealedTable = { name: 'sealed_tables', keyColumns: ['name'], leftOut: [] };

/** Each sealed table, and whether the database still has it. */
export async function listSealedTables(db: Database): Promise<(SealedTable & { isThere: boolean })[]> {
  const listed = await db
    .select({
      name: sealedTables.name,
      keyColumns: sealedTables.keyColumns,
      leftOut: sealedTables.leftOut,
      isThere: sql<boolean>`to_regclass(quote_ident(${sealedTables.name})) is not null`,
    })
    .from(sealedTables)
    .orderBy(sealedTables.name);
  return [{ ...THE_LIST, isThere: true }, ...listed.filter(({ name }) => name !== THE_LIST.name)];
}

/** What `row_key` and `row_digest` give. They are not called, since whoever alters a row can replace them too. */
const storedIn = ({ name, keyColumns, leftOut }: SealedTable): SQL => sql`
  select array(select content ->> name from unnest(${textArray(keyColumns)}) as name)::text collate "C" as key,
    sha256(convert_to(jsonb_strip_nulls(content - ${textArray(leftOut)})::text, 'UTF8')) as digest
  from (select to_jsonb(own.*) as content from ${sql.identifier(name)} as own offset 0) as contents offset 0`;

/** For each key: its last digest, and the last of its seals that was accepted, written outside, or out of step. */
const sealedFor = ({ name }: SealedTable): SQL => sql`
  select key, max(digest) filter (where is_last) as digest,
    coalesce(max(id) filter (where origin = 'accepted'), 0) as accepted,
    max(id) filter (where origin = 'outside') as outside,
    max(id) filter (where not follows) as broken
  from (
    select key collate "C" as key, id, digest, origin,
      was is not distinct from lag(digest) over of_the_row as follows, lead(id) over of_the_row is null as is_last
    from row_seals where table_name = ${name}
    window of_the_row as (partition by key collate "C" order by id)
  ) as in_order
  group by key`;

const comparedIn = (table: SealedTable): SQL => sql`(
    select key, sealed.digest as was, stored.digest, case
      when sealed.digest is null and stored.digest is not null then 'added'
      when sealed.digest is not null and stored.digest is null then 'deleted'
      when sealed.digest <> stored.digest then 'changed'
      when outside > accepted then 'written-outside'
      when broken > accepted then 'changed-earlier'
      end as fault
    from (${sealedFor(table)}) as sealed full join (${storedIn(table)}) as stored using (key)
  ) as compared`;

/** So that a row's JSON is as the triggers made it, whatever the server's settings. Lasts for the transaction. */
export async function readRowsAsSealed(tx: Database): Promise<void> {
  await tx.execute(sql`select set_config('TimeZone', 'UTC', true), set_config('bytea_output', 'hex', true)`);
}

export const findAlteredRows = (db: Database, table: SealedTable, most: number): Promise<AlteredRow[]> =>
  query(db, sql`select key, fault from ${comparedIn(table)} where fault is not null order by key limit ${most}`);

/**
 * Seals a table's altered rows as they now are, with any others that `codes` name, and returns their keys. The table's
 * writers wait until the transaction ends.
 */
export async function sealAsAccepted(tx: Database, table: SealedTable, codes: readonly string[]): Promise<string[]> {
  await tx.execute(sql`lock table ${sql.identifier(table.name)} in share mode`);
  const accepted = await query<{ key: string }>(
    tx,
    sql`
      insert into row_seals (table_name, key, was, digest, origin)
      select ${table.name}, key, was, digest, 'accepted' from ${comparedIn(table)}
      where fault is not null or key in (select array[code]::text from unnest(${textArray(codes)}) as code)
      order by key
      returning key`,
  );
  return accepted.map(({ key }) => key);
}
