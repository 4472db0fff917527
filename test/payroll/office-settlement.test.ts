import { beforeAll, describe, expect, test } from 'vitest';
import { settleMonth } from '../../activities/capabilities/payroll/office/settle.ts';
import { storePassword } from '../../activities/engine/access/passwords.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { lookupsOf } from '../../activities/engine/context.ts';
import { addDays, datesOfPeriod, periodCode } from '../../domain/engine/calendar.ts';
import { activitiesOn, refusalCodes } from '../support/activities.ts';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { changeRow, PASSWORD } from '../support/fixture.ts';
import { importFile } from '../support/imports.ts';
import { addPayroll } from '../support/payroll.ts';
import { expectSoundBooks, forTest, openStore, type Store, useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';

const site = useSite();
const office = () => site.as('payroll');
let today = '';
let payrolls = 0;

/** Pays 1,000.00 with 76.50 of FICA and 68.00 of TRS on one account, and moves some of it to another. */
async function transfer(from: string, account: string, percent = '100', store: Store = site) {
  const { context } = store;
  const payPeriod = addDays((await lookupsOf(context)).today, -++payrolls);
  const csv = `employee,payPeriod,payCycle,earningCode,account,gross,fica,trs\nE1,${payPeriod},M,REG,${from},1000.00,76.50,68.00`;
  await importFile(store, 'payroll', csv, { user: 'payroll' });
  const body = { type: 'pct', employee: 'E1', payPeriod, description: 'Move it', justification: 'EFFORT' };
  return activitiesOn(context).spend({ ...body, lines: [{ from, account, percent }] });
}

const settle = async (key?: string) =>
  (await succeeded(office().post('/payroll/settlements', { through: today }, key))).settlement;
const preview = () => succeeded(office().get(`/payroll/outstanding?through=${today}`));

/** Clearing, state employer-pay and dues that do not stand at zero. A payroll's own dues between funds are left out. */
const unsettled = () => site.sql`
  select member, gl from lines join entries on entries.id = entry_id
  where import_id is null
    and (gl in ('2290', '2250') or gl in (select code from gl_accounts where purpose in ('due-to', 'due-from')))
  group by member, gl having sum(amount) <> 0`;

beforeAll(async () => {
  await addPayroll(site.context);
  await storePassword(site.context, 'admin', 'payroll', PASSWORD);
  today = (await lookupsOf(site.context)).today;
});

describe('a settlement', () => {
  test('does nothing when nothing is outstanding', async () => {
    await transfer('PAY-CHEM', 'PAY-PHYS');
    expect([(await preview()).transfers, await settle()]).toEqual([0, null]);
  });

  test('nets what members owe each other, and leaves nothing in clearing or dues', async () => {
    await transfer('PAY-CHEM', 'PAY-MARINE');
    await transfer('PAY-MARINE', 'PAY-CHEM', '50');
    await transfer('PAY-CHEM', 'PAY-STATE');
    await transfer('PAY-GENERAL-REV', 'PAY-PHYS', '10');
    expect(await unsettled()).not.toHaveLength(0);
    const { dues, effects } = await preview();
    expect(dues).toMatchObject([{ payer: '02', payee: '01', owed: '1144.50', owedBack: '572.25', net: '572.25' }]);

    const { id, ...settlement } = await settle();
    expect(settlement).toMatchObject({ number: 1, transfers: 4, stateNet: '1036.85', membersNet: '572.25' });
    expect(await succeeded(office().get(`/payroll/settlements/${id}`))).toMatchObject({ dues, effects });
    expect(await unsettled()).toHaveLength(0);
    const cash = await site.sql`
      select member, amount from lines join entries on entries.id = entry_id
      where description like '%1 between members%' and bank is not null order by member`;
    expect(cash.map(({ member, amount }) => `${member} ${amount}`)).toEqual(['01 572.25', '02 -572.25']);
    expect(await site.sql`select from history where subject = ${id} and actor = 'payroll'`).toHaveLength(1);
    await expectSoundBooks(site);
  });

  test('keeps its files as they were, with control totals and no name', async () => {
    const { number } = await transfer('PAY-CHEM', 'PAY-STATE');
    const { id } = await settle();
    await changeRow(site.context, 'aa-codes', `01:${(await lookupsOf(site.context)).fiscalYear}:STATE:PAY`, {
      stateFund: '002',
    });
    const auditor = await signedIn(site, 'auditor');
    const { body } = await auditor.get(`/payroll/settlements/${id}?file=state&format=csv`);
    expect(body.trim().split('\r\n')).toEqual([
      'Member,Appropriation,State fund,Bank,AA,Account,Object,Benefit,Amount,Transfer',
      `01,RESEARCH,001,STATE,STATE,PAY-STATE,6010,Gross pay,1000.00,${number}`,
      `01,RESEARCH,001,STATE,STATE,PAY-STATE,6110,FICA,76.50,${number}`,
      `01,RESEARCH,001,STATE,STATE,PAY-STATE,6120,TRS,68.00,${number}`,
      'Charged,,,,,,,,1144.50,',
      'Credited,,,,,,,,0.00,',
      'Net,,,,,,,,1144.50,3 records',
    ]);
    for (const query of ['file=state&format=xlsx', 'file=state&format=pdf', 'file=members&format=pdf'])
      expect(await outcomeOf(office().get(`/payroll/settlements/${id}/download?${query}`))).toBe('200');
  });

  test('happens once, with several runs at once or a double click', async () => {
    await transfer('PAY-CHEM', 'PAY-MARINE');
    expect((await Promise.all([settle(), settle(), settle()])).filter(Boolean)).toHaveLength(1);
    await transfer('PAY-CHEM', 'PAY-STATE');
    const [first, second] = await Promise.all([settle('click'), settle('click')]);
    expect([first.transfers, second]).toEqual([1, first]);
    expect(await unsettled()).toHaveLength(0);
    await expectSoundBooks(site);
  });

  test('is refused on the page if it is no longer what was previewed', async () => {
    await transfer('PAY-CHEM', 'PAY-MARINE');
    const visitor = await signedIn(site, 'payroll');
    const digestIn = ({ body }) => /name="previewed" value="(\w+)"/.exec(body)?.[1] ?? '';
    const seen = digestIn(await visitor.get('/payroll/settlements'));
    await transfer('PAY-CHEM', 'PAY-STATE');
    const again = await visitor.post('/payroll/settlements', { through: today, previewed: seen });
    expect([again.statusCode, again.body.includes('2 transfers to settle')]).toEqual([409, true]);
    const { headers } = await visitor.post('/payroll/settlements', { through: today, previewed: digestIn(again) });
    expect((await visitor.get(String(headers.location))).body).toContain('settled by Pia Roll');
    expect((await visitor.get('/payroll/settlements?through=soon')).statusCode).toBe(422);
  });

  test('is read by those who see all pay, and made only by the payroll office', async () => {
    const [{ id }] = (await succeeded(office().get('/payroll/settlements'))).items;
    const statusesOf = async (user: string) => {
      const visitor = await signedIn(site, user);
      return [
        (await visitor.get('/payroll/settlements')).statusCode,
        (await site.as(user).get(`/payroll/settlements/${id}/download?file=state&format=csv`)).status,
        (await site.as(user).get(`/payroll/outstanding?through=${today}`)).status,
        (await site.as(user).post('/payroll/settlements', { through: today })).status,
      ];
    };
    expect(await statusesOf('auditor')).toEqual([200, 200, 403, 403]);
    for (const user of ['chem-clerk', 'admin']) expect(await statusesOf(user)).toEqual([403, 403, 403, 403]);
  });

  test('takes only its own month, and posts in it unless it has closed', async () => {
    const { fiscalYear } = await lookupsOf(site.context);
    const endOf = (period: number) => datesOfPeriod({ fiscalYear, period }, 7).last;
    let month = 1;
    const store = await forTest(openStore({ now: () => new Date(`${endOf(month)}T18:00:00Z`) }));
    const { context } = store;
    await addPayroll(context);
    for (; month <= 3; month++) await transfer('PAY-CHEM', 'PAY-STATE', '100', store);
    const officer = await activeUser(context, 'payroll');
    const through = (period: number) => settleMonth(context, officer, { through: endOf(period) });
    const close = (period: number) =>
      changeRow(context, 'periods', periodCode({ fiscalYear, period }), { status: 'closed' });

    expect(await through(1)).toMatchObject({ transfers: 1, postedOn: endOf(1) });
    await close(2);
    expect(await through(2)).toMatchObject({ transfers: 1, through: endOf(2), postedOn: endOf(4) });
    await close(4);
    expect(await refusalCodes(through(4))).toEqual(['period_closed']);
    month = 5;
    expect(await through(12)).toMatchObject({ transfers: 1, through: endOf(5) });
    await expectSoundBooks(store);
  });
});
