import assert from 'node:assert';
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { activeUser } from '../activities/engine/access/tokens.ts';
import { journalOf } from '../activities/engine/reports/export-journal.ts';
import { gridAsJson, runReport } from '../activities/engine/reports/run-report.ts';
import { findOnPath } from '../cli/engine/embedded/programs.ts';
import type { Runtime } from '../cli/engine/runtime.ts';
import { saveFile } from '../cli/engine/save-file.ts';
import { reportNamed } from '../db/engine/catalog.ts';
import { writeHledger } from '../formats/engine/hledger.ts';
import { addEntries } from './ledger-data.ts';
import { atMost, percentile, type Result, type Results } from './measure.ts';
import { measureApart } from './scaling.ts';

const BALANCED_LINES = 500_000;
const LEAST_TIMES_FASTER = 100;
const EXPORTED_LINES = 1_000_000;
const MOST_MEGABYTES = 300;

async function timed<Answer>(work: () => Promise<Answer>) {
  const started = performance.now();
  return { answer: await work(), milliseconds: performance.now() - started };
}

async function againstHledger({ context, dataDir }: Runtime): Promise<Result> {
  const target = LEAST_TIMES_FASTER;
  if (!findOnPath('hledger', process.env))
    return { value: 0, target, met: false, detail: 'not measured: hledger is not installed' };
  const actor = await activeUser(context, 'admin');
  const file = join(dataDir, 'journal');
  await saveFile(writeHledger(await journalOf(context, actor)), file);
  const runs = [];
  while (runs.length < 5)
    runs.push(
      await timed(async () =>
        gridAsJson(await runReport(context, actor, reportNamed(context.catalog, 'trial-balance'), {})),
      ),
    );
  const theirs = await timed(() =>
    promisify(execFile)('hledger', ['-f', file, 'balance', '--depth', '2', '-O', 'csv']),
  );
  assert(theirs.answer.stdout.includes(`Operating expenses","${runs[0]?.answer.total?.debit}"`), 'The two must agree.');
  const ours = percentile(
    runs.map(({ milliseconds }) => milliseconds),
    0.5,
  );
  const value = Math.round(theirs.milliseconds / ours);
  const detail = `${ours.toFixed(1)} ms against ${(theirs.milliseconds / 1000).toFixed(1)} s, for ${BALANCED_LINES.toLocaleString('en-US')} lines`;
  return { value, target, met: value >= target, detail };
}

export async function benchReports(runtime: Runtime): Promise<Results> {
  await addEntries(runtime.context, 0, BALANCED_LINES / 2);
  const trialBalance = await againstHledger(runtime);
  await addEntries(runtime.context, BALANCED_LINES / 2, EXPORTED_LINES / 2);
  const { seconds, megabytes } = await measureApart(
    runtime,
    new URL('register-run.ts', import.meta.url),
    String(EXPORTED_LINES),
  );
  const detail = `peak MB for ${EXPORTED_LINES.toLocaleString('en-US')} lines as CSV, in ${seconds.toFixed(1)} s`;
  return {
    'trial-balance': trialBalance,
    'register-rss': atMost(MOST_MEGABYTES, megabytes, detail),
  };
}
