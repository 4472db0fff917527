import { beforeAll, describe, expect, test } from 'vitest';
import { storePassword } from '../../activities/engine/access/passwords.ts';
import { lookupsOf } from '../../activities/engine/context.ts';
import { suggestAa } from '../../domain/capabilities/payroll/office/aa-suggestion.ts';
import { PayrollRules } from '../../domain/capabilities/payroll/rules.ts';
import { addDays } from '../../domain/engine/calendar.ts';
import { accounts } from '../../domain/engine/ledger/tables.ts';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { addTables, changeRow, PASSWORD } from '../support/fixture.ts';
import { importFile } from '../support/imports.ts';
import { addPayroll } from '../support/payroll.ts';
import { expectSoundBooks, useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';

const site = useSite();
const office = () => site.as('payroll');
const FAMILY = ['PAY-X', 'PAY-X.1', 'PAY-X.2'];

const preview = (name: string, query: Record<string, string>) =>
  succeeded(office().get(`/payroll/aa/${name}?${new URLSearchParams(query)}`));
const codesOf = async (...codes: string[]) =>
  (await site.sql`select aa from accounts where code in ${site.sql(codes)} order by code`).map(({ aa }) => aa);

beforeAll(async () => {
  await addPayroll(site.context);
  await storePassword(site.context, 'admin', 'payroll', PASSWORD);
  await addTables(site.context, {
    accounts: [
      { code: 'PAY-X', name: 'Main', department: 'CHEM', fund: 'GENERAL' },
      { code: 'PAY-X.1', name: 'First support', parent: 'PAY-X' },
      { code: 'PAY-X.2', name: 'Second support', parent: 'PAY-X', aa: 'FEDERAL' },
    ],
  });
});

describe('a suggestion', () => {
  const [L, F, C] = ['LOCAL', 'FEDERAL', 'CENTRAL'];
  const [BLANK, REPLACE, TIE] = [[null, null, null], { replace: true }, { breakTies: true }];
  /** A use of the account at that place in the family. Those that are listed later are more recent. */
  const use = (place: number, aa: string, lines: number, yearsAgo = 0) => ({ place, aa, lines, yearsAgo });

  test.each([
    ['takes the code used most', BLANK, [use(0, L, 3), use(0, F, 2)], {}, [L, null, null]],
    ['prefers last year to this', BLANK, [use(0, F, 1, 1), use(0, L, 9)], {}, [F, null, null]],
    ['prefers a parent’s own use', BLANK, [use(0, L, 1), use(1, F, 9), use(2, L, 1)], {}, [L, F, null]],
    ['adds up its support accounts’', BLANK, [use(1, F, 3), use(1, L, 2), use(2, L, 2)], {}, [L, F, null]],
    ['marks what was never used', BLANK, [], {}, ['9999', null, null]],
    ['leaves a code that was never used', [L, '9999', F], [], REPLACE, [L, '9999', F]],
    ['changes nothing on a tie', BLANK, [use(0, L, 2), use(0, F, 2)], {}, BLANK],
    ['breaks a tie when asked', BLANK, [use(0, L, 2), use(0, F, 2), use(0, C, 1)], TIE, [F, null, null]],
    ['replaces nothing unasked', [F, null, C], [use(1, L, 1), use(2, L, 1)], {}, [F, L, C]],
    ['replaces when asked', [F, L, C], [use(1, L, 1), use(2, L, 1)], REPLACE, [L, L, null]],
    ['sets no code that has lapsed', BLANK, [use(0, 'GONE', 1, 1)], {}, BLANK],
  ])('%s', async (_, before, uses, options, after) => {
    const lookups = await lookupsOf(
      site.context,
      FAMILY.map((code) => ({ table: 'accounts', code })),
    );
    const proposals = suggestAa(
      new PayrollRules(lookups, lookups.fiscalYear),
      FAMILY.map((code, place) => ({ ...lookups.get(accounts, code), aa: before[place] })),
      uses.map(({ place, yearsAgo, ...rest }, lastSequence) => ({
        ...rest,
        account: FAMILY[place],
        fiscalYear: lookups.fiscalYear - yearsAgo,
        lastPayPeriod: lookups.today,
        lastSequence,
      })),
      { breakTies: false, replace: false, ...options },
    );
    expect(proposals.map((proposal) => proposal.after)).toEqual(after);
  });

  test('comes from posted pay, and is applied as previewed, once, with history', async () => {
    const { today } = await lookupsOf(site.context);
    const pay = (days: number) => `E1,${addDays(today, -days)},M,REG,PAY-CHEM,10.00`;
    const load = (...rows: string[]) =>
      importFile(site, 'payroll', ['employee,payPeriod,payCycle,earningCode,account,gross', ...rows].join('\n'), {
        user: 'payroll',
      });
    await load(pay(3), pay(2));
    await changeRow(site.context, 'accounts', 'PAY-CHEM', { aa: 'FEDERAL' });
    await load(pay(1));

    const asked = { member: '01', replace: 'true' };
    const stale = await preview('suggest', asked);
    expect(stale.rows.find(({ account }) => account === 'PAY-CHEM')).toMatchObject({
      current: 'FEDERAL',
      suggested: 'LOCAL',
      comment: 'Used most on this account.',
    });
    await changeRow(site.context, 'accounts', 'PAY-CHEM', { aa: 'CENTRAL' });
    const apply = (previewed: string) => office().post('/payroll/aa/suggest', { ...asked, previewed }, 'once');
    expect(await outcomeOf(apply(stale.digest))).toBe('409 stale_preview');

    const { digest, changes } = await preview('suggest', asked);
    expect([await succeeded(apply(digest)), await succeeded(apply(digest))]).toEqual([{ changes }, { changes }]);
    expect(await codesOf('CHEM-OPS', 'MARINE-OPS', 'PAY-CHEM')).toEqual(['9999', null, 'LOCAL']);
    const history = await site.sql`select detail from history where subject = 'PAY-CHEM' and actor = 'payroll'`;
    expect([...history]).toEqual([{ detail: { changes: { aa: { from: 'CENTRAL', to: 'LOCAL' } } } }]);
    expect((await preview('suggest', asked)).changes).toBe(0);
    await expectSoundBooks(site);
  });
});

describe('an update over a range', () => {
  const range = { member: '01', fromAccount: 'PAY-X', toAccount: 'PAY-X', aa: 'CENTRAL' };

  test('is previewed, downloaded and applied on its page', async () => {
    await changeRow(site.context, 'accounts', 'PAY-X', { aa: 'LOCAL' });
    expect((await preview('range', { ...range, inherit: 'true' })).changes).toBe(0);
    const visitor = await signedIn(site, 'payroll');
    const asked = { ...range, replace: 'true' };
    const path = `/payroll/aa/range?${new URLSearchParams(asked)}`;
    expect((await visitor.get(`${path}&format=csv`)).body).toContain('Main,PAY-X,,LOCAL,CENTRAL,Yes,In the range.');
    const previewed = /name="previewed" value="(\w+)"/.exec((await visitor.get(path)).body)?.[1] ?? '';
    const { headers } = await visitor.post('/payroll/aa/range', { ...asked, previewed });
    expect((await visitor.get(String(headers.location))).body).toContain('1 change saved.');
    expect(await codesOf('PAY-STUDY', ...FAMILY)).toEqual(['LOCAL', 'CENTRAL', null, 'FEDERAL']);

    await succeeded(office().post('/payroll/aa/range', { ...range, inherit: true }));
    expect(await codesOf(...FAMILY)).toEqual(['CENTRAL', null, null]);
  });

  test('passes over accounts that the code does not cover', async () => {
    const { changes, rows } = await preview('range', {
      ...range,
      fromAccount: 'CAFE',
      toAccount: 'CAFE',
      replace: 'y',
    });
    expect([changes, rows[0].comment]).toEqual([0, expect.stringContaining('does not cover')]);
  });

  test.each([
    [{ toAccount: 'A', aa: 'OTHER' }, '422 range_reversed unknown_code'],
    [{ member: '99' }, '422 unknown_code'],
    [{ aa: '' }, '422 required'],
  ])('is refused with %o', async (wrong, outcome) => {
    expect(await outcomeOf(office().post('/payroll/aa/range', { ...range, ...wrong }))).toBe(outcome);
  });
});

test('a year’s codes are copied with their charge codes, but not over what the next year has', async () => {
  const { fiscalYear } = await lookupsOf(site.context);
  const next = fiscalYear + 1;
  const mine = { member: '01', aa: 'FEDERAL', name: 'Mine', fromAccount: 'P', toAccount: 'Q', payKind: 'local' };
  await addTables(site.context, { 'aa-codes': [{ ...mine, fiscalYear: next, bank: 'LOCAL' }] });
  const copy = async (member?: string) =>
    (await succeeded(office().post('/payroll/aa/copy', { fiscalYear, member }))).changes;
  expect([await copy('02'), await copy(), await copy()]).toEqual([2, 6, 0]);
  expect(await site.sql`select from aa_codes where fiscal_year = ${next}`).toHaveLength(7);
  expect(await succeeded(office().get(`/tables/aa-benefits/01:${next}:CENTRAL:PAY:trs`))).toMatchObject({
    chargeCode: 2,
    account: 'PAY-CENTRAL',
  });
});

test.each(['suggest', 'range', 'copy'])('only the payroll office may %s', async (name) => {
  const path = `/payroll/aa/${name}`;
  const [officer, auditor] = [await signedIn(site, 'payroll'), await signedIn(site, 'auditor')];
  expect([(await officer.get(path)).statusCode, (await auditor.get(path)).statusCode]).toEqual([200, 403]);
  for (const asking of [site.as('auditor').get(path), site.as('auditor').post(path, {})])
    expect(await outcomeOf(asking)).toBe('403 not_permitted');
});
