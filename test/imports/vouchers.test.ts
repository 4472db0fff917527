import { beforeEach, describe, expect, test } from 'vitest';
import { activitiesOn, refusalCodes } from '../support/activities.ts';
import { addTables } from '../support/fixture.ts';
import { codesOf, contentsOf, errorsOf, importFile } from '../support/imports.ts';
import { expectSoundBooks, forTest, openStore, type Store } from '../support/site.ts';

let store: Store;

beforeEach(async () => {
  store = await forTest(openStore());
});

const fileOf = (...rows) => ['Voucher,Supplier,Date,Department,Account,Object,Amount', ...rows].join('\n');
const load = (content, options) => importFile(store, 'vouchers', content, { user: 'clerk', ...options });
const documents = () => store.sql`select id, status, total, body from documents order by number`;

const GOOD = fileOf(
  '1,ACME,2025-01-15,CHEM,,7010,100.00',
  '2,acme supply,2025-01-16,Library,,Office supplies,"1,250.00"',
  '1,Acme Supply (ACME),2025-01-15,,PHYS-OPS,7020,(20.00)',
);

const PARTLY_BAD = fileOf(
  '1,ACME,2025-01-15,CHEM,,7010,10.00',
  '2,ACME,2025-01-15,CHEM,,7010,20.00',
  '2,ACME,2025-01-15,CHEM,,9999,30.00',
  '3,ACME,2025-01-15,CHEM,,7010,forty',
);

describe('a file of vouchers', () => {
  test('makes one draft of the rows that share a number, from names or codes', async () => {
    expect(await load(GOOD)).toMatchObject({ ok: true, rows: 3, total: '1330.00', created: 2, problems: [] });
    expect(await documents()).toMatchObject([
      {
        status: 'draft',
        total: '80.00',
        body: { vendor: 'ACME', lines: [{ account: 'CHEM-OPS' }, { account: 'PHYS-OPS', amount: '-20.00' }] },
      },
      { status: 'draft', total: '1250.00', body: { vendor: 'ACME', lines: [{ account: '0010', object: '7010' }] } },
    ]);
  });

  test('loads nothing if any row is bad, and says which', async () => {
    const before = await contentsOf(store);
    const result = await load(PARTLY_BAD, { submit: true });
    expect(result).toMatchObject({ ok: false, rows: 4, total: '60.00', created: 0 });
    expect(errorsOf(result)).toEqual([
      [4, 'Object', 'unknown_code'],
      [5, 'Amount', expect.any(String)],
    ]);
    expect(await contentsOf(store)).toEqual(before);
  });

  test('can skip bad rows, but never loads part of a voucher', async () => {
    expect(await load(PARTLY_BAD, { skipInvalid: true })).toMatchObject({ ok: true, created: 1, skipped: 3 });
    expect(await documents()).toMatchObject([{ total: '10.00' }]);
  });

  test('is submitted through the funds check, each voucher after those above it', async () => {
    const file = fileOf('1,ACME,2025-01-15,,CHEM-SEED,7010,300.00', '2,ACME,2025-01-15,,CHEM-SEED,7010,300.00');
    expect(errorsOf(await load(file, { submit: true, skipInvalid: true }))).toEqual([
      [3, 'Account', 'insufficient_funds'],
    ]);
    expect(await documents()).toMatchObject([{ status: 'routing' }]);
    await expectSoundBooks(store);
  });

  test('is refused where one voucher’s rows disagree, or an account is not in the row’s department', async () => {
    const file = fileOf(
      '1,ACME,2025-01-15,CHEM,,7010,1.00',
      '1,ZURICH,2025-01-15,CHEM,,7010,1.00',
      '2,ACME,2025-01-15,CHEM,0010,7010,1.00',
    );
    expect(errorsOf(await load(file))).toEqual([
      [3, 'Supplier', 'voucher_rows_differ'],
      [4, 'Account', 'account_mismatch'],
    ]);
  });

  test('must use the code where two rows have one name', async () => {
    await addTables(store.context, { vendors: [{ code: 'ACME2', name: 'Acme Supply' }] });
    expect(codesOf(await load(fileOf('1,Acme Supply,2025-01-15,CHEM,,7010,1.00')))).toEqual(['ambiguous_name']);
  });

  test('is previewed in full without changing anything, not even the next document number', async () => {
    const before = await contentsOf(store);
    const file = `${GOOD}\n3,New vendor,2025-01-17,New department,,7010,5.00`;
    const preview = await load(file, { mode: 'preview', submit: true, createMissing: true });
    expect(preview).toMatchObject({
      ok: true,
      created: 0,
      effects: expect.arrayContaining(['3 submitted vouchers', '1 new vendor']),
    });
    expect(preview.records[1]).toMatchObject({ row: 3, amount: '1250.00', invoiceDate: '2025-01-16' });
    expect(await contentsOf(store)).toEqual(before);
    expect(await store.sql`select nextval('document_numbers')::int`).toEqual([{ nextval: 1 }]);
  });

  test('loads once, even if it is sent twice at once', async () => {
    const results = await Promise.all([load(GOOD), load(GOOD)]);
    expect(results.flatMap(codesOf)).toEqual(['already_imported']);
    expect(codesOf(await load(GOOD, { user: 'admin', submit: true }))).toEqual(['already_imported']);
    expect(await documents()).toHaveLength(2);
  });
});

describe('adding what is missing', () => {
  test('makes accounts with no budget control, says so, and routes them by the fallback', async () => {
    const result = await load(fileOf('1,Peña’s Café,2025-01-15,Geology,,Rock saws,900.00'), {
      createMissing: true,
      submit: true,
    });
    expect(result).toMatchObject({ ok: true, created: 1 });
    expect(codesOf(result)).toContain('no_budget_control');
    const [document] = await documents();
    expect(await activitiesOn(store.context).approveAndPost(document)).toMatchObject({
      status: 'posted',
      party: 'Peña’s Café',
    });
  });

  test('finds a name in a Windows-1252 file, rather than adding it garbled', async () => {
    const file = Buffer.from(fileOf('1,Zürich Instruments,2025-01-15,CHEM,,7010,1.00'), 'latin1');
    expect((await load(file, { createMissing: true })).effects).toEqual(['1 draft voucher']);
    expect(await documents()).toMatchObject([{ body: { vendor: 'ZURICH' } }]);
  });

  test('does not mistake a code that has lost its zeros for a new one', async () => {
    const result = await load(fileOf('1,ACME,2025-01-15,007,10,7010,1.00'), { createMissing: true });
    expect(errorsOf(result)).toEqual([[2, 'Account', 'leading_zeros']]);
  });

  test('does not mistake a code that has gained a decimal point for a new one', async () => {
    const result = await load(fileOf('1,ACME,2025-01-15,CHEM,,7010.0,1.00'), { createMissing: true });
    expect(errorsOf(result)).toEqual([[2, 'Object', 'leading_zeros']]);
  });

  test('needs its own permission', async () => {
    expect(await refusalCodes(load(GOOD, { user: 'chem-clerk', createMissing: true }))).toEqual(['not_permitted']);
  });
});
