import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, readlinkSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { Client, Connection, WorkflowExecutionAlreadyStartedError } from '@temporalio/client';
import postgres from 'postgres';
import { onTestFinished } from 'vitest';
import { openServices, type ServiceOptions, type Services } from '../../cli/engine/embedded/services.ts';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));

/** The rest of the suite may point at shared services; these tests start their own. */
const { DATABASE_URL, TEMPORAL_ADDRESS, ...embeddedOnly } = process.env;
export const env: NodeJS.ProcessEnv = embeddedOnly;

/** A mode-700 folder with a space in its name, so that every test meets both. */
export function temporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'countersign test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

export async function open(dataDir: string, options: Partial<ServiceOptions> = {}): Promise<Services> {
  const services = await openServices({ dataDir, role: 'server', temporal: false, onProgress() {}, env, ...options });
  onTestFinished(() => services.close());
  return services;
}

/** Starts a server in a process group of its own, and returns once it is ready. */
export async function spawnOwner(dataDir: string, args: string[] = [], extraEnv: NodeJS.ProcessEnv = {}) {
  const child = spawn(
    process.execPath,
    ['--import=tsx', 'test/embedded/owner-process.ts', '--data', dataDir, ...args],
    {
      cwd: CHECKOUT,
      // We stand where npm would, so an interrupted test run leaves no owner behind.
      env: { ...env, LANG: undefined, COUNTERSIGN_NPM_PID: `${process.pid}`, ...extraEnv },
      detached: true,
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  onTestFinished(() => void child.kill('SIGKILL'));
  const exited = once(child, 'exit');
  const [databaseUrl] = await Promise.race([once(createInterface(child.stdout), 'line'), exited]);
  assert(typeof databaseUrl === 'string' && child.pid, 'The owner exited before it was ready');
  return { pid: child.pid, databaseUrl, exited };
}

export async function query({ databaseUrl }: { databaseUrl: string }, statement: string): Promise<unknown[]> {
  const sql = postgres(databaseUrl, { max: 1 });
  try {
    return [...(await sql.unsafe(statement))];
  } finally {
    await sql.end();
  }
}

/** Starts a workflow that no worker will run, and tells whether its id was new to the store. */
export async function startWorkflow({ temporalAddress }: Services, workflowId: string): Promise<boolean> {
  assert(temporalAddress);
  const connection = await Connection.connect({ address: temporalAddress });
  try {
    await new Client({ connection }).workflow.start('idle', { workflowId, taskQueue: 'nobody' });
    return true;
  } catch (error) {
    if (error instanceof WorkflowExecutionAlreadyStartedError) return false;
    throw error;
  } finally {
    await connection.close();
  }
}

export function postmasterPid(dataDir: string): number {
  return Number.parseInt(readFileSync(join(dataDir, 'postgres', 'postmaster.pid'), 'utf8'), 10);
}

/** The services, their children and their watchers all work inside the data directory. Linux only. */
export function processesIn(dataDir: string): { pid: number; name: string }[] {
  return readdirSync('/proc').flatMap((entry) => {
    try {
      if (!readlinkSync(`/proc/${entry}/cwd`).startsWith(dataDir)) return [];
      return [{ pid: Number(entry), name: readFileSync(`/proc/${entry}/comm`, 'utf8').trim() }];
    } catch {
      return [];
    }
  });
}
