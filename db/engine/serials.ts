import { sql } from 'drizzle-orm';
import { type Database, query } from './connection.ts';

/** Such as `V-000123`. */
export async function nextNumber(db: Database, sequence: string, prefix: string): Promise<string> {
  const [row] = await query<{ serial: string }>(db, sql`select nextval(${sequence}::text::regclass)::text as serial`);
  return `${prefix}-${row?.serial.padStart(6, '0')}`;
}
