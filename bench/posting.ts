import assert from 'node:assert';
import postgres from 'postgres';
import { CATALOG } from '../activities/capabilities/catalog.ts';
import { contextOf, lookupsOf, newId } from '../activities/engine/context.ts';
import { post } from '../activities/engine/ledger/post.ts';
import type { Runtime } from '../cli/engine/runtime.ts';
import { connect } from '../db/engine/connection.ts';
import { refreshStatistics } from '../db/engine/instance.ts';
import { chargeLine, entryOf, offsetAgainst } from '../domain/engine/ledger/entry.ts';
import { fundsChangesOf } from '../domain/engine/ledger/funds.ts';
import { referencesOfLines } from '../domain/engine/ledger/references.ts';
import type { Lookups } from '../domain/engine/tables/lookups.ts';
import { ACCOUNTS, OBJECT } from './institution.ts';
import { compare, type Results, ratePerSecond } from './measure.ts';

const CONNECTIONS = 8;
const ENTRIES_PER_ROUND = 2500;
const AMOUNT = '12.34';
/** The control totals that the floor writes for the first account. */
const TOTALS = ['account:A1000', 'cash:01:GENERAL', 'category:A1000:SUPPLIES', 'department:D1:GENERAL'];

/** The same rows in the same tables, under the same triggers, with no rule, hash or funds check. */
function barePosting(sql: postgres.Sql, lookups: Lookups) {
  const { today } = lookups;
  const { fiscalYear, period } = lookups.periodOf(today);
  const statement = `
    with totals as (
      insert into control_totals as total values
        ('account:' || $2, ${fiscalYear}, 0, 0, $3, 0, 0),
        ('cash:01:GENERAL', 0, 1 + pg_backend_pid() % 8, 0, $3, 0, 0),
        ('category:' || $2 || ':SUPPLIES', ${fiscalYear}, 0, 0, $3, 0, 0),
        ('department:D1:GENERAL', ${fiscalYear}, 1 + pg_backend_pid() % 8, 0, $3, 0, 0)
      on conflict (key, fiscal_year, stripe) do update set actual = total.actual + excluded.actual returning 1
    ), entry as (
      insert into entries (id, key, kind, fiscal_year, period, date, description, line_count, posted_at)
      values ($1::uuid, 'bare/' || $1, 'actual', ${fiscalYear}, ${period}, '${today}', 'Supplies', 2, now())
    ), seal as (
      insert into seals (record_id, digest) values ($1, repeat('0', 64))
    ), line as (
      insert into lines values
        ($1, 1, 'actual', ${fiscalYear}, ${period}, '${today}', '01', 'GENERAL', $2, '${OBJECT}', '5200', $3, null),
        ($1, 2, 'actual', ${fiscalYear}, ${period}, '${today}', '01', 'GENERAL', null, null, '2100', -$3, null)
    )
    insert into balances as balance
    select 'actual', ${fiscalYear}, ${period}, '01', 'GENERAL', side.* from (values
      (null, null, '2100', 1 + pg_backend_pid() % 8, 0, $3::numeric), ($2::text, '${OBJECT}', '5200', 0, $3, 0)) as side
    where (select count(*) from totals) > 0
    on conflict on constraint balances_key do update set
      debit = balance.debit + excluded.debit, credit = balance.credit + excluded.credit`;
  return (account: string) => sql.unsafe(statement, [newId(), account, AMOUNT], { prepare: true });
}

export async function benchPosting({ services, onClose }: Runtime): Promise<Results> {
  const pool = connect(services.databaseUrl, CONNECTIONS);
  const raw = postgres(services.databaseUrl, { max: CONNECTIONS });
  onClose(() => Promise.all([pool.close(), raw.end()]));
  const context = contextOf(pool.db, CATALOG);
  const lookups = await lookupsOf(context, referencesOfLines(ACCOUNTS.map((account) => ({ account, object: OBJECT }))));

  function entryFor(account: string) {
    const lines = offsetAgainst(lookups, 'payables', [
      chargeLine(lookups, { account, object: OBJECT, amount: AMOUNT, memo: null }),
    ]);
    return entryOf(lookups, { kind: 'actual', date: lookups.today, description: 'Supplies', lines });
  }
  const totals = fundsChangesOf(lookups, [entryFor('A1000')]).map(({ key }) => key);
  assert.deepEqual(totals.sort(), TOTALS, 'The floor must write the same rows.');

  async function ours(account: string): Promise<void> {
    assert.equal((await post(context, lookups, [entryFor(account)], { key: `ours/${newId()}` })).entryIds.length, 1);
  }

  const over = (accounts: readonly string[]) => {
    const rateOf = (posting: (account: string) => Promise<unknown>) => async () => {
      await refreshStatistics(context.db);
      return ratePerSecond(ENTRIES_PER_ROUND, CONNECTIONS, (index) => posting(accounts[index % accounts.length] ?? ''));
    };
    return compare({
      ours: rateOf(ours),
      bare: rateOf(barePosting(raw, lookups)),
      unit: 'entries a second',
      target: { atLeast: 0.6 },
    });
  };
  return { posting: await over(ACCOUNTS), 'hot-account': await over(ACCOUNTS.slice(0, 1)) };
}
