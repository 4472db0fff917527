import { beforeAll, describe, expect, test } from 'vitest';
import { setCleared } from '../../activities/capabilities/payables/payments/close-payments.ts';
import {
  advancePaymentRun,
  releasePaymentRun,
  startPaymentRun,
} from '../../activities/capabilities/payables/payments/payment-runs.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { inTransaction } from '../../activities/engine/context.ts';
import { addMissingPeriods } from '../../activities/engine/ledger/open-year.ts';
import { lockPayments } from '../../db/capabilities/payables/payments/store.ts';
import { horizonOf } from '../../domain/capabilities/retention/obstacles.ts';
import { fieldsOf, wordsOf } from '../purchasing/support.ts';
import { voucherFor } from '../support/accounting.ts';
import { activitiesOn, refusalCodes } from '../support/activities.ts';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { addTables, changeRow, loadCsv, loadFixture } from '../support/fixture.ts';
import { addBank, item, purchaseOrder } from '../support/payments.ts';
import { expectSoundBooks, useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { closeThrough } from './support.ts';

const RETENTION = '/closing/retention';

// In the future, since PostgreSQL ends sessions by its own clock.
let today = '2040-09-01';
const site = useSite({ template: 'empty', now: () => new Date(`${today}T18:00:00Z`) });
const office = () => activitiesOn(site.context);
const read = (path: string) => succeeded(site.as('auditor').get(path));
const codesIn = async (path: string) => (await read(path)).items.map(({ code }) => code);

const turn = (action: string, kind: string, codes: unknown, more = {}, key?: string) =>
  site.as('controller').post(`${RETENTION}/${action}`, { kind, codes, reason: 'Schedule 4', ...more }, key);

/** Each code's causes. */
async function causesOf(query: string) {
  const { items } = await read(`${RETENTION}?${query}`);
  return Object.fromEntries(items.map(({ code, obstacles }) => [code, obstacles.map(({ cause }) => cause)]));
}

async function goTo(date: string) {
  today = date;
  await addMissingPeriods(site.context);
}

const invoice = (vendor: string, account = 'CHEM-GIFTS') =>
  voucherFor(account, '50.00', '7110', { vendor, invoiceDate: today });

async function payEverything() {
  const [disburser, treasurer] = await Promise.all(
    ['disburser', 'treasurer'].map((user) => activeUser(site.context, user)),
  );
  const id = await startPaymentRun(site.context, disburser, { bank: 'MAIN', payOn: today, through: '2199-01-01' });
  await advancePaymentRun(site.context, id);
  await releasePaymentRun(site.context, treasurer, id, { version: 1 });
  await advancePaymentRun(site.context, id);
}

let old: { id: string; number: string };

// Fiscal year 2041 is finished but for one check, 2042 leaves loose ends, and today is in 2044.
beforeAll(async () => {
  const { context } = site;
  await loadFixture(context);
  await addBank(context);
  const named = (code: string, more = {}) => ({ code, name: `The ${code}`, ...more });
  const ended = { effectiveTo: '2042-06-30' };
  const account = (code: string, more: object) => named(code, { department: 'CHEM', fund: 'GIFTS', ...more });
  await addTables(context, {
    vendors: [
      ...['IDLE', 'PAID', 'OWED', 'CHAIN'].map((code) => named(code, { address: '1 Shore Road' })),
      named('FROZEN', { frozen: true }),
      named('BRANCH', { parent: 'CHAIN' }),
      named('TAXED', { address: '2 Shore Road', gets1099: true }),
    ],
    grants: [
      named('DONE', ended),
      named('BUSY', ended),
      named('ENDLESS'),
      named('LIVE', { effectiveTo: '2050-01-01' }),
    ],
    projects: [named('RICH', ended)],
    accounts: [
      account('G-DONE', { grant: 'DONE' }),
      account('G-BUSY', { grant: 'BUSY' }),
      named('G-BUSY-2', { parent: 'G-BUSY' }),
      account('P-RICH', { project: 'RICH' }),
    ],
  });
  old = await office().spend(invoice('PAID', 'G-DONE'));
  await payEverything();

  await goTo('2041-09-01');
  await closeThrough(context, 2041, 13);
  await loadCsv(context, 'budget', 'account,object,amount\nP-RICH,7010,80.00');
  await office().spend({ ...invoice('OWED', 'G-BUSY-2'), hold: 'Disputed' });
  await office().submit(invoice('OWED', 'G-BUSY-2'));
  await office().spend(purchaseOrder([item('20.00', { account: 'G-BUSY', quantity: '1' })], { vendor: 'OWED' }));

  await goTo('2043-01-10');
  await office().spend(invoice('TAXED'));
  await payEverything();
  await goTo('2044-02-01');
});

describe('the preview says why each must stay', () => {
  const LOOSE_ENDS = ['unfinished-documents', 'open-orders', 'unpaid-vouchers'];

  test('vendors', async () => {
    expect(await causesOf('kind=vendors&years=1')).toMatchObject({
      IDLE: [],
      PAID: ['uncleared-checks'],
      OWED: LOOSE_ENDS,
      CHAIN: ['locations'],
      TAXED: ['uncleared-checks', '1099-due'],
    });
    expect((await causesOf('kind=vendors&years=4')).IDLE).toEqual(['recent-activity']);
    expect(await codesIn(`${RETENTION}?kind=vendors&standing=kept&years=1`)).toEqual([
      'CHAIN',
      'OWED',
      'PAID',
      'TAXED',
    ]);
  });

  test('a 1099 is due until the end of March', () =>
    expect(['2044-03-31', '2044-04-01'].map((day) => horizonOf(day, 1).unreportedFrom)).toEqual([
      '2043-01-01',
      '2044-01-01',
    ]));

  test('grants and projects', async () => {
    expect(await causesOf('kind=grants&years=1')).toEqual({
      DONE: [],
      BUSY: [...LOOSE_ENDS, 'committed', 'unspent'],
      ENDLESS: ['no-end'],
      LIVE: ['not-ended'],
    });
    expect((await causesOf('kind=grants&years=4')).DONE).toEqual(['ended-recently', 'recent-activity']);
    const [{ obstacles }] = (await read(`${RETENTION}?kind=projects&years=1`)).items;
    expect(obstacles).toEqual([{ cause: 'unspent', message: '80.00 is unspent in open years.' }]);
  });

  test('fiscal years', async () => {
    expect((await causesOf(''))[2041]).toEqual(['ended-recently', 'uncleared-checks']);
    expect((await causesOf('years=1'))[2042]).toEqual([
      'not-closed',
      'earlier-year',
      ...LOOSE_ENDS,
      'uncleared-checks',
    ]);
  });
});

describe('a row', () => {
  test('is archived with a reason, and only with others that may be', async () => {
    expect(await outcomeOf(turn('archive', 'vendors', ['IDLE', 'OWED']))).toBe('409 must_stay');
    expect(await outcomeOf(turn('archive', 'vendors', ['IDLE'], { reason: '' }))).toBe('422 required');
    expect(await outcomeOf(turn('archive', 'vendors', 'IDLE'))).toBe('422 invalid');
    expect(await outcomeOf(turn('archive', 'vendors', ['NOBODY']))).toBe('404 not_found');
    expect(await outcomeOf(site.as('auditor').post(`${RETENTION}/archive`, {}))).toBe('403 not_permitted');
    expect(await codesIn(`${RETENTION}?kind=vendors&standing=archived`)).toEqual([]);

    const archive = () => succeeded(turn('archive', 'vendors', ['IDLE', 'FROZEN'], {}, 'once'));
    expect(await archive()).toEqual(await archive());
    const { items } = await read('/tables/vendors/IDLE/history');
    expect(items.filter(({ action }) => action === 'archive')).toMatchObject([
      { actor: 'controller', comment: 'Schedule 4', detail: { years: 3 } },
    ]);
  });

  test('then leaves lists and type-ahead, and can be read but not used, unfrozen or deleted', async () => {
    expect(await codesIn('/tables/vendors?q=idle')).toEqual([]);
    expect(await codesIn('/tables/vendors?q=idle&archived=true')).toEqual(['IDLE']);
    const clerk = await signedIn(site, 'clerk');
    expect((await clerk.get('/lookup/vendors?any=1&q=the')).body).toMatch(/^(?!.*IDLE).*PAID/s);
    for (const path of ['/tables/vendors?q=idle&archived=true', '/tables/vendors/rows/IDLE', '/vendors/IDLE'])
      expect((await clerk.get(path)).body, path).toMatch(/class="tag [^"]*">Archived</);
    expect(wordsOf(await clerk.get('/tables/vendors/rows/IDLE'))).toMatch(/archived it.*Schedule 4/);
    expect(await refusalCodes(office().submit(invoice('IDLE')))).toEqual(['frozen']);
    expect(await refusalCodes(changeRow(site.context, 'vendors', 'IDLE', { frozen: false }))).toEqual(['archived']);
    expect(await outcomeOf(site.as('admin').delete('/tables/vendors/IDLE'))).toBe('422 in_use');
  });

  test('is restored as it was', async () => {
    await succeeded(turn('restore', 'vendors', ['IDLE', 'FROZEN']));
    expect((await office().submit(invoice('IDLE'))).status).toBe('routing');
    expect((await read('/tables/vendors/FROZEN')).frozen).toBe(true);
    const { body } = await (await signedIn(site, 'clerk')).get('/tables/vendors/rows/FROZEN');
    expect(body).toMatch(/class="tag [^"]*">Frozen</);
    expect(await outcomeOf(turn('restore', 'vendors', ['IDLE']))).toBe('409 not_archived');
  });

  test('is archived from the page, which asks why', async () => {
    const controller = await signedIn(site, 'controller');
    const path = `${RETENTION}/archive?kind=grants&years=1`;
    const { body } = await controller.get(`${RETENTION}?kind=grants&years=1`);
    expect([body.match(/pick\.\w+/g), body.includes(path.replace('&', '&amp;'))]).toEqual([['pick.DONE'], true]);
    const asked = fieldsOf(await controller.post(path, { 'pick.DONE': 'The DONE' }));
    expect(wordsOf(await controller.post(path, asked))).toContain('Reason is required.');
    expect((await controller.post(path, { ...asked, reason: 'Audited' })).statusCode).toBe(303);
    expect(await codesIn('/tables/grants')).toEqual(['BUSY', 'ENDLESS', 'LIVE']);
  });
});

describe('a fiscal year', () => {
  const listsDocument = async (query: string) =>
    (await read(`/documents?${query}`)).items.some(({ id }) => id === old.id);
  const countLines = async (query: string) => (await read(`/ledger/lines?account=G-DONE&${query}`)).items.length;

  test('leaves the daily lists, and nothing else', async () => {
    const [{ id }] = await site.sql`select id from payments where vendor = 'PAID'`;
    await inTransaction(site.context, async (tx) => setCleared(tx, null, await lockPayments(tx.db, [id]), today));
    const before = [await read('/reports/trial-balance?fiscalYear=2041'), await countLines('')];
    await succeeded(turn('archive', 'fiscal-years', ['2041'], { years: 2 }));

    expect([await listsDocument(''), await countLines('')]).toEqual([false, 0]);
    expect((await read('/documents?vendor=OWED')).items).toHaveLength(3);
    for (const query of ['archived=true', 'fiscalYear=2041', 'to=2041-01-01'])
      expect([await listsDocument(query), await countLines(query)]).toEqual([true, before[1]]);
    expect(await listsDocument(`number=${old.number}`)).toBe(true);
    expect((await read(`/documents/${old.id}`)).status).toBe('posted');
    expect(await read('/reports/trial-balance?fiscalYear=2041')).toEqual(before[0]);
    await expectSoundBooks(site);
  });

  test('comes back when it is restored, which is latest first', async () => {
    await addTables(site.context, { periods: [{ fiscalYear: 2040, period: 13, status: 'open' }] });
    await closeThrough(site.context, 2040, 13);
    await succeeded(turn('archive', 'fiscal-years', ['2040'], { years: 2 }));
    expect(await outcomeOf(turn('restore', 'fiscal-years', ['2040']))).toBe('409 later_year');
    await succeeded(turn('restore', 'fiscal-years', ['2041']));
    expect(await listsDocument('')).toBe(true);
    const { items } = await read('/tables/periods/FY2041-13/history');
    expect(items.map(({ action }) => action).slice(-3)).toEqual(['close', 'archive', 'restore']);
  });
});
