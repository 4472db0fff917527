import { beforeAll, describe, expect, test } from 'vitest';
import { lookupsOf } from '../../activities/engine/context.ts';
import { addDays, formatDate } from '../../domain/engine/calendar.ts';
import { fieldsOf, postedOn, wordsOf } from '../purchasing/support.ts';
import { receiptOf, voucherFor } from '../support/accounting.ts';
import { succeeded } from '../support/api-client.ts';
import { bringIn, sale } from '../support/assets.ts';
import { addPaths, addTables, loadCsv, pathOf } from '../support/fixture.ts';
import { expectSoundBooks, useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { act, approveToEnd, draft, reread, submit } from '../support/vouchers.ts';

const site = useSite();
const posted = postedOn(site);

let [clerk, controller, head] = [] as Awaited<ReturnType<typeof signedIn>>[];
let today: string;
let fiscalYear: number;

beforeAll(async () => {
  [clerk, controller, head] = await Promise.all(['clerk', 'controller', 'chem-head'].map((one) => signedIn(site, one)));
  ({ today, fiscalYear } = await lookupsOf(site.context));
  const quarters = { firstQuarter: '700', secondQuarter: '0', thirdQuarter: '0', fourthQuarter: '0' };
  const account = (code, more) => ({ code, name: code, department: 'CHEM', fund: 'GIFTS', ...more });
  await addTables(site.context, {
    grants: [{ code: 'G1', name: 'Long grant' }],
    accounts: [account('LONG', { grant: 'G1', control: 'grant' }), account('SHOP', { control: 'revenue' })],
    allotments: [{ appropriation: 'RESEARCH', fiscalYear, ...quarters }],
    'organization-controls': [{ member: '01', fiscalYear: 2020, cutOff: '10:30', monthEndCutOff: '11:00' }],
  });
  await loadCsv(site.context, 'budget', 'account,object,amount\nLONG,7010,500.00\nSHOP,4400,50.00');
});

const pageOf = async ({ id }, visitor = clerk) => wordsOf(await visitor.get(`/documents/${id}`));
const codesOf = ({ body }) => body.problems.map(({ code }) => code);
const itemsOf = async (path, user = 'auditor') => (await succeeded(site.as(user).get(path))).items;

const journalOf = (amount, more = {}) => ({
  type: 'journal',
  description: 'Correction',
  ...more,
  lines: [
    { account: 'CHEM-OPS', object: '7010', debit: amount },
    { account: 'CHEM-OPS', object: '7020', credit: amount },
  ],
});

describe('a journal', () => {
  test('shows its debits, its credits and their difference as it is typed', async () => {
    await clerk.get('/documents/new/journal');
    const typed = { 'lines.0.debit': '1,200.50', 'lines.1.credit': '200', 'lines.2.credit': 'soon' };
    const sums = 'Debits 1,200.50 Credits 200.00 Difference 1,000.50';
    expect(wordsOf(await clerk.post('/documents/new/journal/preview', typed))).toContain(sums);
    expect(wordsOf(await clerk.post('/documents/new/journal', { ...typed, intent: 'preview' }))).toContain(sums);
  });

  test('offers to be reversed until it has been', async () => {
    const journal = await posted(journalOf('10.00'));
    const link = `/documents/new/journal-reversal?journal=${journal.number}`;
    expect((await clerk.get(`/documents/${journal.id}`)).body).toContain(link);
    await posted({ type: 'journal-reversal', journal: journal.number, description: 'Mistaken' });
    expect((await clerk.get(`/documents/${journal.id}`)).body).not.toContain(link);
  });

  test('with a later date says that it is approved, and waits for its day', async () => {
    const accountingDate = addDays(today, 2);
    const journal = await posted(journalOf('10.00', { accountingDate }));
    expect(journal).toMatchObject({ status: 'routing', postsOn: accountingDate, waitingOn: [] });
    const words = await pageOf(journal);
    expect(words).toContain(`It posts by itself on ${formatDate(accountingDate)}`);
    expect(words).toContain(`Waits for ${formatDate(accountingDate)}`);
    expect(wordsOf(await clerk.get(`/documents?number=${journal.number}`))).toContain('Approved waits to post');
  });

  test('that is long has its entry summed', async () => {
    const lines = Array.from({ length: 60 }, () => journalOf('1.00').lines).flat();
    const words = await pageOf(await draft(site, { ...journalOf('1.00'), lines }));
    expect(words).toContain('Its 120 lines are summed by GL account and fund.');
    expect(words.slice(words.indexOf('What approval will post')).match(/60\.00/g)).toHaveLength(2);
  });
});

describe('the form of a cash receipt', () => {
  const formOf = (typed) => clerk.post('/documents/new/cash-receipt', { ...typed, intent: 'preview' });

  test('offers only the codes that a receipt can have', async () => {
    const { body } = await clerk.get('/documents/new/cash-receipt');
    const offered = ['027', '101', '230', '410', '551'].filter((code) => body.includes(`<option value="${code}"`));
    expect(offered).toEqual(['027', '101']);
  });

  test.each([
    [{ code: '101' }, ['account', 'revenueObject']],
    [{ code: '108' }, ['account', 'fund', 'subsidiary']],
    [{ code: '550' }, ['account', 'revenueObject', 'secondAccount']],
    [{ code: '110', revenueObject: '4400' }, ['account', 'revenueObject', 'fund']],
  ])('shows the fields that %o needs or has', async (line, names) => {
    const typed = Object.fromEntries(Object.entries(line).map(([name, value]) => [`lines.0.${name}`, value]));
    const shown = Object.keys(fieldsOf(await formOf(typed))).flatMap((name) => /^lines\.0\.(.+)/.exec(name)?.[1] ?? []);
    expect(shown).toEqual(['description', 'amount', ...names]);
  });

  test.each([
    ['2025-09-26', '10:30', 'Sep 26, 2025, since it was made by the 10:30 cut-off'],
    ['2025-09-26', '10:31', 'Sep 29, 2025, since it missed the 10:30 cut-off'],
    ['2025-09-27', '', 'Sep 29, 2025, the next business day'],
    ['2025-09-30', '', 'Sep 30, 2025, if it was made by the 11:00 cut-off'],
  ])('says when a deposit of %s %s counts', async (depositedOn, depositedAt, words) => {
    expect(wordsOf(await formOf({ department: 'CHEM', depositedOn, depositedAt }))).toContain(`It counts on ${words}.`);
  });
});

describe('overriding the funds check', () => {
  const OVERRIDE = 'Override it in my name';
  const override = (user, document, comment = 'The gift arrives on Friday.') =>
    act(site, user, document, 'override-funds', { comment });

  test('is offered to a controller where a document is short, and everyone after sees who did it and why', async () => {
    const short = await draft(site, voucherFor('CHEM-SEED', '600.00'));
    expect(await pageOf(short, controller)).toContain(OVERRIDE);
    const { body } = await clerk.get(`/documents/${short.id}`);
    expect(body).toContain('a controller who had no part in it can override');
    expect(body).toContain('href="/edits/insufficient_funds"');
    expect(body).not.toContain(OVERRIDE);

    const form = { action: 'override-funds', version: String(short.version) };
    expect((await controller.post(`/documents/${short.id}/actions`, form)).statusCode).toBe(422);
    await controller.post(`/documents/${short.id}/actions`, { ...form, comment: 'The gift arrives on Friday.' });
    const told = 'Connie Adler overrode the funds check: The gift arrives on Friday.';
    expect(await pageOf(short)).toContain(told);
    expect(await pageOf(short, controller)).not.toContain(OVERRIDE);

    const sent = await succeeded(act(site, 'clerk', await reread(site, short), 'submit'));
    expect(sent.fundsOverride).toEqual({ by: 'controller', reason: 'The gift arrives on Friday.' });
    expect(await pageOf(sent, head)).toContain(told);
    expect((await approveToEnd(site, sent)).status).toBe('posted');
  });

  test('is neither offered nor allowed where nothing is short', async () => {
    const sound = await draft(site, voucherFor('CHEM-OPS', '1.00'));
    expect(await pageOf(sound, controller)).not.toContain(OVERRIDE);
    expect(codesOf(await override('controller', sound))).toEqual(['already_checked']);
  });

  test('is refused to its preparer, even one who is a controller', async () => {
    const body = voucherFor('CHEM-SEED', '600.00');
    expect(codesOf(await override('clerk', await draft(site, body)))).toEqual(['not_permitted']);
    const own = await draft(site, body, 'controller');
    expect(codesOf(await override('controller', own))).toEqual(['separation_of_duties']);
  });
});

describe('the levels of an account', () => {
  const levelsOf = async (account) =>
    (await itemsOf(`/accounts/${account}/levels`)).map(
      ({ level, check, available }) => `${level} ${check} ${available}`,
    );

  test('an appropriation counts only what is allotted', async () => {
    await posted(voucherFor('PHYS-STATE', '100.00'));
    expect(await levelsOf('CHEM-STATE')).toEqual([
      'account none 600.00',
      'department none 600.00',
      'appropriation enforced 600.00',
    ]);
    expect(wordsOf(await clerk.get('/accounts/CHEM-STATE'))).toMatch(
      /Allotted so far 700\.00 .* Quarter 1 700\.00 Released/,
    );
  });

  test.each([
    ['LONG', 'grant enforced 500.00'],
    ['CHEM-GRANT', 'category enforced 1000.00'],
    ['SHOP', 'account enforced 50.00'],
    ['SHOP', 'revenue none 50.00'],
    ['CAFE', 'cash enforced 300.00'],
  ])('%s has the level %s', async (account, level) => expect(await levelsOf(account)).toContain(level));

  test('shared budgets agree with them, and are listed only where the reader has an account', async () => {
    expect(await itemsOf('/shared-budgets?level=appropriation')).toMatchObject([
      { code: 'RESEARCH', accounts: 2, controlled: 2, whole: '1000.00', budget: '700.00', available: '600.00' },
    ]);
    const seen = await itemsOf('/shared-budgets?sort=-available', 'phys-head');
    expect(seen.map(({ code, fund }) => [code, fund])).toEqual([
      ['PHYS', 'GENERAL'],
      ['RESEARCH', null],
      ['PHYS', 'STATE'],
    ]);
    expect((await site.as('phys-head').get('/accounts/LONG/levels')).status).toBe(403);
    expect((await clerk.get('/accounts/-/shared?format=csv')).body).toMatch(/Long grant,"Grant, over its life",G1/);
  });
});

describe('open items', () => {
  /** Follows the list's link to a receipt, and sends the form as it comes, with anything more that it needs. */
  async function settle(item, code, more = {}) {
    const list = await clerk.get(`/ledger/open-items?q=${item}`);
    const link = /href="(\/documents\/new\/cash-receipt\?[^"]+)"/.exec(list.body)?.[1].replaceAll('&amp;', '&');
    const form = await clerk.get(link);
    expect(form.body).toContain(`<option value="${code}" selected`);
    const saved = await clerk.post('/documents/new/cash-receipt', { ...fieldsOf(form), 'lines.0.code': code, ...more });
    return posted(await reread(site, { id: String(saved.headers.location).split('/').at(-1) }));
  }

  test('are listed on both sides of a billing, each to its own member', async () => {
    const bill = { type: 'billing', sellerAccount: 'CHEM-OPS', revenueObject: '4400', description: 'Analysis' };
    const lines = [{ account: 'MARINE-OPS', object: '7110', amount: '40.00' }];
    await posted({ ...bill, billNumber: 'B-7', paidLater: true, lines });
    const owed = { subsidiary: 'B-7', kind: 'billings-owed', member: '02', open: '40.00', ageInDays: 0 };
    expect(await itemsOf('/ledger/open-items')).toMatchObject([{ kind: 'billed', member: '01', open: '40.00' }, owed]);
    expect(await itemsOf('/ledger/open-items', 'coast-accountant')).toMatchObject([owed]);
    expect(await itemsOf('/ledger/open-items', 'chem-clerk')).toEqual([]);
    const first = await succeeded(site.as('auditor').get('/ledger/open-items?limit=1'));
    expect(await itemsOf(`/ledger/open-items?cursor=${first.next}`)).toMatchObject([owed]);
    await settle('B-7', '170');
    expect(await itemsOf('/ledger/open-items')).toMatchObject([owed]);
  });

  test('suspense is cleared by the receipt that the list fills in, which has no check to return', async () => {
    const deposit = await posted(receiptOf({ code: '108', fund: 'GENERAL', subsidiary: 'wire-9', amount: '75.00' }));
    expect(await pageOf(deposit)).toMatch(/Returned check .* Open item WIRE-9/);
    expect((await clerk.get('/ledger/open-items?kind=suspense&format=csv')).body).toMatch(/WIRE-9,In suspense.*75\.00/);
    const cleared = await settle('WIRE-9', '109', { 'lines.0.account': 'CHEM-OPS', 'lines.0.revenueObject': '4500' });
    expect(await itemsOf('/ledger/open-items?kind=suspense')).toEqual([]);
    expect(await pageOf(cleared)).not.toContain('Returned check');
  });

  test('the proceeds of an asset count once, and cannot be collected twice', async () => {
    const asset = await bringIn(site.context, { tag: 'scope-1' });
    const sold = await posted(sale(asset, '9000.00'));
    const again = receiptOf({ code: '111', fund: 'GENERAL', asset, amount: '0.01' });
    const rival = await submit(site, again);
    const collected = await settle(asset, '111');

    const lines = [sold, collected].flatMap(({ entries }) => entries).flatMap((entry) => entry.lines);
    const on = (gl) => lines.filter((line) => line.gl === gl).map(({ debit, credit }) => `${debit} ${credit}`);
    expect([on('1100'), on('1350'), on('4000')]).toEqual([['9000.00 0.00'], ['9000.00 0.00', '0.00 9000.00'], []]);
    expect(await itemsOf('/ledger/open-items?kind=asset-proceeds')).toEqual([]);

    expect(codesOf(await site.as('clerk').post('/documents', again))).toEqual(['open_item_exceeded']);
    const stopped = await approveToEnd(site, rival);
    expect(stopped).toMatchObject({ status: 'routing', problems: [{ code: 'open_item_exceeded' }] });
    expect(await pageOf(stopped, controller)).not.toContain('Override the funds check');
    await expectSoundBooks(site);
  });
});

test('the path editor and the simulator know the approval level', async () => {
  const steps = ['REVIEW', { desk: 'DEAN', approvalLevel: 7 }];
  await addPaths(
    site.context,
    pathOf('CASH', { stage: 'final', documentType: 'receipts', postingDesk: 'POSTING' }, steps),
  );
  const admin = await signedIn(site, 'admin');
  expect(fieldsOf(await admin.get('/paths/CASH/steps/2/edit')).approvalLevel).toBe('7');
  const sample = 'type=cash-receipt&lines.0.account=CHEM-OPS&lines.0.object=4400&lines.0.amount=1';
  const reachesDean = async (level) =>
    wordsOf(await admin.get(`/paths/-/simulator?${sample}&approvalLevel=${level}`))
      .split('Passed by')[0]
      .includes('Dean of Science');
  expect([await reachesDean(6), await reachesDean(7)]).toEqual([false, true]);
});
