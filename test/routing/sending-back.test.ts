import { afterAll, describe, expect, test } from 'vitest';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { beside, newOffice, REASON, routingOn } from '../support/routing.ts';
import { expectSoundBooks, useSite } from '../support/site.ts';
import { act, approveToEnd, desksOf, draft, fundsOf, line, reread, submit } from '../support/vouchers.ts';

const site = useSite();
const { take, approvedBy, inboxOf, told, delegate } = routingOn(site);

afterAll(() => expectSoundBooks(site));

const heldOn = async (account) => (await fundsOf(site, account)).held;

describe('a rejection', () => {
  test('is recorded at its desk, and told to the preparer and to whoever really approved', async () => {
    const { a, b, c, d, route } = await newOffice(site);
    await delegate(b, d);
    const rejected = await take(c, await approvedBy(await route([a, b, c]), a, d), 'reject', REASON);
    expect(rejected.route[2]).toMatchObject({ status: 'rejected', closedBy: c });
    expect(await told(rejected, 'rejected')).toEqual(['clerk', a, d]);
  });
});

describe('a cancellation', () => {
  test('by the approver who has it needs a reason, and leaves nothing in any inbox', async () => {
    const { a, b, c, code, route } = await newOffice(site);
    const document = await take(b, await approvedBy(await route([a, b]), a), 'fyi', { to: c });
    expect(await outcomeOf(act(site, a, document, 'cancel', REASON))).toBe('403 not_preparer');
    expect(await outcomeOf(act(site, b, document, 'cancel'))).toBe('422 reason_required');

    expect((await take(b, document, 'cancel', REASON)).status).toBe('cancelled');
    expect([await inboxOf(b), await inboxOf(c), await heldOn(code)]).toEqual([[], [], '0.00']);
    expect(await told(document, 'cancelled')).toEqual(['clerk']);
  });

  test('of a draft is its preparer’s alone', async () => {
    expect(await outcomeOf(act(site, 'chem-head', await draft(site), 'cancel', REASON))).toBe('403 not_preparer');
  });
});

describe('a return to an earlier desk', () => {
  test('keeps the hold, and asks that desk, those beside it and the returner afresh', async () => {
    const { a, b, c, code, route } = await newOffice(site);
    const document = await approvedBy(await route([a, beside(b), c]), a, b);
    const returned = await take(c, document, 'return', { ...REASON, to: a });
    expect(returned).toMatchObject({ status: 'routing', waitingOn: [a, b] });
    expect(returned.route.flatMap(({ approvals }) => approvals)).toEqual([]);
    expect(await heldOn(code)).toBe('100.00');
    expect(await told(returned, 'approval')).toEqual([a, a, b, b, c]);
    expect((await approvedBy(returned, a, b)).waitingOn).toEqual([c]);
  });

  test('leaves the approvals before that desk standing', async () => {
    const { a, b, c, route } = await newOffice(site);
    const returned = await take(c, await approvedBy(await route([a, b, c]), a, b), 'return', { ...REASON, to: 's2' });
    expect(returned).toMatchObject({ waitingOn: [b], route: [{ status: 'done', closedBy: a }, {}, {}, {}, {}] });
  });

  test('from the last desk, again and again, does not stop the document posting', async () => {
    let document = await submit(site);
    for (const to of ['CHEM', 'chem-head', 's1']) {
      document = await take('payables', await approvedBy(document, 'chem-head'), 'return', { ...REASON, to });
    }
    expect((await approveToEnd(site, document)).status).toBe('posted');
  });

  test('needs a reason, and cannot go forwards or sideways', async () => {
    const { a, b, c, route } = await newOffice(site);
    const document = await approvedBy(await route([a, beside(b), c]), a);
    expect(await outcomeOf(act(site, b, document, 'return'))).toBe('422 reason_required');
    for (const to of [a, b, c]) {
      expect(await outcomeOf(act(site, b, document, 'return', { ...REASON, to }))).toBe('422 not_earlier');
    }
  });
});

