import assert from 'node:assert';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import { activeUser } from '../activities/engine/access/tokens.ts';
import { newId } from '../activities/engine/context.ts';
import type { Runtime } from '../cli/engine/runtime.ts';
import { COPIED_COLUMNS, copyTextOf } from '../db/capabilities/batches/lines.ts';
import { batchesAreIntact } from '../db/capabilities/batches/verify.ts';
import { copyInto } from '../db/engine/copy.ts';
import { readLines } from '../domain/capabilities/batches/read-lines.ts';
import { feedOf, sendAndPost } from './batch-data.ts';
import { compare, type Results } from './measure.ts';
import { compareSizes } from './scaling.ts';

const LINES = 100_000;

const linesPerSecond = (since: number): number => (LINES * 1000) / (performance.now() - since);

export async function benchBatch(runtime: Runtime): Promise<Results> {
  const { context, dataDir } = runtime;
  const actor = await activeUser(context, 'admin');
  const feed = feedOf(LINES);
  const lines = feed.parts.flatMap((part) => readLines(JSON.parse(part)));

  const batch = await compare({
    async ours() {
      const started = performance.now();
      const check = await sendAndPost(context, actor, feed);
      const rate = linesPerSecond(started);
      await check();
      return rate;
    },
    async bare() {
      const bytes = [...copyTextOf({ id: newId(), round: 1 }, 1, lines)].map((text) => Buffer.from(text));
      // Sealing the rows is Countersign's work, and no part of the floor.
      await context.db.execute(sql`alter table batch_lines disable trigger seal_insert`);
      const started = performance.now();
      await copyInto(context.db, COPIED_COLUMNS, bytes);
      const rate = linesPerSecond(started);
      await context.db.execute(sql`alter table batch_lines enable trigger seal_insert`);
      return rate;
    },
    unit: 'lines a second',
    target: { atLeast: 0.25 },
  });

  const bySize = await compareSizes(runtime, {
    name: 'batch-size',
    unit: 'lines',
    small: LINES / 10,
    runner: new URL('batch-run.ts', import.meta.url),
    async prepare(count) {
      const file = join(dataDir, `batch-${count}.json`);
      await writeFile(file, JSON.stringify(feedOf(count)));
      return file;
    },
  });
  assert.deepEqual((await batchesAreIntact.find(context.db, context.now(), context.catalog)).faults, []);
  return { batch, ...bySize };
}
