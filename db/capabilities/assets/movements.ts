import { sql } from 'drizzle-orm';
import type { Movement } from '../../../domain/capabilities/assets/movements.ts';
import { groupBy } from '../../../domain/engine/collections.ts';
import { type Database, query } from '../../engine/connection.ts';
import { insertAll, isAnyOf } from '../../engine/sql.ts';
import { assetMovements } from './schema/assets.ts';

export type NewMovement = typeof assetMovements.$inferInsert;

export async function insertMovements(tx: Database, movements: readonly NewMovement[]): Promise<void> {
  if (movements.length > 0) await tx.execute(insertAll(assetMovements, movements));
}

/** By tag: its movements, with those alike added together and those that cancel left out. */
export async function readNetMovements(db: Database, tags: readonly string[]): Promise<Map<string, Movement[]>> {
  const rows = await query<Movement & { tag: string }>(
    db,
    sql`
      select tag, component, kind, class, capital, account, against, for_year as "forYear", proceeds_to as "proceedsTo",
        sum(cost) as cost, sum(accumulated) as accumulated, sum(proceeds) as proceeds
      from asset_movements where ${isAnyOf(sql`tag`, tags)}
      group by 1, 2, 3, 4, 5, 6, 7, 8, 9 having (sum(cost), sum(accumulated), sum(proceeds)) <> (0, 0, 0) order by min(id)`,
  );
  const byTag = [...groupBy(rows, ({ tag }) => tag)];
  return new Map(byTag.map(([tag, own]) => [tag, own.map(({ tag: _tag, ...movement }) => movement)]));
}
