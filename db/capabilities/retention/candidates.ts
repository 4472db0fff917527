import { and, type SQL, sql } from 'drizzle-orm';
import type { ArchiveKind, ArchiveStanding } from '../../../domain/capabilities/retention/archive.ts';
import type { Cause, Findings, Horizon } from '../../../domain/capabilities/retention/obstacles.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import { termOf } from '../../../domain/engine/documents/index-terms.ts';
import { CLOSED_YEARS } from '../../engine/closing/periods.ts';
import { type Database, query } from '../../engine/connection.ts';
import { dayOf } from '../../engine/local-time.ts';
import { type PageRequest, pageOf } from '../../engine/paging.ts';
import { containsWords, isAnyOf, isoInstant, when } from '../../engine/sql.ts';
import { isArchived } from '../../engine/tables/archives.ts';
import { stands } from '../payables/payments/inquiry.ts';

/**
 * `rows` have a code, a name and `ends_on`.
 * Each test is of one of them, `candidate`, and is null if nothing is in the way.
 */
interface Source {
  readonly rows: SQL;
  readonly tests: Partial<Record<Cause, SQL>>;
}

const countOf = (rows: SQL) => sql`(select nullif(count(*), 0) from ${rows})`;
const termFor = (table: string, code: SQL) => sql`${termOf({ table, code: '' })}::text || ${code}`;

const unfinishedDocuments = (own: SQL) => countOf(sql`documents where status in ('draft', 'routing') and ${own}`);
const openOrders = (own: SQL) => countOf(sql`orders where status = 'open' and ${own}`);
const unclearedChecks = (own: SQL) => countOf(sql`payments where status = 'issued' and method = 'check' and ${own}`);
const unpaidVouchers = (own: SQL) => sql`(
  select nullif(count(distinct document_id), 0) from payables where status in ('outstanding', 'voided', 'in-run') and ${own})`;

const recentActivity = (days: SQL, { keptFrom }: Horizon) =>
  sql`(select max(day) from (${days}) as activity (day) where day >= ${keptFrom}::date)`;

const ending = ({ today, keptFrom }: Horizon): Source['tests'] => ({
  'no-end': sql`case when ends_on is null then '' end`,
  'not-ended': sql`case when ends_on >= ${today}::date then ends_on end`,
  'ended-recently': sql`case when ends_on >= ${keptFrom}::date and ends_on < ${today}::date then ends_on end`,
});

const fiscalYears = (horizon: Horizon): Source => ({
  rows: sql`
    select distinct fiscal_year::text as code, 'Fiscal year ' || fiscal_year as name, fiscal_year as year,
      make_date(fiscal_year + (first_month = 1)::int, first_month, 1) - 1 as ends_on
    from periods, institution`,
  tests: {
    ...ending(horizon),
    'not-closed': sql`case when year not in ${CLOSED_YEARS} then '' end`,
    'earlier-year': sql`(
      select min(fiscal_year) from periods where fiscal_year < year and not ${isArchived('fiscal-years', sql`fiscal_year::text`)})`,
    'unfinished-documents': unfinishedDocuments(sql`${dayOf(sql`created_at`)} <= ends_on`),
    'open-orders': openOrders(sql`ordered_on <= ends_on`),
    'unpaid-vouchers': unpaidVouchers(sql`fiscal_year <= year`),
    'uncleared-checks': unclearedChecks(sql`date <= ends_on`),
  },
});

/** A grant or a project, which is used through the accounts that name it or inherit it. */
function undertakings(table: string, column: string, horizon: Horizon): Source {
  const named = sql.identifier(column);
  const own = sql`account = any(candidate.accounts)`;
  // What a closed year did not carry forward has lapsed.
  const netOf = (kinds: SQL) => sql`(
    select nullif(sum(debit - credit), 0) from balances
    where ${own} and kind in (${kinds}) and fiscal_year not in ${CLOSED_YEARS}
      and object in (select objects.code from objects join gl_accounts on gl_accounts.code = gl where type = 'expense'))`;
  return {
    rows: sql`
      select code, name, effective_to as ends_on, coalesce(accounts, '{}') as accounts from ${sql.identifier(table)}
      left join (
        select coalesce(own.${named}, parent.${named}) as code, array_agg(own.code) as accounts
        from accounts as own left join accounts as parent on parent.code = own.parent group by 1
      ) as charged using (code)`,
    tests: {
      ...ending(horizon),
      'recent-activity': recentActivity(sql`select date from lines where ${own} and kind = 'actual'`, horizon),
      'unfinished-documents': unfinishedDocuments(
        sql`index_terms && array(select ${termFor('accounts', sql`unnest(candidate.accounts)`)})`,
      ),
      'open-orders': openOrders(sql`orders.accounts && candidate.accounts`),
      'unpaid-vouchers': unpaidVouchers(own),
      committed: netOf(sql`'encumbrance', 'hold'`),
      unspent: sql`-${netOf(sql`'budget', 'actual', 'encumbrance', 'hold'`)}`,
    },
  };
}

