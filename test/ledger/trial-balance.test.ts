import { beforeAll, describe, expect, test } from 'vitest';
import { everyItemOf, outcomeOf, succeeded } from '../support/api-client.ts';
import { useSite } from '../support/site.ts';
import { approveToEnd, line, submit, voucher } from '../support/vouchers.ts';

const site = useSite();

beforeAll(async () => {
  const lines = [line('CHEM-OPS', '120.00'), line('CHEM-GIFTS', '900.00', '8010'), line('CHEM-OPS', '-20.00', '7170')];
  await approveToEnd(site, await submit(site, voucher(lines)));
  await approveToEnd(site, await submit(site, voucher([line('MARINE-OPS', '55.50')])));
  await submit(site, voucher([line('CHEM-OPS', '7.00')]));
});

const run = (user, query = '') => succeeded(site.as(user).get(`/reports/trial-balance?${query}`));
const balancesOf = ({ rows }) => rows.map(({ gl, debit, credit }) => [gl, debit, credit]);

describe('the trial balance', () => {
  test('shows actuals by GL account, without budgets or holds, and balances', async () => {
    const report = await run('auditor');
    expect(balancesOf(report)).toEqual([
      ['1100', '300.00', '0.00'],
      ['2100', '0.00', '1055.50'],
      ['3100', '0.00', '300.00'],
      ['5200', '155.50', '0.00'],
      ['5800', '900.00', '0.00'],
    ]);
    expect(report.total).toMatchObject({ debits: '1375.50', credits: '1375.50', debit: '1355.50', credit: '1355.50' });
  });

  test('can be narrowed to a fund, or to a year', async () => {
    expect(balancesOf(await run('auditor', 'fund=GIFTS'))).toEqual([
      ['2100', '0.00', '900.00'],
      ['5800', '900.00', '0.00'],
    ]);
    expect((await run('auditor', 'fiscalYear=2020')).rows).toEqual([]);
  });

  test('shows a member’s accountant that member alone', async () => {
    expect(balancesOf(await run('coast-accountant'))).toEqual([
      ['2100', '0.00', '55.50'],
      ['5200', '55.50', '0.00'],
    ]);
    expect((await run('coast-accountant', 'member=01')).rows).toEqual([]);
  });

  test('does not put the whole institution’s name over one member’s figures', async () => {
    expect((await run('auditor')).subtitle).toMatch(/^Lakeside University · /);
    expect((await run('coast-accountant')).subtitle).toMatch(/^Coast campus · /);
  });

  test('refuses a preparer, and a code that does not exist', async () => {
    expect(await outcomeOf(site.as('clerk').get('/reports/trial-balance'))).toBe('403 not_permitted');
    expect(await outcomeOf(site.as('auditor').get('/reports/trial-balance?fund=NONE'))).toBe('422 unknown_code');
  });

  test('downloads as CSV', async () => {
    expect(await run('auditor', 'format=csv')).toContain('2100,Vouchers payable,0.00,0.00,1055.50,0.00,1055.50');
  });

  test('drills down to lines that name their documents', async () => {
    expect(await everyItemOf(site.as('auditor'), '/ledger/lines?kind=actual&gl=5200&sort=amount')).toMatchObject([
      { account: 'CHEM-OPS', credit: '20.00', documentId: expect.any(String) },
      { account: 'MARINE-OPS', debit: '55.50' },
      { account: 'CHEM-OPS', debit: '120.00' },
    ]);
  });
});
