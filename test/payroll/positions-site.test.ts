import { readFile } from 'node:fs/promises';
import { beforeAll, describe, expect, test } from 'vitest';
import { storePassword } from '../../activities/engine/access/passwords.ts';
import { PAYROLL_OFFICER } from '../../cli/demo/demo.ts';
import { everyItemOf, outcomeOf, succeeded } from '../support/api-client.ts';
import { loadCsv, PASSWORD } from '../support/fixture.ts';
import { errorsOf, importFile } from '../support/imports.ts';
import { addPayroll } from '../support/payroll.ts';
import { startSchedules } from '../support/schedules.ts';
import { expectSoundBooks, forTest, openStore, useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';

const BASE = '/payroll/positions';
const ADJUSTMENT = { account: 'PAY-CHEM', longevity: '5.00', reason: 'A year of service' };
const PROPOSAL = { position: 'P1', salary: '1200.00', lines: [{ account: 'PAY-PHYS', percent: '100' }] };

describe('a position split between Chemistry, Physics and an account with no money', () => {
  const site = useSite();

  beforeAll(async () => {
    await addPayroll(site.context);
    await storePassword(site.context, 'admin', 'payroll', PASSWORD);
    await loadCsv(site.context, 'budget', 'account,object,amount\nPAY-FEDERAL,6010,-1000000.00');
    const rows = ['PAY-CHEM,50', 'PAY-PHYS,30', 'PAY-FEDERAL,20'].map((share) => `P1,${share},60000.00`);
    await importFile(site, 'costing', ['position,account,percent,salary', ...rows].join('\n'), { user: 'payroll' });
  });

  const accountsIn = async (user: string, path: string) =>
    (await everyItemOf(site.as(user), BASE + path)).map(({ account }) => account);

  test('is found by employee, position, account and year, a page at a time', async () => {
    expect(await accountsIn('clerk', '?employee=E1&position=P1&limit=1')).toEqual(['PAY-CHEM', 'PAY-PHYS']);
    expect(await accountsIn('clerk', '?account=PAY-PHYS')).toEqual(['PAY-PHYS']);
    expect(await accountsIn('clerk', '?employee=E2')).toEqual([]);
    expect(await accountsIn('clerk', '?fiscalYear=1999')).toEqual([]);
    expect(await accountsIn('clerk', '/-/queue')).toEqual(['PAY-FEDERAL']);
  });

  test('shows Chemistry only its own share, in the API, pages and downloads', async () => {
    const visitor = await signedIn(site, 'chem-clerk');
    for (const path of ['', '/P1', '/-/changes', '/-/queue']) {
      const page = await visitor.get(BASE + path);
      const download = await visitor.get(`${BASE + path}?format=csv`);
      const answer = await succeeded(site.as('chem-clerk').get(BASE + path));
      expect([page.statusCode, download.statusCode]).toEqual([200, 200]);
      for (const text of [page.body, download.body, JSON.stringify(answer)]) {
        expect(text).not.toMatch(/PAY-PHYS|PAY-FEDERAL/);
        expect(text.includes('PAY-CHEM')).toBe(path !== '/-/queue');
      }
    }
    expect(await outcomeOf(site.as('chem-clerk').post(`${BASE}/-/calculator`, PROPOSAL))).toBe('403 not_permitted');
  });

  test('is hidden without pay.read, and changed only with payroll.write', async () => {
    for (const path of ['', '/P1', '/-/changes', '/-/queue']) {
      expect(await outcomeOf(site.as('admin').get(BASE + path))).toBe('403 not_permitted');
    }
    for (const path of ['/P1/adjustments', '/-/queue/retry', '/-/auto-adjust?preview=true', '/-/salary-savings']) {
      expect(await outcomeOf(site.as('clerk').post(BASE + path, ADJUSTMENT))).toBe('403 not_permitted');
      expect(await outcomeOf(site.as('payroll').post(BASE + path, ADJUSTMENT))).toBe('200');
    }
    expect(await outcomeOf(site.as('clerk').get(`${BASE}/P9`))).toBe('404 not_found');
    expect(Object.keys(await succeeded(site.as('clerk').post(`${BASE}/-/calculator`, PROPOSAL)))).toEqual([
      'from',
      'accounts',
    ]);
  });

  test('is adjusted, calculated and brought back into line through its forms', async () => {
    const visitor = await signedIn(site, 'payroll');
    await visitor.get(`${BASE}/P1`);
    expect((await visitor.post(`${BASE}/P1/adjustments`, { ...ADJUSTMENT, reason: '' })).body).toContain(
      'Reason is required.',
    );
    await visitor.post(`${BASE}/P1/adjustments`, { ...ADJUSTMENT, reason: 'By form' });
    expect((await visitor.get(`${BASE}/P1`)).body).toContain('Pia Roll: By form');

    const proposal = { position: 'P1', salary: '1200.00', 'lines.1.account': 'PAY-FEDERAL', 'lines.1.percent': '100' };
    expect((await visitor.post(`${BASE}/-/calculator`, proposal)).body).toContain('Short by');
    expect((await visitor.get(`${BASE}/-/queue/retry`)).body).toContain('1 encumbrance left in the funding queue');
    expect((await visitor.get(`${BASE}/-/month-end`)).body).toContain('1 change,');
    await visitor.post(`${BASE}/-/auto-adjust`);
    expect((await visitor.get(`${BASE}/-/month-end`)).body).toContain('0 changes,');
  });

  test('is funded by the Schedule once the money is there', async () => {
    const { client, taskQueue } = site.dispatcher;
    const scheduleOf = await startSchedules(site);
    await loadCsv(site.context, 'budget', 'account,object,amount\nPAY-FEDERAL,6010,12000.00');
    await scheduleOf('funding-queue').trigger();
    await expect.poll(() => accountsIn('clerk', '/-/queue')).toEqual([]);

    const { action, info } = await scheduleOf('auto-adjust').describe();
    expect(info.nextActionTimes.map((time) => time.getUTCDate())).toContain(1);
    const result = await client.workflow.execute(action.workflowType, { taskQueue, workflowId: `${taskQueue}-now` });
    expect(result).toEqual({ changed: expect.any(Number), waiting: 0 });
    await expectSoundBooks(site);
  });
});

test('the example file loads on the demo', async () => {
  const demo = await forTest(openStore({ template: 'demo' }));
  const content = await readFile('examples/imports/costing.csv');
  const result = await importFile(demo, 'costing', content, { user: PAYROLL_OFFICER });
  expect([errorsOf(result), result.created]).toEqual([[], 5]);
  await expectSoundBooks(demo);
});
