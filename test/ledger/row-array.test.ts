import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rowArray } from '../../db/engine/row-array.ts';
import { seed } from '../support/seed.ts';
import { useStore } from '../support/site.ts';

const store = useStore({ template: 'empty' });

test('PostgreSQL reads back just the rows that were written, whatever their text', async () => {
  await store.sql`create type pair as (a text, b text)`;
  const text = fc.string({ unit: fc.constantFrom(...'"\\,(){} \n\'a1é😀', 'NULL') });
  const rows = fc.array(fc.tuple(fc.option(text), fc.option(text)), { maxLength: 5 });
  const property = fc.asyncProperty(rows, async (written) => {
    const read = await store.sql`select a, b from unnest(${rowArray(written)}::text::pair[])`.values();
    expect([...read]).toEqual(written);
  });
  await fc.assert(property, { seed, numRuns: 300 });
});

test('half of a character is refused, and not replaced', () => {
  expect(() => rowArray([['😀'.slice(0, 1)]])).toThrow('Half of a character');
});
