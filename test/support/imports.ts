import { activeUser } from '../../activities/engine/access/tokens.ts';
import { readImport, receiveFile, runImport } from '../../activities/engine/imports/stored-imports.ts';
import type { Store } from './site.ts';

/** Uploads a file and runs it, as its workflow would have it run. */
export async function importFile(
  { context }: Store,
  kind,
  content,
  { user = 'admin', mode = 'load', ...options } = {},
) {
  const actor = await activeUser(context, user);
  const run = await receiveFile(
    context,
    actor,
    kind,
    { name: 'file.csv', content: Buffer.from(content) },
    { mode, options },
  );
  await runImport(context, run);
  return (await readImport(context, actor, run.importId)).result;
}

export const errorsOf = ({ problems }) =>
  problems.filter(({ severity }) => severity === 'error').map(({ row, column, code }) => [row, column, code]);

export const codesOf = ({ problems }) => problems.map(({ code }) => code);

const UPLOAD = ['imports', 'files', 'file_chunks'];

/** Everything but the record of the upload itself. */
export async function contentsOf({ sql }: Store) {
  const tables = await sql`
    select tablename from pg_tables where schemaname = 'public' and tablename not in ${sql(UPLOAD)}`;
  const digestOf = (table) => sql`
    select md5(string_agg(t::text, '' order by t::text)) from ${sql(table)} as t
    ${table === 'row_seals' ? sql`where table_name not in ${sql(UPLOAD)}` : sql``}`;
  return Object.fromEntries(
    await Promise.all(tables.map(async ({ tablename }) => [tablename, (await digestOf(tablename))[0].md5])),
  );
}
