import { writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { historyToJSON } from '@temporalio/common/proto-utils';
import { describe, expect, test } from 'vitest';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { openRunNow } from '../../activities/engine/delivery/open-runs.ts';
import { WORKFLOW_CATALOG } from '../../workflows/capabilities/catalog.ts';
import { wakeStranded } from '../../workflows/engine/wake-stranded.ts';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { CHECKOUT } from '../support/environment.ts';
import { addTables } from '../support/fixture.ts';
import { fire, startSchedules } from '../support/schedules.ts';
import { useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';

const REQUESTS = '/reports/-/requests';
const RUNS = '/reports/-/runs';
const BUDGETS = { name: 'Budgets', report: 'MBP440', frequency: 'on-demand', formats: ['csv'] };

const site = useSite();
const owner = () => site.as('treasurer');
const save = (more = {}) => succeeded(owner().post(REQUESTS, { ...BUDGETS, ...more }));

async function finished(id: string) {
  await site.dispatcher.client.workflow.getHandle(`report-run-${id}`).result();
  return succeeded(owner().get(`${RUNS}/${id}`));
}

/** For the replay test:  RECORD_HISTORIES=LABEL npx vitest run test/delivery/site */
async function saveHistory(name: string, workflowId: string): Promise<void> {
  const label = process.env.RECORD_HISTORIES;
  if (!label) return;
  const handle = site.dispatcher.client.workflow.getHandle(workflowId);
  await handle.result();
  const json = historyToJSON(await handle.fetchHistory()).replaceAll(`@${hostname()}`, '@host');
  const path = join(CHECKOUT, 'test/fixtures/histories', `${name}.${label}.json`);
  await writeFile(path, `${JSON.stringify(JSON.parse(json))}\n`, { flag: 'wx' });
}

describe('the API', () => {
  test('saves by old number, runs and reprints, each once for a key, and keeps runs after a delete', async () => {
    const body = { ...BUDGETS, parameters: { objectLevel: 'category' }, recipients: ['treasurer', 'property'] };
    const request = await succeeded(owner().post(REQUESTS, body, 'save'));
    expect(request).toMatchObject({
      report: 'budget-status',
      parameters: { fundLevel: 'fund', objectLevel: 'category' },
    });
    expect((await succeeded(owner().post(REQUESTS, body, 'save'))).id).toBe(request.id);
    const path = `${REQUESTS}/${request.id}`;
    const { id } = await succeeded(owner().post(`${path}/run`, undefined, 'run'));
    expect((await succeeded(owner().post(`${path}/run`, undefined, 'run'))).id).toBe(id);
    const { status, copies } = await finished(id);
    await saveHistory('report-delivered', `report-run-${id}`);

    expect(await outcomeOf(owner().delete(path))).toBe('204');
    expect(await outcomeOf(owner().get(path))).toBe('404 not_found');
    const isNew = async () => (await succeeded(site.as('property').get(RUNS))).items[0].isNew;
    expect([status, await isNew()]).toEqual(['done', true]);
    expect(await succeeded(site.as('property').get(`${RUNS}/${id}/files/${copies[0].files[0].id}`))).toContain(
      'Chemistry',
    );
    expect(await isNew()).toBe(false);
  });

  test.each([
    [{ report: 'nothing' }, '422 unknown_code'],
    [{ parameters: { colour: 'red', fund: 'NONE' } }, '422 unknown_field unknown_code'],
    [{ parameters: { when: 'last-month', period: 2 } }, '422 one_of'],
    [{ parameters: 'all' }, '422 invalid'],
    [{ formats: [], name: '' }, '422 required required'],
    [{ formats: ['doc'], recipients: [7] }, '422 invalid invalid'],
    [{ recipients: Array(51).fill('auditor') }, '422 too_many'],
    [{ frequency: 'hourly' }, '422 invalid'],
    [{ frequency: 'on-date' }, '422 required'],
    [{ frequency: 'on-date', runOn: '2020-01-01' }, '422 in_the_past'],
    [{ frequency: 'daily', startsOn: '2099-02-01', endsOn: '2099-01-01' }, '422 dates_reversed'],
    [{ frequency: 'yearly', startsOn: '2099-02-01', endsOn: '2099-03-01' }, '422 never_runs'],
    [{ frequency: 'period-close', parameters: { period: 2 } }, '422 set_by_close'],
    [{ report: 'DAFR8760' }, '403 not_permitted'],
  ])('refuses %j', async (more, outcome) => {
    expect(await outcomeOf(owner().post(REQUESTS, { ...BUDGETS, ...more }))).toBe(outcome);
  });

  test('lets only its owner or an administrator change a request, from the version that they saw', async () => {
    const path = `${REQUESTS}/${(await save({ recipients: ['property'] })).id}`;
    const people = ['clerk', 'disburser', 'property', 'auditor', 'admin'];
    expect(await Promise.all(people.map((user) => outcomeOf(site.as(user).post(`${path}/pause`))))).toEqual([
      '403 not_permitted',
      '404 not_found',
      '403 not_owner',
      '403 not_owner',
      '200',
    ]);
    const renamed = { ...BUDGETS, name: 'Renamed', version: 1 };
    expect(await succeeded(owner().put(path, renamed))).toMatchObject({ name: 'Renamed', version: 2, isPaused: true });
    expect(await outcomeOf(owner().put(path, renamed))).toBe('409 stale_version');
    expect(await outcomeOf(owner().get(`${RUNS}/none`))).toBe('404 not_found');
  });

  test('lists requests and their recipients as a report', async () => {
    await save({ name: 'Listed', recipients: ['coast-accountant', 'auditor'] });
    const rowsOf = async (query: string) =>
      (await succeeded(site.as('auditor').get(`/reports/report-requests?person=coast-accountant${query}`))).rows;
    expect(await rowsOf('')).toMatchObject([
      { name: 'Listed', owner: 'Tomas Ruiz', timing: 'On demand', recipients: '2' },
    ]);
    expect((await rowsOf('&by=recipient')).map(({ recipient }) => recipient)).toEqual(['Audrey Okafor', 'Colin Abe']);
  });
});

describe('the pages', () => {
  test('save from a report’s options, come back with reasons, edit, and show a run’s progress and files', async () => {
    const visitor = await signedIn(site, 'treasurer');
    const { body: form } = await visitor.get(`${REQUESTS}/new?report=MBP440&when=last-month&fund=GENERAL`);
    for (const value of ['"last-month" selected', '"Department budgets by object"', '"Tomas Ruiz (treasurer)"'])
      expect(form).toContain(`value=${value}`);

    const typed = {
      report: 'budget-status',
      name: '<b>Mine</b>',
      frequency: 'weekly',
      startsOn: '2099-01-01',
      'parameters.fund': 'GENERAL',
      'formats.pdf': 'true',
      'recipients.0': 'Tomas Ruiz (treasurer)',
    };
    const refused = await visitor.post(`${REQUESTS}/new`, { ...typed, 'recipients.2': 'Clara Reyes' });
    expect([refused.statusCode, refused.body.includes('Clara Reyes may not run')]).toEqual([422, true]);
    expect((await visitor.post(`${REQUESTS}/new`, { ...typed, intent: 'more-people' })).body).toContain('Person 7');
    const path = String((await visitor.post(`${REQUESTS}/new`, typed)).headers.location);
    expect((await visitor.get(`${path}/edit`)).body).toContain('value="weekly" selected');
    await visitor.post(`${path}/edit`, { ...typed, version: '1', weekday: 'friday' });
    const { body: page } = await visitor.get(path);
    expect(page).toContain('Its next run is on Jan 2, 2099');
    expect(page).not.toContain('<b>Mine');

    const id = await openRunNow(site.context, await activeUser(site.context, 'treasurer'), path.split('/').at(-1));
    await site.sql`update report_runs set rows = 12000 where id = ${id}`;
    expect((await visitor.get(`${RUNS}/${id}`)).body).toContain('12,000 rows so far');
    expect((await visitor.post(`${path}/run`)).statusCode).toBe(409);
    await wakeStranded(site.context, site.dispatcher, WORKFLOW_CATALOG.resumers);
    await finished(id);
    const [, file] = /href="([^"]+\/files\/[^"]+)"/.exec((await visitor.get(`${RUNS}/${id}`)).body);
    expect((await visitor.get(file)).headers['content-type']).toBe('application/pdf');
  });

  test('offer only what a report control allows, which must name a report and its options', async () => {
    const control = { code: 'cash-status', name: 'Cash', monthly: true, barredOptions: 'member' };
    const refusalOf = (change) =>
      addTables(site.context, { 'report-controls': [{ ...control, ...change }] }).catch(({ problems }) => problems);
    expect(await refusalOf({ code: 'cash-stats' })).toMatchObject([{ code: 'unknown_code', field: 'code' }]);
    expect(await refusalOf({ barredOptions: 'member, colour' })).toMatchObject([
      { field: 'barredOptions', message: 'Cash status has no option "colour".' },
    ]);
    await addTables(site.context, { 'report-controls': [control] });
    const visitor = await signedIn(site, 'controller');
    const { body: form } = await visitor.get(`${REQUESTS}/new?report=cash-status`);
    const offered = ['"monthly"', '"daily"', 'parameters.fund', 'parameters.member'].map((one) => form.includes(one));
    expect(offered).toEqual([true, false, true, false]);
  });
});

test('the Schedule makes what is due once, however often it fires', async () => {
  const { id: request } = await save({ frequency: 'daily' });
  await site.sql`update report_requests set next_on = next_on - 1 where id = ${request}`;
  const { client } = site.dispatcher;
  const scheduleOf = await startSchedules(site);
  const rounds = async () =>
    (await scheduleOf('reports').describe()).info.recentActions.map(({ action }) => action.workflow);

  for (const count of [1, 2]) {
    await fire(scheduleOf('reports'));
    await expect.poll(async () => (await rounds()).length).toBeGreaterThanOrEqual(count);
    for (const { workflowId } of await rounds()) await client.workflow.getHandle(workflowId).result();
    if (count === 1) await saveHistory('reports-due', (await rounds())[0].workflowId);
  }
  const { items } = await succeeded(owner().get(`${RUNS}?request=${request}`));
  // Yesterday's, and today's if its hour has come.
  expect([1, 2]).toContain(items.length);
  expect(new Set(items.map(({ dueOn }) => dueOn)).size).toBe(items.length);
  for (const { id } of items) expect((await finished(id)).status).toBe('done');
});
