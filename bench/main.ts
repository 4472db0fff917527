import { parseArgs } from 'node:util';
import { print, progress } from '../cli/engine/output.ts';
import { benchBatch } from './batch.ts';
import { benchDepreciation } from './depreciation.ts';
import { benchImport } from './import.ts';
import { benchInFlight } from './in-flight.ts';
import { withInstallation } from './installation.ts';
import type { Results } from './measure.ts';
import { benchPages } from './pages.ts';
import { benchPayments } from './payments.ts';
import { benchPayroll } from './payroll.ts';
import { benchPosting } from './posting.ts';
import { benchReports } from './reports.ts';
import { benchRouting } from './routing.ts';
import { benchVerify } from './verify.ts';

const SUITES = {
  routing: benchRouting,
  posting: benchPosting,
  payroll: benchPayroll,
  depreciation: benchDepreciation,
  payments: benchPayments,
  reports: benchReports,
  batch: benchBatch,
  pages: benchPages,
  'in-flight': benchInFlight,
  import: benchImport,
  verify: benchVerify,
};

const { values: options, positionals: wanted } = parseArgs({
  options: { json: { type: 'boolean' } },
  allowPositionals: true,
});
const unknown = wanted.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) throw new Error(`There is no suite "${unknown}". The suites are: ${Object.keys(SUITES).join(', ')}.`);

const results: Results = {};

for (const [name, suite] of Object.entries(SUITES).filter(([one]) => wanted.length === 0 || wanted.includes(one))) {
  progress(`Measuring ${name}…`);
  Object.assign(results, await withInstallation(suite));
}

const lines = Object.entries(results).map(
  ([name, { value, target, met, detail }]) =>
    `${name.padEnd(18)}${value.toFixed(2)}  target ${target}  ${met ? 'met   ' : 'MISSED'}  ${detail}`,
);
print(options, results, lines.join('\n'));
process.stdout.write('', () => process.exit());
