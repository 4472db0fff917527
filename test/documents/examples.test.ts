import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { lookupsOf } from '../../activities/engine/context.ts';
import { OPEN_ITEM_KINDS } from '../../domain/capabilities/accounting/open-items.ts';
import { enteredTypesOf } from '../../domain/engine/catalog.ts';
import { codingOf } from '../../domain/engine/ledger/coding.ts';
import { succeeded } from '../support/api-client.ts';
import { CHECKOUT } from '../support/environment.ts';
import { addTables } from '../support/fixture.ts';
import { importFile } from '../support/imports.ts';
import { expectSoundBooks, useSite } from '../support/site.ts';
import { act, actionsOf, approveToEnd, desksOf, draft, reread, submit } from '../support/vouchers.ts';

const site = useSite({ template: 'demo' });

const namesIn = (folder) => readdirSync(join(CHECKOUT, 'examples', folder));
const contentOf = (folder, name) => readFileSync(join(CHECKOUT, 'examples', folder, name));
const bodyOf = (name) => JSON.parse(contentOf('documents', name).toString());

const IMPORT_OPTIONS = {
  'bank-statement.csv': { user: 'payables', set: { bank: 'OPERATING' } },
  'employee-banks.csv': { user: 'payables' },
};

/** These show what becomes of a bad account, and of a check that was never issued. */
const IMPORT_WARNINGS = { 'payroll.csv': ['defaulted'], 'bank-statement.csv': ['unknown_check'] };

describe('on a new demo', () => {
  test('every type of document that a person can enter has an example', () => {
    const types = namesIn('documents').map((name) => bodyOf(name).type);
    expect(new Set(types)).toEqual(new Set(enteredTypesOf(CATALOG).map(({ name }) => name)));
  });

  const submitted = new Map();

  test('nobody can override the funds check of a payroll cost transfer', async () => {
    const transfer = await draft(site, bodyOf('pct-simple.json'));
    const comment = 'Just this once.';
    await addTables(site.context, { roles: [{ user: 'controller', role: 'pay-viewer' }] });
    const { status, body } = await act(site, 'controller', transfer, 'override-funds', { comment });
    expect([status, body.problems[0].code]).toEqual([403, 'never_overridden']);
    await succeeded(act(site, 'clerk', transfer, 'cancel'));
  });

  test('the demo has each kind of open item, an accrual that reversed itself, and bank statements', async () => {
    const itemsOf = async (path) => (await succeeded(site.as('auditor').get(path))).items;
    const kinds = (await itemsOf('/ledger/open-items')).map(({ kind }) => kind);
    expect(new Set(kinds)).toEqual(new Set(Object.keys(OPEN_ITEM_KINDS)));
    expect(await itemsOf('/documents?type=journal-reversal')).toMatchObject([{ status: 'posted' }]);
    expect(await itemsOf('/bank/lines?status=unmatched')).toMatchObject([{ description: 'Account analysis fee' }]);
  });

  test('they can all be routing at once', async () => {
    for (const name of namesIn('documents')) submitted.set(name, await submit(site, bodyOf(name)));
    expect(new Set([...submitted.values()].map(({ status }) => status))).toEqual(new Set(['routing']));
  });

  test.each(namesIn('documents'))('%s posts', async (name) => {
    expect((await approveToEnd(site, submitted.get(name))).status).toBe('posted');
  });

  test('disposition-sale.json removes 12,000.00 of cost and 4,000.00 of depreciation, and gains 1,000.00', async () => {
    const { entries } = await reread(site, submitted.get('disposition-sale.json'));
    const lines = entries.flatMap((entry) => entry.lines).map(({ gl, debit, credit }) => [gl, debit, credit]);
    expect(lines.sort()).toEqual([
      ['1350', '9000.00', '0.00'],
      ['1640', '0.00', '12000.00'],
      ['1645', '4000.00', '0.00'],
      ['4820', '0.00', '1000.00'],
    ]);
  });

  test('a transfer between campuses is processed by property desks, not by payables', () => {
    expect(desksOf(submitted.get('asset-transfer.json')).slice(-3)).toEqual(['RELEASE-01', 'PROPERTY', 'POST-SYSTEM']);
  });

  test('voucher.json has one line, on an account that is controlled by account, and needs two approvals', async () => {
    const body = bodyOf('voucher.json');
    const [{ account }, ...otherLines] = body.lines;
    const lookups = await lookupsOf(site.context, [{ table: 'accounts', code: account }]);
    expect([codingOf(lookups, account).control, otherLines]).toEqual(['account', []]);
    const posted = await approveToEnd(site, await submit(site, body));
    expect(actionsOf(posted).filter((action) => action === 'approve').length).toBeGreaterThanOrEqual(2);
  });

  test.each(namesIn('imports'))('%s loads, as the kind that it is named for', async (name) => {
    const result = await importFile(site, basename(name, '.csv'), contentOf('imports', name), IMPORT_OPTIONS[name]);
    const problems = (IMPORT_WARNINGS[name] ?? []).map((code) => ({ code, severity: 'warning' }));
    expect(result).toMatchObject({ ok: true, problems });
    expect(result.created).toBeGreaterThan(0);
  });

  test('the books are sound afterwards', () => expectSoundBooks(site));
});
