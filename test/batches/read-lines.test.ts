import { expect, test } from 'vitest';
import { BATCH_LINE_FIELDS } from '../../domain/capabilities/batches/batch.ts';
import { readLines } from '../../domain/capabilities/batches/read-lines.ts';
import { readValues } from '../../domain/engine/fields.ts';
import { paid } from './support.ts';

const ODD_VALUES = [
  '',
  ' ',
  'a',
  ' a',
  'a ',
  'a b',
  'é',
  'a\0',
  'a\n',
  '\ud800',
  'x'.repeat(61),
  'x'.repeat(501),
  'yes',
  'No',
  '0.00',
  '0.01',
  '00.10',
  '1',
  '1.5',
  '1.00\n',
  '1,250.00',
  '-1.00',
  '9999999999999.99',
  '10000000000000.00',
  null,
  undefined,
  true,
  false,
  1,
  {},
  [],
];

test.each([...Object.keys(BATCH_LINE_FIELDS), 'unheardOf'])('the quick reader reads %s as its field does', (name) => {
  for (const value of ODD_VALUES) {
    const line = paid('0010', '1.00', { [name]: value });
    const { values, problems } = readValues(BATCH_LINE_FIELDS, line, 'lines.0.');
    if (problems.length === 0) expect(readLines([line, line])).toEqual([values, values]);
    else expect(() => readLines([line])).toThrow(expect.objectContaining({ problems }));
  }
});
