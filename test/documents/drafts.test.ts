import { describe, expect, test } from 'vitest';
import { forecast } from '../../activities/engine/documents/forecast.ts';
import { findDocument } from '../../db/engine/documents/store.ts';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { useSite } from '../support/site.ts';
import { act, approveToEnd, desksOf, draft, fundsOf, line, submit, voucher } from '../support/vouchers.ts';

const site = useSite();

const problemsOf = async (body) =>
  (await site.as('clerk').post('/documents', body)).body.problems.map(({ code, field }) => `${code} ${field}`);

const edit = (user, { id, version }, body) => site.as(user).put(`/documents/${id}`, { ...body, version });

describe('a draft', () => {
  test('is refused with every problem at once, each at its field', async () => {
    const body = voucher([line('NOWHERE', '1.005')], { vendor: '', invoiceDate: '2025-02-30', memo: 'Misspelt' });
    expect(await problemsOf(body)).toEqual([
      'required vendor',
      'invalid invoiceDate',
      'unknown_field memo',
      'invalid lines.0.amount',
      'unknown_code lines.0.account',
    ]);
  });

  test('must charge expenses, and add up to something to pay', async () => {
    expect(await problemsOf(voucher([line('CHEM-OPS', '0'), line('CHEM-OPS', '-5.00', '4100')]))).toEqual([
      'zero_amount lines.0.amount',
      'not_expense lines.1.object',
      'total_not_positive lines',
    ]);
  });

  test('needs an accounting date that has come and has a period', async () => {
    expect(await problemsOf(voucher(undefined, { accountingDate: '2150-01-01' }))).toEqual([
      'future_date accountingDate',
    ]);
    expect(await problemsOf(voucher(undefined, { accountingDate: '2001-01-01' }))).toEqual([
      'no_period accountingDate',
    ]);
  });

  test('can have a thousand lines, and no more', async () => {
    const lines = Array(1000).fill(line('0010', '0.01'));
    expect(await problemsOf(voucher([...lines, lines[0]]))).toEqual(['too_many_lines lines']);
    expect((await approveToEnd(site, await submit(site, voucher(lines)))).entries.at(-1).lines).toHaveLength(1001);
    expect((await fundsOf(site, '0010')).actual).toBe('10.00');
  });

  test('holds nothing, and is changed by its preparer alone until it is finished', async () => {
    const created = await draft(site);
    const body = voucher([line('MARINE-OPS', '75.00')]);
    expect(await outcomeOf(edit('admin', created, body))).toBe('403 not_preparer');

    const edited = await succeeded(edit('clerk', created, body));
    expect(edited).toMatchObject({ status: 'draft', version: 2, total: '75.00', entries: [] });
    const amounts = edited.history.map(({ action, detail }) => [action, detail.body?.lines[0].amount]);
    expect(amounts).toEqual([
      ['create', '100.00'],
      ['refused', undefined],
      ['edit', '75.00'],
    ]);
    expect(await outcomeOf(edit('clerk', created, body))).toBe('409 stale_version');

    const submitted = await succeeded(act(site, 'clerk', edited, 'submit'));
    expect(await outcomeOf(edit('manager', submitted, body))).toBe('403 not_preparer');
    const cancelled = await succeeded(act(site, 'clerk', submitted, 'cancel'));
    expect(await outcomeOf(edit('clerk', cancelled, body))).toBe('409 wrong_status');
  });

  test('takes one edit after another, although each ends its workflow', async () => {
    let document = await draft(site);
    for (let edits = 0; edits < 20; edits++) document = await succeeded(edit('clerk', document, voucher()));
    expect(document.version).toBe(21);
  });
});

describe('a repeated invoice', () => {
  const invoice = (invoiceNumber, vendor = 'ACME') => voucher(undefined, { invoiceNumber, vendor });

  test('is warned of however it is spelled, and can still be submitted', async () => {
    const first = await submit(site, invoice('A-0042'));
    expect(await submit(site, invoice('a 42'))).toMatchObject({
      status: 'routing',
      problems: [{ code: 'possible_duplicate', severity: 'warning', message: expect.stringContaining(first.number) }],
    });
  });

  test('is not one from another vendor, or one that was cancelled', async () => {
    const first = await draft(site, invoice('B-7'));
    expect((await draft(site, invoice('B-7', 'ZURICH'))).problems).toEqual([]);
    await succeeded(act(site, 'clerk', first, 'cancel'));
    expect((await draft(site, invoice('B-7'))).problems).toEqual([]);
  });
});

describe('the forecast', () => {
  const forecastOf = async ({ id }) => forecast(site.context, await findDocument(site.context.db, id));

  test('shows the route, the budget and the entry that then come about, before and after submission', async () => {
    const created = await draft(site, voucher([line('CHEM-SEED', '120.00')]));
    const early = await forecastOf(created);
    const submitted = await succeeded(act(site, 'clerk', created, 'submit'));
    for (const { budgets } of [early, await forecastOf(submitted)]) {
      expect(budgets).toMatchObject([{ before: '500.00', after: '380.00' }]);
    }
    const posted = await approveToEnd(site, submitted);
    expect(desksOf(early)).toEqual(desksOf(posted));
    expect(posted.entries.at(-1).lines).toMatchObject(early.entries[0].lines.map(({ amount: _, ...coding }) => coding));
  });

  test('tells of a shortfall before the draft is submitted', async () => {
    const { problems } = await forecastOf(await draft(site, voucher([line('CHEM-GRANT', '1000.01', '7210')])));
    expect(problems).toMatchObject([{ code: 'insufficient_funds', message: expect.stringContaining('short by 0.01') }]);
  });
});
