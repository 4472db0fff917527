import { expect, test } from 'vitest';
import { leaveLiveFromServer } from '../../activities/engine/changes/go-live.ts';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { changesOn, openGuarded } from '../support/changes.ts';
import { addPaths, addTables, pathOf } from '../support/fixture.ts';
import { expectSoundBooks, forTest } from '../support/site.ts';
import { signedIn, visitorOf } from '../support/visitor.ts';
import { approveToEnd } from '../support/vouchers.ts';

const open = (live = false) => forTest(openGuarded({ live }));
const isLive = async (site) => (await succeeded(site.as('auditor').get('/go-live'))).live;

test('until it is live, one person makes a change at once, and the home page says so', async () => {
  const site = await open();
  const home = async () => (await (await signedIn(site, 'admin')).get('/')).body;

  expect((await site.as('admin').patch('/tables/vendors/ACME', { address: '1 New Road' })).status).toBe(200);
  expect(await site.sql`select actor from history where action = 'alone'`).toEqual([{ actor: 'admin' }]);
  expect(await home()).toContain('some changes are unguarded');

  expect(await succeeded(site.as('admin').post('/go-live'))).toMatchObject({ live: true });
  expect(await home()).not.toContain('unguarded');
  expect((await site.as('admin').patch('/tables/vendors/ACME', { address: '2 New Road' })).status).toBe(202);
  expect((await site.as('admin').post('/go-live')).status).toBe(200);
});

test('until then, anyone may send a change for approval by choice, by the API or on its form', async () => {
  const site = await open();
  const { requestOf, rowOf } = changesOn(site);
  const asking = { 'countersign-approval': 'requested', 'countersign-reason': 'They moved' };
  const send = (method, path, body) => site.as('controller').send(method, path, body, undefined, asking);

  const request = await requestOf(send('PATCH', '/tables/vendors/ACME', { address: '1 New Road' }));
  expect(request.body.reason).toBe('They moved');
  expect((await rowOf('vendors', 'ACME')).address).toBeNull();
  expect(await outcomeOf(send('POST', '/notices/read', {}))).toBe('422 not_governed');

  const visitor = await signedIn(site, 'controller');
  expect((await visitor.get('/tables/vendors/new')).body).toContain('Send for approval');
  const { headers } = await visitor.post('/tables/vendors/new', { code: 'NEW', name: 'New', _approval: 'requested' });
  await approveToEnd(site, await succeeded(site.as('admin').get(headers.location)));
  expect((await rowOf('vendors', 'NEW')).name).toBe('New');
  await expectSoundBooks(site);
});

test('going live needs someone else to approve every kind of request, whoever makes it', async () => {
  const site = await open();
  const goLive = () => site.as('admin').post('/go-live');
  await addTables(site.context, { desks: [{ code: 'ACCESS', name: 'Access review', office: 'FINANCE' }] });
  const steps = ['REVIEW', { desk: 'ACCESS', minimumAmount: '10.00' }];
  await addPaths(
    site.context,
    pathOf('ACCESS', { stage: 'final', documentType: 'access-request', postingDesk: 'POSTING' }, steps),
  );

  expect((await goLive()).body.detail).toBe('Access request: nobody signs at Access review.');
  await addTables(site.context, {
    roles: [{ user: 'admin', role: 'approver' }],
    signers: [{ desk: 'ACCESS', user: 'admin' }],
  });
  expect((await goLive()).body.detail).toContain('only admin signs at Access review');
  expect(await isLive(site)).toBe(false);

  await addTables(site.context, { signers: [{ desk: 'ACCESS', user: 'dean' }] });
  expect(await outcomeOf(site.as('controller').post('/go-live'))).toBe('403 not_permitted');
  expect((await goLive()).status).toBe(200);
});

test('a path that is drawn for change requests comes before a member’s own', async () => {
  const site = await open();
  const final = { stage: 'final', postingDesk: 'POSTING' };
  await addPaths(
    site.context,
    pathOf('MAIN', { ...final, member: '01' }, ['REVIEW']),
    pathOf('CHANGES', { ...final, documentType: 'changes' }, ['DEAN']),
  );
  await succeeded(site.as('admin').post('/go-live'));

  const request = await changesOn(site).requestOf(site.as('admin').post('/tables/users', { code: 'new', name: 'New' }));
  expect(request.waitingOn).toEqual(['dean']);
});

test('a password link that one person made stops working on going live', async () => {
  const site = await open();
  const { url } = await succeeded(site.as('admin').post('/users/payables/password-link'));
  await succeeded(site.as('admin').post('/go-live'));

  expect((await visitorOf(site).get(new URL(url).pathname)).body).toContain('has expired');
});

test('leaving live takes two people', async () => {
  const site = await open(true);
  const request = await changesOn(site).requestOf(
    site.as('admin').post('/go-live/leave', { reason: 'A second conversion' }),
  );

  expect(await isLive(site)).toBe(true);
  expect((await approveToEnd(site, request)).status).toBe('posted');
  expect(await isLive(site)).toBe(false);
  expect(await outcomeOf(site.as('admin').post('/go-live/leave', { reason: 'Again' }))).toBe('409 not_live');
});

test('an institution that has lost its second person leaves from the server, on the record', async () => {
  const site = await open(true);
  await succeeded(site.as('admin').patch('/tables/users/payables', { frozen: true }));
  const seat = () => site.as('admin').post('/tables/signers', { desk: 'REVIEW', user: 'dean' });
  expect((await changesOn(site).requestOf(seat())).waitingOn).toEqual([]);

  await leaveLiveFromServer(site.context, { reason: 'Pat has left' });

  expect((await seat()).status).toBe(201);
  expect((await site.as('admin').post('/go-live')).status).toBe(200);
  expect(await site.sql`select actor, comment from history where action = 'leave-live'`).toEqual([
    { actor: null, comment: 'Pat has left' },
  ]);
});
