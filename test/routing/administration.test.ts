import { describe, expect, test } from 'vitest';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { beside, newOffice, REASON, routingOn } from '../support/routing.ts';
import { expectSoundBooks, useSite } from '../support/site.ts';
import { act, approveToEnd, draft, fundsOf, kindsOf, reread, submit } from '../support/vouchers.ts';

const site = useSite();
const { take, approvedBy, inboxOf, exceptions, told, delegate } = routingOn(site);

describe('the exception queue', () => {
  test('takes a document that reaches an empty desk, and the administrators are told', async () => {
    const { a, b, route, seat, unseat } = await newOffice(site);
    await unseat(b);
    const stuck = await approvedBy(await route([a, b]), a);
    expect([stuck.status, stuck.waitingOn, await told(stuck, 'stuck')]).toEqual(['routing', [], ['admin']]);
    expect(await exceptions()).toContain(stuck.id);
    expect(await outcomeOf(act(site, 'clerk', stuck, 'submit'))).toBe('409 wrong_status');

    await seat(b, b);
    expect(await exceptions()).not.toContain(stuck.id);
    expect((await approveToEnd(site, await reread(site, stuck))).status).toBe('posted');
  });

  test('takes one whose empty desk is beside another, which is where an administrator then acts', async () => {
    const { a, b, c, route, unseat } = await newOffice(site);
    await unseat(b);
    const stuck = await route([a, beside(b)]);
    expect(await exceptions()).toContain(stuck.id);
    expect((await take('admin', stuck, 'reassign', { ...REASON, to: c })).waitingOn).toEqual([a, c]);
  });

  test('is seen by administrators only', async () => {
    expect(await outcomeOf(site.as('payables').get('/exceptions'))).toBe('403 not_permitted');
  });
});

describe('reassigning', () => {
  test('asks one person in place of the desk, and records who moved it and why', async () => {
    const { a, b, route } = await newOffice(site);
    const moved = await take('admin', await route([a]), 'reassign', { ...REASON, to: b });
    expect([moved.waitingOn, await inboxOf(a), await told(moved, 'approval')]).toEqual([[b], [], [a, b]]);
    expect(moved.history.at(-1)).toMatchObject({ action: 'reassign', actor: 'admin', ...REASON, detail: { to: b } });
    expect((await approvedBy(moved, b)).route[0].approvals).toMatchObject([{ user: b, capacity: 'named' }]);
  });

  test.each([
    ['by an approver', 'chem-deputy', { ...REASON, to: 'dean' }, '403 not_permitted'],
    ['with no reason', 'admin', { to: 'dean' }, '422 reason_required'],
    ['to its preparer', 'admin', { ...REASON, to: 'chem-head' }, '422 separation_of_duties'],
    ['to someone who approves nothing', 'admin', { ...REASON, to: 'clerk' }, '422 not_approver'],
  ])('is refused %s', async (_, user, more, outcome) => {
    expect(await outcomeOf(act(site, user, await submit(site, undefined, 'chem-head'), 'reassign', more))).toBe(
      outcome,
    );
  });

  test('gives no say to someone who has since stopped being an approver', async () => {
    const { a, b, route } = await newOffice(site);
    const moved = await take('admin', await route([a]), 'reassign', { ...REASON, to: b });
    await addTables(site.context, { roles: [{ user: b, role: 'preparer' }] });
    await changeRow(site.context, 'roles', `${b}:approver::MARINE`, { frozen: true });
    expect(await outcomeOf(act(site, b, moved, 'approve'))).toBe('403 not_your_desk');
    expect(await exceptions()).toContain(moved.id);
  });
});

