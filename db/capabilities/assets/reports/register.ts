import { and, sql } from 'drizzle-orm';
import { TREATMENTS } from '../../../../domain/capabilities/assets/components.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import { choice, optional, reference } from '../../../../domain/engine/fields.ts';
import { glAccounts } from '../../../../domain/engine/ledger/tables.ts';
import { columnsOf, defineReport } from '../../../engine/reports/report.ts';
import { when } from '../../../engine/sql.ts';
import { ASSET_COLUMNS, byAsset } from './by-asset.ts';
import { postedBy, spanOf, subtitleOf, summed, WHEN, WHOSE } from './selection.ts';

const columns = [
  ...ASSET_COLUMNS,
  ...columnsOf('date', { inServiceDate: 'In service' }),
  ...columnsOf('amount', { cost: 'Cost', expensed: 'Expensed', accumulated: 'Depreciation', bookValue: 'Book value' }),
];

// The components of an asset that has gone since are kept by its disposition.
const IN_SERVICE = sql`
  coalesce(assets.components -> 0, (
    select jsonb_path_query_first(body, '$.worked.changes[*] ? (@.tag == $tag).taken.components[0]',
      jsonb_build_object('tag', assets.tag))
    from documents where documents.id = (assets.reversible ->> -1)::uuid
  )) ->> 'inServiceOn'`;

// An item that cost nothing is held too, until it goes.
const IS_HELD = sql`
  sum(moved.cost) <> 0 or assets.status = 'active' and assets.cost = 0
  or bool_and(moved.cost = 0 and moved.kind not in ('disposal', 'removal')) and assets.cost = 0`;

export const assetRegister = defineReport({
  name: 'asset-register',
  title: 'Asset register',
  description: 'Every asset held at the end of a period, capital and controlled, with its cost and book value.',
  group: 'Assets',
  parameters: {
    ...WHEN,
    ...WHOSE,
    treatment: optional(choice('Treated as', TREATMENTS)),
    gl: optional(reference('GL account', 'gl-accounts')),
  },
  columns,

  async query(db, { treatment, gl, ...given }, lookups, scope) {
    const { through, to } = spanOf(lookups, given);
    const narrowed = [treatment && TREATMENTS[treatment], lookups.find(glAccounts, gl)?.name];
    return {
      subtitle: subtitleOf(lookups, scope, given, ...narrowed, `As of ${formatDate(to)}`),
      rows: byAsset(db, {
        whose: given,
        scope,
        columns,
        having: IS_HELD,
        where: and(
          postedBy(through),
          when(treatment, (wanted) => sql`moved.capital = ${wanted === 'capital'}`),
          when(
            gl,
            (code) => sql`moved.class in (select code from asset_classes where ${code} in (asset_gl, accumulated_gl))`,
          ),
        ),
        figures: sql`
          ${IN_SERVICE} as "inServiceDate", sum(moved.cost) as cost, sum(moved.accumulated) as accumulated,
          ${summed(sql`moved.cost`, sql`not moved.capital`)} as expensed,
          ${summed(sql`moved.cost - moved.accumulated`, sql`moved.capital`)} as "bookValue"`,
      }),
    };
  },
});
