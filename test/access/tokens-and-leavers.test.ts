import { describe, expect, test } from 'vitest';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { addRequest } from '../../activities/engine/delivery/save-request.ts';
import { apiClient, formOf, outcomeOf, succeeded } from '../support/api-client.ts';
import { arrange } from '../support/databases.ts';
import { changeRow } from '../support/fixture.ts';
import { expectSoundBooks, useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { act, draft, line, reread, submit, voucher } from '../support/vouchers.ts';

const site = useSite();

async function tokenOf(user, input = {}) {
  const made = await succeeded(site.as(user).post('/tokens', { name: 'Script', ...input }));
  const client = apiClient(site.url, made.token);
  return { ...made, ...client, as: () => client };
}

const daysUntil = ({ expiresAt }) => Math.round((Date.parse(expiresAt) - Date.now()) / 86_400_000);
const REFUSED = '403 insufficient_scope';

describe('a token', () => {
  test('that only reads is refused every write that the API has', async () => {
    const reader = await tokenOf('admin', { scopes: ['read'] });
    const { paths } = await succeeded(reader.get('/openapi.json'));
    const writes = Object.entries(paths).flatMap(([path, methods]) =>
      Object.keys(methods).flatMap((method) =>
        method === 'get' ? [] : [[method.toUpperCase(), path.replace(/\{\w+\}/g, 'x')]],
      ),
    );
    expect(writes.length).toBeGreaterThan(100);
    const outcomes = await Promise.all(writes.map(([method, path]) => outcomeOf(reader.send(method, path))));
    expect(writes.filter((_, index) => outcomes[index] !== REFUSED)).toEqual([]);
    expect(await outcomeOf(reader.get('/tables/users'))).toBe('200');
  });

  test('prepares or approves, as its scope says, however the action is spelt', async () => {
    const [preparing, approving] = await Promise.all(
      ['prepare', 'approve'].map((scope) => tokenOf('chem-head', { scopes: [scope] })),
    );
    expect(await outcomeOf(approving.post('/documents', voucher()))).toBe(REFUSED);
    const own = await draft(preparing);
    expect(await outcomeOf(act(approving, 'chem-head', own, 'submit'))).toBe(REFUSED);
    expect(await outcomeOf(act(preparing, 'chem-head', own, 'submit'))).toBe('200');

    const waiting = await submit(site);
    for (const action of ['approve', ' Approve '])
      expect(await outcomeOf(act(preparing, 'chem-head', waiting, action))).toBe(REFUSED);
    expect(await outcomeOf(preparing.post('/inbox/approvals', { documents: [waiting] }))).toBe(REFUSED);
    expect(await outcomeOf(preparing.get('/tables/vendors'))).toBe(REFUSED);
    expect(await outcomeOf(act(approving, 'chem-head', waiting, 'approve'))).toBe('200');
  });

  test('gives no right that its owner lacks, and cannot hand out rights unless its scope is all', async () => {
    const bank = { code: 'B', name: 'Bank' };
    expect(await outcomeOf((await tokenOf('clerk', { scopes: ['tables'] })).post('/tables/banks', bank))).toBe(
      '403 not_permitted',
    );
    const keeper = await tokenOf('admin', { scopes: ['tables', 'imports'] });
    const roles = () => formOf('roles.csv', 'User,Role\nclerk,administrator', { kind: 'roles' });
    const previewed = await succeeded(site.as('admin').post('/imports', roles()));
    for (const [path, body] of [
      ['/tables/roles', { user: 'clerk', role: 'administrator' }],
      ['/tables/group-roles', { groupName: 'all', role: 'administrator' }],
      ['/imports', roles()],
      ['/imports', formOf('paths.csv', 'Code\nA', { kind: 'paths' })],
      [`/imports/${previewed.id}/runs`, { mode: 'load' }],
      ['/tokens', { name: 'Wider' }],
    ])
      expect(await outcomeOf(keeper.post(path, body)), path).toBe(REFUSED);
    expect(await outcomeOf(keeper.post('/tables/banks', bank))).toBe('201');
    expect(await outcomeOf(keeper.post('/imports', formOf('a.csv', 'Code,Name\nC,City', { kind: 'banks' })))).toBe(
      '202',
    );
  });

  test('lasts 90 days unless told otherwise, never outlasts the one that made it, and then stops', async () => {
    const [usual, short] = [await tokenOf('auditor'), await tokenOf('auditor', { days: 2 })];
    const child = await succeeded(short.post('/tokens', { name: 'Child', days: 300 }));
    expect([usual.scopes, daysUntil(usual), daysUntil(short), child.expiresAt]).toEqual([
      ['all'],
      90,
      2,
      short.expiresAt,
    ]);
    await arrange(
      site,
      (own) => own`update api_tokens set expires_at = now() - interval '1 second' where id = ${short.id}`,
    );
    expect(await outcomeOf(short.get('/inbox'))).toBe('401 not_signed_in');
    const { items } = await succeeded(usual.get('/tokens'));
    expect(items.find(({ id }) => id === short.id)).toMatchObject({ isExpired: true, usedAt: expect.any(String) });
  });

  test('is refused bad input, and is not made twice for one key', async () => {
    const make = (input, key) => outcomeOf(site.as('auditor').post('/tokens', { name: 'Script', ...input }, key));
    for (const input of [{ days: 0 }, { days: 367 }, { scopes: [] }, { scopes: ['root'] }, { scopes: 'read' }])
      expect(await make(input)).toBe('422 invalid');
    expect([await make({}, 'once'), await make({}, 'once')]).toEqual(['201', '409 already_shown']);
  });

  test('is made on its owner’s page, and revoked by them or an administrator', async () => {
    const owner = await signedIn(site, 'keyer');
    expect((await owner.post('/profile/tokens', { name: 'Feed' })).body).toContain('Scopes must include at least one');
    const page = await owner.post('/profile/tokens', { name: 'Feed', days: '7', 'scope.batches': 'true' });
    const feed = apiClient(site.url, /cs_[\w-]+/.exec(page.body)[0]);
    const [{ id, scopes }] = (await succeeded(site.as('auditor').get('/users/keyer/sign-in'))).tokens;
    expect([scopes, await outcomeOf(feed.get('/batches'))]).toEqual([['batches'], '200']);
    expect(await outcomeOf(site.as('auditor').delete(`/tokens/${id}`))).toBe('404 not_found');
    await (await signedIn(site, 'admin')).post(`/tables/users/rows/keyer/tokens/${id}/revoke`);
    expect(await outcomeOf(feed.get('/batches'))).toBe('401 not_signed_in');

    const own = await tokenOf('keyer');
    expect([await outcomeOf(own.delete(`/tokens/${own.id}`)), await outcomeOf(own.get('/tokens'))]).toEqual([
      '204',
      '401 not_signed_in',
    ]);
  });
});

describe('deactivating someone', () => {
  const deactivate = (user, to, key) =>
    outcomeOf(site.as('admin').post(`/users/${user}/deactivate`, { to, reason: 'Left.' }, key));
  const exceptions = async () => (await succeeded(site.as('admin').get('/exceptions'))).items.map(({ id }) => id);
  const sendBack = async (document) =>
    succeeded(act(site, 'chem-head', await reread(site, document), 'return', { comment: 'Why?' }));

  test('needs a successor who can do their work, or does nothing', async () => {
    expect(await deactivate('phys-head')).toBe('422 successor_needed');
    expect(await deactivate('phys-head', 'clerk')).toBe('422 successor_unable');
    expect(await deactivate('admin')).toBe('422 last_administrator');
    expect(await deactivate('stranger')).toBe('404 not_found');
    expect(await outcomeOf(site.as('phys-head').get('/inbox'))).toBe('200');
  });

  test('hands on their desk, and ends their sessions and tokens for good', async () => {
    const waiting = await submit(site, voucher([line('PHYS-OPS', '10.00')]));
    const session = await signedIn(site, 'phys-head');
    expect([await deactivate('phys-head', 'manager', 'key'), await deactivate('phys-head', 'manager', 'key')]).toEqual([
      '204',
      '204',
    ]);
    expect((await reread(site, waiting)).waitingOn).toEqual(['manager']);
    await changeRow(site.context, 'users', 'phys-head', { frozen: false });
    expect((await session.get('/')).statusCode).toBe(303);
    expect(await outcomeOf(site.as('phys-head').get('/inbox'))).toBe('401 not_signed_in');
    const { items } = await succeeded(site.as('admin').get('/tables/users/phys-head/history'));
    expect(items.filter(({ action }) => action === 'deactivate')).toMatchObject([{ actor: 'admin', comment: 'Left.' }]);
  });

  test('from their page gives the successor their report requests, and what is returned later', async () => {
    const routing = await submit(site, voucher(), 'disburser');
    const request = { name: 'Balances', report: 'trial-balance', frequency: 'daily', formats: ['csv'] };
    await addRequest(site.context, await activeUser(site.context, 'disburser'), request);
    const admin = await signedIn(site, 'admin');
    const path = '/tables/users/rows/disburser/deactivate';
    expect((await admin.get(path)).body).toContain('a part in 1 document');
    expect((await admin.post(path, { to: 'Connie Adler (controller)', reason: 'Left.' })).statusCode).toBe(303);
    await sendBack(routing);
    expect((await succeeded(site.as('controller').get('/inbox'))).items).toMatchObject([{ id: routing.id }]);
    expect(await site.sql`select owner from report_requests`).toEqual([{ owner: 'controller' }]);
  });

  test('who was only frozen rescues a draft that was returned to them, which waited among the exceptions', async () => {
    const routing = await submit(site, voucher(), 'chem-clerk');
    await changeRow(site.context, 'users', 'chem-clerk', { frozen: true });
    await sendBack(routing);
    expect(await exceptions()).toContain(routing.id);
    expect(await site.sql`select user_name from notices where document_id = ${routing.id} and kind = 'stuck'`).toEqual([
      { user_name: 'admin' },
    ]);
    expect((await (await signedIn(site, 'admin')).get(`/documents/${routing.id}`)).body).toContain(
      '/chem-clerk/hand-over',
    );

    expect(await deactivate('chem-clerk', 'clerk')).toBe('204');
    expect(await exceptions()).not.toContain(routing.id);
    expect(await outcomeOf(act(site, 'clerk', await reread(site, routing), 'submit'))).toBe('200');
    await expectSoundBooks(site);
  });
});
