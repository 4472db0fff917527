// A stand-in for `countersign start`, for tests that need to signal or kill the owner of the services.
import { parseArgs } from 'node:util';
import postgres from 'postgres';
import { whenOrphaned } from '../../cli/engine/embedded/orphaned.ts';
import { openServices } from '../../cli/engine/embedded/services.ts';

const { values } = parseArgs({
  options: {
    data: { type: 'string', default: '' },
    temporal: { type: 'boolean', default: false },
    user: { type: 'string' },
  },
});

process.umask(0o077);
if (values.user) {
  process.setgroups?.([]);
  process.setgid?.(Number(values.user));
  process.setuid?.(Number(values.user));
}
whenOrphaned(() => process.exit(1));

const services = await openServices({
  dataDir: values.data,
  role: 'server',
  temporal: values.temporal,
  onProgress() {},
});
await services.announce('http://127.0.0.1:8000');

process.on('SIGINT', async () => {
  const sql = postgres(services.databaseUrl);
  await sql`create table written_during_shutdown ()`;
  await sql.end();
  await services.close();
});
console.log(services.databaseUrl);
