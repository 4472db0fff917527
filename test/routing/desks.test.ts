import { describe, expect, test } from 'vitest';
import { outcomeOf } from '../support/api-client.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { beside, newOffice, routingOn } from '../support/routing.ts';
import { useSite } from '../support/site.ts';
import { act, actionsOf, approveToEnd, draft, reread, submit } from '../support/vouchers.ts';

const site = useSite();
const { take, approvedBy, inboxOf, exceptions, told } = routingOn(site);

const ALL = { a: { needs: 'all' } };

describe('submission', () => {
  test('happens once, and only by the preparer', async () => {
    const submitted = await submit(site);
    expect(await outcomeOf(act(site, 'clerk', submitted, 'submit'))).toBe('409 wrong_status');
    expect(actionsOf(await reread(site, submitted))).toEqual(['create', 'submit', 'refused']);
    expect(await outcomeOf(act(site, 'chem-clerk', await draft(site), 'submit'))).toBe('403 not_preparer');
  });

  test('by a desk’s only signer does not count as her approval', async () => {
    const { a, body, publish, seat, unseat } = await newOffice(site);
    await publish([a]);
    await addTables(site.context, { roles: [{ user: a, role: 'preparer' }] });
    const own = await submit(site, body(), a);
    expect(own).toMatchObject({ waitingOn: [], route: [{ status: 'open', approvals: [] }, {}, {}] });
    expect(await exceptions()).toContain(own.id);

    await Promise.all([unseat(a), seat(a, 'dean')]);
    expect((await reread(site, own)).waitingOn).toEqual(['dean']);
  });
});

describe('desks side by side', () => {
  test('hold a document together, and the next gets it only after both', async () => {
    const { a, b, c, d, route } = await newOffice(site);
    const split = await approvedBy(await route([a, b, beside(c), d]), a);
    expect(split.waitingOn).toEqual([b, c]);
    const half = await approvedBy(split, c);
    expect(half.waitingOn).toEqual([b]);
    expect((await approvedBy(half, b)).waitingOn).toEqual([d]);
  });

  test('do not wait for a branch that asks nobody', async () => {
    const { a, b, c, d, route } = await newOffice(site);
    const document = await route([a, { ...beside(b), minimumAmount: '900.00' }, { ...beside(c), informOnly: true }, d]);
    expect((await approvedBy(document, a)).waitingOn).toEqual([d]);
  });

  test('ask someone who signs at both for each, in one inbox row and one notice', async () => {
    const { a, b, route, seat } = await newOffice(site);
    await seat(b, a);
    const document = await route([a, beside(b)]);
    expect(await inboxOf(a)).toEqual([document.id]);
    expect(await told(document, 'approval')).toEqual([a, b]);

    const second = await take(a, document, 'approve', { request: 's2' });
    expect(second.route.map(({ status }) => status)).toEqual(['open', 'done', 'pending', 'pending']);
  });
});

describe('a desk that is only informed', () => {
  test('holds nothing up, and acknowledges even after the document has posted', async () => {
    const { a, b, route } = await newOffice(site);
    const posted = await approveToEnd(site, await route([a, { desk: b, informOnly: true }]));
    expect(posted.status).toBe('posted');
    expect([await inboxOf(b, 'fyi'), await told(posted, 'fyi')]).toEqual([[posted.id], [b]]);

    expect((await take(b, posted, 'acknowledge')).adHoc).toMatchObject([{ desk: b, status: 'done', closedBy: b }]);
    expect(await inboxOf(b)).toEqual([]);
  });
});

describe('a desk that needs any one signer', () => {
  test('is settled by the first, and leaves the others’ inboxes', async () => {
    const { a, b, route, seat } = await newOffice(site);
    await seat(a, b);
    expect((await approvedBy(await route([a]), b)).waitingOn).toEqual(['payables']);
    expect(await inboxOf(a)).toEqual([]);
  });

  test('lets a substitute decide, without telling them to', async () => {
    const { a, b, route, seat } = await newOffice(site);
    await seat(a, b, 'substitute');
    const document = await route([a]);
    expect(await told(document, 'approval')).toEqual([a]);
    expect([await inboxOf(a, 'mine'), await inboxOf(b, 'mine')]).toEqual([[document.id], []]);
    expect(await inboxOf(b, 'covering')).toEqual([document.id]);
    expect((await approvedBy(document, b)).route[0].approvals).toMatchObject([{ user: b, capacity: 'substitute' }]);
  });

  test('stays with someone who leaves it, if they are also asked through another desk', async () => {
    const { a, b, route, seat, unseat } = await newOffice(site);
    await seat(b, a);
    const document = await route([a, beside(b)]);
    await unseat(a);
    expect(await inboxOf(a)).toEqual([document.id]);
    await unseat(b, a);
    expect(await inboxOf(a)).toEqual([]);
  });
});

