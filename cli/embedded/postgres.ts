import { readFile } from 'node:fs/promises';
import type { Layout } from './layout.ts';
import { freePort, LOOPBACK } from './ports.ts';
import { choosePostgresAccount } from './postgres-account.ts';
import { findPostgresBinaries } from './postgres-binaries.ts';
import { clearPreviousRun, DATABASE, launch, pidFile, prepareCluster, ROLE } from './postgres-cluster.ts';
import { type Supervised, supervise } from './supervisor.ts';

export async function startPostgres(
  layout: Layout,
  { env, onProgress }: { env: NodeJS.ProcessEnv; onProgress: (message: string) => void },
): Promise<Supervised & { url: string }> {
  const account = await choosePostgresAccount(layout.cluster);
  const installation = { layout, account, binaries: await findPostgresBinaries(account, env) };
  const { password } = await prepareCluster(installation, onProgress);

  onProgress('Starting PostgreSQL');
  const server = await supervise(
    {
      name: 'PostgreSQL',
      choosePorts: freePort,
      async launch(port) {
        await clearPreviousRun(layout);
        const args = [`--port=${port}`, `--listen_addresses=${LOOPBACK}`, '--unix_socket_directories='];
        return launch(installation, { name: 'postgres', cluster: layout.cluster, args });
      },
      isReady: () => reportsReady(layout),
    },
    onProgress,
  );
  return { ...server, url: `postgres://${ROLE}:${password}@${LOOPBACK}:${server.ports}/${DATABASE}` };
}

/** Reads the status that pg_ctl reads. Unlike a connection, it cannot reach another server that won the port. */
async function reportsReady(layout: Layout): Promise<boolean> {
  const status = await readFile(pidFile(layout), 'utf8').catch(() => '');
  return /^ready\s*$/m.test(status);
}
