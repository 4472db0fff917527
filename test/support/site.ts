import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { activeUser, issueToken } from '../../activities/engine/access/tokens.ts';
import { requireOwnKey } from '../../activities/engine/access/vault.ts';
import type { Context } from '../../activities/engine/context.ts';
import { verifyBooks } from '../../activities/engine/verify.ts';
import { connect } from '../../db/engine/connection.ts';
import { SERVER_CATALOG } from '../../server/capabilities/catalog.ts';
import { buildApp } from '../../server/engine/app.ts';
import { WORKFLOW_CATALOG } from '../../workflows/capabilities/catalog.ts';
import { workflowBundle } from '../../workflows/engine/bundle.ts';
import { Dispatcher } from '../../workflows/engine/dispatcher.ts';
import { startWorker } from '../../workflows/engine/worker.ts';
import { PREFIX } from '../api/description.ts';
import { departureOf } from '../api/misfits.ts';
import { type ApiClient, apiClient, CLIENT_NAME } from './api-client.ts';
import { cloneDatabase, KEY, PAYLOAD_KEY, type Template } from './databases.ts';

export const SET_UP_CODE = 'set-up-code';

export interface SiteOptions {
  readonly template?: Template;
  /** Whether anyone may sign in as anyone. By default, only on the demo. */
  readonly demo?: boolean;
  /** Whether the template is made at the time that `now` first gives, and not when the tests run. */
  readonly backdated?: boolean;
  readonly now?: () => Date;
}

/** A database of its own, for tests that call activities and need neither Temporal nor HTTP. */
export async function openStore({ template = 'fixture', backdated, now = () => new Date() }: SiteOptions = {}) {
  const { instanceId, url: databaseUrl, sql, drop } = await cloneDatabase(template, backdated ? now() : undefined);
  const connection = connect(databaseUrl);
  const context = { db: connection.db, catalog: CATALOG, key: KEY, now };
  return { instanceId, databaseUrl, sql, context, close: () => connection.close().then(drop) };
}

export type Store = Awaited<ReturnType<typeof openStore>>;

/** One client for each user, with a token that is issued when it is first wanted. */
export function clientsOf(context: Context, url: string): (user: string) => ApiClient {
  const tokenOf = async (user: string) => issueToken(context, null, await activeUser(context, user), { name: 'Tests' });
  const clients = new Map<string, ApiClient>();
  return (user) => {
    const client = clients.get(user) ?? apiClient(url, tokenOf(user));
    clients.set(user, client);
    return client;
  };
}

/** Checks the successes that a test asks for with `fetch` or `inject`. What it returns throws any that departed. */
function watchAnswers(app): () => Promise<void> {
  const checks: Promise<string | undefined>[] = [];
  // It makes no answer wait, so that the server behaves as it does without it.
  app.addHook('onSend', ({ method, url, headers }, reply, payload, done) => {
    const status = reply.statusCode;
    const isUnchecked = url.startsWith(`${PREFIX}/`) && headers['user-agent'] !== CLIENT_NAME;
    if (isUnchecked && status < 300 && method !== 'HEAD') {
      const contentType = reply.getHeader('content-type');
      const body = contentType?.includes('json') ? JSON.parse(payload) : undefined;
      checks.push(departureOf(method, url.slice(PREFIX.length), { status, contentType, body }));
    }
    done();
  });
  return async () => {
    const departures = new Set((await Promise.all(checks)).filter(Boolean));
    if (departures.size > 0) throw new Error([...departures].join('\n'));
  };
}

/** The whole application in this process: its own database, task queue, worker and port. */
export async function openSite(options: SiteOptions = {}) {
  const store = await openStore(options);
  const { context } = store;
  // As a server does when it starts.
  if (options.template !== 'empty') await requireOwnKey(context);
  const address = inject('temporalAddress');
  const dispatcher = new Dispatcher({ address }, { id: store.instanceId, payloadKey: PAYLOAD_KEY });
  const worker = await startWorker({
    address,
    taskQueue: dispatcher.taskQueue,
    dataConverter: dispatcher.dataConverter,
    workflowBundle: await workflowBundle(inject('bundleFile')),
    activities: WORKFLOW_CATALOG.activitiesOf(context, dispatcher),
  });
  const demo = options.demo ?? options.template === 'demo';
  const app = await buildApp({ context, dispatcher, demo, setUpCode: SET_UP_CODE }, SERVER_CATALOG);
  const throwDepartures = watchAnswers(app);
  const url = await app.listen({ host: '127.0.0.1', port: 0 });

  async function close(): Promise<void> {
    app.server.closeAllConnections();
    await app.close();
    await worker.stop();
    // Copies of the demo share document ids, which name workflows, so the next copy must find none running.
    if (options.template === 'demo') {
      const running = [...(await dispatcher.runningDocuments())];
      await Promise.allSettled(running.map((id) => dispatcher.client.workflow.getHandle(id).terminate()));
    }
    await dispatcher.close();
    await store.close();
    await throwDepartures();
  }
  return { ...store, dispatcher, app, url, as: clientsOf(context, url), close };
}

export type Site = Awaited<ReturnType<typeof openSite>>;

interface Closable {
  close(): Promise<void>;
}

/** Opens it before the tests of a file or a `describe`, and closes it after them. It is empty until then. */
export function forSuite<Opened extends Closable>(open: () => Promise<Opened>): Opened {
  const opened: Partial<Opened> = {};
  beforeAll(async () => void Object.assign(opened, await open()));
  afterAll(() => opened.close?.());
  return opened as Opened;
}

/** Closes it when the running test ends. */
export async function forTest<Opened extends Closable>(opening: Promise<Opened>): Promise<Opened> {
  const opened = await opening;
  onTestFinished(() => opened.close());
  return opened;
}

export const useSite = (options?: SiteOptions): Site => forSuite(() => openSite(options));

export const useStore = (options?: SiteOptions): Store => forSuite(() => openStore(options));

export async function expectSoundBooks({ context }: { context: Context }): Promise<void> {
  const { checks } = await verifyBooks(context);
  expect(checks.filter((check) => !check.ok)).toEqual([]);
}