describe('a desk that needs all its signers', () => {
  test('stays open until the last, and asks none of them twice', async () => {
    const { a, b, c, route, seat } = await newOffice(site, ALL);
    await Promise.all([seat(a, b), seat(a, c)]);
    const document = await approvedBy(await route([a]), b, a);
    expect(document.waitingOn).toEqual([c]);
    expect(await outcomeOf(act(site, a, document, 'approve'))).toBe('403 not_your_desk');
    expect((await approvedBy(document, c)).waitingOn).toEqual(['payables']);
    expect(await told(document, 'approval')).toEqual(['payables', a, b, c]);
  });

  test('leaves out a signer who is paid by the document', async () => {
    const { a, body, publish, seat } = await newOffice(site, ALL);
    await Promise.all([publish([a]), seat(a, 'chem-head')]);
    const document = await submit(site, body('5.00', { vendor: 'NOVAK' }));
    expect((await approvedBy(document, a)).waitingOn).toEqual(['payables']);
  });

  test('lets a substitute stand in for one signer, and no more', async () => {
    const { a, b, c, d, route, seat } = await newOffice(site, ALL);
    await Promise.all([seat(a, b), seat(a, c, 'substitute')]);
    const document = await route([a]);
    expect(await outcomeOf(act(site, c, document, 'approve', { to: d }))).toBe('422 unknown_code');

    const stoodIn = await take(c, document, 'approve', { to: b });
    expect(stoodIn.route[0].approvals).toMatchObject([{ user: c, for: b, capacity: 'substitute' }]);
    expect(stoodIn.waitingOn).toEqual([a]);
  });

  test('waits for a signer who joins, and is not closed by the departure of the last', async () => {
    const { a, b, c, route, seat, unseat } = await newOffice(site, ALL);
    await seat(a, b);
    const document = await approvedBy(await route([a]), a);
    await seat(a, c);
    expect((await approvedBy(document, b)).waitingOn).toEqual([c]);
    await unseat(a, c);
    expect(await exceptions()).toContain(document.id);
  });
});

describe('the same person at several desks', () => {
  const ONCE = { samePersonOnce: true };

  test('is asked again after someone else, whatever the path says', async () => {
    const { a, b, route } = await newOffice(site);
    expect((await approvedBy(await route([a, b, a], ONCE), a, b)).waitingOn).toEqual([a]);
  });

  test('is asked at each, unless the path lets one approval cover the next', async () => {
    const { a, route } = await newOffice(site);
    expect((await approvedBy(await route([a, a]), a)).waitingOn).toEqual([a]);
  });

  test('covers only the desks that follow directly, and the history says so', async () => {
    const { a, b, route } = await newOffice(site);
    const document = await approvedBy(await route([a, a, b, a], ONCE), a);
    expect(document.route.slice(0, 4).map(({ status }) => status)).toEqual(['done', 'done', 'open', 'pending']);
    expect(document.route[1].approvals).toMatchObject([{ user: a, capacity: 'covered' }]);
    expect(document.history.at(-1).detail.covered).toMatchObject([{ desk: a }]);
    expect(document.waitingOn).toEqual([b]);
  });

  test('does not cover a desk that needs all, or one where they only substitute', async () => {
    const { a, b, c, route, seat } = await newOffice(site, { b: { needs: 'all' } });
    await Promise.all([seat(b, a), seat(c, a, 'substitute')]);
    for (const next of [b, c]) {
      expect((await approvedBy(await route([a, next], ONCE), a)).route[1]).toMatchObject({
        status: 'open',
        approvals: [],
      });
    }
  });
});

describe('a claim', () => {
  async function claimed(header = {}) {
    const office = await newOffice(site);
    await Promise.all([office.publish([office.a]), office.seat(office.a, office.b)]);
    const submitted = await submit(site, office.body('5.00', header));
    return { ...office, submitted, document: await take(office.a, submitted, 'claim') };
  }

  test('keeps a document for one signer until they give it back, and makes nobody’s page stale', async () => {
    const { a, b, submitted, document } = await claimed();
    expect(document).toMatchObject({ waitingOn: [a], version: submitted.version });
    expect(await outcomeOf(act(site, b, document, 'approve'))).toBe('403 not_your_desk');
    expect(await outcomeOf(act(site, b, document, 'release'))).toBe('403 not_claimant');

    const released = await take(a, document, 'release');
    expect(released.waitingOn).toEqual([a, b]);
    expect(actionsOf(released)).toEqual(expect.arrayContaining(['claim', 'release']));
  });

  test('lapses when its holder leaves the desk', async () => {
    const { a, b, document, unseat } = await claimed();
    await unseat(a);
    expect((await reread(site, document)).waitingOn).toEqual([b]);
  });

  test('lapses when its holder turns out to be the payee', async () => {
    const { a, b, document } = await claimed({ vendor: 'ZURICH' });
    await changeRow(site.context, 'vendors', 'ZURICH', { user: a });
    expect((await reread(site, document)).waitingOn).toEqual([b]);
  });
});
