import { describe, expect, test } from 'vitest';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { REASON, routingOn } from '../support/routing.ts';
import { forSuite, openSite } from '../support/site.ts';
import { act, approveToEnd, draft, line, reread, submit, voucher } from '../support/vouchers.ts';

// A Physics voucher goes to PHYS and REVIEW. A vendor change goes only to REVIEW.
const site = forSuite(async () => {
  const opened = await openSite();
  await addTables(opened.context, { roles: [{ user: 'admin', role: 'approver' }] });
  return opened;
});
const { take } = routingOn(site);

const atTwoDesks = () => submit(site, voucher([line('PHYS-OPS', '100.00')]));
const atOneDesk = () =>
  submit(site, {
    type: 'vendor-change',
    description: 'Moved',
    department: 'CHEM',
    vendor: 'ZURICH',
    address: '1 Road',
  });
const awayOf = (user) => ({
  user,
  delegate: 'admin',
  effectiveFrom: '2020-01-01',
  effectiveTo: '2099-12-31',
  documentType: '*',
});
const reassign = (document, to) => act(site, 'admin', document, 'reassign', { ...REASON, to });

describe('no administrator’s power lets one person’s word post a document', () => {
  test.each(['admin', 'dean'])('not by reassigning each desk to %s', async (person) => {
    const atLast = await take(person, await succeeded(reassign(await atTwoDesks(), person)), 'approve');

    expect(await outcomeOf(reassign(atLast, person))).toBe('422 sole_approver');
    expect((await approveToEnd(site, atLast)).status).toBe('posted');
  });

  test('not by taking its one desk for themselves, though they may give it to another', async () => {
    const document = await atOneDesk();

    expect(await outcomeOf(reassign(document, 'admin'))).toBe('422 sole_approver');
    expect((await take('dean', await succeeded(reassign(document, 'dean')), 'approve')).status).toBe('posted');
  });

  test('not by giving the first desk to whoever signs at the last', async () => {
    const atLast = await take('payables', await succeeded(reassign(await atTwoDesks(), 'payables')), 'approve');

    expect(await outcomeOf(act(site, 'payables', atLast, 'approve'))).toBe('422 sole_approver');
    expect((await take('dean', await succeeded(reassign(atLast, 'dean')), 'approve')).status).toBe('posted');
  });

  test('not by giving a desk that needs all its signers to one person', async () => {
    await changeRow(site.context, 'desks', 'REVIEW', { needs: 'all' });
    const document = await atOneDesk();
    await changeRow(site.context, 'desks', 'REVIEW', { needs: 'any' });

    expect(await outcomeOf(reassign(document, 'dean'))).toBe('422 sole_approver');
  });

  test('not by moving it on to a desk of their own', async () => {
    await addTables(site.context, { signers: [{ desk: 'COAST', user: 'admin' }] });
    const atLast = await take('admin', await submit(site, voucher([line('MARINE-OPS', '1.00')])), 'override', REASON);

    expect(await outcomeOf(act(site, 'admin', atLast, 'approve'))).toBe('422 sole_approver');
  });

  test.each([
    ['seat', 'signers', { desk: 'PHYS', user: 'admin' }, { desk: 'REVIEW', user: 'admin' }],
    ['delegation', 'delegations', awayOf('phys-head'), awayOf('payables')],
  ])('not by giving themselves a %s at each desk while it waits', async (_what, table, ...rows) => {
    const document = await atTwoDesks();
    const added = [];
    for (const row of rows) added.push(await succeeded(site.as('admin').post(`/tables/${table}`, row)));
    const atLast = await take('admin', document, 'approve');

    expect(await outcomeOf(act(site, 'admin', atLast, 'approve'))).toBe('422 sole_approver');
    for (const { code } of added) await succeeded(site.as('admin').delete(`/tables/${table}/${code}`));
  });

  test('not by having it handed over to themselves', async () => {
    const document = await succeeded(reassign(await atOneDesk(), 'research'));
    await succeeded(site.as('admin').post('/users/research/hand-over', { to: 'admin', reason: 'Left' }));

    expect(await outcomeOf(act(site, 'admin', await reread(site, document), 'approve'))).toBe('422 sole_approver');
  });
});

test('a voucher whose funds check was overridden is not approved in bulk', async () => {
  const short = await draft(site, voucher([line('CHEM-SEED', '900.00')]));
  const routing = await take('clerk', await take('controller', short, 'override-funds', REASON), 'submit');
  const documents = [{ id: routing.id, version: routing.version }];

  const { items } = await succeeded(site.as('chem-head').post('/inbox/approvals', { documents }));

  expect(items).toMatchObject([{ status: 422, problems: [{ code: 'must_be_opened' }] }]);
  expect((await take('chem-head', routing, 'approve')).waitingOn).toEqual(['payables']);
});
