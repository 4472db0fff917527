import { and, type SQL, sql } from 'drizzle-orm';
import { columnsOf, defineReport } from '../../../engine/reports/report.ts';
import { ASSET_COLUMNS, byAsset } from './by-asset.ts';
import { postedBy, spanOf, subtitleOf, summed, WHEN, WHOSE } from './selection.ts';

const columns = [
  ...ASSET_COLUMNS.filter(({ name }) => name !== 'class'),
  ...columnsOf('text', { project: 'Project' }),
  ...columnsOf('amount', {
    opening: 'Opening',
    additions: 'Additions',
    completed: 'Into assets',
    adjustments: 'Other',
    closing: 'Closing',
  }),
];

export const constructionInProgress = defineReport({
  name: 'construction-in-progress',
  title: 'Construction in progress',
  description: 'What each work has cost, what was closed into finished assets in the year, and what is left.',
  group: 'Assets',
  parameters: { ...WHEN, member: WHOSE.member, fund: WHOSE.fund, department: WHOSE.department },
  columns,

  async query(db, given, lookups, scope) {
    const { through, words } = spanOf(lookups, given);
    const isOfYear = sql`moved.fiscal_year = ${through.fiscalYear}`;
    const inYear = (kinds: SQL) => summed(sql`moved.cost`, sql`${isOfYear} and moved.kind ${kinds}`);
    return {
      subtitle: subtitleOf(lookups, scope, given, words),
      rows: byAsset(db, {
        whose: given,
        scope,
        columns,
        where: and(
          sql`moved.capital and moved.class in (select code from asset_classes where type = 'construction')`,
          postedBy(through),
        ),
        figures: sql`
          assets.project, ${summed(sql`moved.cost`, sql`not ${isOfYear}`)} as opening,
          ${inYear(sql`in ('acquisition', 'addition')`)} as additions, ${inYear(sql`= 'construction'`)} as completed,
          ${inYear(sql`not in ('acquisition', 'addition', 'construction')`)} as adjustments, sum(moved.cost) as closing`,
        having: sql`sum(moved.cost) <> 0 or bool_or(${isOfYear})`,
      }),
    };
  },
});