describe('an administrator’s override', () => {
  test('closes one request at a time, with a reason, but never as the only approval of a document', async () => {
    const { a, b, c, body, publish } = await newOffice(site);
    await publish([a, beside(b)]);
    const document = await submit(site, body('5.00', { fyi: [c] }));
    expect(await outcomeOf(act(site, 'admin', document, 'override'))).toBe('422 reason_required');
    expect(await outcomeOf(act(site, 'payables', document, 'override', REASON))).toBe('403 not_permitted');

    const once = await take('admin', document, 'override', REASON);
    expect(once.waitingOn).toEqual([b]);
    expect(once.route[0].approvals).toMatchObject([{ user: 'admin', capacity: 'administrator' }]);
    const twice = await take('admin', once, 'override', REASON);
    expect(await outcomeOf(act(site, 'admin', twice, 'override', REASON))).toBe('422 sole_approver');
    const posted = await take('payables', twice, 'approve');
    expect([posted.status, kindsOf(posted)]).toEqual(['posted', ['hold', 'hold', 'actual']]);
    expect(await inboxOf(c, 'fyi')).toEqual([posted.id]);
  });

  test('never passes separation of duties', async () => {
    await changeRow(site.context, 'vendors', 'ZURICH', { user: 'admin' });
    const { a, body, publish } = await newOffice(site);
    await publish([a]);
    for (const document of [
      await submit(site, body(), 'admin'),
      await submit(site, body('5.00', { vendor: 'ZURICH' })),
    ]) {
      for (const action of ['override', 'reassign', 'reject']) {
        const answer = act(site, 'admin', document, action, { ...REASON, to: 'dean' });
        expect(await outcomeOf(answer)).toBe('403 separation_of_duties');
      }
    }
  });

  test('never passes a failed posting, though she may reject the document', async () => {
    const { a, code, route } = await newOffice(site);
    const document = await route([a]);
    await changeRow(site.context, 'accounts', code, { frozen: true });
    const failed = await approveToEnd(site, document);
    expect(await outcomeOf(act(site, 'admin', failed, 'override', REASON))).toBe('403 at_posting_desk');
    expect((await take('admin', failed, 'reject', REASON)).status).toBe('rejected');
    expect(await fundsOf(site, code)).toMatchObject({ held: '0.00', actual: '0.00' });
  });
});

describe('handing over what a departing person holds', () => {
  const handOver = (from, to, user = 'admin') =>
    site.as(user).post(`/users/${from}/hand-over`, { to, reason: 'Retired.' });

  test('moves their desks and the requests that name them, and ends their delegations', async () => {
    const { a, b, c, d, route } = await newOffice(site);
    await delegate(a, d);
    const atDesk = await take(a, await route([a]), 'claim');
    const added = await take(c, await route([c]), 'fya', { to: a });
    const assigned = await take('admin', await route([c]), 'reassign', { ...REASON, to: a });
    await succeeded(handOver(a, b));

    expect([await inboxOf(a), await inboxOf(d)]).toEqual([[], []]);
    expect((await inboxOf(b, 'mine')).sort()).toEqual([atDesk.id, added.id, assigned.id]);
    const recorded = { action: 'hand-over', actor: 'admin', comment: 'Retired.', detail: { from: a, to: b } };
    expect((await reread(site, added)).history.at(-1)).toMatchObject(recorded);
    await expectSoundBooks(site);
  });

  test('makes the successor the preparer of what is unfinished, and so unable to approve it', async () => {
    const [unsent, routing] = [await draft(site, undefined, 'chem-clerk'), await submit(site, undefined, 'chem-clerk')];
    const posted = await approveToEnd(site, await submit(site, undefined, 'chem-clerk'));
    await succeeded(handOver('chem-clerk', 'chem-head'));

    expect((await take('chem-head', await reread(site, unsent), 'submit')).status).toBe('routing');
    expect(await reread(site, routing)).toMatchObject({ preparer: 'chem-head', waitingOn: ['chem-deputy'] });
    expect((await reread(site, posted)).preparer).toBe('chem-clerk');
  });

  test('is refused whole unless an administrator names an able successor', async () => {
    const { a, route } = await newOffice(site);
    const document = await route([a]);
    expect(await outcomeOf(handOver(a, 'dean', 'dean'))).toBe('403 not_permitted');
    expect(await outcomeOf(handOver(a, a))).toBe('422 unknown_code');
    expect(await outcomeOf(handOver(a, 'clerk'))).toBe('422 successor_unable');
    expect((await reread(site, document)).waitingOn).toEqual([a]);
  });
});
