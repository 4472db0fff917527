import { and, sql } from 'drizzle-orm';
import { OPEN_ITEMS } from '../../../domain/capabilities/accounting/gl-rules.ts';
import type { OpenItem } from '../../../domain/capabilities/accounting/open-items.ts';
import type { Scope } from '../../../domain/engine/access/actor.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import type { Amount } from '../../../domain/engine/money.ts';
import { type Database, query } from '../../engine/connection.ts';
import { type PageRequest, pageOf } from '../../engine/paging.ts';
import { containsWords, isAnyOf, json, when } from '../../engine/sql.ts';

/** The net debit of each item, in the order given. */
export async function readItemBalances(db: Database, items: readonly OpenItem[]): Promise<Amount[]> {
  const wanted = items.map(({ gl, member, fund, subsidiary }, index) => ({ index, gl, member, fund, subsidiary }));
  const rows = await query<{ balance: Amount }>(
    db,
    sql`
      select (
        select coalesce(sum(amount), 0.00) from lines
        where (subsidiary, gl, member, fund) = (item.subsidiary, item.gl, item.member, item.fund)
      ) as balance
      from jsonb_to_recordset(${json(wanted)}) as item (index int, gl text, member text, fund text, subsidiary text)
      order by index`,
  );
  return rows.map(({ balance }) => balance);
}

export interface OpenItemFilter {
  readonly q: string | null;
  readonly kind: keyof typeof OPEN_ITEMS | null;
  readonly member: string | null;
  readonly fund: string | null;
}

export interface ListedItem extends OpenItem {
  readonly kind: keyof typeof OPEN_ITEMS;
  readonly fundName: string;
  readonly memberName: string;
  /** Above zero, whichever side it is on, unless more was settled than was open. */
  readonly open: Amount;
  readonly openedOn: CalendarDate;
  /** These are of the entry that opened it. */
  readonly description: string;
  readonly documentId: string | null;
  readonly documentNumber: string | null;
  /** One of that document's departments in the item's member. */
  readonly department: string | null;
}

/** Like the lines that make it up, an item belongs to a fund as a whole, and so only a whole member's scope covers it. */
export function listOpenItems(db: Database, scope: Scope, filter: OpenItemFilter, request: PageRequest) {
  const identity = ['subsidiary', 'gl', 'member', 'fund'].map((name) => sql.identifier(name));
  const orderings = { opened: [sql`"openedOn"`, ...identity], item: identity, open: [sql`open`, ...identity] };
  const signs = Object.fromEntries(Object.entries(OPEN_ITEMS).map(([purpose, { sign }]) => [purpose, sign]));
  const ofLines = and(
    sql`subsidiary is not null`,
    scope === 'everything' ? undefined : isAnyOf(sql`member`, scope.members),
    when(filter.member, (member) => sql`member = ${member}`),
    when(filter.fund, (fund) => sql`fund = ${fund}`),
  );
  const wanted = and(
    sql`open is not null`,
    when(filter.kind, (kind) => sql`kind = ${kind}`),
    when(filter.q, (words) => containsWords(sql`concat_ws(' ', subsidiary, description, "documentNumber")`, words)),
  );
  return pageOf(request, orderings, 'opened', ({ position, after, order, limit }) =>
    query<ListedItem & { position: string[] }>(
      db,
      sql`
        with items as (
          select subsidiary, gl, member, fund, sum(amount) as balance, min(date) as "openedOn",
            (array_agg(entry_id order by date, entry_id))[1] as entry_id
          from lines where ${ofLines} group by 1, 2, 3, 4 having sum(amount) <> 0
        ), described as (
          select subsidiary, gl, items.member, fund, "openedOn", purpose as kind,
            balance * (${json(signs)} ->> purpose)::int as open, funds.name as "fundName", members.name as "memberName",
            entries.description, documents.id as "documentId", documents.number as "documentNumber",
            (select min(code) from departments
              where member = items.member and 'departments/' || code = any(documents.index_terms)) as department
          from items
          join gl_accounts on gl_accounts.code = gl
          join funds on funds.code = fund
          join members on members.code = items.member
          join entries on entries.id = entry_id
          left join documents on documents.id = entries.document_id
        )
        select ${position} as position, * from described where ${and(wanted, after)} order by ${order} limit ${limit}`,
    ),
  );
}
