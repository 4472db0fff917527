import { describe, expect, test } from 'vitest';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { expectSoundBooks, useSite } from '../support/site.ts';
import {
  act,
  actionsOf,
  approve,
  approveToEnd,
  draft,
  fundsOf,
  kindsOf,
  line,
  reread,
  submit,
  voucher,
} from '../support/vouchers.ts';

const site = useSite();

const inboxOf = async (user) => (await succeeded(site.as(user).get('/inbox'))).items.map((item) => item.id);

describe('a voucher', () => {
  test('holds its money, goes from desk to desk, and posts expense against payables', async () => {
    const submitted = await submit(site, voucher([line('PHYS-OPS', '1250.00')]));
    expect(submitted).toMatchObject({ status: 'routing', total: '1250.00', waitingOn: ['phys-head'] });
    expect(await fundsOf(site, 'PHYS-OPS')).toMatchObject({ held: '1250.00', actual: '0.00', available: '98750.00' });
    expect(await inboxOf('phys-head')).toEqual([submitted.id]);

    const reviewed = await approve(site, submitted);
    expect(reviewed.waitingOn).toEqual(['payables']);
    expect(await inboxOf('phys-head')).toEqual([]);

    const posted = await approve(site, reviewed);
    expect(posted).toMatchObject({ status: 'posted', waitingOn: [] });
    expect(actionsOf(posted)).toEqual(['create', 'submit', 'approve', 'approve', 'post']);
    expect(kindsOf(posted)).toEqual(['hold', 'hold', 'actual']);
    expect(posted.entries[2].lines).toMatchObject([
      { member: '01', fund: 'GENERAL', account: 'PHYS-OPS', object: '7010', gl: '5200', debit: '1250.00' },
      { member: '01', fund: 'GENERAL', account: null, gl: '2100', debit: '0.00', credit: '1250.00' },
    ]);
    expect(await fundsOf(site, 'PHYS-OPS')).toMatchObject({ held: '0.00', actual: '1250.00', available: '98750.00' });
    expect(await site.dispatcher.client.workflow.getHandle(posted.id).result()).toBe('posted');
    await expectSoundBooks(site);
  });

  test('owes its vendor from each member and fund that it charges, less its credit lines', async () => {
    const lines = [line('CHEM-GIFTS', '70.00'), line('MARINE-OPS', '50.00'), line('CHEM-GIFTS', '-20.00', '7170')];
    const posted = await approveToEnd(site, await submit(site, voucher(lines)));
    expect(posted.total).toBe('100.00');
    expect(posted.entries.at(-1).lines.filter(({ gl }) => gl === '2100')).toMatchObject([
      { member: '01', fund: 'GIFTS', credit: '50.00' },
      { member: '02', fund: 'GENERAL', credit: '50.00' },
    ]);
  });

  test('cannot be rejected without a reason, and gives its money back when it is rejected', async () => {
    const submitted = await submit(site, voucher([line('CHEM-SEED', '500.00')]));
    expect(await outcomeOf(act(site, 'chem-head', submitted, 'reject', { comment: ' ' }))).toBe('422 reason_required');

    const rejected = await succeeded(act(site, 'chem-head', submitted, 'reject', { comment: 'Not ours.' }));
    expect(rejected).toMatchObject({ status: 'rejected', waitingOn: [] });
    expect(rejected.route.map((step) => step.status)).toEqual(['rejected', 'unreached', 'unreached']);
    expect(rejected.history.at(-1)).toMatchObject({ actor: 'chem-head', comment: 'Not ours.' });
    expect(await fundsOf(site, 'CHEM-SEED')).toMatchObject({ held: '0.00', available: '500.00' });
  });

  test('is cancelled by its preparer, not by a bystander, and gives its money back', async () => {
    const approved = await approve(site, await submit(site, voucher([line('0010', '40.00')])));
    expect(await outcomeOf(act(site, 'admin', approved, 'cancel'))).toBe('403 not_preparer');
    expect(await succeeded(act(site, 'clerk', approved, 'cancel'))).toMatchObject({ status: 'cancelled' });
    expect(await fundsOf(site, '0010')).toMatchObject({ held: '0.00', available: '100000.00' });
    expect(await inboxOf('payables')).not.toContain(approved.id);
  });

  test('leaves nothing in the ledger if it is cancelled as a draft', async () => {
    const cancelled = await succeeded(act(site, 'clerk', await draft(site), 'cancel'));
    expect(cancelled).toMatchObject({ status: 'cancelled', entries: [] });
  });

  test('cannot be approved before it is submitted, or acted on after it has posted', async () => {
    expect(await outcomeOf(act(site, 'payables', await draft(site), 'approve'))).toBe('409 wrong_status');
    const posted = await approveToEnd(site, await submit(site));
    for (const action of ['submit', 'approve', 'reject', 'cancel']) {
      expect(await outcomeOf(act(site, 'clerk', posted, action, { comment: 'Again' }))).toBe('409 wrong_status');
    }
    const refused = Array(4).fill(expect.objectContaining({ action: 'refused' }));
    expect(await reread(site, posted)).toEqual({ ...posted, history: [...posted.history, ...refused] });
  });

  test('cannot be approved by a desk that it has not reached', async () => {
    expect(await outcomeOf(act(site, 'payables', await submit(site), 'approve'))).toBe('403 not_your_desk');
  });

  test('refuses a decision on a version that is no longer current', async () => {
    const submitted = await submit(site);
    await approve(site, submitted);
    expect(await outcomeOf(act(site, 'payables', submitted, 'approve'))).toBe('409 stale_version');
  });
});

