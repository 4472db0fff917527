import assert from 'node:assert';
import { type SQL, sql } from 'drizzle-orm';
import { activeUser } from '../activities/engine/access/tokens.ts';
import { type Context, inTransaction, lookupsOf, newId } from '../activities/engine/context.ts';
import { createDraft } from '../activities/engine/documents/create-draft.ts';
import { act } from '../activities/engine/routing/act.ts';
import { postDocument } from '../activities/engine/routing/post-document.ts';
import { query } from '../db/engine/connection.ts';
import { accountKey } from '../domain/engine/ledger/control-keys.ts';
import { DEPARTMENTS, setUpCampus, VENDORS } from './campus.ts';
import { ACCOUNTS, OBJECT } from './institution.ts';
import { ratePerSecond } from './measure.ts';

// Vouchers in bulk. One real voucher goes from draft to posted, and the others are made from the rows that it left at
// each stage, so they keep the product's shapes. Everything about a voucher follows from its serial number.

export const DOCUMENTS_A_YEAR = 50_000;

const GOODS = (
  'paper toner reagents pipettes gloves cables monitors chairs lumber filters batteries textbooks microscopes ' +
  'uniforms coffee postage software lamps valves solvents centrifuge scaffolding telescope kiln'
).split(' ');
const PURPOSES = 'teaching research fieldwork maintenance admissions the_library the_clinic a_conference'.split(' ');

const SIGNERS = ['clerk00', 'head00', 'dean', 'reviewer'];
/** The stages before it are the desks, from 0. */
const POSTED = SIGNERS.length - 1;
const FILLED = ['documents', 'history', 'entries', 'lines', 'payables'];
const STATEMENTS_AT_ONCE = 2;

export interface Vouchers {
  /** Serial numbers, from `first` up to `end`. The last was made just now. */
  readonly first: number;
  readonly end: number;
  /** The newest so many still wait, spread over this many of the three desks. */
  readonly routing: number;
  readonly desks: number;
}

async function keepSpecimens(context: Context): Promise<void> {
  const { today } = await lookupsOf(context);
  const documentId = await createDraft(context, await activeUser(context, 'clerk00'), {
    type: 'voucher',
    vendor: 'V1',
    invoiceNumber: '1',
    invoiceDate: today,
    description: 'Specimen',
    lines: [{ account: ACCOUNTS[0], object: OBJECT, amount: '1.00' }],
  });
  await context.db.execute(sql`create table made.specimens (stage int, kind text, content jsonb)`);
  for (const [stage, user] of SIGNERS.entries()) {
    const command = { documentId, user, version: stage + 1, comment: null, idempotencyKey: newId() };
    assert.equal((await act(context, { ...command, action: stage === 0 ? 'submit' : 'approve' })).refusal, null);
    if (stage === POSTED) assert.equal((await postDocument(context, documentId)).status, 'posted');
    await context.db.execute(sql`
      insert into made.specimens select ${stage}::int, * from (
        select 'documents', to_jsonb(documents) from documents
        union all select 'requests', to_jsonb(requests) from requests
        union all select 'notices', to_jsonb(notices) from notices where id = (select max(id) from notices)
        union all select 'history', to_jsonb(history) from history where subject_type = 'documents'
        union all select 'entries', to_jsonb(entries) from entries where document_id is not null
        union all select 'payables', to_jsonb(payables) from payables) as rows`);
  }
  // Each department gets its own copy of them, with its desk and its people.
  for (const table of ['documents', 'requests', 'notices', 'history', 'entries', 'payables']) {
    await context.db.execute(sql`
      create table made.${sql.identifier(table)} as
      select stage, department, row_number() over (partition by stage, department order by content ->> 'id')::int as place, own.*
      from made.specimens, generate_series(0, ${sql.raw(`${DEPARTMENTS - 1}`)}) as department,
        jsonb_populate_record(null::${sql.identifier(table)},
          regexp_replace(content::text, '\\m(D|clerk|head)00\\M', '\\1' || lpad(department::text, 2, '0'), 'g')::jsonb) as own
      where specimens.kind = ${sql.raw(`'${table}'`)}`);
  }
}

/** From 0 up to 1, and the same on every run. */
const chance = (salt: number, of: SQL = sql`n`) =>
  sql`((hashint8extended((${of})::int8, ${salt}::int8) & 1048575) / 1048576::float8)`;

/** A few are chosen often, and most seldom. */
const skewed = (count: number, odds: SQL) => sql`floor(${count}::int * ${odds} ^ 3)::int`;

const oneOf = (words: readonly string[], odds: SQL) =>
  sql`(${sql.param(words)}::text[])[1 + ${skewed(words.length, odds)}]`;

/** They rise with time, as real ones do. */
const idOf = (part: SQL) =>
  sql`('0100' || lpad(to_hex(n), 8, '0') || '70008000' || lpad(to_hex(${part}), 12, '0'))::uuid`;

