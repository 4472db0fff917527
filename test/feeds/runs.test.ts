import { describe, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { abandonFeedRun, makeFeedFile } from '../../activities/capabilities/feeds/make-file.ts';
import { openDueFeedRuns, openFeedRun } from '../../activities/capabilities/feeds/open-runs.ts';
import { downloadFeedFile, previewFeed, readFeedRun } from '../../activities/capabilities/feeds/read-feeds.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { inTransaction } from '../../activities/engine/context.ts';
import { gridAsJson, runReport } from '../../activities/engine/reports/run-report.ts';
import { verifyBooks } from '../../activities/engine/verify.ts';
import { reportNamed } from '../../db/engine/catalog.ts';
import { tentatively } from '../../db/engine/connection.ts';
import { failuresOf, tamper } from '../audit/support.ts';
import { openOffice, refusalCodes } from '../support/activities.ts';
import { runFeed } from '../support/feeds.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { expectSoundBooks, forSuite } from '../support/site.ts';
import { addFedFund, DESCRIPTION, rowsOf, spent } from './support.ts';

const TODAY = '2026-09-15';

const office = forSuite(() => openOffice(TODAY));

const open = (profile: string, key?: string) => openFeedRun(office.context, office.admin, { profile }, key);
const read = (id: string) => readFeedRun(office.context, office.admin, id);

async function reconciled(fund: string) {
  const grid = await runReport(office.context, office.admin, reportNamed(CATALOG, 'feed-reconciliation'), { fund });
  const { rows } = await gridAsJson(grid);
  return rows.map(({ gl, ledger, sent, waiting, outside, difference }) =>
    [gl, ledger, sent, waiting, outside, difference].join(' '),
  );
}

describe('a file', () => {
  const AWKWARD = '=1+1, "Zoë"\nagain';

  test.each([
    [
      'csv',
      'H,Account,Center,Amount,Text\r\n' +
        `D,csv,0042,12.50,"'=1+1, ""Zoë"" again"\r\nD,,0042,-12.50,"'=1+1, ""Zoë"" again"\r\n` +
        'T,csv,1,2026-09-15,2,12.50,12.50\r\n',
    ],
    [
      'json',
      '{"records":[\n{"Account":"json","Center":"0042","Amount":"12.50","Text":"=1+1, \\"Zoë\\" again"},\n' +
        '{"Account":null,"Center":"0042","Amount":"-12.50","Text":"=1+1, \\"Zoë\\" again"}\n],"control":' +
        '{"profile":"json","number":1,"through":"2026-09-15","records":2,"debits":"12.50","credits":"12.50"}}\n',
    ],
    [
      'fixed',
      [
        'Dfixed       004200012.50=1+1, "Zoe" again',
        'D            0042-0012.50=1+1, "Zoe" again',
        `T${'fixed'.padEnd(40)}0000012026-09-150000000002${'000000000000000012.50'.repeat(2)}`,
      ]
        .map((record) => `${record.padEnd(109)}\r\n`)
        .join(''),
    ],
  ])('in %s keeps text as text, ends in its control totals, and is what the preview showed', async (layout, text) => {
    const { context, admin } = office;
    await addFedFund(context, layout, { layout }, [DESCRIPTION]);
    await spent(context, layout, '12.50', { description: AWKWARD });
    expect(await previewFeed(context, admin, { profile: layout })).toMatchObject({ text, lines: 2, heldCount: 0 });
    expect(await runFeed(context, layout)).toMatchObject({ text, status: 'made', number: 1, debits: '12.50' });
  });

  test('shortens text only where its field says to', async () => {
    const { context } = office;
    await addFedFund(context, 'CUT', {}, [{ ...DESCRIPTION, length: 5 }]);
    await spent(context, 'CUT', '1.00', { description: 'Abcd😀 and more' });
    expect((await runFeed(context, 'CUT')).held[0].causes[0]).toContain('holds at most 5 characters');
    await changeRow(context, 'feed-fields', 'CUT.text', { shortens: true });
    expect(rowsOf((await runFeed(context, 'CUT')).text)[1]).toBe('D,CUT,0042,1.00,Abcd');
  });

  test('of summaries adds by period and side, splits what is too large, and carries the year on', async () => {
    const { context } = office;
    await addFedFund(context, 'SUM', { level: 'summary' }, [
      { key: 'period', name: 'Period', source: 'period', length: 2 },
      { key: 'year', name: 'Year', source: 'year-to-date', length: 18 },
    ]);
    const ofAccount = ({ text }) => rowsOf(text).filter((row) => /^(D,SUM|T)/.test(row));
    for (const amount of ['9000.00', '2000.00', '-5.00']) await spent(context, 'SUM', amount, { date: '2026-08-03' });
    await spent(context, 'SUM', '1.00');
    expect(ofAccount(await runFeed(context, 'SUM', { through: '2026-08-31' }))).toEqual([
      'D,SUM,0042,-5.00,02,5.00',
      'D,SUM,0042,9999.99,02,9999.99',
      'D,SUM,0042,1000.01,02,11000.00',
      'T,SUM,1,2026-08-31,6,11005.00,11005.00',
    ]);
    await spent(context, 'SUM', '10.00', { date: '2026-08-04' });
    expect(ofAccount(await runFeed(context, 'SUM'))).toEqual([
      'D,SUM,0042,10.00,02,11010.00',
      'D,SUM,0042,1.00,03,11011.00',
      'T,SUM,2,2026-09-15,4,11.00,11.00',
    ]);
  });

  test('that is full is followed by another', async () => {
    const { context } = office;
    await addFedFund(context, 'FULL');
    for (const amount of ['1.00', '2.00', '4.00']) await spent(context, 'FULL', amount);
    const first = await open('FULL');
    const second = String(await makeFeedFile(context, first, 3));
    // A retry whose first answer was lost still learns of it.
    expect(await makeFeedFile(context, first, 3)).toBe(second);
    expect(await makeFeedFile(context, second, 3)).toBeNull();
    expect([await read(first), await read(second)]).toMatchObject([
      { number: 1, debits: '3.00', continuedBy: second },
      { number: 2, debits: '4.00', continuedBy: null },
    ]);
  });
});

describe('each line is sent once', () => {
  test('though an earlier entry commits after a later one has gone', async () => {
    const { context } = office;
    await addFedFund(context, 'LATE');
    await addFedFund(context, 'LATE2');
    await changeRow(context, 'funds', 'LATE2', { feedProfile: 'LATE' });
    await addTables(context, { 'feed-values': [{ field: 'LATE.center', value: '0007' }] });
    await inTransaction(context, async (slow) => {
      await spent(slow, 'LATE', '1.00');
      await spent(context, 'LATE2', '2.00');
      expect(await runFeed(context, 'LATE')).toMatchObject({ number: 1, debits: '2.00' });
    });
    expect(await runFeed(context, 'LATE')).toMatchObject({ number: 2, debits: '1.00' });
    expect(await runFeed(context, 'LATE')).toMatchObject({ status: 'empty', number: null, file: null });
  });

  test('though runs race, and each is tried twice at once', async () => {
    const { context } = office;
    await addFedFund(context, 'RACE');
    await spent(context, 'RACE', '5.00');
    const ids = await Promise.all([open('RACE'), open('RACE'), open('RACE')]);
    await Promise.all([...ids, ...ids].map((id) => makeFeedFile(context, id)));
    const runs = await Promise.all(ids.map(read));
    expect(runs.map(({ debits }) => debits).sort()).toEqual(['0.00', '0.00', '5.00']);
  });

  test('though a run dies before it commits, or is given up', async () => {
    const { context, sql } = office;
    await addFedFund(context, 'DIES');
    await spent(context, 'DIES', '5.00');
    const [dying, abandoned] = [await open('DIES'), await open('DIES')];
    await tentatively(
      context.db,
      (db) => makeFeedFile({ ...context, db }, dying),
      () => false,
    );
    await abandonFeedRun(context, abandoned);
    await makeFeedFile(context, abandoned);
    expect([await read(dying), await read(abandoned)]).toMatchObject([{ status: 'running' }, { status: 'failed' }]);
    await makeFeedFile(context, dying);
    await abandonFeedRun(context, dying);
    expect(await read(dying)).toMatchObject({ status: 'made', number: 1, debits: '5.00' });
    await expect(
      sql`insert into feed_claims select entry_id, fund, ${abandoned} from feed_claims where run_id = ${dying}`,
    ).rejects.toThrow('duplicate key');
  });

  test('though a request is repeated', async () => {
    await addFedFund(office.context, 'TWICE');
    const id = await open('TWICE', 'key');
    expect(await open('TWICE', 'key')).toBe(id);
    await makeFeedFile(office.context, id);
  });
});

describe('when tables change after lines were entered', () => {
  test('an entry that no longer fits is held whole, and goes once that is put right', async () => {
    const { context, admin } = office;
    const { center } = await addFedFund(context, 'HELD');
    await spent(context, 'HELD', '3.00', { date: '2026-08-03' });
    await spent(context, 'HELD', '4.00');
    await addTables(context, { 'feed-values': [{ field: 'HELD.center', account: 'HELD', value: '0001' }] });
    await changeRow(context, 'feed-values', center, { effectiveTo: '2026-08-31' });

    const first = await runFeed(context, 'HELD');
    expect(first).toMatchObject({ lines: 2, debits: '3.00', credits: '3.00', heldCount: 1 });
    expect(first.held).toMatchObject([
      {
        debits: '4.00',
        causes: ['For Cash in bank (1100) in Fund HELD (HELD), HELD’s “Center” is mandatory, and has no value.'],
      },
    ]);
    expect(await reconciled('HELD')).toEqual(['5200 7.00 3.00 4.00 0.00 0.00', '1100 -7.00 -3.00 -4.00 0.00 0.00']);

    await changeRow(context, 'feed-values', center, { effectiveTo: null, value: '0099' });
    await changeRow(context, 'feed-fields', 'HELD.center', { name: 'Centre' });
    expect(rowsOf((await runFeed(context, 'HELD')).text).slice(0, 3)).toEqual([
      'H,Account,Centre,Amount',
      'D,HELD,0001,4.00',
      'D,,0099,-4.00',
    ]);
    expect((await downloadFeedFile(context, admin, first.id)).content).toEqual(Buffer.from(first.text));
    expect((await read(first.id)).history.map(({ action }) => action)).toEqual([
      'create',
      'hold-back',
      'make-file',
      'download',
      'download',
    ]);
  });

  test('a fund that changes profile sends only what has not gone, and what is left out still shows', async () => {
    const { context } = office;
    await addFedFund(context, 'MOVE');
    await spent(context, 'MOVE', '1.00');
    await runFeed(context, 'MOVE');
    await spent(context, 'MOVE', '2.00');
    await spent(context, 'MOVE', '4.00', { date: '2026-08-31' });
    await changeRow(context, 'funds', 'MOVE', { feedProfile: 'ADVANA', feedFrom: '2026-09-01' });
    expect(await runFeed(context, 'ADVANA')).toMatchObject({ debits: '2.00' });
    await spent(context, 'MOVE', '8.00');
    await changeRow(context, 'funds', 'MOVE', { feedProfile: null });
    expect((await reconciled('MOVE'))[0]).toBe('5200 15.00 3.00 0.00 12.00 0.00');
  });

  test('a run of a profile that cannot make a file is refused, or fails if it had begun', async () => {
    const { context, admin } = office;
    await addFedFund(context, 'BROKE');
    const begun = await open('BROKE');
    await changeRow(context, 'feed-fields', 'BROKE.amount', { source: 'amount' });
    await makeFeedFile(context, begun);
    expect(await read(begun)).toMatchObject({ status: 'failed', problem: expect.stringContaining('D or C') });
    const refusals = [
      { profile: 'BROKE' },
      { profile: 'LMP' },
      { profile: 'NONE' },
      { profile: 'BROKE', through: '2026-09-16' },
    ];
    expect(await Promise.all(refusals.map((input) => refusalCodes(openFeedRun(context, admin, input))))).toEqual([
      ['feed_incomplete'],
      ['feed_unused'],
      ['unknown_code'],
      ['future_date'],
    ]);
  });
});

test('the Schedule runs each profile in use once for each day or month that has ended', async () => {
  const { context } = office;
  await addFedFund(context, 'DAY', { frequency: 'daily' });
  await addFedFund(context, 'MONTH', { frequency: 'monthly' });
  await addFedFund(context, 'PAUSED', { frequency: 'daily', frozen: true });
  async function due() {
    const [ids] = await Promise.all([openDueFeedRuns(context), openDueFeedRuns(context)]);
    for (const id of ids) await makeFeedFile(context, id);
    return (await Promise.all(ids.map(read))).map(({ profile, through }) => `${profile} ${through}`).sort();
  }
  expect(await due()).toEqual(['DAY 2026-09-14', 'MONTH 2026-08-31']);
  expect(await due()).toEqual([]);
  await office.goTo('2026-09-19');
  expect(await due()).toEqual(['DAY 2026-09-18']);
  await office.goTo(TODAY);
});

test('runs cannot be changed, and verify finds it if they are', async () => {
  const { context, sql } = office;
  await addFedFund(context, 'PROOF');
  await spent(context, 'PROOF', '5.00');
  const { id, file } = await runFeed(context, 'PROOF');
  await expectSoundBooks(office);
  for (const table of ['feed_runs', 'feed_results', 'feed_claims'])
    await expect(sql`delete from ${sql(table)}`).rejects.toThrow('never changed or deleted');

  const found = async () => failuresOf(await verifyBooks(context))['feed-reconciliation'];
  await sql`update file_chunks set content = overlay(content placing 'X' from 1) where file_id = ${file.id}`;
  expect(await found()).toContain(`The file of feed run ${id} is not as its history has it.`);
  await expect(downloadFeedFile(context, await activeUser(context, 'auditor'), id)).rejects.toThrow('its hash');
  await tamper(office, `delete from feed_claims where run_id = '${id}'`);
  expect(await found()).toMatch(
    /fund PROOF for 2027 come to 5.00, but 5.00 was sent and 5.00 was not.*control totals/s,
  );
});
