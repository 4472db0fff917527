import { and, sql } from 'drizzle-orm';
import { ADJUSTMENT_PERIOD } from '../../../../domain/engine/calendar.ts';
import { integer, optional } from '../../../../domain/engine/fields.ts';
import { columnsOf, defineReport } from '../../../engine/reports/report.ts';
import { ASSET_COLUMNS, byAsset } from './by-asset.ts';
import { spanOf, subtitleOf, summed, WHEN, WHOSE } from './selection.ts';

const columns = [
  ...ASSET_COLUMNS,
  ...columnsOf('amount', { thisYear: 'For this year', earlierYears: 'For earlier years', total: 'Total' }),
];

const THIS_YEAR = summed(sql`moved.accumulated`, sql`moved.for_year >= moved.fiscal_year`);
const EARLIER_YEARS = summed(sql`moved.accumulated`, sql`moved.for_year < moved.fiscal_year`);

export const assetDepreciation = defineReport({
  name: 'asset-depreciation',
  title: 'Depreciation',
  description: 'What each asset was charged in a period or a year, with catch-up for earlier years kept apart.',
  group: 'Assets',
  parameters: {
    fiscalYear: WHEN.fiscalYear,
    period: optional(integer('Period', 1, ADJUSTMENT_PERIOD, { hint: 'The whole year.' })),
    ...WHOSE,
  },
  columns,

  async query(db, given, lookups, scope) {
    const first = given.period ?? 1;
    const { through, words } = spanOf(lookups, given, first);
    return {
      subtitle: subtitleOf(lookups, scope, given, words),
      rows: byAsset(db, {
        whose: given,
        scope,
        columns,
        where: and(
          sql`moved.against = 'depreciation' and moved.fiscal_year = ${through.fiscalYear}`,
          sql`moved.period between ${first} and ${through.period}`,
        ),
        figures: sql`${THIS_YEAR} as "thisYear", ${EARLIER_YEARS} as "earlierYears", sum(moved.accumulated) as total`,
        having: sql`${THIS_YEAR} <> 0 or ${EARLIER_YEARS} <> 0`,
      }),
    };
  },
});
