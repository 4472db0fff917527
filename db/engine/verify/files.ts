import { sql } from 'drizzle-orm';
import type { Finding } from '../../../domain/engine/audit/verification.ts';
import type { Database } from '../connection.ts';
import { findingOf } from './finding.ts';

/** A file's hash is sealed with its row. Postgres hashes the content, one file at a time, so none of it travels. */
export const checkFiles = (db: Database): Promise<Finding> =>
  findingOf(
    db,
    sql`files`,
    sql`
      select format('The content of row %s of files was changed, in file_chunks.', id)
      from files, lateral (
        select coalesce(string_agg(content, '' order by position), '') as content,
          coalesce(min(position) = 0 and max(position) = count(*) - 1 and min(length(content)) > 0, true) as is_in_place
        from file_chunks where file_id = files.id
      ) as joined
      where not is_in_place or length(content) <> size or encode(sha256(content), 'hex') <> files.sha256
      union all
      select format('Row %s,%s of file_chunks belongs to no file.', file_id, position) from file_chunks
      where not exists (select from files where id = file_id)`,
  );
