import { sql } from 'drizzle-orm';
import type { Finding } from '../../../domain/engine/audit/verification.ts';
import type { EntryKind, Line } from '../../../domain/engine/ledger/entry.ts';
import { fundsChangesOf } from '../../../domain/engine/ledger/funds.ts';
import { referencesOfLines } from '../../../domain/engine/ledger/references.ts';
import { type Database, query } from '../connection.ts';
import { json } from '../sql.ts';
import type { Store } from '../store.ts';
import { loadLookups } from '../tables/lookups.ts';
import { findingOf } from './finding.ts';

export const checkEntries = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`entries`,
    sql`
      select format('Entry %s %s%s.', coalesce(entries.number::text, entry_id::text), case
        when entries.id is null then 'is missing, but has lines'
        when counted is distinct from line_count then format('has %s of its %s lines', coalesce(counted, 0), line_count)
        when not balanced then 'does not balance'
        when not numbered then 'has a line that was renumbered'
        else 'has a line of another kind, date or period' end,
        (select format(' (%s)', number) from documents where id = entries.document_id))
      from entries full join (
        select entry_id, sum(counted) as counted, bool_and(net = 0) as balanced, array_agg(distinct stamp) as stamps,
          min(lowest) = 1 and max(highest) = sum(counted) as numbered
        from (
          select entry_id, count(*) as counted, sum(amount) as net, concat_ws(' ', kind, fiscal_year, period, date) as stamp,
            min(number) as lowest, max(number) as highest
          from lines group by entry_id, member, fund, stamp
        ) as per_fund group by entry_id
      ) as summed on entry_id = entries.id
      where counted is distinct from line_count or not balanced or not numbered
        or stamps <> array[concat_ws(' ', kind, fiscal_year, period, date)]`,
  );

export const checkBalances = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`lines`,
    sql`
      select format('The %s balance of %s, period %s of %s, is off by %s debit and %s credit.',
        kind, concat_ws(' / ', member, fund, account, object, gl), period, fiscal_year, sum(debit), sum(credit))
      from (
        select kind, fiscal_year, period, member, fund, account, object, gl, debit, credit from balances
        union all
        select kind, fiscal_year, period, member, fund, account, object, gl, -greatest(amount, 0), least(amount, 0) from lines
      ) as both_ways
      group by kind, fiscal_year, period, member, fund, account, object, gl
      having sum(debit) <> 0 or sum(credit) <> 0`,
  );

/** Derives every control key again from the lines, by the rule that posting uses. */
export async function checkControlTotals(db: Database, now: Date, catalog: Store['catalog']): Promise<Finding> {
  const summed = await query<Line & { kind: EntryKind; fiscalYear: number }>(
    db,
    sql`
      select kind, fiscal_year as "fiscalYear", member, fund, account, object, gl, sum(amount) as amount, null as memo
      from lines group by 1, 2, 3, 4, 5, 6, 7`,
  );
  const lookups = await loadLookups({ db, catalog }, now, referencesOfLines(summed));
  const known = summed.filter((line) => referencesOfLines([line]).every((reference) => lookups.lookUp(reference)));
  const expected = fundsChangesOf(
    lookups,
    known.map((line) => ({ ...line, lines: [line] })),
  );
  return findingOf(
    db,
    sql`(select distinct key, fiscal_year from control_totals) as keys`,
    sql`
      select format('The funds of %s in %s are off by %s budget, %s actual, %s encumbered and %s held.',
        key, fiscal_year, sum(budget), sum(actual), sum(encumbered), sum(held))
      from (
        select key, fiscal_year, budget, actual, encumbered, held from control_totals
        union all
        select key, "fiscalYear", -budget, -actual, -encumbered, -held from jsonb_to_recordset(${json(expected)})
          as expected (key text, "fiscalYear" smallint, budget numeric, actual numeric, encumbered numeric, held numeric)
      ) as both_ways
      group by key, fiscal_year
      having (sum(budget), sum(actual), sum(encumbered), sum(held)) <> (0, 0, 0, 0)`,
  );
}

const MOST_SUSPECTS = 3;

/** A digest covers a whole entry. The balances, which were kept as it posted, can tell which line was changed. */
export async function suspectLinesOf(db: Database, entryId: string): Promise<string[]> {
  const sameBalance = sql`(kind, fiscal_year, period, member, fund, gl)
    = (own.kind, own.fiscal_year, own.period, own.member, own.fund, own.gl)
    and (account, object) is not distinct from (own.account, own.object)`;
  const suspects = await query<{ words: string }>(
    db,
    sql`
      select format('Its line %s (%s, now %s) disagrees with the balances.',
        number, concat_ws(' / ', member, fund, account, object, gl), amount) as words
      from lines as own
      where entry_id = ${entryId} and (select sum(amount) from lines where ${sameBalance})
        is distinct from (select sum(debit - credit) from balances where ${sameBalance})
      order by number limit ${MOST_SUSPECTS}`,
  );
  return suspects.map(({ words }) => words);
}
