import assert from 'node:assert';
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { CATALOG } from '../activities/capabilities/catalog.ts';
import { activeUser } from '../activities/engine/access/tokens.ts';
import type { FullContext } from '../activities/engine/catalog.ts';
import { contextOf } from '../activities/engine/context.ts';
import type { Runtime } from '../cli/engine/runtime.ts';
import { connect } from '../db/engine/connection.ts';
import { refreshStatistics } from '../db/engine/instance.ts';
import type { Actor } from '../domain/engine/access/actor.ts';
import { atMost, type Results } from './measure.ts';

// For jobs whose time must grow no faster than their size, and whose memory must not grow with it.

const GROWTH = 10;
const MOST_TIMES_AS_LONG = 12;
const MOST_MEGABYTES = 500;

// Linux starts a child's peak memory at its parent's size. The tsx command stands between, and is small.
export const TSX = fileURLToPath(import.meta.resolve('tsx/cli'));

export const peakMegabytes = (): number => Math.ceil((process.resourceUsage().maxRSS * 1024) / 1e6);

interface Measured {
  readonly seconds: number;
  readonly megabytes: number;
}

interface Scaling {
  readonly name: string;
  /** What its size counts. */
  readonly unit: string;
  readonly small: number;
  /** A script that calls `measureHere`. */
  readonly runner: URL;
  /** Readies a job of that size, and returns the runner's argument. */
  prepare(size: number): Promise<string>;
}

/** In a process of its own, so that its peak memory is nothing else's. `runner` is a script that calls `measureHere`. */
export async function measureApart({ context, services }: Runtime, runner: URL, argument: string): Promise<Measured> {
  await refreshStatistics(context.db);
  const key = Buffer.from(context.key ?? []).toString('base64');
  const env = { ...process.env, DATABASE_URL: services.databaseUrl, COUNTERSIGN_KEY: key };
  const { stdout } = await promisify(execFile)(process.execPath, [TSX, fileURLToPath(runner), argument], { env });
  return JSON.parse(stdout);
}

/** Runs a job, and then one ten times its size. */
export async function compareSizes(runtime: Runtime, scaling: Scaling): Promise<Results> {
  const { name, unit, runner } = scaling;
  const measure = async (size: number) => ({
    ...(await measureApart(runtime, runner, await scaling.prepare(size))),
    size: `${size.toLocaleString('en-US')} ${unit}`,
  });

  const small = await measure(scaling.small);
  const large = await measure(scaling.small * GROWTH);
  const times = `${large.seconds.toFixed(1)} s for ${large.size} against ${small.seconds.toFixed(1)} s for ${small.size}`;
  const peaks = `peak MB for ${large.size}; ${small.megabytes} MB for ${small.size}`;
  return {
    [name]: atMost(MOST_TIMES_AS_LONG, large.seconds / small.seconds, times),
    [`${name}-rss`]: atMost(MOST_MEGABYTES, large.megabytes, peaks),
  };
}

/** In a runner: does the job, and prints what that took. The job returns a check of its work, which is not timed. */
export async function measureHere(
  job: (context: FullContext, actor: Actor, argument: string) => Promise<() => Promise<void>>,
): Promise<void> {
  const [, , argument] = process.argv;
  const { DATABASE_URL, COUNTERSIGN_KEY = '' } = process.env;
  assert(argument && DATABASE_URL, 'A suite starts this, with an argument and a database.');
  const { db, close } = connect(DATABASE_URL);
  const context = contextOf(db, CATALOG, Buffer.from(COUNTERSIGN_KEY, 'base64'));
  const actor = await activeUser(context, 'admin');

  const started = performance.now();
  const check = await job(context, actor, argument);
  const seconds = (performance.now() - started) / 1000;
  await check();
  await close();

  const measured: Measured = { seconds, megabytes: peakMegabytes() };
  process.stdout.write(JSON.stringify(measured));
}
