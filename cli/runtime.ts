import { join } from 'node:path';
import { activeUser } from '../activities/access/tokens.ts';
import { type Context, contextOf } from '../activities/context.ts';
import { usersInRole } from '../db/access/actors.ts';
import { connect } from '../db/connection.ts';
import { readInstance } from '../db/instance.ts';
import { migrate } from '../db/migrate.ts';
import type { Actor } from '../domain/access/actor.ts';
import { invalid } from '../domain/problem.ts';
import type { Engine } from '../workflows/engine.ts';
import { openServices, type ServiceOptions, type Services } from './embedded/services.ts';
import type { CommonOptions } from './output.ts';
import { progress } from './output.ts';

/** A data directory's services, migrated and connected. */
export interface Runtime {
  readonly dataDir: string;
  readonly services: Services;
  readonly context: Context;
  /** Undone in reverse order when the work ends. */
  onClose(undo: () => Promise<unknown>): void;
}

export async function withRuntime<Result>(
  options: ServiceOptions,
  work: (runtime: Runtime) => Promise<Result>,
): Promise<Result> {
  const services = await openServices(options);
  const undoings: (() => Promise<unknown>)[] = [() => services.close()];
  try {
    await migrate(services.databaseUrl).catch((error: Error) => {
      const reason = error.cause instanceof Error ? error.cause.message : error.message;
      throw new Error(`The database could not be prepared: ${reason || error}`);
    });
    const { db, close } = connect(services.databaseUrl);
    undoings.push(close);
    return await work({
      dataDir: options.dataDir,
      services,
      context: contextOf(db),
      onClose: (undo) => undoings.push(undo),
    });
  } finally {
    for (const undo of undoings.reverse()) await undo();
  }
}

/** For every command but `start`. */
export function withInstitution<Result>(
  { data }: CommonOptions,
  { temporal }: { temporal: boolean },
  work: (runtime: Runtime) => Promise<Result>,
): Promise<Result> {
  const onProgress = process.stderr.isTTY ? progress : () => {};
  return withRuntime({ dataDir: data, role: 'command', temporal, onProgress }, async (runtime) => {
    if ((await readInstance(runtime.context.db)).isSetUp) return work(runtime);
    throw invalid(
      'not_set_up',
      null,
      `Nothing is set up in ${data} yet.`,
      'Run "countersign start" first, or name another --data.',
    );
  });
}

/** Connects to Temporal and, unless a running server has one, runs a worker. The SDK is slow to load, so it waits till now. */
export async function startEngine({
  dataDir,
  services,
  context,
  onClose,
}: Runtime): Promise<{ engine: Engine; failed: Promise<never> }> {
  const address = services.temporalAddress ?? '';
  const { Engine } = await import('../workflows/engine.ts');
  const engine = await Engine.connect(address, (await readInstance(context.db)).id).catch((error: Error) => {
    throw new Error(`Temporal does not answer at ${address}: ${error.message}`);
  });
  onClose(() => engine.close());
  const never = new Promise<never>(() => {});
  if (services.attached) return { engine, failed: never };

  const [{ activitiesOf }, { workflowBundle }, { startWorker }] = await Promise.all([
    import('../workflows/activities.ts'),
    import('../workflows/bundle.ts'),
    import('../workflows/worker.ts'),
  ]);
  const worker = await startWorker({
    address,
    taskQueue: engine.taskQueue,
    workflowBundle: await workflowBundle(join(dataDir, 'cache', 'workflows.js')),
    activities: activitiesOf(context, engine),
  });
  onClose(worker.stop);
  const failed = Promise.race([
    worker.finished.then(() => never),
    services.lost.then((error) => Promise.reject(error)),
  ]);
  // Nobody may be waiting on it yet.
  failed.catch(() => {});
  return { engine, failed };
}

/** Whoever can run commands can reach the database, so `--as` needs no password. It says whose name and rights apply. */
export async function actingAs({ context }: Runtime, user: string | undefined): Promise<Actor> {
  return activeUser(context, user ?? (await usersInRole(context.db, 'administrator'))[0] ?? '');
}
