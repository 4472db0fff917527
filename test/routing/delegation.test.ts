import { describe, expect, test } from 'vitest';
import { lookupsOf } from '../../activities/engine/context.ts';
import { addDays } from '../../domain/engine/calendar.ts';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { newOffice, routingOn } from '../support/routing.ts';
import { useSite } from '../support/site.ts';
import { act, approveToEnd, line, reread, submit, voucher } from '../support/vouchers.ts';

const site = useSite();
const { take, approvedBy, inboxOf, told, delegate } = routingOn(site);

describe('a delegate', () => {
  test('is asked and told in place of the signer, who may still act', async () => {
    const { a, b, route } = await newOffice(site);
    await delegate(a, b);
    const document = await route([a]);
    expect([document.waitingOn, await told(document, 'approval')]).toEqual([[b, a], [b]]);
    expect([await inboxOf(b, 'mine'), await inboxOf(a, 'mine')]).toEqual([[document.id], []]);
    expect(await inboxOf(a, 'covering')).toEqual([document.id]);
    expect((await approvedBy(document, a)).route[0].approvals).toMatchObject([{ user: a, for: null }]);
  });

  test('is recorded as deciding for the signer, and keeps sight only of what they decided', async () => {
    const { a, b, route } = await newOffice(site);
    const { code } = await delegate(a, b);
    const [decided, left] = [await approvedBy(await route([a]), b), await route([a])];
    expect(decided.route[0].approvals).toMatchObject([{ user: b, for: a, capacity: 'delegate' }]);
    expect(decided.history.at(-1)).toMatchObject({ actor: b, action: 'approve', detail: { for: a } });
    const seen = async () => (await succeeded(site.as(b).get('/documents'))).items.map(({ id }) => id).sort();
    expect(await seen()).toEqual([decided.id, left.id]);

    await succeeded(site.as(a).delete(`/delegations/${code}`));
    expect(await seen()).toEqual([decided.id]);
    expect(await outcomeOf(act(site, b, left, 'approve'))).toBe('403 not_permitted');
  });

  test.each([
    ['begins today', 0, 5, true],
    ['ends today', -5, 0, true],
    ['begins tomorrow', 1, 5, false],
    ['ended yesterday', -5, -1, false],
  ])('acts within the dates, both included: one that %s', async (_, from, to, acts) => {
    const { a, b, route } = await newOffice(site);
    const { today } = await lookupsOf(site.context);
    await delegate(a, b, { effectiveFrom: addDays(today, from), effectiveTo: addDays(today, to) });
    expect((await route([a])).waitingOn.includes(b)).toBe(acts);
  });

  test('acts up to the limit, which a credit line does not get round', async () => {
    const { a, b, code, body, publish } = await newOffice(site);
    await Promise.all([publish([a]), delegate(a, b, { amountLimit: '100.00' })]);
    expect((await submit(site, body('100.00'))).waitingOn).toEqual([b, a]);
    expect((await submit(site, body('100.01'))).waitingOn).toEqual([a]);
    expect((await submit(site, voucher([line(code, '150.00'), line(code, '-60.00')]))).waitingOn).toEqual([a]);
  });

  test('acts only on the type of document that was delegated', async () => {
    const { a, b, route } = await newOffice(site);
    const { code } = await delegate(a, b, { documentType: 'voucher' });
    const document = await route([a]);
    expect(document.waitingOn).toEqual([b, a]);
    await site.sql`update delegations set document_type = 'another' where code = ${code}`;
    expect((await reread(site, document)).waitingOn).toEqual([a]);
  });

  test('cannot pass the authority on, and a substitute has none to lend', async () => {
    const { a, b, c, d, route, seat } = await newOffice(site);
    await Promise.all([delegate(a, b), delegate(b, c), seat(a, d, 'substitute'), delegate(d, c)]);
    expect((await route([a])).waitingOn).toEqual([b, a, d]);
  });

  test('answers an approval that was added for the signer', async () => {
    const { a, b, c, route } = await newOffice(site);
    await delegate(b, c);
    const approved = await approvedBy(await take(a, await route([a]), 'fya', { to: b }), a, c);
    expect(approved.history.at(-1)).toMatchObject({ actor: c, detail: { kind: 'fya', for: b } });
    expect(approved.waitingOn).toEqual(['payables']);
  });

  test('of two signers who must both approve counts for one', async () => {
    const { a, b, c, route, seat } = await newOffice(site, { a: { needs: 'all' } });
    await Promise.all([seat(a, b), delegate(a, c), delegate(b, c)]);
    const document = await approvedBy(await route([a]), c);
    expect(document.waitingOn).toEqual([b]);
    expect(await outcomeOf(act(site, c, document, 'approve'))).toBe('403 not_your_desk');
  });

  test('of the posting desk still sees a document that they have corrected', async () => {
    const { a, b, code, route } = await newOffice(site);
    await delegate('poster', b);
    const document = await route([a]);
    await changeRow(site.context, 'accounts', code, { frozen: true });
    const { id, version, body } = await approveToEnd(site, document);
    const corrected = site.as(b).put(`/documents/${id}`, { ...body, version, lines: [line('PHYS-OPS', '100.00')] });
    expect((await succeeded(corrected)).waitingOn).toEqual(['phys-head']);
  });
});

