import { describe, expect, test } from 'vitest';
import { outcomeOf } from '../support/api-client.ts';
import { changeRow } from '../support/fixture.ts';
import { newOffice, REASON, routingOn } from '../support/routing.ts';
import { useSite } from '../support/site.ts';
import { act, approveToEnd, draft, fundsOf, reread, submit, voucher } from '../support/vouchers.ts';

const site = useSite();
const { take, approvedBy, inboxOf, exceptions, told } = routingOn(site);

const sightOf = (user, { id }) => outcomeOf(site.as(user).get(`/documents/${id}`));

describe('requests named on a draft', () => {
  test('go out on submission, and until then show their recipients nothing', async () => {
    const { a, b, c, body, publish } = await newOffice(site);
    await publish([c]);
    const named = await take('clerk', await draft(site, body('5.00', { fyi: [b] })), 'fya', { to: a });
    expect([await inboxOf(a), await inboxOf(b), await told(named, 'fyi')]).toEqual([[], [], []]);
    expect(await sightOf(b, named)).toBe('403 not_permitted');

    await take('clerk', named, 'submit');
    expect([await inboxOf(a, 'mine'), await inboxOf(b, 'fyi')]).toEqual([[named.id], [named.id]]);
    expect([await told(named, 'fya'), await told(named, 'fyi')]).toEqual([[a], [b]]);
  });

  test('come before the first desk, with any that their recipients add', async () => {
    const { a, b, d, body, publish } = await newOffice(site);
    await publish([d]);
    const submitted = await take('clerk', await take('clerk', await draft(site, body()), 'fya', { to: a }), 'submit');
    const chained = await approvedBy(await take(a, submitted, 'fya', { to: b }), a);
    expect(chained.waitingOn).toEqual([b]);
    expect(await told(chained, 'approval')).toEqual([]);
    expect((await approvedBy(chained, b)).waitingOn).toEqual([d]);
  });

  test('are asked afresh at each submission, unless they were revoked', async () => {
    const { a, b, c, body, publish } = await newOffice(site);
    await publish([c]);
    const named = await take('clerk', await draft(site, body('5.00', { fyi: [b] })), 'fya', { to: a });
    const recalled = await take('clerk', await approvedBy(await take('clerk', named, 'submit'), a), 'recall');
    const again = await take('clerk', await take('clerk', recalled, 'revoke', { to: b }), 'submit');
    expect(again.waitingOn).toEqual([a]);
    expect(await inboxOf(b)).toEqual([]);
  });
});

describe('an FYI', () => {
  test('blocks nothing, makes no page stale, and gives its recipient sight but no say', async () => {
    const { a, b, route } = await newOffice(site);
    const document = await route([a]);
    expect(await sightOf(b, document)).toBe('403 not_permitted');
    expect(await take(a, document, 'fyi', { to: b })).toMatchObject({ version: document.version, waitingOn: [a] });
    expect(await outcomeOf(act(site, b, document, 'approve'))).toBe('403 not_your_desk');

    expect((await approveToEnd(site, document)).status).toBe('posted');
    expect(await inboxOf(b, 'fyi')).toEqual([document.id]);
    await take(b, document, 'acknowledge');
    expect([await inboxOf(b), await sightOf(b, document)]).toEqual([[], '200']);
  });

  test('can be sent and revoked after posting', async () => {
    const sent = await take('clerk', await approveToEnd(site, await submit(site)), 'fyi', { to: 'auditor' });
    expect(await inboxOf('auditor')).toEqual([sent.id]);
    await take('clerk', sent, 'revoke');
    expect(await inboxOf('auditor')).toEqual([]);
  });

  test('cannot be sent by a mere reader, or acknowledged by someone who was not sent it', async () => {
    const document = await submit(site);
    expect(await outcomeOf(act(site, 'manager', document, 'fyi', { to: 'dean' }))).toBe('403 not_involved');
    expect(await outcomeOf(act(site, 'chem-head', document, 'acknowledge'))).toBe('403 not_asked');
  });
});

