import { beforeEach, describe, expect, test } from 'vitest';
import { inTransaction, lookupsOf } from '../../activities/engine/context.ts';
import { post } from '../../activities/engine/ledger/post.ts';
import { chargeLine, entryOf, offsetAgainst } from '../../domain/engine/ledger/entry.ts';
import { referencesOfLines } from '../../domain/engine/ledger/references.ts';
import { type Activities, activitiesOn, refusalCodes } from '../support/activities.ts';
import { changeRow, loadCsv } from '../support/fixture.ts';
import { expectSoundBooks, forTest, openStore, type Store } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';

let store: Store;
let books: Activities;

beforeEach(async () => {
  store = await forTest(openStore());
  books = activitiesOn(store.context);
});

const submit = (...lines) => books.submit(voucher(lines));
const spend = (...lines) => books.spend(voucher(lines));

function encumber(charge) {
  return inTransaction(store.context, async (tx) => {
    const chart = await lookupsOf(tx, referencesOfLines([charge]));
    const lines = offsetAgainst(chart, 'encumbrances-reserve', [
      chargeLine(chart, { ...charge, memo: null }, 'encumbrances'),
    ]);
    const entry = entryOf(chart, { kind: 'encumbrance', date: chart.today, description: 'An order', lines });
    await post(tx, chart, [entry], { key: 'order' });
  });
}

describe('control by account, with a budget of 500.00', () => {
  test('counts what has been spent once', async () => {
    await spend(line('CHEM-SEED', '275.00'));
    await submit(line('CHEM-SEED', '125.00'));
    expect(await books.funds('CHEM-SEED')).toEqual({
      budget: '500.00',
      actual: '275.00',
      encumbered: '0.00',
      held: '125.00',
      available: '100.00',
    });
  });

  test('lets the last cent be spent, on any object code, and no more', async () => {
    await spend(line('CHEM-SEED', '500.00', '7210'));
    await expect(submit(line('CHEM-SEED', '0.01'))).rejects.toThrow('short by 0.01');
  });

  test('counts open orders against an unrelated voucher', async () => {
    await encumber(line('CHEM-SEED', '500.00'));
    await expect(submit(line('CHEM-SEED', '10.00'))).rejects.toThrow('short by 10.00');
    await expectSoundBooks(store);
  });

  test('sums the lines of a voucher, and holds nothing anywhere if they do not fit', async () => {
    const lines = [line('PHYS-OPS', '1.00'), line('CHEM-SEED', '260.00'), line('CHEM-SEED', '260.00', '7020')];
    await expect(submit(...lines)).rejects.toMatchObject({
      problems: [
        { code: 'insufficient_funds', field: 'lines.1.account', message: expect.stringContaining('short by 20.00') },
      ],
    });
    expect((await books.funds('PHYS-OPS')).held).toBe('0.00');
    await expectSoundBooks(store);
  });

  test('frees no money for a credit until it has posted', async () => {
    await spend(line('CHEM-SEED', '500.00'));
    const refund = await submit(line('PHYS-OPS', '300.00'), line('CHEM-SEED', '-200.00'));
    expect((await books.funds('CHEM-SEED')).available).toBe('0.00');
    await books.approveAndPost(refund);
    expect((await books.funds('CHEM-SEED')).available).toBe('200.00');
  });

  test('posts what it has held, even after the budget is cut', async () => {
    const held = await submit(line('CHEM-SEED', '500.00'));
    await loadCsv(store.context, 'budget', 'account,object,amount\nCHEM-SEED,7010,-400.00');
    expect((await books.approveAndPost(held)).status).toBe('posted');
    expect((await books.funds('CHEM-SEED')).available).toBe('-400.00');
  });

  test('does not count estimated revenue as money to spend', async () => {
    await loadCsv(store.context, 'budget', 'account,object,amount\nCHEM-SEED,4500,900.00');
    expect((await books.funds('CHEM-SEED')).budget).toBe('500.00');
  });
});

describe('the other control levels', () => {
  test('by category, object codes share their category’s budget, and a category without one has nothing', async () => {
    await submit(line('CHEM-GRANT', '900.00', '7220'));
    await expect(submit(line('CHEM-GRANT', '50.00', '7010'))).rejects.toThrow(
      'Supplies in Catalysis grant (CHEM-GRANT) is short by 50.00',
    );
  });

  test('by appropriation, accounts share one total', async () => {
    await submit(line('PHYS-STATE', '900.00'));
    await expect(submit(line('CHEM-STATE', '101.00'))).rejects.toThrow('State research (RESEARCH) is short by 1.00');
  });

  test('with no control anything can be spent, until a control level is set', async () => {
    await spend(line('CHEM-GIFTS', '75.00'));
    await changeRow(store.context, 'accounts', 'CHEM-GIFTS', { control: 'account' });
    await expect(submit(line('CHEM-GIFTS', '5.00'))).rejects.toThrow('short by 80.00');
  });

  test('the cash check counts what is owed and what is held', async () => {
    await spend(line('CAFE', '100.00'));
    await submit(line('CAFE', '150.00'));
    expect(await refusalCodes(submit(line('CAFE', '50.01')))).toEqual(['insufficient_cash']);
    expect(await refusalCodes(submit(line('CAFE', '50.00')))).toEqual([]);
  });

  test('of many submissions at once against one appropriation, only those that fit are accepted', async () => {
    const accounts = Array(6).fill(['CHEM-STATE', 'PHYS-STATE']).flat();
    const refusals = await Promise.all(accounts.map((account) => refusalCodes(submit(line(account, '250.00')))));
    expect(refusals.flat()).toEqual(Array(8).fill('insufficient_funds'));
    await expectSoundBooks(store);
  });
});

describe('a support account', () => {
  test('spends its parent’s budget, under its parent’s control', async () => {
    await changeRow(store.context, 'accounts', 'CHEM-LAB', { control: 'none' });
    await spend(line('CHEM-LAB', '99000.00'));
    expect(await books.funds('CHEM-OPS')).toMatchObject({ actual: '99000.00', available: '1000.00' });
    await expect(submit(line('CHEM-LAB', '600.00'), line('CHEM-OPS', '600.00'))).rejects.toThrow('short by 200.00');
  });

  test('leaves its parent alone if it keeps its own budget', async () => {
    await spend(line('CHEM-SEED', '500.00'));
    expect((await books.funds('CHEM-OPS')).available).toBe('100000.00');
  });

  test('cannot be charged while its parent is frozen', async () => {
    await changeRow(store.context, 'accounts', 'CHEM-OPS', { frozen: true });
    expect(await refusalCodes(submit(line('CHEM-LAB', '1.00')))).toEqual(['frozen']);
  });
});
