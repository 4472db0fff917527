import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { lookupsOf } from '../activities/engine/context.ts';
import type { Runtime } from '../cli/engine/runtime.ts';
import type { Results } from './measure.ts';
import { hire, LINES_PER_EMPLOYEE, payFileOf, setUpPayroll } from './payroll-data.ts';
import { compareSizes } from './scaling.ts';

export async function benchPayroll(runtime: Runtime): Promise<Results> {
  const { context, dataDir } = runtime;
  await setUpPayroll(context);
  const { today } = await lookupsOf(context);
  let employees = 0;

  return compareSizes(runtime, {
    name: 'payroll',
    unit: 'lines',
    small: 5000,
    runner: new URL('import-run.ts', import.meta.url),
    async prepare(lines) {
      // The staff grows with the payroll, or reading its tables would weigh on the small one and flatter the ratio.
      await hire(context, employees, lines / LINES_PER_EMPLOYEE);
      employees = lines / LINES_PER_EMPLOYEE;
      const file = join(dataDir, `payroll-${lines}.csv`);
      await writeFile(file, payFileOf(employees, today));
      return file;
    },
  });
}