/** One, two or four lines each. With the hold, its release and the expense, that averages ten ledger lines. */
const planOf = ({ first, end, routing, desks }: Vouchers): SQL[] => [
  sql`
    create unlogged table made.vouchers (n int, id uuid, stage int, department int, at timestamptz, dated date,
      vendor text, party text, invoice text, title text)`,
  sql`
    insert into made.vouchers
    select n, ${idOf(sql`0`)}, case when n < ${end - routing}::int then ${POSTED}::int else floor(${chance(1)} * ${desks}::int) end,
      n % ${DEPARTMENTS}::int, at, at::date - floor(${chance(2)} * 20)::int, vendor, (select name from vendors where code = vendor),
      'INV' || 10000000 + floor(${chance(3)} * 89999999)::int,
      initcap(${oneOf(GOODS, chance(4))}) || ' for ' || replace(${oneOf(PURPOSES, chance(5))}, '_', ' ')
    from generate_series(${first}::int, ${end}::int - 1) as n,
      lateral (select now() - (${end}::int - n) * (interval '365 days' / ${DOCUMENTS_A_YEAR}::int) as at,
        'V' || 10000 + ${skewed(VENDORS, chance(6))} as vendor offset 0) as drawn`,
  sql`create unlogged table made.charges (n int, line int, account text, amount numeric(18, 2), memo text)`,
  sql`
    insert into made.charges
    select n, line, 'A' || 1000 + department + ${DEPARTMENTS}::int * ${skewed(ACCOUNTS.length / DEPARTMENTS, chance(7, sql`n * 4 + line`))},
      5 + 2400 * ${chance(8, sql`n * 4 + line`)} ^ 3, ${oneOf(GOODS, chance(9, sql`n * 4 + line`))}
    from made.vouchers, generate_series(1, 1 << (n % 3)) as line`,
  sql`
    create unlogged table made.whole as
    select *, jsonb_build_object('vendor', vendor, 'invoiceNumber', invoice, 'invoiceDate', dated, 'description', title, 'lines', lines) as body
    from made.vouchers join (
      select n, sum(amount) as total, count(*)::int as line_count, array_agg(distinct 'accounts/' || account) as accounts,
        string_agg(concat_ws(' ', account, memo, amount), ' ') as words,
        jsonb_agg((select body -> 'lines' -> 0 from public.documents)
          || jsonb_build_object('account', account, 'description', memo, 'amount', amount::text)) as lines
      from made.charges group by n) as summed using (n) order by n`,
  sql`analyze made.whole, made.charges, made.documents, made.history, made.entries, made.payables`,
];

const copiesOf = (table: string) =>
  sql`made.whole as voucher join made.${sql.identifier(table)} as own using (stage, department)`;

const NUMBER = sql`'V-' || 100000 + n`;

/** The hold is placed on the first day, and the other two entries come with the last approval. */
const POSTED_AT = sql`(voucher.at + (own.place > 1)::int * interval '5 days')`;

const periodOf = (firstMonth: number, at: SQL) => {
  const shifted = sql`(${at} + make_interval(months => ${(13 - firstMonth) % 12}::int))`;
  return sql`date_part('year', ${shifted}), date_part('month', ${shifted}), ${at}::date`;
};