describe('acting once', () => {
  const approvals = async (document) => actionsOf(await reread(site, document)).filter((name) => name === 'approve');
  const outcomesOf = async (answers) => (await Promise.all(answers.map(outcomeOf))).sort();

  test('of twenty vouchers submitted at once against money for five, exactly five are accepted', async () => {
    const body = () => voucher([line('CHEM-GRANT', '200.00', '7210')]);
    const drafts = await Promise.all(Array.from({ length: 20 }, () => draft(site, body())));
    expect(await outcomesOf(drafts.map((document) => act(site, 'clerk', document, 'submit')))).toEqual([
      ...Array(5).fill('200'),
      ...Array(15).fill('422 insufficient_funds'),
    ]);
    expect(await fundsOf(site, 'CHEM-GRANT')).toMatchObject({ held: '1000.00', available: '0.00' });
    await expectSoundBooks(site);
  });

  test('of two signers who approve at once, one does', async () => {
    const document = await submit(site);
    const answers = ['chem-head', 'chem-deputy'].map((user) => act(site, user, document, 'approve'));
    expect(await outcomesOf(answers)).toEqual(['200', '409 stale_version']);
    expect(await approvals(document)).toHaveLength(1);
  });

  test('a last approval and a cancellation at once end the voucher one way only', async () => {
    const document = await approve(site, await submit(site));
    const answers = [act(site, 'payables', document, 'approve'), act(site, 'clerk', document, 'cancel')];
    expect(await outcomesOf(answers)).toEqual(['200', '409 stale_version']);
    await expectSoundBooks(site);
  });

  test.each([
    ['with its form’s key', ['click', 'click'], ['200', '200']],
    ['with no key in common', ['one', 'two'], ['200', '409 stale_version']],
  ])('a double click on the last approval, %s, posts once', async (_, keys, outcomes) => {
    const { id, version } = await approve(site, await submit(site));
    const click = (key) => site.as('payables').post(`/documents/${id}/actions`, { action: 'approve', version }, key);
    expect(await outcomesOf(keys.map(click))).toEqual(outcomes);
    expect(kindsOf(await reread(site, { id }))).toEqual(['hold', 'hold', 'actual']);
  });

  test('a request that is retried after its workflow has ended gets the same answer', async () => {
    const { id, version } = await approve(site, await submit(site));
    const send = () => site.as('payables').post(`/documents/${id}/actions`, { action: 'approve', version }, 'retry');
    const first = await succeeded(send());
    await site.dispatcher.client.workflow.getHandle(id).result();
    expect(await succeeded(send())).toEqual(first);
  });

  test('a draft that is sent twice with one key is made once', async () => {
    const body = voucher();
    const [first, second] = await Promise.all([1, 2].map(() => site.as('clerk').post('/documents', body, 'new')));
    expect([first.status, second.body.id]).toEqual([201, first.body.id]);
  });

  test('a key cannot be used again for something else, unless its first use was refused', async () => {
    const [one, other] = [await submit(site), await submit(site)];
    const send = ({ id, version }, action) =>
      outcomeOf(site.as('chem-head').post(`/documents/${id}/actions`, { action, version }, 'reused'));
    expect(await send(one, 'reject')).toBe('422 reason_required');
    expect(await send(one, 'approve')).toBe('200');
    expect(await send(other, 'approve')).toBe('409 key_reused');
    expect(await approvals(other)).toEqual([]);
  });
});
