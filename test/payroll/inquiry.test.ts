import { beforeAll, describe, expect, test } from 'vitest';
import { everyItemOf, type Json, outcomeOf, succeeded } from '../support/api-client.ts';
import { importFile } from '../support/imports.ts';
import { addPayroll } from '../support/payroll.ts';
import { expectSoundBooks, useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { approveToEnd, submit } from '../support/vouchers.ts';

const site = useSite();

const HEADER = 'employee,payPeriod,payCycle,position,earningCode,account,gross,trs';

async function loadPay(...rows: string[]): Promise<void> {
  const result = await importFile(site, 'payroll', [HEADER, ...rows].join('\n'), { user: 'payroll' });
  expect(result).toMatchObject({ ok: true });
}

const transfer = (employee: string, from: string, percent: string): Promise<Json> =>
  submit(site, {
    type: 'pct',
    employee,
    description: 'Moved',
    justification: 'EFFORT',
    note: 'Found late.',
    lines: [{ from, account: 'PAY-CHEM-2', percent }],
  });

async function grossOf(path: string, user = 'clerk'): Promise<string[]> {
  return (await everyItemOf(site.as(user), path)).map(({ gross }) => gross).sort();
}

const pageOf = async (user: string, url: string) => (await signedIn(site, user)).get(url);

beforeAll(async () => {
  await addPayroll(site.context);
  await loadPay(
    'E1,2025-01-31,M,P1,REG,PAY-CHEM,111.00,7.00',
    'E1,2025-01-31,M,P1,REG,PAY-PHYS,222.00,14.00',
    'E1,2025-02-28,M,,REG,PAY-PHYS,333.00,',
    'E2,2025-01-31,M,,REG,PAY-CHEM,400.00,28.00',
    'E3,2025-01-31,M,,REG,NOWHERE,500.00,',
  );
});

describe('payroll lines', () => {
  test.each([
    ['employee=E1', ['111.00', '222.00', '333.00']],
    ['employee=E1&limit=1&sort=employee', ['111.00', '222.00', '333.00']],
    ['position=P1', ['111.00', '222.00']],
    ['account=PAY-PHYS', ['222.00', '333.00']],
    ['payPeriod=2025-02-28', ['333.00']],
    ['fiscalYear=1999', []],
  ])('are found by %s', async (query, gross) => {
    expect(await grossOf(`/payroll/lines?${query}`)).toEqual(gross);
  });

  test('link to the import only for those who may open it', async () => {
    expect((await pageOf('auditor', '/payroll/lines')).body).toMatch(/href="\/imports\/[\da-f-]{36}"/);
    expect((await pageOf('clerk', '/payroll/lines')).body).not.toMatch(/href="\/imports\/[\da-f-]{36}"/);
  });

  test('show a transfer in process, and then what it left', async () => {
    const payOfE2 = () => succeeded(site.as('clerk').get('/payroll/employees/E2'));
    const routing = await transfer('E2', 'PAY-CHEM', '25');
    expect(await grossOf('/payroll/lines?employee=E2&status=in-process')).toEqual(['-100.00', '100.00']);
    expect((await payOfE2()).remaining).toMatchObject([{ gross: '400.00' }]);

    await approveToEnd(site, routing);
    expect(await grossOf('/payroll/lines?employee=E2&status=in-process')).toEqual([]);
    expect(await payOfE2()).toMatchObject({
      periods: [{ payPeriod: '2025-01-31', gross: '400.00', benefitsCharged: '28.00' }],
      lines: [{ remaining: '300.00' }, { documentId: routing.id, remaining: null }, { remaining: '100.00' }],
      remaining: [
        { line: 1, account: 'PAY-CHEM', gross: '300.00', benefits: [{ chargeCode: 1, charged: '21.00' }] },
        { line: 2, account: 'PAY-CHEM-2', gross: '100.00' },
      ],
    });
    const { body } = await pageOf('clerk', '/payroll/employees/E2');
    for (const text of ['321.00', 'Code 1: with the pay', `/documents/${routing.id}`]) expect(body).toContain(text);
  });
});

describe('who sees pay', () => {
  test('a department’s viewer gets only its accounts from the API', async () => {
    expect(await grossOf('/payroll/lines?employee=E1', 'chem-clerk')).toEqual(['111.00']);
    expect(await grossOf('/payroll/defaulted', 'chem-clerk')).toEqual([]);
    expect(await succeeded(site.as('chem-clerk').get('/payroll/employees/E1'))).toMatchObject({
      periods: [{ payPeriod: '2025-01-31', gross: '111.00', benefitsCharged: '7.00' }],
      lines: [{ gross: '111.00' }],
      remaining: [{ gross: '111.00' }],
    });
  });

  test.each(['/payroll/lines', '/payroll/lines?format=csv', '/payroll/employees/E1'])('and from %s', async (url) => {
    const { body } = await pageOf('chem-clerk', url);
    expect(body).toContain('111.00');
    expect(body).not.toMatch(/(222|333|500)\.00/);
  });

  test.each(['/payroll/lines', '/payroll/defaulted', '/payroll/employees/E1', '/payroll/employees/NOBODY'])(
    'reading the ledger does not open %s',
    async (url) => {
      expect(await outcomeOf(site.as('manager').get(url))).toBe('403 not_permitted');
      expect((await pageOf('manager', url)).statusCode).toBe(403);
      expect((await pageOf('manager', `${url}?format=csv`)).statusCode).toBe(403);
    },
  );

  test('an employee may be unknown, or have no pay', async () => {
    expect((await pageOf('clerk', '/payroll/employees/NOBODY')).statusCode).toBe(404);
    expect((await pageOf('clerk', '/payroll/employees/E8')).body).toContain('No pay to show');
  });
});

describe('the worklist', () => {
  const worklistOf = (employee: string) => everyItemOf(site.as('clerk'), `/payroll/defaulted?employee=${employee}`);

  test('gives the cause and leads to a transfer, until all the pay has moved', async () => {
    expect(await worklistOf('E3')).toMatchObject([
      { namedAccount: 'NOWHERE', defaultedBecause: 'There is no account "NOWHERE".', remaining: '500.00' },
    ]);
    const { body } = await pageOf('clerk', '/payroll/defaulted');
    expect(body).toContain('/documents/new/pct?employee=E3&amp;payPeriod=2025-01-31');

    const first = await transfer('E3', 'PAY-DEFAULT', '40');
    expect(await worklistOf('E3')).toMatchObject([{ remaining: '500.00', movingDocumentId: first.id }]);
    await approveToEnd(site, first);
    expect(await worklistOf('E3')).toMatchObject([{ remaining: '300.00', movingDocumentId: null }]);
    await approveToEnd(site, await transfer('E3', 'PAY-DEFAULT', '100'));
    expect(await worklistOf('E3')).toEqual([]);
  });

  test('drops pay that a later file reverses', async () => {
    await loadPay('E4,2025-01-31,M,,REG,NOWHERE,60.00,');
    expect(await worklistOf('E4')).toHaveLength(1);
    await loadPay('E4,2025-01-31,M,,REG,NOWHERE,-60.00,');
    expect(await worklistOf('E4')).toEqual([]);
  });
});

test('the books verify after all of it', () => expectSoundBooks(site));
