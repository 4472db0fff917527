import { beforeAll, describe, expect, test } from 'vitest';
import { storePassword } from '../../activities/engine/access/passwords.ts';
import { DOMAIN_CATALOG } from '../../domain/capabilities/catalog.ts';
import { everyItemOf, outcomeOf, succeeded } from '../support/api-client.ts';
import { addTables, PASSWORD } from '../support/fixture.ts';
import { useSite } from '../support/site.ts';
import { signedIn, visitorOf } from '../support/visitor.ts';

const site = useSite();

beforeAll(async () => {
  await addTables(site.context, {
    users: [{ code: 'newcomer', name: 'Has no role' }],
    'edit-severities': [
      { member: '02', fiscalYear: 2027, rule: 'late_deposit', severity: 'fatal' },
      { member: '01', fiscalYear: 2026, rule: 'late_deposit', severity: 'ignore' },
      { member: '01', fiscalYear: 2026, rule: 'future_invoice', severity: 'fatal' },
    ],
  });
  await storePassword(site.context, 'admin', 'newcomer', PASSWORD);
});

describe('the API', () => {
  const get = (path: string, user = 'newcomer') => site.as(user).get(`/edits${path}`);

  test('pages through the whole catalogue', async () => {
    expect(await everyItemOf(site.as('newcomer'), '/edits?limit=70')).toEqual(DOMAIN_CATALOG.editRules);
  });

  test('reads a rule by a legacy code, unless that means several', async () => {
    expect(await succeeded(get('/f33'))).toMatchObject({ code: 'insufficient_cash', kind: 'funds', adjustable: false });
    expect(await succeeded(get('/D42'))).toMatchObject({ code: 'one-level', kind: 'no-rule', severity: null });
    expect(await outcomeOf(get('/E16'))).toBe('422 ambiguous_name');
    expect((await succeeded(get('?q=E16&system=FAMIS'))).items).toMatchObject([{ code: 'unknown_code' }]);
  });

  test('tells what members have made of a rule only to those who may read tables', async () => {
    expect((await succeeded(get('/late_deposit', 'clerk'))).severities).toEqual([
      { member: '01', fiscalYear: 2026, severity: 'ignore' },
      { member: '02', fiscalYear: 2027, severity: 'fatal' },
    ]);
    expect((await succeeded(get('/late_deposit'))).severities).toBeNull();
  });

  test.each([
    ['/constructor', '404 not_found'],
    ['?kind=odd', '422 invalid'],
    ['?cursor=odd', '422 invalid_cursor'],
    ['?sort=odd', '422 invalid_sort'],
  ])('refuses %s', async (path, outcome) => {
    expect(await outcomeOf(get(path))).toBe(outcome);
  });
});

describe('the pages', () => {
  test('need a sign-in, and no role', async () => {
    expect((await visitorOf(site).get('/edits')).headers.location).toContain('/sign-in');
    const newcomer = await signedIn(site, 'newcomer');
    expect((await newcomer.get('/edits?q=D01')).body).toContain('href="/edits/exists"');
    const { statusCode, body } = await newcomer.get('/edits/late_deposit');
    expect([statusCode, body.includes('Coast campus')]).toEqual([200, false]);
  });

  test('lead from a legacy code to its rule, or to a choice of rules', async () => {
    const { get } = await signedIn(site, 'clerk');
    expect((await get('/edits/e38')).headers.location).toBe('/edits?q=e38');
    expect((await get('/edits/E39')).headers.location).toBe('/edits?q=E39');
    expect((await get('/edits/E97')).headers.location).toBe('/edits/other_vendor');
    expect((await get('/edits/E00')).statusCode).toBe(404);
  });

  test('show the members that have changed a rule, and offer a change to those who may make one', async () => {
    const pageFor = async (user: string) => (await (await signedIn(site, user)).get('/edits/late_deposit')).body;
    const [reader, writer] = [await pageFor('clerk'), await pageFor('admin')];
    expect(reader).toMatch(/Main campus.*Ignore.*Coast campus.*Fatal/s);
    expect(reader).toContain('href="/tables/edit-severities?rule=late_deposit"');
    expect([reader, writer].map((page) => page.includes('Change its severity'))).toEqual([false, true]);
  });

  test('download every entry, with its remedy and all its legacy codes', async () => {
    const { body } = await (await signedIn(site, 'clerk')).get('/edits?format=csv');
    const [header, ...rows] = body.trim().split(/\r?\n/);
    expect(header).toBe('Code,Kind,Subject,Meaning,Remedy,Severity,Adjustable,Legacy codes');
    expect(rows).toHaveLength(DOMAIN_CATALOG.editRules.length);
    expect(rows.find((row) => row.startsWith('insufficient_cash'))).toContain('STARS F33, F34, F35, F36; USAS 232');
  });
});