describe('an added approval', () => {
  test('leaves its sender’s desk open, and keeps the next from opening', async () => {
    const { a, b, c, route } = await newOffice(site);
    const added = await take(a, await route([a, b]), 'fya', { to: c });
    expect(added.waitingOn).toEqual([a, c]);
    const approved = await approvedBy(added, a);
    expect(approved.waitingOn).toEqual([c]);
    expect((await approvedBy(approved, c)).waitingOn).toEqual([b]);
    expect(await sightOf(c, added)).toBe('200');
  });

  test('at the last desk keeps the document from posting', async () => {
    const added = await take('payables', await approvedBy(await submit(site), 'chem-head'), 'fya', { to: 'dean' });
    const approved = await approvedBy(added, 'payables');
    expect(approved).toMatchObject({ status: 'routing', waitingOn: ['dean'] });
    expect((await approvedBy(approved, 'dean')).status).toBe('posted');
  });

  test('can reject the document', async () => {
    const { a, b, code, route } = await newOffice(site);
    expect((await take(b, await take(a, await route([a]), 'fya', { to: b }), 'reject', REASON)).status).toBe(
      'rejected',
    );
    expect((await fundsOf(site, code)).held).toBe('0.00');
  });

  test.each([
    ['its preparer', 'clerk', '422 separation_of_duties'],
    ['its payee', 'chem-head', '422 separation_of_duties'],
    ['someone who only reads', 'auditor', '422 read_only'],
    ['its sender', 'chem-deputy', '422 to_self'],
    ['an unknown user', 'nobody', '422 unknown_code'],
    ['nobody', undefined, '422 required'],
  ])('cannot be asked of %s', async (_, to, outcome) => {
    const document = await submit(site, voucher(undefined, { vendor: 'NOVAK' }));
    expect(await outcomeOf(act(site, 'chem-deputy', document, 'fya', { to }))).toBe(outcome);
  });

  test('cannot be asked twice at once of one person', async () => {
    const added = await take('chem-head', await submit(site), 'fya', { to: 'dean' });
    expect(await outcomeOf(act(site, 'clerk', added, 'fya', { to: 'dean' }))).toBe('409 already_asked');
  });

  test('cannot be given by someone who has since lost their role', async () => {
    const { a, b, route } = await newOffice(site);
    const added = await take(a, await route([a]), 'fya', { to: b });
    await changeRow(site.context, 'roles', `${b}:approver::MARINE`, { effectiveTo: '2020-01-01' });
    expect(await outcomeOf(act(site, b, added, 'approve'))).toBe('403 not_your_desk');
    expect(await exceptions()).toContain(added.id);
  });
});

describe('a request for a recommendation', () => {
  test.each(['approve', 'reject', 'acknowledge'])(
    'answered by “%s” comes back to its sender, who decides',
    async (answer) => {
      const { a, b, route } = await newOffice(site);
      const asked = await take(a, await route([a]), 'fra', { to: b });
      expect(asked.waitingOn).toEqual([b]);
      expect(await outcomeOf(act(site, a, asked, 'approve'))).toBe('403 not_your_desk');

      const answered = await take(b, asked, answer, REASON);
      expect(answered).toMatchObject({ status: 'routing', waitingOn: [a], adHoc: [{ status: 'done', answer }] });
      expect(answered.history.at(-1)).toMatchObject({ action: 'recommend', actor: b, detail: { answer } });
      expect([await told(asked, 'recommended'), await told(asked, 'approval')]).toEqual([[a], [a]]);
    },
  );

  test('gives no right to return or cancel the document', async () => {
    const asked = await take('chem-head', await submit(site), 'fra', { to: 'manager' });
    expect(await outcomeOf(act(site, 'manager', asked, 'return', REASON))).toBe('403 not_your_desk');
    expect(await outcomeOf(act(site, 'manager', asked, 'cancel', REASON))).toBe('403 not_preparer');
  });

  test('is withdrawn with the added approval that it was for', async () => {
    const { a, b, c, route } = await newOffice(site);
    const asked = await take(b, await take(a, await route([a]), 'fya', { to: b }), 'fra', { to: c });
    expect(asked.waitingOn).toEqual([a, c]);
    expect((await take(a, asked, 'revoke')).waitingOn).toEqual([a]);
  });
});

describe('revoking', () => {
  test('goes by request or by person, is recorded, and the last lets the document go on', async () => {
    const { a, b, c, d, route } = await newOffice(site);
    const twice = await take(a, await take(a, await route([a, d]), 'fya', { to: b }), 'fya', { to: c });
    const held = await approvedBy(twice, a);
    expect(await outcomeOf(act(site, a, held, 'revoke'))).toBe('422 required');

    const once = await take(a, held, 'revoke', { request: 'r1' });
    expect(once.waitingOn).toEqual([c]);
    const freed = await take(a, once, 'revoke', { to: c });
    expect(freed.waitingOn).toEqual([d]);
    expect(freed.history.at(-1)).toMatchObject({ action: 'revoke', actor: a, detail: { to: c } });
  });

  test('a recommendation gives the document back to its sender', async () => {
    const { a, b, route } = await newOffice(site);
    expect((await take(a, await take(a, await route([a]), 'fra', { to: b }), 'revoke')).waitingOn).toEqual([a]);
  });

  test('is refused for an unknown request, a path’s request, and someone else’s', async () => {
    const { a, b, c, route } = await newOffice(site);
    const document = await take(a, await route([{ desk: c, informOnly: true }, a]), 'fya', { to: b });
    for (const request of ['r9', 'r1', 's2']) {
      expect(await outcomeOf(act(site, a, document, 'revoke', { request }))).toBe('422 unknown_request');
    }
    expect(await outcomeOf(act(site, 'clerk', document, 'revoke', { request: 'r2' }))).toBe('403 not_sender');
    expect((await reread(site, document)).waitingOn).toEqual([a, b]);
  });
});
