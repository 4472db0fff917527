import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { addDays, formatDate } from '../../domain/engine/calendar.ts';
import type { ReadingOptions } from '../../domain/engine/imports/reading.ts';
import { lines, read } from './reading.ts';

const readDates = (dates: string[], options?: ReadingOptions) =>
  read(lines('Vendor;Date;Amount', ...dates.map((date) => `Acme;${date};1`)), options);

describe('a date', () => {
  test.each([
    '2019-09-23',
    '2019/9/23',
    '20190923',
    '2019-09-23T23:30:00.000-05:00',
    '2019-09-23 00:00:00 UTC',
    '23-Sep-2019',
    '23-SEP-19',
    '23SEP2019',
    '23rd of September 2019',
    'Sept. 23, 2019',
    'Monday, September 23, 2019',
    '9/23/2019 4:05 PM',
    '23.09.2019',
    '23-9-19',
  ])('may be written %s', async (written) => {
    expect((await readDates([written])).column('invoiceDate')).toEqual(['2019-09-23']);
  });

  test.each(['2023-02-29', '31/04/2024', '13/13/2024', '45000', 'Sep 2019', '1 Foo 2019', '0019-09-23'])(
    'cannot be %s',
    async (written) => {
      expect((await readDates([written])).rowCodes).toEqual(['2:invalid_date']);
    },
  );

  test('with a two-digit year is at most a year ahead', async () => {
    const reading = await readDates(['04-Aug-00', '15-Jul-27', '16-Jul-27', '01-Jan-46']);
    expect(reading.column('invoiceDate')).toEqual(['2000-08-04', '2027-07-15', '1927-07-16', '1946-01-01']);
  });

  test('reads as itself, or not at all, and always once the order is given', async () => {
    const dates = fc.array(
      fc.nat(36_000).map((days) => addDays('1928-01-01', days)),
      { minLength: 1, maxLength: 3 },
    );
    const patterns = fc.constantFrom('D/M/Y', 'M/D/Y', 'D.M.y', 'M-D-y', 'YMD', 'words');
    const property = fc.asyncProperty(dates, patterns, async (meant, pattern) => {
      const written = meant.map((date) => {
        const parts: Record<string, string> = {
          Y: date.slice(0, 4),
          y: date.slice(2, 4),
          M: date.slice(5, 7),
          D: date.slice(8),
        };
        return pattern === 'words' ? formatDate(date) : pattern.replace(/\w/g, (letter) => parts[letter] ?? '');
      });
      const unaided = await readDates(written);
      if (unaided.codes.length > 0) expect(unaided.codes).toEqual(['ambiguous_date_order']);
      else expect(unaided.column('invoiceDate')).toEqual(meant);
      const aided = await readDates(written, { dateOrder: pattern.startsWith('D') ? 'dmy' : 'mdy' });
      expect(aided.column('invoiceDate')).toEqual(meant);
    });
    await fc.assert(property, { seed: 2, numRuns: 200 });
  });
});

describe("a column's date order", () => {
  test('comes from the one date that shows it', async () => {
    expect((await readDates(['01/02/2024', '13/02/2024'])).column('invoiceDate')).toEqual(['2024-02-01', '2024-02-13']);
  });

  test('is asked for when no numeric date shows it', async () => {
    const reading = await readDates(['20-Apr-2024', '01/02/2024']);
    expect(reading.codes).toEqual(['ambiguous_date_order']);
    expect(reading.problems[0]?.message).toMatch(/"01\/02\/2024" in row 3.*--date-order dmy or mdy/);
  });

  test('may not change from row to row', async () => {
    expect((await readDates(['13/02/2024', '02/13/2024'])).codes).toEqual(['mixed_date_order']);
  });

  test('may be shown by a row that is filtered out', async () => {
    const file = lines('Vendor,Date,Amount', 'Acme,01/02/2024,1', 'Birch,01/20/2024,1');
    expect((await read(file, { where: { vendor: 'acme' } })).column('invoiceDate')).toEqual(['2024-01-02']);
  });
});