describe('a return to the preparer', () => {
  test('makes it a draft in her inbox alone, and gives its money back', async () => {
    const { a, b, code, route } = await newOffice(site);
    const returned = await take(b, await approvedBy(await route([a, b]), a), 'return', REASON);
    expect(returned).toMatchObject({ status: 'draft', waitingOn: [], route: [] });
    expect(await inboxOf('clerk', 'mine')).toContain(returned.id);
    expect([await inboxOf(b), await heldOn(code), await told(returned, 'returned')]).toEqual([[], '0.00', ['clerk']]);

    await take('clerk', returned, 'cancel');
    expect(await inboxOf('clerk')).not.toContain(returned.id);
  });

  test('and a resubmission give the desk a new task and one new notice', async () => {
    const { a, code, route } = await newOffice(site);
    const again = await take('clerk', await take(a, await route([a]), 'return', REASON), 'submit');
    expect([await inboxOf(a), await told(again, 'approval'), await heldOn(code)]).toEqual([
      [again.id],
      [a, a],
      '100.00',
    ]);
    expect(await inboxOf('clerk')).not.toContain(again.id);
  });
});

describe('a recall', () => {
  test('tells only the desk that had it, drops its FYIs, and needs every approval again', async () => {
    const { a, b, c, d, code, route } = await newOffice(site);
    const document = await take(c, await approvedBy(await route([a, b, c]), a, b), 'fyi', { to: d });
    const recalled = await take('clerk', document, 'recall');
    expect([recalled.status, await heldOn(code), await told(recalled, 'recalled')]).toEqual(['draft', '0.00', [c]]);
    expect(await outcomeOf(act(site, 'clerk', recalled, 'recall'))).toBe('409 wrong_status');

    expect((await take('clerk', recalled, 'submit')).waitingOn).toEqual([a]);
    expect([await inboxOf(c), await inboxOf(d), await heldOn(code)]).toEqual([[], [], '100.00']);
  });

  test('by an administrator needs a reason, and puts it in its preparer’s inbox', async () => {
    const document = await submit(site);
    expect(await outcomeOf(act(site, 'admin', document, 'recall'))).toBe('422 reason_required');
    expect(await take('admin', document, 'recall', REASON)).toMatchObject({ status: 'draft', preparer: 'clerk' });
    expect(await inboxOf('clerk')).toContain(document.id);
  });

  test('is refused to anyone else, and once the document has posted', async () => {
    const document = await submit(site);
    expect(await outcomeOf(act(site, 'chem-head', document, 'recall', REASON))).toBe('403 not_preparer');
    expect(await outcomeOf(act(site, 'clerk', await approveToEnd(site, document), 'recall'))).toBe('409 wrong_status');
  });

  test('that races the last approval either wins or loses, whole', async () => {
    const { a, code, route } = await newOffice(site);
    const document = await approvedBy(await route([a]), a);
    const answers = [act(site, 'payables', document, 'approve'), act(site, 'clerk', document, 'recall')];
    expect((await Promise.all(answers.map(outcomeOf))).sort()).toEqual(['200', '409 stale_version']);
    const { status } = await reread(site, document);
    expect(await fundsOf(site, code)).toMatchObject({
      held: '0.00',
      actual: { posted: '100.00', draft: '0.00' }[status],
    });
  });
});

describe('an edit after an approval', () => {
  const edit = ({ id, version, body }, changes) =>
    site.as('clerk').put(`/documents/${id}`, { ...body, ...changes, version });

  test('of the amount moves the hold, and starts a route that suits the new amount', async () => {
    const { a, b, code, route } = await newOffice(site);
    const approved = await approvedBy(await route([a, { desk: b, minimumAmount: '500.00' }]), a);
    const edited = await succeeded(edit(approved, { lines: [line(code, '700.00')] }));
    expect([desksOf(edited), edited.waitingOn]).toEqual([[a, b, 'REVIEW', 'POSTING'], [a]]);
    expect(await heldOn(code)).toBe('700.00');
    expect(await outcomeOf(act(site, 'payables', approved, 'approve'))).toBe('409 stale_version');
  });

  test('of the account moves the hold and the document to the other department', async () => {
    const { a, code, route } = await newOffice(site);
    const edited = await succeeded(
      edit(await approvedBy(await route([a]), a), { lines: [line('PHYS-OPS', '100.00')] }),
    );
    expect([edited.waitingOn, await heldOn(code), await heldOn('PHYS-OPS')]).toEqual([['phys-head'], '0.00', '100.00']);
  });

  test('that the budget refuses leaves the approval and the hold as they were', async () => {
    const { a, code, route } = await newOffice(site);
    const approved = await approvedBy(await route([a]), a);
    expect(await outcomeOf(edit(approved, { lines: [line('CHEM-SEED', '501.00')] }))).toBe('422 insufficient_funds');
    expect([(await reread(site, approved)).waitingOn, await heldOn(code)]).toEqual([['payables'], '100.00']);
  });
});
