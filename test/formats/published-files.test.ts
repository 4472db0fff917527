import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sum, toAmount } from '../../domain/engine/money.ts';
import { read } from './reading.ts';

const folder = process.env.COUNTERSIGN_SAMPLE_DATA ?? '';

describe.skipIf(folder === '')('files that governments have published', () => {
  test.each([
    ['uk-decc-2011-04.csv', { map: { invoiceDate: 'Date of Payment' } }, 508, '71831123.13'],
    [
      'oakland-fy2013-15-proposed.xlsx',
      { map: { vendor: 'Account Description' }, where: { 'Budget Year Name': 'FY13-14', 'Account Type': 'Expense' } },
      8305,
      '1039006929.00',
    ],
    [
      'seattle-active-fleet.csv',
      { map: { vendor: 'EquipID', invoiceDate: 'InServiceDate', amount: 'InServiceCost' } },
      4109,
      '248590740.01',
    ],
  ])('%s adds up to its control total', async (name, options, rowCount, total) => {
    const reading = await read(await readFile(join(folder, name)), options);
    expect(reading).toMatchObject({ rowCount, codes: [], rowCodes: [] });
    expect(toAmount(sum(reading.column('amount').map(String)))).toBe(total);
  });
});
