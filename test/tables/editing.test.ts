import { describe, expect, test } from 'vitest';
import { inTransaction, lookupsOf } from '../../activities/engine/context.ts';
import { addDays } from '../../domain/engine/calendar.ts';
import { refusalCodes } from '../support/activities.ts';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { forTest, openStore, useSite } from '../support/site.ts';
import { draft, line, voucher } from '../support/vouchers.ts';

const site = useSite();

const add = (table, row, key) => site.as('admin').post(`/tables/${table}`, row, key);
const change = (row, input) => site.as('admin').patch(`/tables/${row}`, input);
const remove = (row) => site.as('admin').delete(`/tables/${row}`);

describe('a row', () => {
  test('keeps a history of who changed what, which outlives it', async () => {
    await succeeded(add('vendors', { code: '0042', name: 'Old name' }));
    expect(await succeeded(change('vendors/0042', { name: 'New name' }))).toMatchObject({ code: '0042', revision: 2 });
    expect((await succeeded(change('vendors/0042', { name: 'New name' }))).revision).toBe(2);
    expect(await outcomeOf(remove('vendors/0042'))).toBe('204');

    expect((await succeeded(site.as('auditor').get('/tables/vendors/0042/history'))).items).toMatchObject([
      { action: 'add', actor: 'admin' },
      { action: 'change', detail: { changes: { name: { from: 'Old name', to: 'New name' } } } },
      { action: 'delete' },
    ]);
  });

  test('is added once, whether the request is retried or repeated', async () => {
    const row = { code: 'TWICE', name: 'Twice' };
    expect([await outcomeOf(add('banks', row, 'same')), await outcomeOf(add('banks', row, 'same'))]).toEqual([
      '201',
      '201',
    ]);
    expect(await outcomeOf(add('banks', row))).toBe('409 exists');
  });

  test('takes one of two edits that were made on the same revision', async () => {
    const answers = ['Left', 'Right'].map((name) => outcomeOf(change('vendors/ZURICH', { name, revision: 1 })));
    expect((await Promise.all(answers)).sort()).toEqual(['200', '409 stale_revision']);
  });

  test('can be used from its first day to its last, unless it is frozen', async () => {
    const { today } = await lookupsOf(site.context);
    await succeeded(add('vendors', { code: 'DATED', name: 'Dated' }));
    for (const [dates, outcome] of [
      [{ effectiveFrom: today, effectiveTo: today }, '201'],
      [{ effectiveFrom: addDays(today, 2), effectiveTo: null }, '422 not_yet_effective'],
      [{ effectiveFrom: null, effectiveTo: addDays(today, -1) }, '422 ended'],
      [{ effectiveTo: null, frozen: true }, '422 frozen'],
    ]) {
      await succeeded(change('vendors/DATED', dates));
      expect(await outcomeOf(site.as('clerk').post('/documents', voucher(undefined, { vendor: 'DATED' })))).toBe(
        outcome,
      );
      const { items } = await succeeded(site.as('clerk').get('/tables/vendors?q=dated&active=true'));
      expect(items).toHaveLength(outcome === '201' ? 1 : 0);
    }
  });

  test('is not deleted while a document, the ledger or another row depends on it', async () => {
    await draft(site, voucher([line('CHEM-GIFTS', '5.00', '7390')]));
    for (const row of [
      'vendors/ACME',
      'objects/7390',
      'accounts/0010',
      'departments/SCI',
      'desks/DEAN',
      'users/clerk',
    ]) {
      expect(await outcomeOf(remove(row)), row).toBe('422 in_use');
    }
  });

  test.each([
    ['accounts/0010', { fund: 'GIFTS' }, 'fixed_once_used'],
    ['objects/7010', { category: 'TRAVEL' }, 'fixed_once_used'],
    ['institution/settings', { firstMonth: 1 }, 'fixed_once_used'],
    ['institution/settings', { timeZone: 'Mars/Olympus' }, 'invalid'],
    ['vendors/ACME', { code: 'OTHER' }, 'identity_changed'],
    ['vendors/ACME', { effectiveFrom: '2026-02-01', effectiveTo: '2026-01-31' }, 'dates_reversed'],
    ['departments/SCI', { parent: 'CHEM' }, 'circular'],
    ['departments/MARINE', { parent: 'SCI' }, 'other_member'],
    ['desks/PHYS', { escalateAfter: 2, escalateTo: 'PHYS' }, 'circular'],
    ['desks/PHYS', { escalateAfter: 2 }, 'required'],
  ])('%s cannot be changed to %j', async (row, input, code) => {
    expect(await outcomeOf(change(row, input))).toBe(`422 ${code}`);
  });

  test.each([
    ['accounts', { parent: 'CHEM-LAB' }, 'support_of_support'],
    ['accounts', { parent: 'CHEM-OPS', fund: 'GIFTS' }, 'support_mismatch'],
    ['accounts', { department: 'CHEM', fund: 'STATE' }, 'appropriation_missing'],
    ['accounts', { department: 'NONE', fund: 'GIFTS' }, 'unknown_code'],
    ['objects', { category: 'OTHER', gl: '1100' }, 'gl_type'],
    ['gl-accounts', { type: 'asset', purpose: 'cash' }, 'clash'],
    ['users', {}, 'invalid'],
  ])('of %s cannot be added with %j', async (table, input, code) => {
    expect(await outcomeOf(add(table, { code: 'NEW', name: 'New', ...input }))).toBe(`422 ${code}`);
  });
});

describe('the last administrator', () => {
  test('cannot be frozen, ended or stripped of the role', async () => {
    expect(await outcomeOf(change('users/admin', { frozen: true }))).toBe('422 last_administrator');
    expect(await outcomeOf(change('roles/admin:administrator', { effectiveTo: '2020-01-01' }))).toBe(
      '422 last_administrator',
    );
    expect(await outcomeOf(remove('roles/admin:administrator'))).toBe('422 last_administrator');
  });

  test('remains when two are removed at once, one as a user and one by role', async () => {
    const { context, sql } = await forTest(openStore());
    await addTables(context, { roles: [{ user: 'dean', role: 'administrator' }] });

    let second: Promise<string[]> | undefined;
    let answered = false;
    await inTransaction(context, async (tx) => {
      await changeRow(tx, 'users', 'dean', { frozen: true });
      second = refusalCodes(changeRow(context, 'roles', 'admin:administrator', { frozen: true })).finally(() => {
        answered = true;
      });
      const blocked = () =>
        sql`select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
      await expect.poll(async () => answered || (await blocked()).length > 0).toBe(true);
    });
    expect(await second).toEqual(['last_administrator']);
  });
});
