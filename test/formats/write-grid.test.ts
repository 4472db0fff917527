import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import PdfDocument from 'pdfkit';
import { afterEach, describe, expect, test, vi } from 'vitest';
import type { Grid, GridColumn, GridRow } from '../../domain/engine/reports/grid.ts';
import { MAX_PDF_ROWS } from '../../formats/engine/grid/limits.ts';
import { writeGrid } from '../../formats/engine/grid/write-grid.ts';
import { cleanText } from '../../formats/engine/spreadsheet/text.ts';
import { openArchive } from '../../formats/engine/spreadsheet/xlsx/archive.ts';
import { read } from './reading.ts';

const COLUMNS: GridColumn[] = [
  { name: 'vendor', label: 'Vendor', type: 'text' },
  { name: 'date', label: 'Date', type: 'date' },
  { name: 'amount', label: 'Amount', type: 'amount' },
];

const gridOf = (rows: Grid['rows'], columns = COLUMNS): Grid => ({
  title: 'Paid: Q1/Q2',
  subtitle: 'North',
  columns,
  rows,
});
const payment = (vendor: string, amount = '-1250.50'): GridRow => ({ cells: { vendor, date: '2024-01-01', amount } });

test('CSV guards text against formulas and leaves negative amounts alone', async () => {
  const rows = [payment('=1+1'), payment('-5'), payment('a;@b'), { cells: { vendor: '007', amount: '=A1' } }];
  expect((await buffer(writeGrid(gridOf(rows), 'csv'))).toString().split('\r\n')).toEqual([
    '\ufeffVendor,Date,Amount',
    "'=1+1,2024-01-01,-1250.50",
    "'-5,2024-01-01,-1250.50",
    '"a;@b",2024-01-01,-1250.50',
    "007,,'=A1",
    '',
  ]);
});

test('XLSX holds real numbers and dates, and text that is never a formula', async () => {
  const rows = [payment('=1+1'), { ...payment('Total', '123456789012345.67'), emphasis: 'total' as const }];
  const archive = await openArchive(await buffer(writeGrid(gridOf(rows), 'xlsx')));
  const part = async (path: string) => (await buffer(archive.read(path, 1e6))).toString();
  const sheet = await part('xl/worksheets/sheet1.xml');
  expect(sheet).toMatch(/r="A2"[^>]*inlineStr.*?>=1\+1<.*?<v>45292<\/v>.*?<v>-1250.50<\/v>/);
  expect(sheet).toMatch(/r="C3"[^>]*inlineStr.*?>123456789012345.67</);
  expect(sheet).toContain('state="frozen"');
  expect(await part('xl/workbook.xml')).toContain('name="Paid Q1 Q2"');

  const styles = (await part('xl/styles.xml')).split('<cellXfs')[1]?.split('<xf ').slice(1) ?? [];
  const styleOf = (cell: string) => styles[Number(new RegExp(`r="${cell}" s="(\\d+)"`).exec(sheet)?.[1])];
  expect(['A1', 'A2', 'A3'].map((cell) => styleOf(cell)?.includes('fontId="1"'))).toEqual([true, false, true]);
  expect(styleOf('C2')).toContain('numFmtId="4"');
});

test.each(['csv', 'xlsx'] as const)('what is written as %s reads back unchanged', async (format) => {
  const pieces = fc.constantFrom(...`=|+|-|@|'|"|,|;| |\n|007|é|😀|<&>|_x0041_|="1"`.split('|'));
  const texts = fc.array(pieces, { maxLength: 6 }).map((parts) => cleanText(parts.join('')) || 'x');
  const vendors = fc.sample(texts, { seed: 4, numRuns: 3000 });
  const reading = await read(await buffer(writeGrid(gridOf(vendors.map((vendor) => payment(vendor))), format)));
  expect(reading.all.map((record) => record.values)).toEqual(
    vendors.map((vendor) => ({ vendor, invoiceDate: '2024-01-01', amount: '-1250.50' })),
  );
});

test.each(['csv', 'xlsx', 'pdf'] as const)('a failure among the rows destroys the %s stream', async (format) => {
  async function* failing() {
    for (let count = 0; count < 1200; count++) yield payment('Acme');
    throw new Error('The connection was lost.');
  }
  await expect(buffer(writeGrid(gridOf(failing()), format))).rejects.toThrow('The connection was lost.');
});

test.each(['csv', 'xlsx'] as const)('an abandoned %s download releases its endless rows', async (format) => {
  const release = vi.fn();
  function* endless() {
    try {
      for (let count = 0; ; count++) yield payment(`Vendor ${count}`);
    } finally {
      release();
    }
  }
  for await (const _chunk of writeGrid(gridOf(endless()), format)) break;
  await expect.poll(() => release).toHaveBeenCalledOnce();
});

describe('PDF', () => {
  afterEach(() => vi.restoreAllMocks());

  async function print(grid: Grid) {
    const drawText = vi.spyOn(PdfDocument.prototype, 'text');
    const file = (await buffer(writeGrid(grid, 'pdf'))).toString('latin1');
    return { file, texts: drawText.mock.calls.map(([text]) => text) };
  }

  test('repeats its header and numbers its pages', async () => {
    const { file, texts } = await print(gridOf(Array(60).fill(payment('Nguyễn'))));
    expect(texts.slice(0, 8)).toEqual([
      'Paid: Q1/Q2',
      'North',
      'Vendor',
      'Date',
      'Amount',
      'Nguyễn',
      'Jan 1, 2024',
      '−1,250.50',
    ]);
    expect(texts.filter((text) => /^(Amount|Page)/.test(text))).toEqual([
      'Amount',
      'Amount',
      'Page 1 of 2',
      'Page 2 of 2',
    ]);
    expect(file).toContain('/MediaBox [0 0 612 792]');
    expect(file).toContain('/FontFile2');
  });

  test('turns to landscape when wide, and clips a cell that would outgrow its page', async () => {
    const { file } = await print(gridOf([payment('word '.repeat(3000))], [...COLUMNS, ...COLUMNS, ...COLUMNS]));
    expect(file.match(/\/MediaBox.*/g)).toEqual(['/MediaBox [0 0 792 612]']);
  });

  test('says when there are no rows', async () => {
    expect((await print(gridOf([]))).texts).toContain('There are no rows.');
  });

  test('refuses more rows than its limit', async () => {
    const refused = buffer(writeGrid(gridOf(Array(MAX_PDF_ROWS + 1).fill(payment('Acme'))), 'pdf'));
    await expect(refused).rejects.toMatchObject({ problems: [{ code: 'too_many_rows' }] });
  });
});
