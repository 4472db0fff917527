import { sql } from 'drizzle-orm';
import type { Database } from '../../../engine/connection.ts';
import { json } from '../../../engine/sql.ts';
import type { salarySavings } from '../schema/positions.ts';

export type SavingRow = typeof salarySavings.$inferSelect;

export async function insertSavings(db: Database, savings: readonly SavingRow[]): Promise<void> {
  await db.execute(sql`
    insert into salary_savings (position, account, month_end, saved, moved)
    select * from jsonb_to_recordset(${json(savings)})
      as saving (position text, account text, "monthEnd" date, saved numeric, moved numeric)`);
}
