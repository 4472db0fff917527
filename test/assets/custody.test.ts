import { beforeAll, describe, expect, test } from 'vitest';
import { addPreliminary, editAsset } from '../../activities/capabilities/assets/keep-assets.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { MAX_LABELS } from '../../domain/capabilities/assets/labels.ts';
import { activitiesOn } from '../support/activities.ts';
import { everyItemOf, outcomeOf, succeeded } from '../support/api-client.ts';
import { csvOf, sale } from '../support/assets.ts';
import { barcodesIn } from '../support/barcodes.ts';
import { expectAccessible, PHONE, press, textOf, useBrowser } from '../support/browser.ts';
import { addTables, loadCsv } from '../support/fixture.ts';
import { expectSoundBooks, useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';

const COUNTS = '/assets/-/counts';
const LABELS = '/assets/-/labels';
const LONGEST_TAG = 'Wide.tag_of-the-most-letters-ALLOWED-WWW';

const site = useSite();

const bringIn = (department: string, ...rows: object[]) =>
  loadCsv(
    site.context,
    'assets',
    csvOf(
      ...rows.map((row) => ({
        description: 'Balance',
        department,
        inServiceDate: '2024-01-10',
        cost: '6000.00',
        ...row,
      })),
    ),
  );

const placeOf = async (tag: string) =>
  (await site.sql`select building, room, condition from assets where tag = ${tag}`)[0];

beforeAll(async () => {
  await addTables(site.context, {
    buildings: [
      { code: 'NORTH', name: 'North Hall' },
      { code: 'SOUTH', name: 'South Hall' },
    ],
  });
  const here = { building: 'NORTH', room: '101a' };
  await bringIn('CHEM', ...['C-1', 'c-2', 'C-MOVED', 'C-LOCKED', 'C-LOST', 'C-SOLD'].map((tag) => ({ tag, ...here })), {
    tag: 'C-SMALL',
    cost: '300.00',
    ...here,
  });
  await bringIn('PHYS', { tag: 'P-1', description: 'Secret laser', building: 'SOUTH', room: 'Vault' }, { tag: 'P-2' });
  await bringIn('007', { tag: '0012345' }, { tag: 'A-000123' }, { tag: LONGEST_TAG, description: 'Ω '.repeat(90) });
  const documents = activitiesOn(site.context);
  await documents.spend(sale('C-SOLD', '100.00'));
  await documents.submit(sale('C-LOCKED', '100.00'));
  const planned = { tag: 'C-NEW', description: 'Oven', class: 'LAB', department: 'CHEM' };
  await addPreliminary(site.context, await activeUser(site.context, 'admin'), planned);
});

describe('labels', () => {
  async function sheetsOf(query: string, user = 'clerk') {
    const response = await (await signedIn(site, user)).get(`${LABELS}?${query}`);
    expect(response.headers['content-type']).toBe('application/pdf');
    return barcodesIn(response.rawPayload);
  }

  test('the bars decode to the tags as they are stored, with room to be read', async () => {
    const [sheet] = await sheetsOf(`tags=a-000123,0012345+${LONGEST_TAG},C-2`);
    expect(sheet.map(({ text }) => text)).toEqual(['A-000123', '0012345', LONGEST_TAG, 'c-2']);
    for (const [index, { left, right, module }] of sheet.entries()) {
      const edge = 13.5 + (index % 3) * 198;
      expect(Math.min(left - edge, edge + 189 - right)).toBeGreaterThanOrEqual(10 * module);
    }
  });

  test('a department’s active assets start where a used sheet left off, and run on to the next', async () => {
    const [first, second] = await sheetsOf('department=CHEM&start=29', 'chem-clerk');
    const placesOf = (sheet) =>
      sheet.map(({ left, top }) => [Math.floor((top - 36) / 72), Math.floor((left - 13.5) / 198)].join());
    expect([placesOf(first), placesOf(second)]).toEqual([
      ['9,1', '9,2'],
      ['0,0', '0,1', '0,2', '1,0'],
    ]);
    expect([...first, ...second].map(({ text }) => text)).toEqual([
      'C-1',
      'C-LOCKED',
      'C-LOST',
      'C-MOVED',
      'C-SMALL',
      'c-2',
    ]);
  });

  test.each([
    ['tags=C-1', '200'],
    ['', '422 invalid'],
    ['tags=C-1&department=CHEM', '422 invalid'],
    ['tags=C-1&start=31', '422 invalid'],
    ['department=CHEM&part=2', '422 invalid'],
    ['tags=C-1,NONE', '422 unknown_code'],
    ['tags=P-1', '422 unknown_code'],
    ['department=PHYS', '403 not_permitted'],
  ])('the API answers "%s" with %s', async (query, outcome) => {
    expect(await outcomeOf(site.as('chem-clerk').get(`${LABELS}?${query}`))).toBe(outcome);
  });

  test('a department beyond the limit is printed in parts', async () => {
    await bringIn(
      'MARINE',
      ...Array.from({ length: MAX_LABELS + 1 }, (_, index) => ({ tag: `M${1000 + index}`, cost: '9.00' })),
    );
    const refused = await (await signedIn(site, 'clerk')).get(`${LABELS}?department=MARINE`);
    expect([refused.statusCode, refused.body]).toEqual([422, expect.stringContaining('from 1 to 2')]);
    expect(await sheetsOf('department=MARINE&part=2')).toMatchObject([[{ text: `M${1000 + MAX_LABELS}` }]]);
  });
});

describe('a count of Chemistry, from opening to certification', () => {
  let path = '';
  const clerk = () => site.as('chem-clerk');
  const scan = (tag: string, more: object = {}, key?: string) =>
    succeeded(clerk().post(`${path}/scans`, { tag, building: 'NORTH', room: '101A', ...more }, key));
  const tallyNow = async () => (await succeeded(clerk().get(path))).tally;
  const linesOf = (result: string, user = 'chem-clerk') => everyItemOf(site.as(user), `${path}/lines?result=${result}`);

  test('a keeper opens it, and only one at a time', async () => {
    const opening = (user: string, department = 'CHEM') => site.as(user).post(COUNTS, { department });
    const answers = await Promise.all([opening('chem-clerk'), opening('clerk')]);
    expect((await Promise.all(answers.map(outcomeOf))).sort()).toEqual(['201', '409 count_open']);
    const { body } = answers.find(({ status }) => status === 201);
    expect(body.tally).toMatchObject({ expected: 6, missing: 6, found: 0, missingCost: '30300.00' });
    path = `${COUNTS}/${body.id}`;
    expect(await outcomeOf(opening('chem-clerk', 'PHYS'))).toBe('403 not_permitted');
    expect(await outcomeOf(opening('auditor'))).toBe('403 not_permitted');
    expect(await outcomeOf(opening('clerk', 'NONE'))).toBe('422 unknown_code');
  });

  test.each([
    ['c-1', {}, 'found'],
    ['C-2', { building: null, room: null }, 'found'],
    ['C-SMALL', { condition: 'poor' }, 'found'],
    ['C-MOVED', { building: 'SOUTH', room: null, condition: 'fair' }, 'misplaced'],
    ['C-LOCKED', { room: '102' }, 'misplaced'],
    ['P-1', {}, 'other-department'],
    ['C-SOLD', {}, 'disposed'],
    ['C-NEW', {}, 'unofficial'],
    ['s/n <77>', {}, 'unknown'],
    ['C-1', { room: '999' }, 'repeated'],
  ])('%s, scanned with %j, is %s', async (tag, more, answer) => {
    expect((await scan(tag, more)).answer).toBe(answer);
  });

  test('another department’s asset is described only to those who may see it', async () => {
    const lineFor = async (user: string) => (await linesOf('unexpected', user)).find(({ tag }) => tag === 'P-1');
    const hidden = { description: null, department: null, cost: null, building: null, room: null };
    expect(await lineFor('chem-clerk')).toMatchObject(hidden);
    expect((await scan('P-1')).line).toMatchObject(hidden);
    expect(await lineFor('dean')).toMatchObject({ description: 'Secret laser', department: 'PHYS' });
    const visitor = await signedIn(site, 'chem-clerk');
    for (const url of [`${path}?result=unexpected`, `${path}?format=csv`, `${path}/scan`]) {
      const { body } = await visitor.get(url);
      expect(body).toContain('P-1');
      expect(body).not.toMatch(/Secret|Vault|Physics|PHYS|<77><\//);
    }
  });

  test('those outside the department can neither see it nor work on it', async () => {
    expect(await outcomeOf(site.as('phys-head').get(path))).toBe('403 not_permitted');
    expect(await outcomeOf(site.as('phys-head').get(`${path}/lines`))).toBe('403 not_permitted');
    expect(await everyItemOf(site.as('phys-head'), COUNTS)).toEqual([]);
    for (const user of ['coast-accountant', 'chem-deputy'])
      expect(await outcomeOf(site.as(user).post(`${path}/scans`, { tag: 'C-LOST' }))).toBe('403 not_permitted');
    expect(await outcomeOf(clerk().get(`${COUNTS}/nothing`))).toBe('404 not_found');
    expect(await outcomeOf(clerk().post(`${path}/scans`, { tag: 'C-LOST', building: 'NONE' }))).toBe(
      '422 unknown_code',
    );
  });

  test('a retry gets its first answer, and a slip is undone', async () => {
    expect([(await scan('C-LOST', {}, 'once')).answer, (await scan('C-LOST', {}, 'once')).answer]).toEqual([
      'found',
      'found',
    ]);
    const undone = await succeeded(site.as('chem-head').delete(`${path}/scans/c-lost`));
    expect(undone.tally).toMatchObject({ expected: 6, found: 3, misplaced: 2, missing: 1, unexpected: 4 });
    expect(await outcomeOf(clerk().delete(`${path}/scans/C-LOST`))).toBe('409 not_counted');
  });

  test('misplaced assets are put right in one step, unless they are locked', async () => {
    expect(await outcomeOf(clerk().post(`${path}/corrections`, { tags: 'C-MOVED, P-1' }))).toBe('409 not_misplaced');
    const correcting = () => succeeded(clerk().post(`${path}/corrections`, {}, 'correcting'));
    const outcome = { corrected: ['C-MOVED'], locked: ['C-LOCKED'] };
    expect([await correcting(), await correcting()]).toEqual([outcome, outcome]);
    expect(await placeOf('C-MOVED')).toEqual({ building: 'SOUTH', room: null, condition: 'fair' });
    expect(await tallyNow()).toMatchObject({ found: 4, misplaced: 1 });
  });

  test('a missing asset leads to a disposition that is filled in', async () => {
    const visitor = await signedIn(site, 'chem-clerk');
    const [, link] = /href="([^"]+)">Report the loss/.exec((await visitor.get(path)).body);
    const { body } = await visitor.get(link.replaceAll('&amp;', '&'));
    expect(body).toMatch(/value="[^"]*C-LOST[^"]*" id="field-lines-0-asset"/);
    expect(body).toContain('value="Lost (loss)"');
  });

  test('an approver who did not count certifies what they saw, and says why anything is missing', async () => {
    const certifying = (user: string, body: object = { comment: 'Reported.' }) =>
      outcomeOf(site.as(user).post(`${path}/certification`, body));
    const { version } = await tallyNow();
    await scan('STRAY');
    expect(await certifying('chem-clerk')).toBe('403 not_permitted');
    expect(await certifying('phys-head')).toBe('403 not_permitted');
    expect(await certifying('chem-head')).toBe('403 own_count');
    expect(await certifying('dean', {})).toBe('422 comment_required');
    expect(await certifying('dean', { comment: 'Reported.', version })).toBe('409 stale_version');
    expect(await certifying('dean', { comment: 'Reported.', version: (await tallyNow()).version })).toBe('200');
    expect(await certifying('chem-deputy')).toBe('409 count_closed');
  });

  test('it then stays as it stood, and is in the history and the list', async () => {
    const everything = () => Promise.all([tallyNow(), everyItemOf(clerk(), `${path}/lines?limit=4`)]);
    const before = await everything();
    await editAsset(site.context, await activeUser(site.context, 'clerk'), 'C-1', { room: '5', description: 'Scale' });
    await activitiesOn(site.context).spend(sale('C-LOST', '1.00'));
    await bringIn('CHEM', { tag: 'C-LATER' });
    expect(await outcomeOf(clerk().post(`${path}/scans`, { tag: 'C-LATER' }))).toBe('409 count_closed');
    expect(await outcomeOf(clerk().delete(`${path}/scans/C-1`))).toBe('409 count_closed');
    expect(await everything()).toEqual(before);
    expect(before[1]).toHaveLength(11);

    const { history } = await succeeded(clerk().get(path));
    expect(history.map(({ action }) => action)).toEqual(['open', 'undo', 'correct', 'certify']);
    expect(history.at(-1)).toMatchObject({
      actor: 'dean',
      comment: 'Reported.',
      detail: { found: 4, missingTags: ['C-LOST'] },
    });
    expect(await everyItemOf(clerk(), `${COUNTS}/departments`)).toMatchObject([
      { department: 'CHEM', assets: 6, open: null, certified: { closedBy: 'dean', tally: { missing: 1 } } },
    ]);
    await expectSoundBooks(site);
  });

  test('a cancelled count makes way for another, and is not the last certified', async () => {
    const { id } = await succeeded(clerk().post(COUNTS, { department: 'CHEM' }));
    expect(await outcomeOf(clerk().post(`${COUNTS}/${id}/cancellation`, {}))).toBe('422 required');
    await succeeded(clerk().post(`${COUNTS}/${id}/cancellation`, { reason: 'Too soon' }));
    const next = await succeeded(clerk().post(COUNTS, { department: 'CHEM' }));
    const [{ open, certified }] = await everyItemOf(clerk(), `${COUNTS}/departments`);
    expect([open.id, `${COUNTS}/${certified.id}`]).toEqual([next.id, path]);
    const visitor = await signedIn(site, 'chem-clerk');
    const again = await visitor.post(`${COUNTS}/new`, { department: 'Chemistry' });
    expect(again.headers.location).toBe(`${COUNTS}/${next.id}`);
  });
});

