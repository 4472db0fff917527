import { and, type SQL, sql } from 'drizzle-orm';
import { BATCH_STATUSES } from '../../../../domain/capabilities/batches/batch.ts';
import { code, optional, reference, type Values } from '../../../../domain/engine/fields.ts';
import type { GridColumn } from '../../../../domain/engine/reports/grid.ts';
import { SPAN_FIELDS, spanOf, spanWords } from '../../../../domain/engine/reports/span.ts';
import type { Database } from '../../../engine/connection.ts';
import { dayOf, happenedIn } from '../../../engine/local-time.ts';
import { columnsOf, defineReport } from '../../../engine/reports/report.ts';
import { subtitleOf } from '../../../engine/reports/subtitle.ts';
import { type GroupedRow, withSubtotals } from '../../../engine/reports/totals.ts';
import { json, when } from '../../../engine/sql.ts';
import { streamed } from '../../../engine/streamed.ts';

/** Only a role over the whole institution gives this permission, so these reports have no scope to keep within. */
export const FOR_CONTROL = { group: 'Control', permission: 'books.audit' } as const;

export const WHOSE = { source: optional(code('Source')), department: optional(reference('Department', 'departments')) };

export const batchesOf = (given: Values<typeof WHOSE>): SQL | undefined =>
  and(
    when(given.source, (source) => sql`upper(batches.source) = upper(${source})`),
    when(given.department, (top) => sql`batches.department in (select unnest(departments_under(${top})))`),
  );

/** A row's cells by column name, with what it links to and the name of its group. */
type Found = { batchId: string; documentId?: string; groupName: string } & Record<string, string | null>;

/** The rows of a statement that selects a `Found`, with subtotals. */
export function batchRows(db: Database, columns: readonly GridColumn[], statement: SQL) {
  async function* rows(): AsyncGenerator<GroupedRow> {
    for await (const { batchId, documentId, groupName, ...cells } of streamed<Found>(db, statement)) {
      const links = { batch: `/batches/${batchId}`, ...(documentId && { release: `/documents/${documentId}` }) };
      yield { group: { key: groupName, name: `${groupName} total` }, cells, links };
    }
  }
  return withSubtotals(rows(), columns, { labelColumn: columns[0]?.name ?? '', skipsLone: true });
}

export const BATCH_COLUMN: GridColumn = { name: 'batch', label: 'Batch', type: 'text', groups: true };

export const OF_BATCH = sql`batches.id as "batchId", batches.number as batch, batches.number as "groupName"`;

const LINE_COLUMNS = [
  ...columnsOf('integer', { line: 'Line' }),
  ...columnsOf('text', {
    document: 'Document',
    code: 'Code',
    account: 'Account or fund',
    object: 'Object',
    description: 'Description',
  }),
];

const OF_LINE = sql`
  line.number::text as line, line.document, line.code || case when reverse then ' reversed' else '' end as code,
  coalesce(line.account, line.fund) as account, nullif(concat_ws(' ', revenue_object, expense_object), '') as object,
  line.description, line.amount::text`;

const AMOUNT = columnsOf('amount', { amount: 'Amount' });

const activityColumns = [
  BATCH_COLUMN,
  ...columnsOf('text', { release: 'Release' }),
  ...columnsOf('date', { postedOn: 'Posted' }),
  ...LINE_COLUMNS,
  ...AMOUNT,
];

export const transactionActivity = defineReport({
  ...FOR_CONTROL,
  name: 'transaction-activity',
  title: 'Transaction activity',
  description: 'Every line that a batch posted, as it was entered, with a total for each batch.',
  parameters: { ...SPAN_FIELDS, ...WHOSE },
  columns: activityColumns,

  async query(db, given, lookups) {
    const span = spanOf(lookups, given);
    const statement = sql`
      select ${OF_BATCH}, documents.id as "documentId", documents.number as release, ${dayOf(sql`finished_at`)} as "postedOn", ${OF_LINE}
      from documents join batches on batches.id = (body #>> '{worked,batchId}')::uuid
      join batch_lines as line on batch_id = batches.id and line.round = (body #>> '{worked,round}')::int
      where ${and(sql`type = 'batch-release' and documents.status = 'posted'`, happenedIn(sql`finished_at`, span), batchesOf(given))}
      order by batches.number, line.round, line.number`;
    return {
      subtitle: subtitleOf(lookups, WHOSE, given, given.source, spanWords(span)),
      rows: batchRows(db, activityColumns, statement),
    };
  },
});

const summaryColumns = [
  { name: 'status', label: 'Status', type: 'text', groups: true } as const,
  ...columnsOf('text', { batch: 'Batch', source: 'Source and reference' }),
  ...columnsOf('date', { receivedOn: 'Received' }),
  ...columnsOf('integer', {
    enteredCount: 'Lines entered',
    count: 'Counted',
    postedCount: 'Posted',
    suspended: 'Suspended',
  }),
  ...columnsOf('amount', { enteredAmount: 'Amount entered', amount: 'Computed', variance: 'Variance' }),
];

export const batchSummary = defineReport({
  ...FOR_CONTROL,
  name: 'batch-summary',
  title: 'Batch summary',
  description: 'Each batch that was received or came to its status, with its entered totals against those computed.',
  parameters: { ...SPAN_FIELDS, ...WHOSE },
  columns: summaryColumns,

  async query(db, given, lookups) {
    const span = spanOf(lookups, given);
    const status = sql`${json(BATCH_STATUSES)} ->> status`;
    const statement = sql`
      select id as "batchId", ${status} as "groupName", ${status} as status, number as batch, source || ' ' || reference as source,
        ${dayOf(sql`created_at`)} as "receivedOn", entered_count::text as "enteredCount", count::text,
        posted_count::text as "postedCount", suspended::text, entered_amount::text as "enteredAmount", amount::text,
        (entered_amount - amount)::text as variance
      from batches
      where ${and(sql`((${happenedIn(sql`created_at`, span)}) or (${happenedIn(sql`since`, span)}))`, batchesOf(given))}
      order by 2, number`;
    return {
      subtitle: subtitleOf(lookups, WHOSE, given, given.source, spanWords(span)),
      rows: batchRows(db, summaryColumns, statement),
    };
  },
});

const causeColumns = [BATCH_COLUMN, ...LINE_COLUMNS, ...columnsOf('text', { cause: 'Cause' }), ...AMOUNT];

export const suspendedLines = defineReport({
  ...FOR_CONTROL,
  name: 'suspended-lines',
  title: 'Suspended and rejected lines',
  description: 'The lines that are in suspense now, or whose release was rejected, each with its causes.',
  parameters: WHOSE,
  columns: causeColumns,

  async query(db, given, lookups) {
    const statement = sql`
      select ${OF_BATCH}, ${OF_LINE}, coalesce(
        (select string_agg(format('%s (%s)', problem ->> 'message', problem ->> 'code'), ' ') from jsonb_array_elements(problems) as problem),
        format('%s was rejected: %s', documents.number, (
          select comment from history where subject_type = 'documents' and subject = documents.id::text and action = 'reject'))
      ) as cause
      from batches left join documents on documents.id = batches.document_id
      join batch_lines as line on batch_id = batches.id and line.round = batches.round
      where ${and(sql`batches.status not in ('posted', 'deleted') and (problems is not null or documents.status = 'rejected')`, batchesOf(given))}
      order by batches.number, line.number`;
    return {
      subtitle: subtitleOf(lookups, WHOSE, given, given.source, 'As they stand now'),
      rows: batchRows(db, causeColumns, statement),
    };
  },
});
