import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import postgres from 'postgres';
import type { TestProject } from 'vitest/node';
import { openServices } from '../../cli/engine/embedded/services.ts';
import { findTemporal } from '../../cli/engine/embedded/temporal-binary.ts';
import { workflowBundle } from '../../workflows/engine/bundle.ts';
import { findChromium } from './chromium.ts';
import { compileCommand } from './compiled.ts';
import { embeddedEnv } from './environment.ts';

declare module 'vitest' {
  interface ProvidedContext {
    chromiumPath: string;
    databaseUrl: string;
    temporalAddress: string;
    bundleFile: string;
    compiledCommand: string;
  }
}

/** Nothing outlives the run. The tests that crash a server have one of their own, which does flush. */
async function skipFlushingAndVacuum(databaseUrl: string): Promise<void> {
  const sql = postgres(databaseUrl, { max: 1 });
  await sql`alter system set fsync = off`;
  await sql`alter system set full_page_writes = off`;
  await sql`alter system set autovacuum = off`;
  await sql`select pg_reload_conf()`;
  await sql.end();
}

/** One PostgreSQL, one Temporal and one workflow bundle serve the whole run. */
export default async function setUp(project: TestProject) {
  const onProgress = () => {};
  await findTemporal({ onProgress: console.error });
  project.provide('chromiumPath', await findChromium());

  const dataDir = await mkdtemp(join(tmpdir(), 'countersign-tests-'));
  const bundleFile = join(dataDir, 'workflows.js');
  const starting = openServices({ dataDir, role: 'server', temporal: true, onProgress, env: embeddedEnv });
  const tearDown = async () => {
    await Promise.allSettled([starting.then((services) => services.close())]);
    await rm(dataDir, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    const [services, command] = await Promise.all([
      starting,
      compileCommand(join(dataDir, 'package')),
      workflowBundle(bundleFile),
    ]);
    await skipFlushingAndVacuum(services.databaseUrl);
    project.provide('databaseUrl', services.databaseUrl);
    project.provide('temporalAddress', services.temporalAddress ?? '');
    project.provide('bundleFile', bundleFile);
    project.provide('compiledCommand', command);
  } catch (error) {
    await tearDown();
    throw error;
  }
  return tearDown;
}
