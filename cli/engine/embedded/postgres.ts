import { readFile } from 'node:fs/promises';
import type { Layout } from './layout.ts';
import { freePort, LOOPBACK } from './ports.ts';
import { choosePostgresAccount } from './postgres-account.ts';
import { findPostgresBinaries } from './postgres-binaries.ts';
import { clearPreviousRun, DATABASE, launch, pidFile, prepareCluster, ROLE } from './postgres-cluster.ts';
import { type ServiceDefinition, type Supervised, type Surroundings, supervise } from './supervisor.ts';

/** Makes the cluster if there is none, and says how to run it. */
export async function preparePostgres(layout: Layout, { env, onProgress }: Surroundings) {
  const account = await choosePostgresAccount(layout.cluster);
  const installation = { layout, account, binaries: await findPostgresBinaries(account, env) };
  const { password } = await prepareCluster(installation, onProgress);
  const service: ServiceDefinition<number> = {
    name: 'PostgreSQL',
    choosePorts: freePort,
    async launch(port) {
      await clearPreviousRun(layout);
      const args = [`--port=${port}`, `--listen_addresses=${LOOPBACK}`, '--unix_socket_directories='];
      return launch(installation, { name: 'postgres', cluster: layout.cluster, args });
    },
    isReady: () => reportsReady(layout),
  };
  return { service, urlAt: (port: number) => `postgres://${ROLE}:${password}@${LOOPBACK}:${port}/${DATABASE}` };
}

export async function startPostgres(layout: Layout, around: Surroundings): Promise<Supervised & { url: string }> {
  const { service, urlAt } = await preparePostgres(layout, around);
  around.onProgress('Starting PostgreSQL');
  const server = await supervise(service, around.onProgress);
  return { ...server, url: urlAt(server.ports) };
}

/** Reads the status that pg_ctl reads. Unlike a connection, it cannot reach another server that won the port. */
async function reportsReady(layout: Layout): Promise<boolean> {
  const status = await readFile(pidFile(layout), 'utf8').catch(() => '');
  return /^ready\s*$/m.test(status);
}
