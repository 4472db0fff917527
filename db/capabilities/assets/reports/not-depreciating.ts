import { and, type SQL, sql } from 'drizzle-orm';
import { endOfMonth, formatDate, startOfMonth } from '../../../../domain/engine/calendar.ts';
import { choice, optional } from '../../../../domain/engine/fields.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import { query } from '../../../engine/connection.ts';
import { everyItem, pageOf } from '../../../engine/paging.ts';
import { columnsOf, defineReport } from '../../../engine/reports/report.ts';
import { type GroupedRow, withTotals } from '../../../engine/reports/totals.ts';
import { when, withinScope } from '../../../engine/sql.ts';
import { ASSET_COLUMNS } from './by-asset.ts';
import { assetLink, inDepartment, subtitleOf, WHOSE } from './selection.ts';

const REASONS = {
  preliminary: 'Preliminary',
  pending: 'Pending',
  locked: 'Locked',
  'not-in-service': 'Not in service',
  'no-reading': 'No meter reading',
};

const columns = [
  ...ASSET_COLUMNS,
  ...columnsOf('text', { why: 'Why', document: 'Document' }),
  ...columnsOf('amount', { expectedCost: 'Expected cost', cost: 'Cost' }),
];

/** The first reason that holds, or null. What never depreciates, or has finished, has none. */
const reasonOf = (readSince: string): SQL => sql`
  case
    when assets.status in ('preliminary', 'pending') then
      case when assets.class in (select code from asset_classes where method <> 'none') then assets.status end
    when assets.locked_by is not null and assets.charged_through is not null then 'locked'
    when jsonb_path_exists(assets.components, '$[*] ? (@.capital == true && @.method != "none" && @.inServiceOn == null)')
      then 'not-in-service'
    when assets.charged_through is not null and assets.components @> '[{"capital": true, "method": "use"}]'
      and coalesce(assets.readings -> -1 ->> 'date', '') < ${readSince} then 'no-reading'
  end`;

interface Waiting {
  readonly position: string[];
  readonly tag: string;
  readonly description: string;
  readonly class: string;
  readonly department: string;
  readonly documentId: string | null;
  readonly document: string | null;
  readonly expectedCost: Amount | null;
  readonly cost: Amount | null;
}

export const assetsNotDepreciating = defineReport({
  name: 'assets-not-depreciating',
  title: 'Assets not depreciating',
  description: 'What the monthly run passes over today, and why.',
  group: 'Assets',
  parameters: {
    why: optional(choice('Why', REASONS)),
    member: WHOSE.member,
    department: WHOSE.department,
    class: WHOSE.class,
  },
  columns,

  async query(db, given, lookups, scope) {
    const reason = reasonOf(startOfMonth(endOfMonth(lookups.today, -1)));
    const wanted = and(
      withinScope(scope, sql`assets.department`),
      inDepartment(given),
      when(given.member, (code) => sql`assets.department in (select code from departments where member = ${code})`),
      when(given.class, (code) => sql`assets.class = ${code}`),
    );
    const waitingFor = (key: string) =>
      everyItem((request) =>
        pageOf(request, { tag: [sql`assets.tag`] }, 'tag', ({ position, after, order, limit }) =>
          query<Waiting>(
            db,
            sql`
              select ${position} as position, assets.tag, assets.description, assets.class, assets.department,
                documents.id as "documentId", documents.number as document,
                case when assets.status <> 'active' then assets.expected_cost end as "expectedCost",
                case when assets.status = 'active' then assets.cost end as cost
              from assets left join documents on documents.id = coalesce(assets.locked_by, assets.paid_by)
              where ${and(sql`${reason} = ${key}`, wanted, after)} order by ${order} limit ${limit}`,
          ),
        ),
      );

    async function* rows(): AsyncGenerator<GroupedRow> {
      for (const [key, name] of Object.entries(REASONS).filter(([one]) => one === (given.why ?? one))) {
        for await (const { documentId, ...asset } of waitingFor(key)) {
          const link = assetLink(asset.tag);
          yield {
            group: { key, name },
            cells: { ...asset, why: name },
            links: {
              tag: link,
              cost: link,
              expectedCost: link,
              ...(documentId && { document: `/documents/${documentId}` }),
            },
          };
        }
      }
    }
    return {
      subtitle: subtitleOf(lookups, scope, given, `As of ${formatDate(lookups.today)}`),
      rows: withTotals(rows(), columns, 'description'),
    };
  },
});