describe('on a phone', () => {
  const browser = useBrowser(site);

  async function startCounting(department: string, options: object = {}) {
    const page = await browser.signIn('clerk', { viewport: PHONE, ...options });
    await page.goto(`${COUNTS}/new?department=${department}`);
    await press(page, 'Start counting');
    return page;
  }

  test('scans that outrun the network are all counted, and one that is lost is named', async () => {
    const page = await startCounting('007');
    let release = () => {};
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    await page.route('**/scan', (route) => released.then(() => route.continue()));
    await page.keyboard.type(`0012345\na-000123\n${LONGEST_TAG}\n0012345\n`);
    release();
    await page.getByText('Already counted').waitFor();
    expect(await textOf(page, '#latest h2')).toBe('3 of 3 counted');
    await expectAccessible(page);

    await page.getByRole('button', { name: 'Undo A-000123' }).click();
    await page.getByText('2 of 3 counted').waitFor();
    await page.route('**/scan', (route) => route.fulfill({ status: 408, body: '' }), { times: 1 });
    await page.keyboard.type('A-000123\n');
    await page.getByText('No answer came for A-000123').waitFor();
    await page.keyboard.type('A-000123\n');
    await page.getByText('3 of 3 counted').waitFor();
    await page.getByText('No answer came').waitFor({ state: 'hidden' });
  });

  test('without scripts, a count is scanned, put right and certified', async () => {
    const page = await startCounting('PHYS', { javaScriptEnabled: false });
    await page.getByLabel('Building').fill('North Hall');
    await page.getByLabel('Room').fill('7');
    for (const tag of ['p-1', 'p-2']) {
      await page.getByLabel('Tag', { exact: true }).fill(tag);
      await press(page, 'Count');
      expect(await textOf(page, '#answer')).toContain('Found in another place');
    }
    await press(page, 'Put the register right');
    const count = page.url().replace('/scan', '');
    await page.goto(count);
    await page.getByLabel('Select P-1').check();
    await press(page, 'Put these right');
    for (const tag of ['P-1', 'P-2']) expect(await placeOf(tag)).toMatchObject({ building: 'NORTH', room: '7' });

    const head = await browser.signIn('phys-head', { viewport: PHONE });
    await head.goto(count);
    await expectAccessible(head);
    await press(head, 'Certify');
    expect(await textOf(head)).toContain('Petra Lind certified it');
    await head.goto(COUNTS);
    expect(await textOf(head, 'tbody')).toContain('Petra Lind');
  });
});
