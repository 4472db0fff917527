import { expect, test } from 'vitest';
import { writeFiles } from '../../activities/engine/delivery/write-files.ts';
import { MEGABYTE } from '../../domain/engine/delivery/run.ts';
import { MAX_PDF_ROWS } from '../../formats/engine/grid/limits.ts';

function gridOf(count: number, last = () => {}) {
  const source = { isClosed: false, progress: [] as number[] };
  async function* rows() {
    try {
      for (let row = 0; row < count; row++) yield { cells: { text: `Row ${row} `.repeat(10) } };
      last();
    } finally {
      source.isClosed = true;
    }
  }
  const grid = { title: 'Rows', subtitle: '', columns: [{ name: 'text', label: 'Text', type: 'text' }], rows: rows() };
  const onProgress = async (read: number) => void source.progress.push(read);
  return { source, write: (...formats) => writeFiles(grid, formats, { mostBytes: MEGABYTE, onProgress }) };
}

test('a format that is refused spares the others, and progress is told', async () => {
  const { source, write } = gridOf(MAX_PDF_ROWS + 1500);
  const { rows, files, refusals } = await write('pdf', 'csv', 'xlsx');
  expect(refusals).toEqual([expect.stringMatching(/^The PDF could not be made. .*at most 5,000 rows/)]);
  expect([rows, files.map(({ format }) => format), source.progress]).toEqual([
    6500,
    ['csv', 'xlsx'],
    [2000, 4000, 6000],
  ]);
  expect(files[0].content.toString().trim().split('\n')).toHaveLength(6501);
});

test('a report without end is given up at the size limit', async () => {
  const { source, write } = gridOf(Number.POSITIVE_INFINITY);
  const { files, refusals } = await write('csv', 'pdf');
  expect([files, refusals[0], source.isClosed]).toEqual([[], expect.stringContaining('at most 1 MB'), true]);
});

test('rows that fail partway leave no file', async () => {
  const { write } = gridOf(700, () => {
    throw new Error('The connection was lost.');
  });
  await expect(write('csv', 'xlsx')).rejects.toThrow('The connection was lost.');
});
