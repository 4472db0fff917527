import { execFileSync } from 'node:child_process';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { advanceClosing, startClosing } from '../../activities/engine/closing/run-closing.ts';
import { journalOf } from '../../activities/engine/reports/export-journal.ts';
import { gridAsJson, runReport } from '../../activities/engine/reports/run-report.ts';
import { reportNamed } from '../../db/engine/catalog.ts';
import { writeHledger } from '../../formats/engine/hledger.ts';
import { type OpenBooks, openBooks, voucherFor } from '../support/accounting.ts';
import { balancesIn, balancesOfTrial, hasHledger } from '../support/hledger.ts';

let books: OpenBooks;

const AWKWARD = '* (1) | =1+1 ; date:2001-01-01\n    assets:stolen  5';

beforeAll(async () => {
  books = await openBooks('2026-06-10');
  await books.spend(voucherFor('CHEM-GIFTS', '100.00'));
  await books.goTo('2026-08-10');
  await books.spend(voucherFor('CHEM-GIFTS', '1234.56', '7010', { description: AWKWARD }));
});
afterAll(() => books.close());

const journal = async () => text(writeHledger(await journalOf(books.context, books.admin)));
const trial = async () =>
  balancesOfTrial(
    await gridAsJson(await runReport(books.context, books.admin, reportNamed(CATALOG, 'trial-balance'), {})),
  );

test.runIf(hasHledger())(
  'hledger’s balances are the trial balance, before the last year is closed and after',
  async () => {
    expect(await trial()).toMatchObject({ earlier: '100.00', 5200: '1234.56' });
    expect(balancesIn(await journal())).toEqual(await trial());
    const id = await startClosing(books.context, books.admin, { fiscalYear: 2026, period: 13 });
    while (await advanceClosing(books.context, id));
    expect(await trial()).not.toHaveProperty('earlier');
    expect(balancesIn(await journal())).toEqual(await trial());
  },
);

test.runIf(hasHledger())('a description stays text', async () =>
  expect(execFileSync('hledger', ['-f', '-', 'descriptions'], { input: await journal(), encoding: 'utf8' })).toContain(
    'Acme Supply: * (1) | =1+1 , date:2001-01-01 assets:stolen 5',
  ),
);