describe('separation of duties', () => {
  test.each([
    ['prepared', (body) => submit(site, body(), 'chem-head')],
    ['is paid by', (body) => submit(site, body('5.00', { vendor: 'NOVAK' }))],
  ])('keeps a delegate and a substitute from what she %s, and the signer is asked', async (_, submitted) => {
    const { a, code, body, publish, seat } = await newOffice(site);
    await addTables(site.context, { roles: [{ user: 'chem-head', role: 'preparer', department: code }] });
    await Promise.all([publish([a]), delegate(a, 'chem-head'), seat(a, 'chem-head', 'substitute')]);
    const document = await submitted(body);
    expect([document.waitingOn, await told(document, 'approval')]).toEqual([[a], [a]]);
    expect(await outcomeOf(act(site, 'chem-head', document, 'approve'))).toBe('403 separation_of_duties');
  });

  test('keeps a signer’s delegate from approving, for her, what she prepared', async () => {
    const { a, b, body, publish } = await newOffice(site);
    await addTables(site.context, { roles: [{ user: a, role: 'preparer' }] });
    await Promise.all([publish([a]), delegate(a, b)]);
    expect(await submit(site, body(), a)).toMatchObject({ status: 'routing', waitingOn: [] });
  });
});

describe('a delegation', () => {
  const terms = { effectiveFrom: '2020-01-01', effectiveTo: '2020-01-31', documentType: '*' };

  test.each([
    ['by someone who approves nothing', 'clerk', { delegate: 'dean' }, '403 not_permitted'],
    ['to someone who approves nothing', 'dean', { delegate: 'clerk' }, '422 not_approver'],
    ['to oneself', 'dean', { delegate: 'dean' }, '422 circular'],
    ['with a limit of nothing', 'dean', { delegate: 'manager', amountLimit: '0.00' }, '422 invalid'],
  ])('cannot be made %s', async (_, user, input, outcome) => {
    expect(await outcomeOf(site.as(user).post('/delegations', { ...terms, ...input }))).toBe(outcome);
  });

  test('is listed for, and ended by, only the person who made it', async () => {
    const { a, b } = await newOffice(site);
    const { code } = await delegate(a, b);
    expect(await outcomeOf(site.as(b).delete(`/delegations/${code}`))).toBe('404 not_found');
    expect((await succeeded(site.as(b).get('/delegations'))).items).toEqual([]);
    expect((await succeeded(site.as(a).get('/delegations'))).items).toMatchObject([{ code, delegate: b }]);
  });
});
