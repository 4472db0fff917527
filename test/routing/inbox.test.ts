import { describe, expect, test } from 'vitest';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { newOffice, REASON, routingOn } from '../support/routing.ts';
import { useSite } from '../support/site.ts';
import { act, approveToEnd, draft, reread, submit, voucher } from '../support/vouchers.ts';

const site = useSite();
const { take, approvedBy, inboxOf, told, delegate } = routingOn(site);

describe('the inbox', () => {
  test('has one row for a document, however many ways it reaches the person', async () => {
    const { a, b, route, seat } = await newOffice(site);
    await Promise.all([seat(a, b, 'substitute'), delegate(a, b)]);
    const { id } = await take(a, await take(a, await route([a]), 'fya', { to: b }), 'fyi', { to: b });
    expect([await inboxOf(b), await inboxOf(b, 'mine'), await inboxOf(b, 'covering')]).toEqual([[id], [id], []]);
    expect(await succeeded(site.as(b).get('/inbox/counts'))).toEqual({ mine: 1, covering: 0, fyi: 1 });
  });

  test('puts what has waited longest at the desk first, and can be filtered', async () => {
    const { a, b, body, route } = await newOffice(site);
    const [older, newer] = [await route([a, b]), await submit(site, body('900.00'))];
    await approvedBy(newer, a);
    await approvedBy(older, a);
    expect(await inboxOf(b)).toEqual([newer.id, older.id]);
    expect((await succeeded(site.as(b).get('/inbox?minimum=500'))).items).toMatchObject([{ id: newer.id }]);
  });

  test('shows what I sent and what I decided, but not what I was refused', async () => {
    const { a, b, route } = await newOffice(site);
    const [approved, returned, sent, refused] = [
      await route([a]),
      await route([a]),
      await route([a]),
      await route([a]),
    ];
    await approvedBy(approved, a);
    await take(a, returned, 'return', REASON);
    await take(a, sent, 'fra', { to: b });
    await act(site, a, refused, 'reject');
    expect([await inboxOf(a, 'decided'), await inboxOf(a, 'sent')]).toEqual([[returned.id, approved.id], [sent.id]]);
    expect(await inboxOf('clerk', 'sent')).toContain(refused.id);
  });
});

describe('bulk approval', () => {
  const approveAll = (user, documents, key?) =>
    site.as(user).post('/inbox/approvals', { documents: documents.map(({ id, version }) => ({ id, version })) }, key);
  const outcomesOf = async (answer) =>
    (await succeeded(answer)).items.map(({ status, problems }) =>
      [status, ...problems.map(({ code }) => code)].join(' '),
    );

  test('puts each document through the checks of a single approval, and posts nothing early', async () => {
    const documents = [
      await submit(site),
      await submit(site, voucher(), 'chem-head'),
      await approvedBy(await submit(site), 'chem-deputy'),
      { ...(await submit(site)), version: 1 },
      await draft(site),
    ];
    expect(await outcomesOf(approveAll('chem-head', [...documents, { id: 'none', version: 1 }]))).toEqual([
      '200',
      '403 separation_of_duties',
      '403 not_your_desk',
      '409 stale_version',
      '409 wrong_status',
      '404 not_found',
    ]);
    const statuses = await Promise.all(documents.map(async (one) => (await reread(site, one)).status));
    expect(statuses).toEqual(['routing', 'routing', 'routing', 'routing', 'draft']);
  });

  test('approves once if it is repeated, or names a document twice', async () => {
    const { a, route } = await newOffice(site);
    const document = await route([a, a]);
    for (const _ of ['first', 'repeat']) {
      expect(await outcomesOf(approveAll(a, [document, document], 'bulk'))).toEqual(['200', '200']);
    }
    expect((await reread(site, document)).waitingOn).toEqual([a]);
  });

  test('needs at least one document', async () => {
    expect(await outcomeOf(approveAll('chem-head', []))).toBe('422 invalid');
  });
});

describe('the history', () => {
  test('says which version of which path asked each desk, and why', async () => {
    const { detail } = (await submit(site)).history.at(-1);
    expect(detail.route[0]).toMatchObject({
      desk: 'CHEM',
      path: 'CHEM',
      pathVersion: 1,
      reason: 'It charges Chemistry.',
    });
  });

  test('keeps a refused attempt once however often it is repeated, and the version stays', async () => {
    const document = await submit(site, voucher(), 'chem-head');
    for (const user of ['chem-head', 'chem-head', 'phys-head']) await act(site, user, document, 'approve');
    const { version, history } = await reread(site, document);
    expect(version).toBe(document.version);
    expect(history.slice(2)).toMatchObject([
      { action: 'refused', actor: 'chem-head', detail: { attempted: 'approve', codes: ['separation_of_duties'] } },
      { action: 'refused', actor: 'phys-head', detail: { attempted: 'approve', codes: ['not_permitted'] } },
    ]);
  });
});

describe('notices', () => {
  test('go to each desk as its turn comes, and to the preparer when it posts', async () => {
    const document = await submit(site);
    expect(await told(document, 'approval')).toEqual(['chem-deputy', 'chem-head']);
    await approveToEnd(site, document);
    expect(await told(document, 'approval')).toEqual(['chem-deputy', 'chem-head', 'payables']);
    expect(await told(document, 'posted')).toEqual(['clerk']);
  });
});
