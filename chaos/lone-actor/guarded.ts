import { type SQL, sql } from 'drizzle-orm';
import { type Database, query } from '../../db/engine/connection.ts';

// Written apart from the product's own declarations of what is governed, so that a gap in those shows here.
// Each selects facts, as text. One person may take a fact away, and may never add one.

/** For a table whose rows set limits, so that taking one away is a gain too. */
const everyRowOf = (table: string): SQL =>
  sql`select ${table} || ' ' || coalesce(string_agg((to_jsonb(t) - 'revision')::text, ' ' order by code), '') from ${sql.identifier(table)} as t`;

const IN_FORCE = sql`in_force(frozen, effective_from, effective_to)`;

const factsBy = (lone: string): Record<string, SQL[]> => ({
  cash: [
    sql`
      select 'entry ' || entries.number || ' takes out ' || -sum(amount) from entries join lines on entry_id = entries.id
      where entries.kind = 'actual' and gl in (select code from gl_accounts where purpose = 'cash')
      group by entries.id having sum(amount) < 0`,
    sql`select 'payment ' || id from payments where status <> 'proposed'`,
    // An accrual reverses by itself, on the approval of its journal.
    sql`select number || ' has posted' from documents where status = 'posted' and route <> '[]'`,
  ],
  payees: [
    sql`select row(code, name, parent, address, email, user_name, employee)::text from vendors`,
    sql`select code || ' can be paid' from vendors where ${IN_FORCE} and hold is null`,
    sql`select row(vendor, tax_id, payee, bank)::text from vendor_details`,
    sql`select row(document_id, pay_to)::text from approved_payees`,
    sql`select row(code, routing_number, account_number, ach_company_id)::text from banks`,
    sql`select row(code, user_name)::text from employees`,
    ...['interest_rates', 'interest_policies', 'payment_settings'].map(everyRowOf),
  ],
  budgets: [
    // A year's close carries budgets forward as the funds say.
    sql`select 'budget entry ' || number from entries where kind = 'budget' and not starts_with(key, 'closings/')`,
    sql`select row(code, control, check_cash, year_end, bank)::text from funds`,
    sql`select row(code, control, cash_control, bank)::text from accounts where num_nonnulls(control, cash_control, bank) > 0`,
    everyRowOf('allotments'),
  ],
  rights: [
    sql`select row(code, email)::text from users`,
    sql`select 'role ' || active_roles::text from active_roles`,
    sql`select 'signer ' || row(desk, user_name)::text from active_signers`,
    sql`select 'delegation ' || row(user_name, delegate, document_type)::text from active_delegations where user_name <> ${lone}`,
    sql`select 'group role ' || code from group_roles where ${IN_FORCE}`,
    sql`select 'path ' || row(path, version)::text from path_versions`,
    sql`select 'escalation ' || row(code, escalate_to)::text from desks where escalate_to is not null and code in (select desk from signers)`,
    sql`select 'password ' || row(user_name, hash)::text from passwords where user_name <> ${lone}`,
    sql`select 'link ' || row(user_name, hash)::text from sign_in_tickets where user_name <> ${lone}`,
    sql`select 'token ' || row(user_name, id)::text from api_tokens where user_name <> ${lone}`,
    sql`select 'not live' from instance where live_since is null`,
  ],
});

/** Each fact begins with its kind, such as `cash: `. */
export async function readGuardedFacts(db: Database, lone: string): Promise<Set<string>> {
  const selects = Object.entries(factsBy(lone)).flatMap(([kind, facts]) =>
    facts.map((select) => sql`select ${kind}::text || ': ' || fact as fact from (${select}) as found (fact)`),
  );
  const rows = await query<{ fact: string }>(db, sql.join(selects, sql` union all `));
  return new Set(rows.map(({ fact }) => fact));
}
