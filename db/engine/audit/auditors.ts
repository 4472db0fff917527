import { sql } from 'drizzle-orm';
import { type Database, query } from '../connection.ts';

/** The active users who hold the auditor's role today. */
export const listAuditors = (db: Database) =>
  query<{ name: string; email: string | null }>(
    db,
    sql`select name, email from users where code in (select user_name from active_roles where role = 'auditor') order by code`,
  );
