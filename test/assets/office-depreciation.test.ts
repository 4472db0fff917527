import { expect, inject, test } from 'vitest';
import { lookupsOf } from '../../activities/engine/context.ts';
import { endOfMonth, startOfMonth } from '../../domain/engine/calendar.ts';
import { activitiesOn } from '../support/activities.ts';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { openInstallation } from '../support/command-line.ts';
import { fire, startSchedules } from '../support/schedules.ts';
import { expectSoundBooks, forTest, openStore, useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';

const site = useSite();
const RUNS = '/assets/-/depreciation';

const lastMonthOf = async ({ context }) => endOfMonth((await lookupsOf(context)).today, -1);

/** It owes 100.00, for last month. */
async function bringInDue(store) {
  const { id } = await activitiesOn(store.context).spend({
    type: 'asset-receipt',
    description: 'A gift',
    origin: 'donation',
    from: 'A friend',
    account: 'CHEM-GIFTS',
    date: startOfMonth(await lastMonthOf(store)),
    lines: [{ description: 'Microscope', class: 'EQUIPMENT', amount: '12000.00' }],
  });
  const [{ tag }] = await store.sql`select tag from asset_movements where document_id = ${id}`;
  return tag;
}

const chargedBy = ({ thisYear, earlierYears }) => Number(thisYear) + Number(earlierYears);
const runs = async () => (await succeeded(site.as('property').get(RUNS))).items;

test('the Schedule runs on the first, and charges last month once however often it is triggered', async () => {
  const tag = await bringInDue(site);
  const scheduleOf = await startSchedules(site);
  const schedule = scheduleOf('depreciation');
  const { info } = await schedule.describe();
  expect(new Set(info.nextActionTimes.map((time) => time.getUTCDate()))).toEqual(new Set([1]));

  await fire(schedule);
  const finished = async () => (await runs()).filter(({ finishedAt }) => finishedAt);
  await expect.poll(finished).toHaveLength(1);
  await fire(schedule);
  await expect.poll(finished).toHaveLength(2);

  const month = await lastMonthOf(site);
  expect((await runs()).map((run) => [run.month, run.startedBy, run.done, chargedBy(run)])).toEqual([
    [month, null, 0, 0],
    [month, null, 1, 100],
  ]);
  const charges = await site.sql`select accumulated from asset_movements where tag = ${tag} and run_id is not null`;
  expect([...charges]).toEqual([{ accumulated: '100.00' }]);
  await expectSoundBooks(site);
});

test('the API charges what it previewed, and a repeated key starts no second run', async () => {
  const tag = await bringInDue(site);
  const property = site.as('property');
  const preview = await succeeded(property.get(`${RUNS}/preview`));
  expect(preview).toMatchObject({ due: 1, locked: 0, byClass: [{ class: 'EQUIPMENT', assets: 1 }], first: [{ tag }] });

  const started = await property.post(RUNS, {}, 'once');
  expect([started.status, started.headers.get('location')]).toEqual([202, `/api/v1${RUNS}/${started.body.id}`]);
  expect((await property.post(RUNS, {}, 'once')).body.id).toBe(started.body.id);
  const { thisYear, earlierYears } = preview;
  await expect
    .poll(() => succeeded(property.get(`${RUNS}/${started.body.id}`)))
    .toMatchObject({ finishedAt: expect.any(String), done: 1, thisYear, earlierYears, problem: null });
});

test('a month that has not begun is refused, and so is anyone outside the property office', async () => {
  expect(await outcomeOf(site.as('property').post(RUNS, { month: '2140-01-01' }))).toBe('422 future_date');
  expect(await outcomeOf(site.as('property').get(`${RUNS}/nothing`))).toBe('404 not_found');
  expect(await outcomeOf(site.as('clerk').post(RUNS, {}))).toBe('403 not_permitted');
  const page = await (await signedIn(site, 'property')).get(`${RUNS}?month=2140-01-01`);
  expect([page.statusCode, page.body]).toEqual([422, expect.stringContaining('January 2140 has not begun')]);
  expect((await (await signedIn(site, 'clerk')).get(RUNS)).statusCode).toBe(403);
});

test('an auditor reads past runs, and is offered no way to start one', async () => {
  const { statusCode, body } = await (await signedIn(site, 'auditor')).get(RUNS);
  expect([statusCode, body.includes('Past runs'), body.includes('Preview')]).toEqual([200, true, false]);
});

test('the command previews without posting, then runs the workflow and waits', async () => {
  const [store, installation] = await Promise.all([forTest(openStore()), forTest(openInstallation())]);
  await bringInDue(store);
  const env = { DATABASE_URL: store.databaseUrl, TEMPORAL_ADDRESS: inject('temporalAddress') };
  const depreciate = (...args: string[]) => installation.run(['depreciate', ...args], env);

  expect((await depreciate('--dry-run')).stdout).toMatch(/Would charge through \w+ \d{4}: 1 asset, .*100\.00/);
  const { code, json } = await depreciate('--as', 'property', '--json');
  expect([code, chargedBy(json)]).toEqual([0, 100]);
  expect(json).toMatchObject({ ok: true, done: 1, startedBy: 'property', finishedAt: expect.any(String) });
  expect(await depreciate('--month', 'June', '--dry-run', '--json')).toMatchObject({
    code: 1,
    json: { ok: false, problems: [{ code: 'invalid', field: 'month' }] },
  });
});