function vendors(horizon: Horizon): Source {
  const own = sql`vendor = candidate.code`;
  const namesIt = sql`index_terms @> array[${termFor('vendors', sql`candidate.code`)}]`;
  return {
    rows: sql`
      select own.code, own.name, own.effective_to as ends_on, coalesce(main.gets_1099, own.gets_1099) as gets_1099
      from vendors as own left join vendors as main on main.code = own.parent`,
    tests: {
      'recent-activity': recentActivity(
        sql`
          select ${dayOf(sql`coalesce(finished_at, created_at)`)} from documents where ${namesIt}
          union all select date from payments where ${own}
          union all select ${dayOf(sql`at`)} from history where (subject_type, subject, action) = ('vendors', candidate.code, 'add')`,
        horizon,
      ),
      'unfinished-documents': unfinishedDocuments(namesIt),
      'open-orders': openOrders(own),
      'unpaid-vouchers': unpaidVouchers(own),
      'uncleared-checks': unclearedChecks(own),
      '1099-due': sql`(
        select extract(year from max(date)) from payments
        where candidate.gets_1099 and ${own} and ${stands(sql`payments`)} and amount > 0 and date >= ${horizon.unreportedFrom}::date)`,
      locations: countOf(
        sql`vendors where parent = candidate.code and not ${isArchived('vendors', sql`vendors.code`)}`,
      ),
      payee: sql`(
        select min(vendor) from vendor_details where payee = candidate.code and not ${isArchived('vendors', sql`vendor`)})`,
    },
  };
}

const SOURCES: Readonly<Record<ArchiveKind, (horizon: Horizon) => Source>> = {
  'fiscal-years': fiscalYears,
  grants: (horizon) => undertakings('grants', 'grant_code', horizon),
  projects: (horizon) => undertakings('projects', 'project', horizon),
  vendors,
};

export interface Candidate {
  readonly code: string;
  readonly name: string;
  readonly endsOn: CalendarDate | null;
  readonly findings: Findings;
  readonly archive: { readonly by: string; readonly at: string; readonly reason: string } | null;
}

export interface CandidateFilter {
  readonly search?: string | null;
  readonly standing?: ArchiveStanding | null;
  readonly codes?: readonly string[];
}

export function listCandidates(
  db: Database,
  kind: ArchiveKind,
  horizon: Horizon,
  filter: CandidateFilter,
  request: PageRequest,
) {
  const { rows, tests } = SOURCES[kind](horizon);
  const pairs = Object.entries(tests).map(([cause, test]) => sql`${cause}::text, (${test})::text`);
  const findings = sql`jsonb_strip_nulls(jsonb_build_object(${sql.join(pairs, sql`, `)}))`;
  const standings = {
    ready: sql`mark.code is null and ${findings} = '{}'`,
    kept: sql`mark.code is null and ${findings} <> '{}'`,
    archived: sql`mark.code is not null`,
  };
  const [code, name] = [sql`candidate.code`, sql`candidate.name`];
  return pageOf(request, { code: [code], name: [name, code] }, 'code', ({ position, after, order, limit }) =>
    query<Candidate & { position: string[] }>(
      db,
      sql`
        select ${position} as position, ${code}, ${name}, ends_on::text as "endsOn",
          case when mark.code is null then ${findings} else '{}' end as findings,
          case when mark.code is not null then
            json_build_object('by', archived_by, 'at', ${isoInstant(sql`archived_at`)}, 'reason', mark.reason) end as archive
        from (${rows}) as candidate left join archives as mark on (mark.kind, mark.code) = (${kind}, ${code})
        where ${and(
          sql`true`,
          when(filter.search, (words) => containsWords(sql`(${name} || ' ' || ${code})`, words)),
          when(filter.codes, (codes) => isAnyOf(code, codes)),
          when(filter.standing, (standing) => standings[standing]),
          after,
        )}
        order by ${order} limit ${limit}`,
    ),
  );
}
