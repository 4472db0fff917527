import { beforeAll, describe, expect, test } from 'vitest';
import { everyItemOf, outcomeOf, succeeded } from '../support/api-client.ts';
import { addTables } from '../support/fixture.ts';
import { expectSoundBooks, useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { batchOf, paid } from './support.ts';

const site = useSite();
const keyer = () => site.as('keyer');
const send = (lines, header = {}) => succeeded(keyer().post('/batches', batchOf(lines, header)));
const linesOf = ({ id }, query = '') => everyItemOf(keyer(), `/batches/${id}/lines${query}`);
const reasonsOf = ({ waits }) => waits.map(({ reason }) => reason);

beforeAll(() => addTables(site.context, { roles: [{ user: 'chem-clerk', role: 'batch-clerk', department: 'CHEM' }] }));

describe('the API', () => {
  test('a batch that is sent for release has a workflow, and posts but for its suspense', async () => {
    const batch = await send([paid('CHEM-OPS', '5.00'), paid('GONE', '7.00')], { mode: 'release' });
    expect(batch).toMatchObject({ refusal: [], causes: [{ value: 'GONE', count: 1, amount: '7.00' }] });
    expect(reasonsOf(batch)).toEqual(['desk', 'suspense']);
    expect((await site.dispatcher.client.workflow.getHandle(batch.documentId).describe()).status.name).toBe('RUNNING');
    for (const [index, user] of ['chem-head', 'payables'].entries())
      await succeeded(
        site.as(user).post(`/documents/${batch.documentId}/actions`, { action: 'approve', version: index + 2 }),
      );
    expect((await linesOf(batch)).map(({ state }) => state)).toEqual(['posted', 'suspended']);
    expect(await linesOf(batch, '?cause=unknown_code')).toMatchObject([{ number: 2 }]);
    await expectSoundBooks(site);
  });

  test('a batch whose release is refused is kept and edited, and a repeat gets the same answer', async () => {
    const body = batchOf([paid('GONE', '5.00'), paid('0010', '1.00')], { mode: 'release', enteredCount: 3 });
    const first = await keyer().post('/batches', body, 'once');
    expect(first).toMatchObject({
      status: 201,
      body: { status: 'edited', suspended: 1, refusal: [{ code: 'count_mismatch' }] },
    });
    await succeeded(keyer().patch(`/batches/${first.body.id}`, { header: { enteredCount: 2 } }));
    const again = await succeeded(keyer().post('/batches', body, 'once'));
    expect(again).toMatchObject({ id: first.body.id, status: 'held', refusal: first.body.refusal });
    expect(await outcomeOf(keyer().post('/batches', { ...body, lines: [] }, 'once'))).toBe('409 key_reused');
    expect(await outcomeOf(keyer().post('/batches', body))).toBe('409 batch_repeated');
  });

  test('a long batch is sent in parts, each taken once, and its lines page by key', async () => {
    const { id } = await send([], { enteredCount: 1200, enteredAmount: '12.00' });
    const part = { lines: Array(600).fill(paid('0010', '0.01')) };
    for (const key of ['part-1', 'part-1', 'part-2']) await succeeded(keyer().post(`/batches/${id}/lines`, part, key));
    const edited = await succeeded(keyer().post(`/batches/${id}/edit`, {}));
    expect(edited).toMatchObject({ count: 1200, amount: '12.00', waits: [{ reason: 'ready' }] });
    expect((await linesOf(edited, '?limit=500')).map(({ number }) => number)).toEqual(
      Array.from({ length: 1200 }, (_, n) => n + 1),
    );
    expect(reasonsOf(await succeeded(keyer().post(`/batches/${id}/hold`, {})))).toEqual(['held']);
  });

  test('bad requests are refused with their cause', async () => {
    const { id, revision } = await send([paid('0010', '1.00')]);
    const path = `/batches/${id}`;
    const outcomes = [
      await outcomeOf(keyer().post('/batches', batchOf([paid('0010', '1.00')], { mode: 'post' }))),
      await outcomeOf(keyer().post(`${path}/lines`, {})),
      await outcomeOf(keyer().post(`${path}/lines`, { lines: [paid('0010', '1.00', { acount: 'X' })] })),
      await outcomeOf(keyer().patch(path, { replace: { field: 'amount', to: '1.00' } })),
      await outcomeOf(keyer().patch(path, { change: [{ number: 1, amount: '2.00' }], remove: [1] })),
      await outcomeOf(keyer().patch(path, { remove: [2] })),
      await outcomeOf(keyer().post(`${path}/release`, { revision: revision + 1 })),
      await outcomeOf(keyer().post(`${path}/delete`, {})),
      await outcomeOf(keyer().get('/batches/nothing')),
    ];
    expect(outcomes).toEqual([
      '422 invalid',
      '422 invalid',
      '422 unknown_field',
      '422 invalid',
      '422 invalid',
      '422 unknown_line',
      '409 stale_revision',
      '422 reason_required',
      '404 not_found',
    ]);
    await succeeded(keyer().post(`${path}/delete`, { reason: 'Sent early' }));
    expect((await succeeded(keyer().get(`${path}/history`))).map(({ action }) => action)).toEqual(['add', 'delete']);
    const listed = async (query) => (await everyItemOf(keyer(), `/batches?${query}`)).some((one) => one.id === id);
    expect([await listed('status=deleted'), await listed('unfinished=true')]).toEqual([true, false]);
  });

  test('a batch is for its departments, auditors, and whoever may see its release', async () => {
    const physics = { department: 'PHYS' };
    const { id } = await send([paid('PHYS-OPS', '1.00')], physics);
    const statuses = (path) =>
      Promise.all(['chem-clerk', 'phys-head', 'auditor'].map(async (user) => (await site.as(user).get(path)).status));
    for (const part of ['', '/lines', '/history'])
      expect(await statuses(`/batches/${id}${part}`)).toEqual([403, 403, 200]);
    expect(await statuses('/batches')).toEqual([200, 403, 200]);
    const outsider = site.as('chem-clerk');
    expect(await everyItemOf(outsider, '/batches?department=PHYS')).toEqual([]);
    expect(await outcomeOf(outsider.post('/batches', batchOf([paid('0010', '1.00')], physics)))).toBe(
      '403 outside_departments',
    );
    expect(await outcomeOf(outsider.post(`/batches/${id}/release`, {}))).toBe('403 outside_departments');
    expect(await outcomeOf(site.as('auditor').post(`/batches/${id}/edit`, {}))).toBe('403 not_permitted');
    await succeeded(keyer().post(`/batches/${id}/release`, {}));
    expect(await statuses(`/batches/${id}/lines`)).toEqual([403, 200, 200]);
  });
});

describe('the pages, without scripts', () => {
  const rowOf = (index, values) =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [`lines.${index}.${name}`, value]));

  test('a batch is keyed, and a row that is refused comes back as it was typed', async () => {
    const visitor = await signedIn(site, 'keyer');
    await visitor.get('/batches/new');
    const { lines: _lines, ...header } = batchOf([], {
      department: 'Chemistry',
      enteredCount: '2',
      enteredAmount: '9',
    });
    const grid = (await visitor.post('/batches/new', header)).headers.location;
    const first = { ...rowOf(0, paid('Physics operations', '4')), ...rowOf(1, { amount: '' }), revision: '1' };
    const refused = await visitor.post(grid, { ...first, ...rowOf(2, paid('<b>', 'five')) });
    expect(refused.statusCode).toBe(422);
    expect(refused.body).toMatch(/href="#field-lines-1-amount">Row 2: Amount must be/);
    expect(refused.body).toContain('value="&lt;b&gt;"');
    const saved = await visitor.post(grid, { ...first, ...rowOf(2, paid('0010', '5')) });
    expect((await visitor.get(saved.headers.location)).body).toContain('Every line passes its edit.');
    expect(await linesOf({ id: grid.split('/')[2] })).toMatchObject([paid('PHYS-OPS', '4.00'), paid('0010', '5.00')]);
    expect((await visitor.post(grid, first)).statusCode).toBe(409);
  });

  test('one form mends every line of a cause', async () => {
    const lines = [paid('GONE', '1.00'), paid('GONE', '2.00'), paid('0010', '4.00', { revenueObject: '4400' })];
    const { id, revision, reference } = await send(lines, { mode: 'edit' });
    const visitor = await signedIn(site, 'keyer');
    expect((await visitor.get(`/batches?q=${reference}`)).body).toContain('3 lines in suspense');
    const { body } = await visitor.get(`/batches/${id}`);
    for (const words of ['Correct 2 lines', 'Clear it in 1 line', 'href="/edits/unknown_code"'])
      expect(body).toContain(words);
    const replace = (fields) => visitor.post(`/batches/${id}/replace`, fields);
    const unknown = { field: 'account', from: 'GONE', cause: 'unknown_code', revision };
    expect((await replace({ ...unknown, to: ' ' })).statusCode).toBe(422);
    await replace({ ...unknown, to: 'Chemistry operations (CHEM-OPS)' });
    await replace({ field: 'revenueObject', from: '4400', cause: 'not_allowed' });
    expect((await visitor.get(`/batches/${id}`)).body).toMatch(/Ready to release[\s\S]*replaced a code in 2 lines/);
    expect((await visitor.get(`/batches/${id}/lines?format=csv`)).body).toContain('2,,230,CHEM-OPS,,7010');
  });

  test('an approver goes from a release to its lines, and can change nothing', async () => {
    const { documentId, number, id } = await send([paid('CHEM-OPS', '1.00', { description: 'Pens' })], {
      mode: 'release',
    });
    const approver = await signedIn(site, 'chem-head');
    expect((await approver.get(`/documents/${documentId}`)).body).toContain(`href="/batches/${number}"`);
    const { body } = await approver.get(`/batches/${number}`);
    expect(body).toContain('Pens');
    expect(body).not.toContain(`/batches/${id}/grid`);
    for (const page of ['grid', 'header']) expect((await approver.get(`/batches/${id}/${page}`)).statusCode).toBe(403);
  });
});
