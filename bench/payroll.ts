import { execFile } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { booksOf } from '../activities/context.ts';
import type { Runtime } from '../cli/runtime.ts';
import { refreshStatistics } from '../db/instance.ts';
import type { Results } from './measure.ts';
import { hire, LINES_PER_EMPLOYEE, payFileOf, setUpPayroll } from './payroll-data.ts';
import type { Measured } from './payroll-run.ts';

const SMALL = 5000;
const LARGE = 50_000;
const MOST_TIMES_AS_LONG = 12;
const MOST_MEGABYTES = 500;

// Linux starts a child's peak memory at its parent's size. The tsx command stands between, and is small.
const TSX = fileURLToPath(import.meta.resolve('tsx/cli'));
const RUNNER = fileURLToPath(new URL('payroll-run.ts', import.meta.url));

export async function benchPayroll({ context, dataDir, services }: Runtime): Promise<Results> {
  await setUpPayroll(context);
  const { today } = await booksOf(context);
  let employees = 0;

  /** Each payroll has a process of its own, so that its peak memory is nothing else's. */
  async function measure(lines: number): Promise<Measured> {
    // The staff grows with the payroll, or reading its tables would weigh on the small one and flatter the ratio.
    await hire(context, employees, lines / LINES_PER_EMPLOYEE);
    employees = lines / LINES_PER_EMPLOYEE;
    const file = join(dataDir, `payroll-${lines}.csv`);
    await writeFile(file, payFileOf(employees, today));
    await refreshStatistics(context.db);
    const env = { ...process.env, DATABASE_URL: services.databaseUrl };
    const { stdout } = await promisify(execFile)(process.execPath, [TSX, RUNNER, file], { env });
    return JSON.parse(stdout);
  }

  const small = await measure(SMALL);
  const large = await measure(LARGE);
  const ratio = large.seconds / small.seconds;
  const count = (lines: number) => `${lines.toLocaleString('en-US')} lines`;
  return {
    payroll: {
      value: Number(ratio.toFixed(3)),
      target: MOST_TIMES_AS_LONG,
      met: ratio <= MOST_TIMES_AS_LONG,
      detail: `${large.seconds.toFixed(1)} s for ${count(LARGE)} against ${small.seconds.toFixed(1)} s for ${count(SMALL)}`,
    },
    'payroll-rss': {
      value: large.megabytes,
      target: MOST_MEGABYTES,
      met: large.megabytes <= MOST_MEGABYTES,
      detail: `peak MB for ${count(LARGE)}; ${small.megabytes} MB for ${count(SMALL)}`,
    },
  };
}
