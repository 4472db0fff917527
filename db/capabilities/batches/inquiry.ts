import { and, eq, getTableColumns, type SQL, sql } from 'drizzle-orm';
import { CODING_FIELDS } from '../../../domain/capabilities/accounting/transaction.ts';
import type { Batch } from '../../../domain/capabilities/batches/batch.ts';
import type {
  BatchFilter,
  Cause,
  CodingField,
  LineFilter,
  LineState,
  ListedBatch,
  ListedLine,
  OpenRelease,
} from '../../../domain/capabilities/batches/inquiry.ts';
import type { Actor, Scope } from '../../../domain/engine/access/actor.ts';
import { type Database, query } from '../../engine/connection.ts';
import { listWhere } from '../../engine/documents/search.ts';
import { visibleTo } from '../../engine/documents/visibility.ts';
import { MAX_PAGE_SIZE, type Page, type PageRequest, pageOf } from '../../engine/paging.ts';
import { IS_BLOCKING } from '../../engine/routing/requests.ts';
import { containsWords, json, when, withinScope } from '../../engine/sql.ts';
import { pendingIn } from './lines.ts';
import { batches, batchLines } from './schema/batches.ts';
import { batchColumns } from './store.ts';

const LISTED = {
  ...batchColumns,
  departmentName: sql<string>`(select name from departments where code = batches.department)`,
  openRelease: sql<OpenRelease | null>`(
    select json_build_object('number', number, 'status', status, 'postsOn', posts_on, 'postingProblems', posting_problems,
      'waitingAt', array(
        select distinct coalesce((select name from desks where code = desk), (select name from users where code = user_name))
        from requests where document_id = documents.id and ${IS_BLOCKING} order by 1))
    from documents where documents.id = batches.document_id and documents.status <> 'posted')`,
};

const ORDERINGS = {
  number: [batches.number],
  since: [batches.since, batches.id],
  amount: [batches.amount, batches.id],
};

export function listBatches(
  db: Database,
  scope: Scope,
  filter: BatchFilter,
  request: PageRequest,
): Promise<Page<ListedBatch>> {
  const matching = and(
    withinScope(scope, batches.department),
    when(filter.q, (words) => containsWords(sql`concat_ws(' ', number, source, reference, description)`, words)),
    when(filter.department, (department) => eq(batches.department, department)),
    when(filter.status, (status) => eq(batches.status, status)),
    filter.unfinished ? sql`status in ('held', 'edited', 'routing')` : undefined,
  );
  return pageOf(request, ORDERINGS, '-number', ({ position, after, order, limit }) =>
    db
      .select({ position, ...LISTED })
      .from(batches)
      .where(and(matching, after))
      .orderBy(order)
      .limit(limit),
  );
}

export const findListedBatch = async (
  db: Database,
  by: 'id' | 'number',
  value: string,
): Promise<ListedBatch | undefined> => (await db.select(LISTED).from(batches).where(eq(batches[by], value)))[0];

/** Those that the reader may see, the latest first. The batch's history names each. */
export async function listReleases(db: Database, reader: Actor, batchId: string) {
  const ofBatch = sql`documents.id in (
    select (detail ->> 'documentId')::uuid from history
    where subject_type = 'batches' and subject = ${batchId} and action = 'send')`;
  return (await listWhere(db, and(ofBatch, visibleTo(reader)), { limit: MAX_PAGE_SIZE }, '-created')).items;
}

const hasCause = (code: string): SQL => sql`problems is not null and problems @> ${json([{ code }])}`;

function stateIn({ round, status }: Batch): SQL<LineState> {
  const sound: LineState = status === 'routing' ? 'released' : 'waiting';
  return sql`case when round < ${round} then 'posted' when ${status === 'deleted'} then 'deleted'
    when problems is not null then 'suspended' else ${sound} end`;
}

const LINE_TEXT = sql`concat_ws(' ', document, code, account, revenue_object, expense_object, fund, vendor, subsidiary,
  billing, asset, second_account, description, amount)`;

const { batchId: _batchId, ...lineColumns } = getTableColumns(batchLines);

export function listLines(
  db: Database,
  batch: Batch,
  filter: LineFilter,
  request: PageRequest,
): Promise<Page<ListedLine>> {
  const state = stateIn(batch);
  const matching = and(
    filter.pendingOnly ? pendingIn(batch) : eq(batchLines.batchId, batch.id),
    when(filter.q, (words) => containsWords(LINE_TEXT, words.replace(/(?<=\d),(?=\d{3})/g, ''))),
    when(filter.state, (wanted) => sql`${state} = ${wanted}`),
    // Said again in the words of the index that holds them.
    filter.state === 'suspended' ? sql`problems is not null` : undefined,
    when(filter.line, (number) => eq(batchLines.number, number)),
    when(filter.cause, hasCause),
  );
  return pageOf(request, { number: [batchLines.number] }, 'number', ({ position, after, order, limit }) =>
    db
      .select({ position, ...lineColumns, state })
      .from(batchLines)
      .where(and(matching, after))
      .orderBy(order)
      .limit(limit),
  );
}

const VALUE_AT_FAULT = sql`case problem ->> 'field' ${sql.join(
  (Object.keys(CODING_FIELDS) as CodingField[]).map((name) => sql`when ${name} then ${batchLines[name]}`),
  sql` `,
)} end`;

/** Those that hold the most lines first. */
export const readCauses = (db: Database, batch: Batch, limit: number): Promise<Cause[]> =>
  query(
    db,
    sql`
      select (array_agg(problem order by number))[1] as problem, value, count(*)::int, sum(amount) as amount
      from (
        select distinct on (number, problem ->> 'code', problem ->> 'field') number, amount, problem, ${VALUE_AT_FAULT} as value
        from batch_lines, jsonb_array_elements(problems) as problem
        where ${pendingIn(batch)} and problems is not null
      ) as found
      group by problem ->> 'code', problem ->> 'field', value
      order by count(*) desc, min(number), problem ->> 'code', problem ->> 'field' limit ${limit}`,
  );
