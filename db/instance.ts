import assert from 'node:assert';
import { sql } from 'drizzle-orm';
import type { Database } from './connection.ts';
import { instance } from './schema/instance.ts';
import { institution } from './schema/tables.ts';

export interface Instance {
  readonly id: string;
  readonly demo: boolean;
  readonly isSetUp: boolean;
}

export async function readInstance(db: Database): Promise<Instance> {
  const [row] = await db
    .select({ id: instance.id, demo: instance.demo, isSetUp: sql<boolean>`exists (select from ${institution})` })
    .from(instance);
  assert(row, 'The migrations make this row.');
  return row;
}

export async function markAsDemo(db: Database): Promise<void> {
  await db.update(instance).set({ demo: true });
}

/** After a large load, so that queries are not planned for empty tables. */
export async function refreshStatistics(db: Database): Promise<void> {
  await db.execute(sql`analyze`);
}
