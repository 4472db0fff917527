import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { prepareLayout } from '../cli/engine/embedded/layout.ts';
import { freePort, LOOPBACK } from '../cli/engine/embedded/ports.ts';
import { preparePostgres } from '../cli/engine/embedded/postgres.ts';
import { launchOn, type ServiceDefinition, startOnFreePorts } from '../cli/engine/embedded/supervisor.ts';
import { prepareTemporal } from '../cli/engine/embedded/temporal.ts';
import type { Runtime } from '../cli/engine/runtime.ts';
import { withRuntime } from '../cli/engine/runtime.ts';
import { withoutSettings } from '../cli/engine/settings/settings.ts';
import { startPart } from './part.ts';

export const VICTIMS = ['web', 'worker', 'temporal', 'postgres'] as const;
export type Victim = (typeof VICTIMS)[number];

interface Process {
  isRunning(): boolean;
  kill(): Promise<unknown>;
}

interface Mortal extends Process {
  /** At the address that it had. */
  revive(): Promise<void>;
}

function mortal(first: Process, launch: () => Promise<Process>): Mortal {
  let current = first;
  return {
    isRunning: () => current.isRunning(),
    kill: () => current.kill(),
    async revive() {
      current = await launch();
    },
  };
}

async function runService<Ports>(service: ServiceDefinition<Ports>) {
  const { ports, launched } = await startOnFreePorts(service);
  const again = async () => {
    const { launched: revived, failure } = await launchOn(service, ports);
    if (failure) throw failure;
    return revived;
  };
  return { ports, ...mortal(launched, again) };
}

/** The four processes of a deployment, with nothing to restart them but the caller. */
async function startCluster(dataDir: string) {
  const layout = prepareLayout(dataDir);
  const around = { env: withoutSettings(process.env), onProgress() {} };
  const { service, urlAt } = await preparePostgres(layout, around);
  const [postgres, temporal] = await Promise.all([
    runService(service),
    prepareTemporal(layout, around).then(runService),
  ]);
  const env = {
    ...around.env,
    DATABASE_URL: urlAt(postgres.ports),
    TEMPORAL_ADDRESS: `${LOOPBACK}:${temporal.ports.grpc}`,
    COUNTERSIGN_KEY: randomBytes(32).toString('base64'),
  };

  async function runPart(name: string, port: number) {
    const launch = () =>
      startPart([name, `--port=${port}`, `--data=${dataDir}`], env, join(dataDir, 'logs', `${name}.log`));
    const first = await launch();
    return { url: first.url, ...mortal(first, launch) };
  }
  const [web, worker] = await Promise.all([runPart('web', await freePort()), runPart('worker', 0)]);
  const processes: Record<Victim, Mortal> = { web, worker, temporal, postgres };
  return { env, url: web.url, processes };
}

export type Cluster = Awaited<ReturnType<typeof startCluster>>;

/** Lends a deployment of its own, and a way into its database, and ends it afterwards. */
export async function withCluster<Result>(
  dataDir: string,
  work: (cluster: Cluster, runtime: Runtime) => Promise<Result>,
) {
  const cluster = await startCluster(dataDir);
  try {
    const options = { dataDir, role: 'part', temporal: true, onProgress() {}, env: cluster.env } as const;
    return await withRuntime(options, (runtime) => work(cluster, runtime));
  } finally {
    for (const victim of VICTIMS) await cluster.processes[victim].kill();
  }
}
