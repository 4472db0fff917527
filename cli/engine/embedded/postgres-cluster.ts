import { randomBytes } from 'node:crypto';
import {
  appendFileSync,
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import type { Layout } from './layout.ts';
import { type Account, handOver } from './postgres-account.ts';
import { writePrivateFile } from './private-file.ts';
import { startTethered, type TetheredProcess, waitForPredecessor } from './tethered-process.ts';

export const DATABASE = 'countersign';
export const ROLE = 'countersign';

/** Written once into postgresql.conf, where an administrator can change them. */
const TUNING = `
# Countersign: a small server with short transactions.
max_connections = 200
shared_buffers = 256MB
work_mem = 16MB
maintenance_work_mem = 128MB
max_wal_size = 1GB
random_page_cost = 1.1
jit = off
fsync = on
timezone = 'UTC'
log_timezone = 'UTC'
log_checkpoints = off
`;

/** Everything needed to run PostgreSQL's programs for one data directory. */
export interface Installation {
  layout: Layout;
  binaries: string;
  account: Account | undefined;
}

export function launch(
  { layout, binaries, account }: Installation,
  program: { name: 'initdb' | 'postgres'; cluster: string; args: string[]; input?: string },
): Promise<TetheredProcess> {
  // A borrowed account may be barred from the folders above the cluster. It can still use the working directory that
  // root gave it, and Linux has a name for that which passes through none of them.
  const pgdata = account && process.platform === 'linux' ? '/proc/self/cwd' : program.cluster;
  return startTethered(layout, {
    service: 'PostgreSQL',
    command: join(binaries, program.name),
    args: program.args,
    input: program.input,
    cwd: program.cluster,
    env: { PATH: process.env.PATH, LC_ALL: 'C', PGDATA: pgdata },
    stopSignal: 'INT',
    account,
  });
}

/** Makes the cluster fit to start, creating it if need be, and returns its password. */
export async function prepareCluster(installation: Installation, onProgress: (message: string) => void) {
  const { layout, account } = installation;
  await clearPreviousRun(layout);
  if (!existsSync(join(layout.cluster, 'PG_VERSION'))) {
    onProgress('Creating the database');
    await createCluster(installation);
  }
  handOver(layout.cluster, account);
  chmodSync(layout.cluster, 0o700);
  if (!existsSync(layout.password)) await setNewPassword(installation);
  return { password: readFileSync(layout.password, 'utf8').trim() };
}

/** PostgreSQL would trust a leftover pid file whose number now belongs to another process. Our lock knows better. */
export async function clearPreviousRun(layout: Layout): Promise<void> {
  await waitForPredecessor(layout, 'PostgreSQL');
  rmSync(pidFile(layout), { force: true });
}

export function pidFile(layout: Layout): string {
  return join(layout.cluster, 'postmaster.pid');
}

/** Builds the cluster beside its final place, so that an interrupted first start leaves nothing half made. */
async function createCluster(installation: Installation): Promise<void> {
  const { layout, account } = installation;
  const cluster = layout.unfinishedCluster;
  rmSync(cluster, { recursive: true, force: true });
  mkdirSync(cluster, { mode: 0o700 });
  handOver(cluster, account);

  const locale = ['--encoding=UTF8', '--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'];
  const args = [`--username=${ROLE}`, '--auth=reject', '--no-instructions', ...locale];
  await finish(await launch(installation, { name: 'initdb', cluster, args }));
  appendFileSync(join(cluster, 'postgresql.conf'), TUNING);
  // The first matching line wins, so the rejections that initdb wrote have to go.
  writeFileSync(join(cluster, 'pg_hba.conf'), 'host all all 127.0.0.1/32 scram-sha-256\n');
  await runOffline(installation, cluster, `CREATE DATABASE ${DATABASE}`);

  rmSync(layout.password, { force: true });
  renameSync(cluster, layout.cluster);
}

async function setNewPassword(installation: Installation): Promise<void> {
  const password = randomBytes(24).toString('hex');
  await runOffline(installation, installation.layout.cluster, `ALTER ROLE ${ROLE} PASSWORD '${password}'`);
  writePrivateFile(installation.layout.password, `${password}\n`);
}

/** Runs a statement in single-user mode, which needs neither a port nor a password. */
async function runOffline(installation: Installation, cluster: string, statement: string): Promise<void> {
  const args = ['--single', '--exit_on_error=on', '--log_min_error_statement=panic', 'postgres'];
  await finish(await launch(installation, { name: 'postgres', cluster, args, input: `${statement}\n` }));
}

async function finish(step: TetheredProcess): Promise<void> {
  if ((await step.exited) !== 0) throw step.failure('could not be set up');
}
