import { randomInt } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { print, printFailure, progress } from '../cli/engine/output.ts';
import { runLoneActor } from './lone-actor/run.ts';
import { runChaos } from './run.ts';

const MOST_FAULTS_SHOWN = 10;

function wholeNumber(name: string, text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new Error(`--${name} takes a whole number, and was given "${text}".`);
}

async function main(): Promise<boolean> {
  const { values: options } = parseArgs({
    options: {
      kills: { type: 'string', default: '8' },
      rounds: { type: 'string', default: '20' },
      seed: { type: 'string', default: `${randomInt(1_000_000)}` },
      json: { type: 'boolean' },
    },
  });
  const [kills, seed] = [wholeNumber('kills', options.kills), wholeNumber('seed', options.seed)];
  const dataDir = await mkdtemp(join(tmpdir(), 'countersign-chaos-'));
  progress(`Seed ${seed}. If it fails, its data and logs stay in ${dataDir}.`);
  const rounds = wholeNumber('rounds', options.rounds);
  const trial = { seed, onProgress: progress };
  const trials = [
    ...(kills > 0 ? [await runChaos({ ...trial, kills, dataDir: join(dataDir, 'kills') })] : []),
    ...(rounds > 0 ? [await runLoneActor({ ...trial, rounds, dataDir: join(dataDir, 'alone') })] : []),
  ];
  const checks = trials.flatMap((one) => one.checks);
  const figures = Object.assign({}, ...trials.map((one) => one.figures));
  const report = { ok: checks.every(({ ok }) => ok), seed, kills, rounds, figures, checks };
  const lines = [
    ...Object.entries(report.figures).map(([name, figure]) => `${name.padEnd(18)}${figure}`),
    ...report.checks.flatMap(({ name, ok, faults }) => [
      `${name.padEnd(18)}${ok ? 'ok' : 'FAILED'}`,
      ...faults.slice(0, MOST_FAULTS_SHOWN).map((fault) => `  ${fault}`),
    ]),
  ];
  print(options, report, lines.join('\n'));
  if (report.ok) await rm(dataDir, { recursive: true, force: true, maxRetries: 10 });
  return report.ok;
}

const ok = await main().catch((error) => printFailure({ json: process.argv.includes('--json') }, error));
process.stdout.write('', () => process.exit(ok ? 0 : 1));
