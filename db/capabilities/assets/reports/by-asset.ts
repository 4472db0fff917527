import { and, type SQL, sql } from 'drizzle-orm';
import type { Scope } from '../../../../domain/engine/access/actor.ts';
import type { GridColumn, GridRow } from '../../../../domain/engine/reports/grid.ts';
import { type Database, query } from '../../../engine/connection.ts';
import { everyItem, pageOf } from '../../../engine/paging.ts';
import { columnsOf } from '../../../engine/reports/report.ts';
import { type GroupedRow, withTotals } from '../../../engine/reports/totals.ts';
import { withinScope } from '../../../engine/sql.ts';
import { assetLink, inDepartment, movementsOf, type Whose } from './selection.ts';

export const ASSET_COLUMNS = columnsOf('text', {
  tag: 'Tag',
  description: 'Description',
  class: 'Class',
  department: 'Department',
});

interface ByAsset {
  readonly whose: Whose;
  readonly scope: Scope;
  /** `ASSET_COLUMNS`, and then those that `figures` selects. */
  readonly columns: readonly GridColumn[];
  /** Which of an asset's movements count. An asset with none is left out. */
  readonly where: SQL | undefined;
  readonly figures: SQL;
  readonly having: SQL;
}

interface Summed {
  readonly position: string[];
  readonly tag: string;
  readonly department: string;
  readonly departmentName: string;
  readonly isListed: boolean | null;
}

// A batch of assets is chosen before any is summed, so each batch costs the same however few of them are listed.
const ORDERINGS = { department: [sql`assets.department`, sql`assets.tag`] };

async function* assetRows(db: Database, report: ByAsset): AsyncGenerator<GroupedRow> {
  const { whose, scope, columns, where, figures, having } = report;
  const amounts = columns.filter(({ type }) => type === 'amount').map(({ name }) => name);
  const assets = everyItem((request) =>
    pageOf(request, ORDERINGS, 'department', ({ position, after, order, limit }) =>
      query<Summed>(
        db,
        sql`
          select ${position} as position, assets.tag, assets.description, assets.department,
            departments.name as "departmentName", figures.*
          from (
            select * from assets
            where ${and(sql`true`, after, withinScope(scope, sql`assets.department`), inDepartment(whose))}
            order by ${order} limit ${limit}
          ) as assets
          join departments on departments.code = assets.department
          left join lateral (
            select true as "isListed", (array_agg(moved.class order by moved.id desc))[1] as class, ${figures}
            -- The offset keeps this a look-up by tag. Just after an import, the planner would go by period for each asset.
            from (select * from asset_movements where tag = assets.tag offset 0) as moved
            where ${and(sql`true`, where, movementsOf(whose, scope))}
            having count(*) > 0 and (${having})
          ) as figures on true
          order by ${order}`,
      ),
    ),
  );
  for await (const asset of assets) {
    if (!asset.isListed) continue;
    const link = assetLink(asset.tag);
    yield {
      group: { key: asset.department, name: asset.departmentName },
      cells: Object.fromEntries(columns.map(({ name }) => [name, Reflect.get(asset, name)])),
      links: Object.fromEntries(['tag', ...amounts].map((name) => [name, link])),
    };
  }
}

/** A row for each asset, summed from its movements, under the department that has it now. */
export const byAsset = (db: Database, report: ByAsset): AsyncIterable<GridRow> =>
  withTotals(assetRows(db, report), report.columns, 'description');
