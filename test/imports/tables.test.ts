import { describe, expect, test } from 'vitest';
import { errorsOf, importFile } from '../support/imports.ts';
import { useStore } from '../support/site.ts';

const store = useStore();

describe('a table import', () => {
  test('takes parents in any order, by name or code, and keeps leading zeros', async () => {
    const file = 'Code,Name,Campus,Part of\n0003,Oboe,01,Winds\n0002,Winds,Main campus,0001\n0001,Music,01,';
    expect(await importFile(store, 'departments', file)).toMatchObject({ ok: true, created: 3 });
    expect(await store.sql`select code, parent from departments where code like '000_' order by code`).toEqual([
      { code: '0001', parent: null },
      { code: '0002', parent: '0001' },
      { code: '0003', parent: '0002' },
    ]);
  });

  test('lets a support account inherit from a parent further down', async () => {
    const file = 'Code,Name,Support account of,Department,Fund\nB1,Child,A1,,\nA1,Parent,,PHYS,GIFTS';
    await importFile(store, 'accounts', file);
    expect(await store.sql`select department, fund from accounts where code = 'B1'`).toEqual([
      { department: 'PHYS', fund: 'GIFTS' },
    ]);
  });

  test('changes rows that exist, and leaves alone the columns that it lacks', async () => {
    const result = await importFile(store, 'vendors', 'Code,Name\nNOVAK,Dr Novak\nACME,Acme Supply\nNEW,Newcomer');
    expect(result.effects).toEqual(['1 new vendor', '1 changed vendor', '1 row with no change']);
    expect(await store.sql`select name, user_name from vendors where code = 'NOVAK'`).toEqual([
      { name: 'Dr Novak', user_name: 'chem-head' },
    ]);
  });

  test('refuses a code that it has twice, and parents that form a ring', async () => {
    expect(errorsOf(await importFile(store, 'banks', 'Code,Name\nB1,One\nB1,Other'))).toEqual([[3, 'Code', 'exists']]);
    const ring = await importFile(store, 'departments', 'Code,Name,Campus,Part of\nR1,One,01,R2\nR2,Two,01,R1');
    expect(errorsOf(ring)).toEqual([
      [2, 'Part of', 'circular'],
      [3, 'Part of', 'circular'],
    ]);
  });

  test('does not add a second row for a code that has lost its zeros', async () => {
    const result = await importFile(store, 'departments', 'Code,Name,Campus\n7,Library,01');
    expect(errorsOf(result)).toEqual([[2, 'Code', 'leading_zeros']]);
  });

  test('skips a row whose parent is skipped', async () => {
    const file = 'Code,Name,Campus,Part of\nS2,Child,01,S1\nS1,Parent,99,\nS3,Other,01,';
    expect(await importFile(store, 'departments', file, { skipInvalid: true })).toMatchObject({
      created: 1,
      skipped: 2,
    });
  });

  test('cannot remove the last administrator', async () => {
    const result = await importFile(store, 'users', 'User name,Full name,Frozen\nadmin,Ada Minton,yes');
    expect(errorsOf(result)).toEqual([[null, null, 'last_administrator']]);
  });
});
