import { spawn } from 'node:child_process';
import { closeSync } from 'node:fs';
import { tryLock } from './file-lock.ts';
import type { Layout, ServiceName } from './layout.ts';
import { poll } from './poll.ts';
import { openServiceLog, quoteCause } from './service-log.ts';

const STOP_GRACE_SECONDS = 15;
const PREDECESSOR_WAIT_MS = (STOP_GRACE_SECONDS + 15) * 1_000;

/**
 * Leaves a watcher behind and becomes the program. The watcher blocks on descriptor 3, a pipe that the kernel closes
 * however Node ends, then stops the program: politely first, then by killing their process group.
 */
const TETHER = `
signal=$1; shift
( (
  read -r _ <&3
  kill -s "$signal" $$
  tenths=${STOP_GRACE_SECONDS * 10}
  while kill -0 $$ && [ $((tenths -= 1)) -gt 0 ]; do sleep 0.1; done
  kill -s KILL 0
) >/dev/null 2>&1 4>&- & )
exec "$@" 3<&-
`;

export interface Program {
  service: ServiceName;
  command: string;
  args: string[];
  cwd: string;
  env: NodeJS.ProcessEnv;
  stopSignal: 'INT' | 'TERM';
  account?: { uid: number; gid: number } | undefined;
  input?: string | undefined;
}

export interface TetheredProcess {
  /** Resolves with the exit code, or with null if a signal ended the program. */
  exited: Promise<number | null>;
  isRunning(): boolean;
  output(): string;
  /** An error that says what happened, quotes the cause and names the log. */
  failure(what: string): Error;
  stop(): Promise<void>;
  /** Ends it as a crash would. */
  kill(): Promise<void>;
}

/** Waits until the last process of a service's previous run has gone, after which its files are safe to touch. */
export async function waitForPredecessor(layout: Layout, service: ServiceName): Promise<void> {
  (await lockService(layout, service)).release();
}

/** Starts a program that cannot outlive this process. */
export async function startTethered(layout: Layout, program: Program): Promise<TetheredProcess> {
  const logPath = layout.services[program.service].log;
  // The program and all its children inherit this lock, so it lasts exactly as long as they do.
  const lock = await lockService(layout, program.service);
  const log = openServiceLog(logPath);
  const child = spawn('/bin/sh', ['-c', TETHER, 'countersign', program.stopSignal, program.command, ...program.args], {
    cwd: program.cwd,
    env: program.env,
    ...program.account,
    // Out of the terminal's process group: Ctrl-C reaches only Node, which then stops things in order.
    detached: true,
    stdio: ['pipe', log.descriptor, log.descriptor, 'pipe', lock.descriptor],
  });
  lock.release();
  closeSync(log.descriptor);
  // A program that dies before reading its input is reported by its exit, not by the broken pipe.
  child.stdin?.on('error', () => {}).end(program.input);

  let running = true;
  let spawnError: Error | undefined;
  const cutTether = () => child.stdio[3]?.destroy();
  const exited = new Promise<number | null>((resolve) => {
    child.once('exit', resolve).once('error', (error) => {
      spawnError = error;
      resolve(null);
    });
  }).finally(() => {
    running = false;
    if (child.pid !== undefined) killGroup(child.pid);
    cutTether();
  });

  return {
    exited,
    isRunning: () => running,
    output: log.read,
    failure: (what) =>
      new Error(`${program.service} ${what}: ${spawnError?.message ?? quoteCause(log.read())} (see ${logPath})`),
    async stop() {
      cutTether();
      await exited;
    },
    async kill() {
      child.kill('SIGKILL');
      await exited;
    },
  };
}

async function lockService(layout: Layout, service: ServiceName) {
  const path = layout.services[service].lock;
  const lock = await poll(PREDECESSOR_WAIT_MS, () => tryLock(path));
  if (lock) return lock;
  throw new Error(`${service} from an earlier run has not stopped. End the processes that have ${path} open.`);
}

/** Ends the watcher, and anything else that the program left in its process group. */
function killGroup(groupId: number): void {
  try {
    process.kill(-groupId, 'SIGKILL');
  } catch {
    // The group is already empty.
  }
}
