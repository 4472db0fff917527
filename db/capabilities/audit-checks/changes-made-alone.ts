import { type SQL, sql } from 'drizzle-orm';
import { payablesRequest, payrollRequest } from '../../../domain/capabilities/payees/requests.ts';
import { UNGUARDED } from '../../../domain/engine/changes/request.ts';
import { allotments } from '../../../domain/engine/ledger/controls.ts';
import { editSeverities } from '../../../domain/engine/ledger/severities.ts';
import { accounts, banks, funds } from '../../../domain/engine/ledger/tables.ts';
import { institution } from '../../../domain/engine/tables/organization.ts';
import { BOOKS_REQUEST } from '../../../domain/engine/tables/outline.ts';
import type { ReferenceTable } from '../../../domain/engine/tables/reference-table.ts';
import { DATED } from '../../../domain/engine/tables/row.ts';
import { isAnyOf, json } from '../../engine/sql.ts';
import { type Inquiry, requestIn } from './check.ts';

// Release 1 did not mark what one person did alone. These are the files and tables that its ordinary history is read for.

const RELEASE_1_FILES = [
  { kind: 'budget', noun: 'budget', request: BOOKS_REQUEST },
  { kind: 'opening-balances', noun: 'opening balances', request: BOOKS_REQUEST },
  { kind: 'assets', noun: 'assets', request: BOOKS_REQUEST },
  { kind: 'employee-banks', noun: 'employees’ banks', request: payablesRequest.name },
  { kind: 'payroll', noun: 'payroll', request: payrollRequest.name },
  { kind: 'costing', noun: 'costing', request: payrollRequest.name },
];

const RELEASE_1_TABLES: readonly ReferenceTable[] = [banks, funds, accounts, allotments, editSeverities];

const watchedIn = ({ name, noun, fields, governed }: ReferenceTable) => ({
  subject_type: name,
  noun,
  fields: governed?.fields ?? Object.keys(fields).filter((field) => !(field in DATED)),
  // New funds and accounts are too many, and give nobody anything to spend.
  actions: governed?.fields ? ['change'] : ['add', 'change', 'delete'],
});

const WENT_LIVE = sql`subject_type = ${institution.name} and action = 'go-live'`;

/** The place in the history at which setting up ended: a document first posted, or the institution first went live. */
export const END_OF_SET_UP = sql`(
  select min(sequence) from history where subject_type = 'documents' and action = 'post' or ${WENT_LIVE})`;

/** From here on, every change made alone is certain to be marked. */
const START_OF_MARKS = sql`(select min(sequence) from history where subject_type = ${UNGUARDED} or ${WENT_LIVE})`;

const MARKED = sql`
  select sequence, at, actor, detail ->> 'request' as request, detail ->> 'title' as title,
    (detail ->> 'amount')::numeric as amount, subject = 'load-file' as is_file,
    case when subject = 'save-row' then edit_before end as edit
  from events where subject_type = ${UNGUARDED}`;

// Opening balances add up to nothing, so their size is read from the ledger.
const UNMARKED_FILES = sql`
  select sequence, at, actor, request, format('Load %s from %s', noun, detail #>> '{file,name}'),
    case when kind = 'opening-balances' then (
      select sum(amount) from entries join lines on entry_id = entries.id where import_id::text = subject and amount > 0
    ) else (detail ->> 'total')::numeric end,
    true, null
  from unmarked join jsonb_to_recordset(${json(RELEASE_1_FILES)}) as files (kind text, noun text, request text)
    on kind = detail ->> 'kind'
  where subject_type = 'imports'`;

const UNMARKED_ROWS = sql`
  select sequence, at, actor, ${BOOKS_REQUEST}::text, format('%s the %s %s', initcap(action), noun, subject), null, false, edit
  from unmarked join jsonb_to_recordset(${json(RELEASE_1_TABLES.map(watchedIn))})
    as watched (subject_type text, noun text, fields text[], actions text[]) using (subject_type)
  where action = any(actions) and detail -> 'changes' ?| fields`;

/**
 * What one person did that needs two on a live institution. Selects `sequence`, `at`, `actor`, the type of `request`
 * that it would have gone by, `title`, `amount`, `is_file`, and the `edit` if it changed one row.
 */
export function changesMadeAlone({ reader }: Inquiry): SQL {
  const tables = reader.vocabulary.tables.map(({ name }) => name);
  return sql`
    with events as materialized (
      -- A mark comes straight after the row or the load that it is about.
      select *, lag(edit) over own as edit_before, lead(subject_type) over own as type_after
      from (
        select *, case when action = 'change'
          then jsonb_build_object('table', subject_type, 'changes', detail -> 'changes') end as edit
        from history
        where actor is not null and (subject_type = ${UNGUARDED} or subject_type = 'imports' and action = 'load'
          or ${isAnyOf(sql`subject_type`, tables)} and action in ('add', 'change', 'delete'))
      ) as written window own as (partition by actor order by sequence)
    ), unmarked as (
      select * from events
      where ${requestIn(sql`detail`)} is null and type_after is distinct from ${UNGUARDED}
        and coalesce(sequence < ${START_OF_MARKS}, true)
    )
    ${MARKED} union all ${UNMARKED_FILES} union all ${UNMARKED_ROWS}`;
}
