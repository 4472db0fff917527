import { join } from 'node:path';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import type { FullContext } from '../../activities/engine/catalog.ts';
import { contextOf } from '../../activities/engine/context.ts';
import { log } from '../../activities/engine/log.ts';
import type { SmtpSettings } from '../../activities/engine/notices/smtp.ts';
import type { MailStatus } from '../../activities/engine/notices/tidy-notices.ts';
import { usersInRole } from '../../db/engine/access/actors.ts';
import { connect } from '../../db/engine/connection.ts';
import { readInstance, readPayloadKey } from '../../db/engine/instance.ts';
import { migrate } from '../../db/engine/migrate.ts';
import type { Actor } from '../../domain/engine/access/actor.ts';
import { invalid } from '../../domain/engine/problem.ts';
import type { Dispatcher } from '../../workflows/engine/dispatcher.ts';
import type { ActivitySet } from '../../workflows/engine/observed.ts';
import type { TemporalServer } from '../../workflows/engine/temporal-server.ts';
import { openServices, type ServiceOptions, type Services } from './embedded/services.ts';
import { keyFor } from './key.ts';
import type { CommonOptions } from './output.ts';
import { progress } from './output.ts';
import { readSettings, type Settings } from './settings/settings.ts';

/** A data directory's services, migrated and connected. */
export interface Runtime {
  readonly dataDir: string;
  readonly services: Services;
  readonly settings: Settings;
  readonly context: FullContext;
  /** Undone in reverse order when the work ends. */
  onClose(undo: () => Promise<unknown>): void;
}

export async function withRuntime<Result>(
  options: ServiceOptions,
  work: (runtime: Runtime) => Promise<Result>,
): Promise<Result> {
  const settings = readSettings(options.env ?? process.env, CATALOG.limits);
  if (settings.logLevel) log.level = settings.logLevel;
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
      settings,
      context: { ...contextOf(db, CATALOG, keyFor(options.dataDir, settings.key)), limits: settings.limits },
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

const TEMPORAL_ANSWERS_WITHIN_MS = 10_000;

const never = new Promise<never>(() => {});

const temporalOf = ({ services, settings }: Runtime): TemporalServer => ({
  address: services.temporalAddress ?? '',
  ...settings.temporal,
});

/** Works on a queue until the runtime closes. `failed` rejects if the worker or a service is lost before that. */
async function runWorker(runtime: Runtime, { dataConverter }: Dispatcher, taskQueue: string, activities: ActivitySet) {
  const { dataDir, services, onClose } = runtime;
  const [{ workflowBundle }, { startWorker }, { observed }] = await Promise.all([
    import('../../workflows/engine/bundle.ts'),
    import('../../workflows/engine/worker.ts'),
    import('../../workflows/engine/observed.ts'),
  ]);
  const worker = await startWorker({
    ...temporalOf(runtime),
    taskQueue,
    dataConverter,
    workflowBundle: await workflowBundle(join(dataDir, 'cache', 'workflows.js')),
    activities: observed(activities),
  });
  onClose(worker.stop);
  const failed = Promise.race([
    worker.finished.then(() => never),
    services.lost.then((error) => Promise.reject(error)),
  ]);
  // Nobody may be waiting on it yet.
  failed.catch(() => {});
  return { failed };
}

/** A wrong namespace or key always stops a process. A Temporal that is down does so unless it `mayBeDown`. */
export async function connectDispatcher(
  runtime: Runtime,
  mail: MailStatus,
  { mayBeDown = false } = {},
): Promise<Dispatcher> {
  const temporal = temporalOf(runtime);
  // The SDK is slow to load, so it waits till now.
  const { Dispatcher, isTemporalDown } = await import('../../workflows/engine/dispatcher.ts');
  const { db } = runtime.context;
  const [{ id }, payloadKey] = await Promise.all([readInstance(db), readPayloadKey(db)]);
  const dispatcher = new Dispatcher(temporal, { id, payloadKey }, mail);
  runtime.onClose(() => dispatcher.close());
  await dispatcher.ping(TEMPORAL_ANSWERS_WITHIN_MS).catch((error: Error) => {
    const isDown = isTemporalDown(error);
    const message = `Temporal ${isDown ? 'does not answer' : 'refuses this process'} at ${temporal.address}: ${error.message}`;
    if (!(isDown && mayBeDown)) throw new Error(message);
    log.warn(message);
  });
  return dispatcher;
}

/** Connects to Temporal and, unless a running server has one, runs a worker. */
export async function startDispatcher(
  runtime: Runtime,
  mail: MailStatus = 'unknown',
): Promise<{ dispatcher: Dispatcher; failed: Promise<never> }> {
  const { services, context } = runtime;
  const dispatcher = await connectDispatcher(runtime, mail);
  if (services.attached) return { dispatcher, failed: never };

  const { WORKFLOW_CATALOG } = await import('../../workflows/capabilities/catalog.ts');
  return {
    dispatcher,
    ...(await runWorker(runtime, dispatcher, dispatcher.taskQueue, WORKFLOW_CATALOG.activitiesOf(context, dispatcher))),
  };
}

/** Runs the mail queue's worker, if there is a mail server. */
export async function startMail(
  runtime: Runtime,
  dispatcher: Dispatcher,
  smtp: SmtpSettings | null,
  siteUrl: string,
): Promise<{ failed: Promise<never> }> {
  if (!smtp) return { failed: never };
  const [{ smtpSender }, { mailActivitiesOf }, { mailingTheHead }] = await Promise.all([
    import('../../activities/engine/notices/smtp.ts'),
    import('../../workflows/engine/mail-activities.ts'),
    import('../../activities/engine/audit/mail-head.ts'),
  ]);
  const mailer = { send: smtpSender(smtp), siteUrl, log: (line: string) => log.warn(line) };
  const context = mailingTheHead(runtime.context, runtime.settings.headReaders);
  return runWorker(runtime, dispatcher, dispatcher.mailQueue, mailActivitiesOf(context, mailer));
}

/** Whoever can run commands can reach the database, so `--as` needs no password. It says whose name and rights apply. */
export async function actingAs({ context }: Runtime, user: string | undefined): Promise<Actor> {
  return activeUser(context, user ?? (await usersInRole(context.db, 'administrator'))[0] ?? '');
}
