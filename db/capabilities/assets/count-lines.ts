import { and, type SQL, sql } from 'drizzle-orm';
import type { Count, CountLine, Result, SCAN_FIELDS, Tally } from '../../../domain/capabilities/assets/counts.ts';
import type { Scope } from '../../../domain/engine/access/actor.ts';
import type { Values } from '../../../domain/engine/fields.ts';
import { type Database, query } from '../../engine/connection.ts';
import { type Page, type PageRequest, pageOf } from '../../engine/paging.ts';
import { isAnyOf, isoInstant, when, withinScope } from '../../engine/sql.ts';

type Counted = Pick<Count, 'id' | 'department' | 'status'>;

const COLUMNS = sql`
  tag, finding, description, department, cost, building, room, found_building, found_room, condition, counted_by,
  counted_at`;

/** Only as much of a place as the counter gave is compared. */
const scannedLines = ({ id, department }: Counted): SQL => sql`
  select coalesce(assets.tag, scans.tag) as tag,
    case
      when assets.tag is null then 'unknown'
      when department <> ${department} then 'other-department'
      when status in ('preliminary', 'pending') then 'unofficial'
      when status <> 'active' then 'disposed'
      when found_building <> coalesce(building, '') or upper(found_room) <> upper(coalesce(room, '')) then 'misplaced'
      else 'found'
    end as finding,
    description, department, cost, building, room, found_building, found_room, scans.condition, counted_by, counted_at
  from asset_scans as scans left join assets on upper(assets.tag) = scans.tag
  where count_id = ${id}`;

const missingLines = ({ id, department }: Counted): SQL => sql`
  select tag, 'missing', description, department, cost, building, room, null, null, null, null, null
  from assets
  where department = ${department} and status = 'active'
    and not exists (select from asset_scans as scans where count_id = ${id} and scans.tag = upper(assets.tag))`;

const linesOf = (count: Counted): SQL =>
  count.status === 'open'
    ? sql`(${scannedLines(count)} union all ${missingLines(count)}) as lines`
    : sql`(select ${COLUMNS} from asset_count_lines where count_id = ${count.id}) as lines`;

const RESULT = sql`case when finding in ('found', 'misplaced', 'missing') then finding else 'unexpected' end`;

export async function readTally(db: Database, count: Counted): Promise<Tally> {
  const having = (result: Result) => sql`(count(*) filter (where ${RESULT} = ${result}))::int`;
  const [tally] = await query<Tally>(
    db,
    sql`
      select ${having('found')} as found, ${having('misplaced')} as misplaced, ${having('missing')} as missing,
        ${having('unexpected')} as unexpected, count(*)::int - ${having('unexpected')} as expected,
        coalesce(sum(cost) filter (where finding = 'missing'), 0.00) as "missingCost",
        to_hex(coalesce(bit_xor(hashtextextended(tag || ' ' || finding, 0)), 0)) as version
      from ${linesOf(count)}`,
  );
  return tally as Tally;
}

export interface LineFilter {
  readonly result?: Result | null;
  /** In any case. */
  readonly tags?: readonly string[] | undefined;
  readonly countedBy?: string;
}

const ORDERINGS = {
  tag: [sql`lines.tag`],
  counted: [sql`coalesce(counted_at, 'epoch')`, sql`lines.tag`],
};

export function listLines(
  db: Database,
  count: Counted,
  scope: Scope,
  filter: LineFilter,
  request: PageRequest,
): Promise<Page<CountLine>> {
  const isSeen = withinScope(scope, sql`department`) ?? sql`true`;
  const guarded = ['description', 'department', 'cost', 'building', 'room']
    .map((name) => sql.identifier(name))
    .map((name) => sql`case when ${isSeen} then ${name} end as ${name}`);
  const wanted = and(
    sql`true`,
    when(filter.result, (result) => sql`${RESULT} = ${result}`),
    when(filter.countedBy, (user) => sql`counted_by = ${user}`),
    when(filter.tags, (tags) =>
      isAnyOf(
        sql`upper(tag)`,
        tags.map((tag) => tag.toUpperCase()),
      ),
    ),
  );
  return pageOf(request, ORDERINGS, 'tag', ({ position, after, order, limit }) =>
    query<CountLine & { position: string[] }>(
      db,
      sql`
        select ${position} as position, tag, ${RESULT} as result, finding, ${sql.join(guarded, sql`, `)},
          found_building as "foundBuilding", found_room as "foundRoom", condition, counted_by as "countedBy",
          ${isoInstant(sql`counted_at`)} as "countedAt"
        from ${linesOf(count)} where ${and(wanted, after)} order by ${order} limit ${limit}`,
    ),
  );
}

/** The first scan of a tag stands. */
export async function insertScan(
  tx: Database,
  countId: string,
  { tag, building, room, condition }: Values<typeof SCAN_FIELDS>,
  by: string,
  at: string,
): Promise<void> {
  await tx.execute(sql`
      insert into asset_scans (count_id, tag, found_building, found_room, condition, counted_by, counted_at)
      values (${countId}, ${tag.toUpperCase()}, ${building}, ${room}, ${condition}, ${by}, ${at})
      on conflict do nothing`);
}

/** Returns whether there was one. */
export async function deleteScan(tx: Database, countId: string, tag: string): Promise<boolean> {
  const gone = await query(
    tx,
    sql`delete from asset_scans where count_id = ${countId} and tag = ${tag.toUpperCase()} returning tag`,
  );
  return gone.length > 0;
}

/** Copies an open count's lines as they stand, in place of its scans. */
export async function freezeLines(tx: Database, count: Counted): Promise<void> {
  await tx.execute(sql`
    insert into asset_count_lines (count_id, ${COLUMNS}) select ${count.id}::uuid, ${COLUMNS} from ${linesOf(count)}`);
  await tx.execute(sql`delete from asset_scans where count_id = ${count.id}`);
}
