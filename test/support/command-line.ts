import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cp, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { inject } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { contextOf } from '../../activities/engine/context.ts';
import { openServices } from '../../cli/engine/embedded/services.ts';
import { connect } from '../../db/engine/connection.ts';
import { readInstance, readPayloadKey } from '../../db/engine/instance.ts';
import { Dispatcher } from '../../workflows/engine/dispatcher.ts';
import { rawClient } from './databases.ts';
import { CHECKOUT, embeddedEnv } from './environment.ts';
import { installPackage } from './installed.ts';
import { clientsOf } from './site.ts';

const COMPILED = inject('compiledCommand');

function launch(command: string, args: readonly string[], env: NodeJS.ProcessEnv = {}) {
  const child = spawn(process.execPath, [command, ...args], {
    cwd: command === COMPILED ? CHECKOUT : tmpdir(),
    // We stand where npm would, so an interrupted test run leaves no server behind.
    env: { ...embeddedEnv, COUNTERSIGN_NPM_PID: `${process.pid}`, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  return { child, exited: once(child, 'exit'), stderr: text(child.stderr) };
}

/** Runs the real command to its end. */
export async function countersign(args: readonly string[], env?: NodeJS.ProcessEnv, command = COMPILED) {
  const { child, exited, stderr } = launch(command, args, env);
  const [stdout, [code]] = await Promise.all([text(child.stdout), exited]);
  return { code, stdout, stderr: await stderr, json: args.includes('--json') ? JSON.parse(stdout) : undefined };
}

async function startServer(command: string, dataDir: string, args: readonly string[], env: NodeJS.ProcessEnv) {
  const { child, exited, stderr } = launch(command, ['start', '--port', '0', '--data', dataDir, ...args], env);
  const [firstLine] = await Promise.race([once(createInterface(child.stdout), 'line'), exited]);
  const [, url] = /^Countersign is ready at (http:\S+)$/.exec(firstLine) ?? [];
  if (!url) {
    child.kill('SIGKILL');
    throw new Error(`Countersign did not start: ${firstLine}\n${await stderr}`);
  }

  const services = await openServices({ dataDir, role: 'command', temporal: true, onProgress() {}, env: embeddedEnv });
  const connection = connect(services.databaseUrl);
  const context = contextOf(connection.db, CATALOG);
  const sql = rawClient(services.databaseUrl);
  const installation = { id: (await readInstance(context.db)).id, payloadKey: await readPayloadKey(context.db) };
  const dispatcher = new Dispatcher({ address: services.temporalAddress ?? '' }, installation);

  /** Returns its exit code. */
  async function stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> {
    child.kill(signal);
    const [[code]] = await Promise.all([exited, connection.close(), sql.end({ timeout: 5 }), dispatcher.close()]);
    return code;
  }
  return { url, context, sql, dispatcher, as: clientsOf(context, url), stop };
}

export type Server = Awaited<ReturnType<typeof startServer>>;

/** With the workflows already bundled, which takes seconds. */
export async function newDataDir(): Promise<string> {
  const dataDir = await mkdtemp(join(tmpdir(), 'countersign-installation-'));
  await cp(inject('bundleFile'), join(dataDir, 'cache/workflows.js'));
  return dataDir;
}

/** A data directory for real commands and servers, which run their own PostgreSQL and Temporal in it. */
export async function openInstallation(serverEnv: NodeJS.ProcessEnv = {}, { packed = false } = {}) {
  const dataDir = await newDataDir();
  // An installed package must bundle its own workflows.
  if (packed) await rm(join(dataDir, 'cache'), { recursive: true });
  const command = packed ? installPackage(dataDir) : COMPILED;
  let server: Server | undefined;
  return {
    dataDir,
    run: (args: readonly string[], env?: NodeJS.ProcessEnv) => countersign([...args, '--data', dataDir], env, command),
    async start(...args: string[]): Promise<Server> {
      server = await startServer(command, dataDir, args, serverEnv);
      return server;
    },
    async close(): Promise<void> {
      await server?.stop();
      await rm(dataDir, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}
