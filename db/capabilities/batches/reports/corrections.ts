import { and, type SQL, sql } from 'drizzle-orm';
import { BATCH_FIELDS, BATCH_LINE_FIELDS } from '../../../../domain/capabilities/batches/batch.ts';
import type { Values } from '../../../../domain/engine/fields.ts';
import { SPAN_FIELDS, type Span, spanOf, spanWords } from '../../../../domain/engine/reports/span.ts';
import { dayOf, happenedIn } from '../../../engine/local-time.ts';
import { columnsOf, defineReport } from '../../../engine/reports/report.ts';
import { subtitleOf } from '../../../engine/reports/subtitle.ts';
import { json } from '../../../engine/sql.ts';
import { streamed } from '../../../engine/streamed.ts';
import { BATCH_COLUMN, batchesOf, batchRows, FOR_CONTROL, OF_BATCH, WHOSE } from './batches.ts';

const WHO_AND_WHEN = [BATCH_COLUMN, ...columnsOf('date', { on: 'On' }), ...columnsOf('text', { by: 'By' })];

const LABELS = json(
  Object.fromEntries(
    Object.entries({ ...BATCH_FIELDS, ...BATCH_LINE_FIELDS }).map(([name, { label }]) => [name, label]),
  ),
);

/** Each row of `parts`, a query about one row of a batch's history, beside who did that and when. */
const fromHistory = (parts: SQL, span: Span, given: Values<typeof WHOSE>): SQL => sql`
  select ${OF_BATCH}, ${dayOf(sql`at`)} as "on", users.name as by, part.*
  from history join batches on batches.id::text = subject join users on users.code = actor, lateral (${parts}) as part
  where ${and(sql`subject_type = 'batches'`, happenedIn(sql`at`, span), batchesOf(given))}
  order by batches.number, sequence`;

const correctionColumns = [
  ...WHO_AND_WHEN,
  ...columnsOf('text', { line: 'Line', field: 'Field', from: 'From', to: 'To' }),
];

export const corrections = defineReport({
  ...FOR_CONTROL,
  name: 'corrections',
  title: 'Corrections',
  description: 'Each value that was changed in a batch after it was entered, and by whom.',
  parameters: { ...SPAN_FIELDS, ...WHOSE },
  columns: correctionColumns,

  async query(db, given, lookups) {
    const span = spanOf(lookups, given);
    const parts = sql`
      select line, ${LABELS} ->> key as field, value ->> 'from' as "from", value ->> 'to' as "to" from (
        select 'Header' as line, key, value from jsonb_each(detail -> 'changes')
        union all
        select changed ->> 'number', key, one.value
        from jsonb_array_elements(detail -> 'changed') as changed, jsonb_each(changed -> 'changes') as one
        union all
        select format('%s in suspense', detail #>> '{replaced,count}'), detail #>> '{replaced,field}', detail -> 'replaced'
        where detail ? 'replaced'
      ) as change where action = 'correct'`;
    async function* rows() {
      const found = streamed<Record<string, string | null>>(db, fromHistory(parts, span, given));
      for await (const { batchId, groupName: _group, ...cells } of found)
        yield { cells, links: { batch: `/batches/${batchId}` } };
    }
    return { subtitle: subtitleOf(lookups, WHOSE, given, given.source, spanWords(span)), rows: rows() };
  },
});

const deletionColumns = [
  ...WHO_AND_WHEN,
  ...columnsOf('integer', { line: 'Line' }),
  ...columnsOf('text', { code: 'Code', account: 'Account', reason: 'Reason' }),
  ...columnsOf('amount', { amount: 'Amount' }),
];

export const deletions = defineReport({
  ...FOR_CONTROL,
  name: 'deletions',
  title: 'Deletions',
  description: 'Each line that was taken out of a batch, or given up with it, and by whom.',
  parameters: { ...SPAN_FIELDS, ...WHOSE },
  columns: deletionColumns,

  async query(db, given, lookups) {
    const span = spanOf(lookups, given);
    const parts = sql`
      select gone ->> 'number' as line, gone #>> '{changes,code,from}' as code, gone #>> '{changes,account,from}' as account,
        'Taken out' as reason, gone #>> '{changes,amount,from}' as amount
      from jsonb_array_elements(detail -> 'removed') as gone
      union all
      select line.number::text, line.code, line.account, 'Batch deleted: ' || comment, line.amount::text
      from batch_lines as line where action = 'delete' and batch_id = batches.id and line.round = batches.round`;
    return {
      subtitle: subtitleOf(lookups, WHOSE, given, given.source, spanWords(span)),
      rows: batchRows(db, deletionColumns, fromHistory(parts, span, given)),
    };
  },
});
