import { beforeEach, describe, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { keepHouse } from '../../activities/engine/keep-house.ts';
import { gridAsJson, runReport } from '../../activities/engine/reports/run-report.ts';
import { reportNamed } from '../../db/engine/catalog.ts';
import { type Activities, activitiesOn } from '../support/activities.ts';
import { loadCsv } from '../support/fixture.ts';
import { expectSoundBooks, forTest, openStore, type Store } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';

// Either side of midnight in Chicago, when it is already July in UTC.
const LAST_MINUTE = new Date('2025-07-01T04:59:00Z');
const FIRST_MINUTE = new Date('2025-07-01T05:00:00Z');

let now: Date;
let store: Store;
let books: Activities;

beforeEach(async () => {
  now = LAST_MINUTE;
  store = await forTest(openStore({ backdated: true, now: () => now }));
  await keepHouse(store.context);
  books = activitiesOn(store.context);
});

async function submitBeforeMidnight(header = {}) {
  const document = await books.submit(voucher([line('CHEM-SEED', '200.00')], header));
  now = FIRST_MINUTE;
  return document;
}

describe('a voucher that is held in one year', () => {
  test('waits for the next year’s budget, then spends that and gives the old year its money back', async () => {
    const waiting = await books.approveAndPost(await submitBeforeMidnight());
    expect(waiting).toMatchObject({ waitingOn: ['poster'], postingProblems: [{ code: 'insufficient_funds' }] });
    expect((await books.funds('CHEM-SEED', 2025)).held).toBe('200.00');

    await loadCsv(store.context, 'budget', 'account,object,amount\nCHEM-SEED,7010,300.00');
    const { entries } = await books.approveAndPost(waiting);
    expect(entries.at(-1)).toMatchObject({ kind: 'actual', date: '2025-07-01', fiscalYear: 2026, period: 1 });
    expect(await books.funds('CHEM-SEED', 2025)).toMatchObject({ held: '0.00', available: '500.00' });
    expect(await books.funds('CHEM-SEED', 2026)).toMatchObject({ held: '0.00', available: '100.00' });
    await expectSoundBooks(store);
  });

  test('posts to that year if its accounting date says so', async () => {
    const { entries } = await books.approveAndPost(await submitBeforeMidnight({ accountingDate: '2025-06-30' }));
    expect(entries.at(-1)).toMatchObject({ kind: 'actual', fiscalYear: 2025, period: 12 });
    expect(await books.funds('CHEM-SEED', 2025)).toMatchObject({ held: '0.00', actual: '200.00' });
  });

  test('is released to that year when it is cancelled in the next', async () => {
    await books.take('cancel', (await submitBeforeMidnight()).id);
    expect(await books.funds('CHEM-SEED', 2025)).toMatchObject({ held: '0.00', available: '500.00' });
    expect(await books.funds('CHEM-SEED', 2026)).toMatchObject({ held: '0.00', available: '0.00' });
    await expectSoundBooks(store);
  });
});

test('the next year’s trial balance opens with the balance sheet, and with expenses closed', async () => {
  await books.spend(voucher([line('CHEM-SEED', '200.00')]));
  now = FIRST_MINUTE;
  const auditor = await activeUser(store.context, 'auditor');
  const { rows, total } = await gridAsJson(
    await runReport(store.context, auditor, reportNamed(CATALOG, 'trial-balance'), {}),
  );
  expect(rows.map(({ gl, opening }) => [gl, opening])).toEqual([
    ['1100', '300.00'],
    ['2100', '-200.00'],
    ['3100', '-300.00'],
    [null, '200.00'],
  ]);
  expect(total).toMatchObject({ opening: '0.00', debits: '0.00', debit: '500.00', credit: '500.00' });
});
