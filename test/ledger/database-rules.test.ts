import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, test } from 'vitest';
import { sealHistory } from '../../activities/engine/keep-house.ts';
import { addTables } from '../support/fixture.ts';
import { useStore } from '../support/site.ts';

const store = useStore();

beforeAll(async () => {
  const periods = [
    { fiscalYear: 2020, period: 1, status: 'closed' },
    { fiscalYear: 2020, period: 2, status: 'open' },
  ];
  await addTables(store.context, { periods });
  await sealHistory(store.context);
});

const BALANCED = [{ amount: '5.00' }, { amount: '-5.00' }];

const stampOf = (period) => ({ kind: 'actual', fiscal_year: 2020, period, date: `2019-0${6 + period}-01` });

function insertLines(sql, id, lines, { period = 2, first = 1 } = {}) {
  const common = { ...stampOf(period), entry_id: id, member: '01', fund: 'GENERAL', gl: '1100' };
  return sql`insert into lines ${sql(lines.map((line, index) => ({ ...common, number: first + index, ...line })))}`;
}

/** Goes round the application, as someone with a SQL prompt could. */
function insertEntry(lines, { period = 2, key = randomUUID() } = {}) {
  const id = randomUUID();
  const entry = { ...stampOf(period), id, key, description: 'By hand', line_count: 2, posted_at: new Date() };
  return store.sql.begin(async (sql) => {
    await sql`insert into entries ${sql(entry)}`;
    if (lines.length > 0) await insertLines(sql, id, lines, { period });
    return id;
  });
}

describe('Postgres itself refuses', () => {
  test.each([
    ['is a cent out', { amount: '-4.99' }],
    ['balances only across funds', { amount: '-5.00', fund: 'GIFTS' }],
    ['balances only across members', { amount: '-5.00', member: '02' }],
  ])('an entry that %s', async (_, credit) => {
    await expect(insertEntry([{ amount: '5.00' }, credit])).rejects.toThrow('does not balance');
  });

  test('lines added to a posted entry, even balanced ones', async () => {
    const id = await insertEntry(BALANCED);
    await expect(insertLines(store.sql, id, BALANCED, { first: 3 })).rejects.toThrow('all at once');
  });

  test('lines without an entry', async () => {
    await expect(insertLines(store.sql, randomUUID(), BALANCED)).rejects.toThrow('all at once');
  });

  test('an entry in a closed period, or in none', async () => {
    await expect(insertEntry(BALANCED, { period: 1 })).rejects.toThrow('not open');
    await expect(insertEntry(BALANCED, { period: 3 })).rejects.toThrow('not open');
  });

  test('a second entry for one occasion', async () => {
    await insertEntry(BALANCED, { key: 'once' });
    await expect(insertEntry(BALANCED, { key: 'once' })).rejects.toThrow('duplicate key');
  });

  test.each([
    'update lines set amount = amount * 2',
    'delete from lines',
    'truncate lines',
    "update entries set description = 'Other'",
    'delete from entries',
    "update history set comment = 'Other'",
    'delete from history',
    "update seals set hash = 'other'",
    'delete from seals',
    'delete from payroll_settlements',
  ])('to %s', async (statement) => {
    await expect(store.sql.unsafe(statement)).rejects.toThrow('never changed or deleted');
  });
});