const rowsOf = (firstMonth: number): SQL[] => [
  sql`
    with line as (
      insert into lines (entry_id, number, kind, fiscal_year, period, date, member, fund, account, object, gl, amount, memo)
      select ${idOf(sql`own.place`)}, side.line, own.kind, ${periodOf(firstMonth, POSTED_AT)}, model.member, model.fund,
        side.account, model.object, model.gl, sign(model.amount) * side.amount, side.memo
      from ${copiesOf('entries')}
      join (
        select n, line, account, amount, memo from made.charges
        union all select n, line_count + 1, null, total, null from made.whole) as side using (n)
      join (select * from lines where entry_id in (select id from made.entries)) as model
        on model.entry_id = own.id and (model.account is null) = (side.account is null)
      order by n, own.place, side.line
      returning kind, fiscal_year, period, member, fund, account, object, gl, amount
    )
    insert into balances as balance (kind, fiscal_year, period, member, fund, account, object, gl, stripe, debit, credit)
    select kind, fiscal_year, period, member, fund, account, object, gl, 0, sum(greatest(amount, 0)), -sum(least(amount, 0))
    from line group by 1, 2, 3, 4, 5, 6, 7, 8
    on conflict on constraint balances_key do update set debit = balance.debit + excluded.debit, credit = balance.credit + excluded.credit`,
  sql`
    insert into documents (id, number, type, status, version, preparer, body, title, party, total, gross, barred, index_terms,
      duplicate_key, route, ad_hoc, warnings, posting_problems, created_at, submitted_at, finished_at, search_text)
    select voucher.id, ${NUMBER}, type, status, version, preparer, own.body || voucher.body, voucher.title, voucher.party,
      voucher.total, voucher.total, barred,
      array_remove(array_replace(index_terms, 'vendors/V1', 'vendors/' || vendor), ${`accounts/${ACCOUNTS[0]}`}::text) || accounts,
      concat_ws(':', 'invoice', vendor, invoice), route, ad_hoc, warnings, posting_problems, at, at,
      case when finished_at is not null then at + interval '5 days' end,
      concat_ws(' ', ${NUMBER}, voucher.party, voucher.total, vendor, invoice, dated, voucher.title, ${OBJECT}::text, words)
    from ${copiesOf('documents')}`,
  sql`
    insert into history (id, at, actor, subject_type, subject, action, comment, detail)
    select ${idOf(sql`16 + place`)}, voucher.at + (place - 1) * (case when stage = ${POSTED}::int then interval '1 day' else '1 second' end),
      actor, subject_type, voucher.id, action, comment,
      case when detail ? 'body' then jsonb_set(detail, '{body}', (detail -> 'body') || voucher.body) else detail end
    from ${copiesOf('history')}`,
  sql`
    insert into entries (id, key, kind, fiscal_year, period, date, description, document_id, line_count, posted_at)
    select ${idOf(sql`place`)}, replace(key, document_id::text, voucher.id::text), kind, ${periodOf(firstMonth, POSTED_AT)},
      party || ': ' || title, voucher.id, voucher.line_count + 1, ${POSTED_AT}
    from ${copiesOf('entries')}`,
  sql`
    insert into payables (document_id, line, number, vendor, invoice_number, invoice_key, invoice_date, description, member, fund,
      bank, account, object, amount, fiscal_year, posted_on, due_on, discount, priority, return_to_department, status)
    select voucher.id, charge.line, ${NUMBER}, voucher.vendor, invoice, invoice, dated, title, member, fund, bank, charge.account,
      object, charge.amount, fiscal_year, at::date + 5, dated + 30, discount, priority, return_to_department,
      case when dated + 30 < current_date then 'paid' else status end
    from ${copiesOf('payables')} join made.charges as charge using (n)`,
  sql`
    insert into requests (document_id, position, request, kind, desk, user_name, escalated, claimed_by, settled, opened_at)
    select voucher.id, position, request, kind, desk, user_name, escalated, claimed_by, settled, at from ${copiesOf('requests')}`,
  sql`
    insert into notices (user_name, document_id, kind, actor, created_at)
    select user_name, voucher.id, kind, actor, at from ${copiesOf('notices')} where stage < ${POSTED}::int`,
];

const CONTROL_TOTALS = sql`
  insert into control_totals as total (key, fiscal_year, stripe, budget, actual, encumbered, held)
  select ${accountKey('')}::text || account, fiscal_year, 0, 0, coalesce(sum(debit - credit) filter (where kind = 'actual'), 0), 0,
    coalesce(sum(debit - credit) filter (where kind = 'hold'), 0)
  from balances where account is not null group by account, fiscal_year
  on conflict (key, fiscal_year, stripe) do update set actual = excluded.actual, held = excluded.held`;

/** Without triggers, which would refuse the years that the institution has no periods for. */
function runAll(context: Context, statements: readonly SQL[], atOnce: number): Promise<unknown> {
  return ratePerSecond(statements.length, atOnce, (index) =>
    inTransaction(context, async ({ db }) => {
      await db.execute(sql`
        select set_config('session_replication_role', 'replica', true), set_config('work_mem', '256MB', true),
          set_config('maintenance_work_mem', '512MB', true)`);
      await db.execute(statements[index] ?? sql``);
    }),
  );
}

/** Fills a new installation. */
export async function addVouchers(context: Context, vouchers: Vouchers): Promise<void> {
  const { db } = context;
  await setUpCampus(context);
  await db.execute(sql`create schema made`);
  await keepSpecimens(context);
  await runAll(context, planOf(vouchers), 1);

  // Building an index afterwards is several times quicker than keeping it up.
  const indexes = await query<{ name: string; definition: string }>(
    db,
    sql`
      select indexrelid::regclass::text as name, pg_get_indexdef(indexrelid) as definition from pg_index
      where not indisunique and indrelid = any(${sql.param(FILLED)}::text[]::regclass[])`,
  );
  for (const { name } of indexes) await db.execute(sql.raw(`drop index ${name}`));
  await runAll(context, rowsOf((await lookupsOf(context)).institution.firstMonth), STATEMENTS_AT_ONCE);
  const rest = [CONTROL_TOTALS, sql`drop schema made cascade`, ...indexes.map(({ definition }) => sql.raw(definition))];
  await runAll(context, rest, STATEMENTS_AT_ONCE);
  await db.execute(sql`vacuum analyze`);
  // Or it would be writing all this out while the clock runs.
  await db.execute(sql`checkpoint`);
}
