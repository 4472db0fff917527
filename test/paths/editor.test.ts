import { expect, test } from 'vitest';
import { succeeded } from '../support/api-client.ts';
import { addPaths, pathOf } from '../support/fixture.ts';
import { useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';

const site = useSite();

const read = (code: string) => succeeded(site.as('admin').get(`/paths/${code}`));

/** Posts as the page would, and gives the steps that result, such as `CHEM+PHYS DEAN`. */
async function editorOf(code: string) {
  const admin = await signedIn(site, 'admin');
  await admin.get('/paths/-/new');
  return async (action: string, fields = {}) => {
    const { revision } = await read(code);
    const { statusCode } = await admin.post(`/paths/${code}/${action}`, { revision: String(revision), ...fields });
    expect(statusCode, action).toBe(303);
    const { draft, live } = await read(code);
    return (draft ?? live).steps
      .map(({ desk, withPrevious }) => (withPrevious ? '+' : ' ') + desk)
      .join('')
      .trim();
  };
}

test('steps are inserted, put side by side, moved and removed, and an old version is restored', async () => {
  const edit = await editorOf('CHEM');
  expect(await edit('steps/1/insert', { desk: 'Coast review' })).toBe('COAST CHEM DEAN');
  expect(await edit('steps/3/insert', { desk: 'PHYS', withPrevious: 'true' })).toBe('COAST CHEM+PHYS DEAN');
  expect(await edit('steps/4/earlier')).toBe('COAST DEAN CHEM+PHYS');
  expect(await edit('steps/1/earlier')).toBe('COAST DEAN CHEM+PHYS');
  expect(await edit('steps/3/later')).toBe('COAST DEAN PHYS CHEM');
  expect(await edit('steps/3/edit', { desk: 'PHYS', withPrevious: 'true' })).toBe('COAST DEAN+PHYS CHEM');
  expect((await read('CHEM')).differences.at(-1).text).toBe(
    'The order is now Coast review, Dean of Science, Head of Physics and Head of Chemistry.',
  );
  expect(await edit('steps/2/remove')).toBe('COAST PHYS CHEM');
  expect(await edit('publish')).toBe('COAST PHYS CHEM');
  expect(await edit('versions/1/restore')).toBe('CHEM DEAN');
  expect(await edit('discard')).toBe('COAST PHYS CHEM');
});

test('a form sent twice edits once, and one that is out of date edits nothing', async () => {
  const admin = await signedIn(site, 'admin');
  await admin.get('/paths/PHYS');
  const form = { revision: String((await read('PHYS')).revision), _key: 'one form' };
  const remove = (fields: Record<string, string>) => admin.post('/paths/PHYS/steps/1/remove', fields);
  expect([(await remove(form)).statusCode, (await remove(form)).statusCode]).toEqual([303, 303]);
  expect((await remove({ ...form, _key: 'another' })).body).toContain('changed since you saw it');
  expect((await remove({})).statusCode).toBe(409);
  expect((await read('PHYS')).draft.steps).toMatchObject([{ desk: 'DEAN' }]);
});

test('a step opens with what it has, even an age of zero days', async () => {
  await addPaths(site.context, pathOf('SCI', { department: 'SCI' }, [{ desk: 'DEAN', olderThanDays: 0 }]));
  const admin = await signedIn(site, 'admin');
  expect((await admin.get('/paths/SCI/steps/1/edit')).body).toContain('value="0" id="field-olderThanDays"');
  for (const page of ['steps/2/edit', 'steps/3/insert', 'steps/x/edit', 'versions/2'])
    expect((await admin.get(`/paths/SCI/${page}`)).statusCode, page).toBe(404);
});

test.each(['new', 'simulator', 'simulate'])('a path may have the code %s', async (code) => {
  const admin = await signedIn(site, 'admin');
  await admin.get('/paths/-/new');
  const { steps: _steps, ...settings } = pathOf(code, { name: `The ${code} path` }, []);
  expect((await admin.post('/paths/-/new', settings)).statusCode).toBe(303);
  expect((await admin.get(`/paths/${code}`)).body).toContain(`<h1>The ${code} path`);
  expect((await read(code)).code).toBe(code);
});

test('a reader sees paths with no way to change them', async () => {
  const clerk = await signedIn(site, 'clerk');
  for (const page of ['', '/FINAL', '/FINAL/versions/1', '/-/simulator']) {
    const { statusCode, body } = await clerk.get(`/paths${page}`);
    expect([statusCode, /name="revision"|Add a (path|step)/.test(body)], page).toEqual([200, false]);
  }
  const forms = ['-/new', 'FINAL/settings', 'FINAL/steps/1/edit', 'FINAL/steps/1/insert'];
  for (const form of forms) expect((await clerk.get(`/paths/${form}`)).statusCode, form).toBe(403);
  for (const action of [...forms, 'FINAL/steps/1/remove', 'FINAL/publish', 'FINAL/versions/1/restore'])
    expect((await clerk.post(`/paths/${action}`)).body, action).toContain('may not change paths');
});
