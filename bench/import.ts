import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { sql } from 'drizzle-orm';
import type { Runtime } from '../cli/engine/runtime.ts';
import { query } from '../db/engine/connection.ts';
import { ACCOUNTS } from './institution.ts';
import type { Results } from './measure.ts';
import { compareSizes } from './scaling.ts';

const ROWS_PER_WRITE = 10_000;

/** A line-item budget. Its rows come in no order, so each part of the file touches most of the accounts again. */
function* budgetFileOf(rows: number, objects: readonly string[]): Generator<string> {
  yield 'Account,Object code,Amount,Description\n';
  for (let first = 0; first < rows; first += ROWS_PER_WRITE) {
    const lines = Array.from({ length: Math.min(ROWS_PER_WRITE, rows - first) }, (_, index) => {
      const n = first + index;
      const amount = `${100 + ((n * 7919) % 49_900)}.${String(n % 100).padStart(2, '0')}`;
      const object = objects[Math.floor(n / ACCOUNTS.length) % objects.length];
      return `${ACCOUNTS[(n * 37) % ACCOUNTS.length]},${object},${amount},"Line item ${n}, as adopted by the board"\n`;
    });
    yield lines.join('');
  }
}

export async function benchImport(runtime: Runtime): Promise<Results> {
  const objects = await query<{ code: string }>(
    runtime.context.db,
    sql`select objects.code from objects join gl_accounts on gl_accounts.code = gl where type = 'expense' order by 1`,
  );
  return compareSizes(runtime, {
    name: 'import',
    unit: 'rows',
    small: 100_000,
    runner: new URL('import-run.ts', import.meta.url),
    async prepare(rows) {
      const file = join(runtime.dataDir, `budget-${rows}.csv`);
      await writeFile(
        file,
        budgetFileOf(
          rows,
          objects.map(({ code }) => code),
        ),
      );
      return file;
    },
  });
}
