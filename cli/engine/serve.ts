import { createHmac } from 'node:crypto';
import type { AddressInfo } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { keyPrintOf } from '../../activities/engine/access/vault.ts';
import { addMissingPeriods } from '../../activities/engine/ledger/open-year.ts';
import { log } from '../../activities/engine/log.ts';
import { type Instance, readInstance } from '../../db/engine/instance.ts';
import { invalid } from '../../domain/engine/problem.ts';
import { isLoopback } from '../../server/engine/loopback.ts';
import type { BareServices } from '../../server/engine/services.ts';
import type { Dispatcher } from '../../workflows/engine/dispatcher.ts';
import type { CommonOptions } from './output.ts';
import type { Runtime } from './runtime.ts';

// What `start`, `web` and `worker` have in common.

/** Longer than an action may take, and shorter than supervisors wait before they kill. */
const FINISH_REQUESTS_WITHIN_MS = 15_000;

export interface ServeOptions extends CommonOptions {
  readonly port?: number;
  readonly host: string;
}

export function requireDemoToStayHere({ host }: ServeOptions): void {
  if (isLoopback(host)) return;
  const message = 'The demo has no passwords, so it listens only on this machine.';
  throw invalid('demo_exposed', null, message, 'Leave out --host.');
}

export async function checkInstance({ context }: Runtime, options: ServeOptions): Promise<Instance> {
  const instance = await readInstance(context.db);
  if (instance.demo) requireDemoToStayHere(options);
  if (instance.isSetUp) await addMissingPeriods(context);
  if (instance.keyPrint && instance.keyPrint !== keyPrintOf(context.key))
    log.error('This is not the key that sealed the tax ids and bank numbers. They stay closed until it is given.');
  return instance;
}

export function servicesOf({ context, settings }: Runtime, dispatcher: Dispatcher, { demo }: Instance): BareServices {
  const { siteUrl, oidc, proxies, metricsToken, requestsPerMinute } = settings;
  // From the key, so that every web process takes the code that any of them printed.
  const setUpCode = createHmac('sha256', context.key ?? '')
    .update('set-up code')
    .digest('base64url')
    .slice(0, 12);
  return { context, dispatcher, demo, setUpCode, siteUrl, oidc, proxies, metricsToken, requestsPerMinute };
}

async function finishRequests(app: FastifyInstance): Promise<void> {
  const timer = setTimeout(() => app.server.closeAllConnections(), FINISH_REQUESTS_WITHIN_MS);
  // A connection that was busy when closing began would otherwise be kept alive once it is answered.
  const sweeper = setInterval(() => app.server.closeIdleConnections(), 100);
  await app.close();
  clearTimeout(timer);
  clearInterval(sweeper);
}

/** Listens until the runtime closes, and returns the address. Only a port that was not asked for may give way. */
export async function listen(
  { onClose }: Runtime,
  app: FastifyInstance,
  { host, port }: ServeOptions,
  usualPort = 0,
): Promise<string> {
  onClose(() => finishRequests(app));
  try {
    await app.listen({ host, port: port ?? usualPort });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    if (port !== undefined)
      throw invalid('port_in_use', null, `Port ${port} is in use.`, 'Name another, or use --port 0.');
    await app.listen({ host, port: 0 });
  }
  return `http://${host.includes(':') ? `[${host}]` : host}:${(app.server.address() as AddressInfo).port}`;
}

/** `on`, not `once`: under npm, Ctrl-C arrives twice. */
export const untilSignalled = () =>
  new Promise<void>((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
  });
