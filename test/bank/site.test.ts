import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { payOutside } from '../../activities/capabilities/payables/payments/pay-outside.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { sum, toAmount } from '../../domain/engine/money.ts';
import { activitiesOn } from '../support/activities.ts';
import { everyItemOf, outcomeOf, succeeded } from '../support/api-client.ts';
import { openInstallation } from '../support/command-line.ts';
import { KEY } from '../support/databases.ts';
import { importFile } from '../support/imports.ts';
import { addBank } from '../support/payments.ts';
import { forSuite, useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { line, voucher } from '../support/vouchers.ts';
import { bai2 } from './files.ts';

const site = useSite();

describe('the reconciliation', () => {
  let id: string;
  beforeAll(async () => {
    const { context } = site;
    await addBank(context);
    const paid = await activitiesOn(context).spend(voucher([line('CHEM-GIFTS', '25.00')]));
    const wire = { bank: 'MAIN', date: paid.body.invoiceDate, reference: 'FW-1', amount: '25.00' };
    await payOutside(context, await activeUser(context, 'disburser'), paid.id, wire);
    await importFile(site, 'bank-statement', bai2(wire.date, [{ amount: '-25.00', text: 'WIRE <b>OUT</b>' }]));
    [{ id }] = await everyItemOf(site.as('auditor'), '/bank/lines?status=unmatched&bank=MAIN');
  });

  test('is worked through the API by those who pay, and only read by an auditor', async () => {
    const path = `/bank/lines/${id}`;
    const { finding } = await succeeded(site.as('auditor').get(path));
    const match = { payments: finding.suggestions[0].selector };
    expect(await outcomeOf(site.as('clerk').get('/bank/reconciliation'))).toBe('403 not_permitted');
    expect(await outcomeOf(site.as('auditor').post(`${path}/match`, match))).toBe('403 not_permitted');
    const treasurer = site.as('treasurer');
    expect(await succeeded(treasurer.post(`${path}/match`, match))).toMatchObject({
      status: 'matched',
      payments: [{ status: 'cleared' }],
    });
    expect(await everyItemOf(treasurer, '/bank/outstanding')).toEqual([]);
    expect(await outcomeOf(treasurer.post(`${path}/explain`, { explanation: 'A fee' }))).toBe('409 wrong_status');
    await succeeded(treasurer.post(`${path}/unmatch`));
    expect(await everyItemOf(treasurer, '/bank/reconciliation')).toMatchObject([{ unmatched: 1, outstanding: 1 }]);
  });

  test('is worked through its pages', async () => {
    const visitor = await signedIn(site, 'disburser');
    const path = `/payments/-/bank/lines/${id}`;
    expect((await visitor.get('/payments/-/bank')).body).toMatch(
      /WIRE &lt;b&gt;OUT.*It could be Payment FW-1 to Acme Supply/s,
    );
    expect((await visitor.get('/payments/-/bank/outstanding?format=csv')).body).toContain(
      'Payment FW-1,Acme Supply,MAIN',
    );
    await visitor.get(path);
    expect((await visitor.post(`${path}/explain`)).body).toContain('Explanation is required');
    expect((await visitor.post(`${path}/match`, { payments: 'FW-1' })).statusCode).toBe(303);
    expect((await visitor.get(path)).body).toContain('matched it to Payment FW-1');
    expect((await visitor.get('/payments/-/bank/lines?status=matched')).body).toContain(path);
  });
});

const folder = process.env.COUNTERSIGN_SAMPLE_DATA ?? '';

describe.skipIf(folder === '')('published bank files', () => {
  const installation = forSuite(openInstallation);
  const run = (...args) =>
    installation.run(['import', ...args, '--json'], {
      DATABASE_URL: site.databaseUrl,
      TEMPORAL_ADDRESS: inject('temporalAddress'),
      COUNTERSIGN_KEY: Buffer.from(KEY).toString('base64'),
    });

  test.each([
    ['bai2-sample1.txt', 'bank-statement', 17, '0.00', '3200.00', '3200.00'],
    ['checking.ofx', 'bank-statement', 3, '-59.50', '0.01', '59.51'],
    ['return-WEB.ach', 'ach-returns', 2, '169.19', '45.65', '123.54'],
    ['cor-example.ach', 'ach-returns', 1, '0.00', '0.00', '0.00'],
    ['ppd-credit.ach', 'ach-returns', 1, '1000000.00', '1000000.00', '0.00'],
  ])('%s adds up to its control totals', async (name, kind, rows, total, credits, debits) => {
    const content = await readFile(join(folder, name));
    const { records } = await importFile(site, kind, content, { mode: 'preview' });
    const amounts = records.flatMap(({ amount, debit, credit }) => amount ?? [credit, `-${debit}`]);
    const side = (isDebit) => toAmount(sum(amounts.filter((amount) => amount.startsWith('-') === isDebit)).abs());
    expect([side(false), side(true)]).toEqual([credits, debits]);
    expect(await importFile(site, kind, content)).toMatchObject({ ok: true, rows, total });
  });

  test('the command line loads one too', async () => {
    const loaded = await run('bank-statement', join(folder, 'bai2-sample2.txt'));
    expect(loaded).toMatchObject({ code: 0, json: { ok: true, rows: 4, total: '309500.00' } });
  });
});
