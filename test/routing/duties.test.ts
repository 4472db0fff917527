import { describe, expect, test } from 'vitest';
import { everyItemOf, outcomeOf, succeeded } from '../support/api-client.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { expectSoundBooks, forTest, openSite, useSite } from '../support/site.ts';
import { act, approveToEnd, line, reread, submit, voucher } from '../support/vouchers.ts';

const idsIn = async (site, user, path) => (await everyItemOf(site.as(user), path)).map((item) => item.id);

describe('separation of duties', () => {
  const site = useSite();

  test.each([
    ['prepared', () => submit(site, voucher(), 'chem-head')],
    ['is paid by', () => submit(site, voucher(undefined, { vendor: 'NOVAK' }))],
  ])('keeps a signer from deciding on what she %s', async (_, submitted) => {
    const document = await submitted();
    expect(document.waitingOn).toEqual(['chem-deputy']);
    expect(await idsIn(site, 'chem-head', '/inbox')).not.toContain(document.id);
    for (const action of ['approve', 'reject']) {
      const answer = act(site, 'chem-head', document, action, { comment: 'Mine.' });
      expect(await outcomeOf(answer)).toBe('403 separation_of_duties');
    }
  });

  test('keeps a signer from approving a payment to a vendor that is found to be him while it waits', async () => {
    const document = await submit(site, voucher(undefined, { vendor: 'ZURICH' }));
    await changeRow(site.context, 'vendors', 'ZURICH', { user: 'chem-deputy' });
    expect((await reread(site, document)).waitingOn).toEqual(['chem-head']);
    expect(await idsIn(site, 'chem-deputy', '/inbox')).not.toContain(document.id);
    expect(await outcomeOf(act(site, 'chem-deputy', document, 'approve'))).toBe('403 separation_of_duties');
  });

  test('gives an administrator no say at a desk, and none on her own voucher even as its signer', async () => {
    expect(await outcomeOf(act(site, 'admin', await submit(site), 'approve'))).toBe('403 not_your_desk');
    const own = await submit(site, voucher([line('0010', '5.00')]), 'admin');
    const signing = { roles: [{ user: 'admin', role: 'approver' }], signers: [{ desk: 'DEPARTMENT', user: 'admin' }] };
    await addTables(site.context, signing);
    expect(await outcomeOf(act(site, 'admin', own, 'approve'))).toBe('403 separation_of_duties');
  });
});

describe('a desk', () => {
  test('is answered by whoever signs for it now', async () => {
    const site = await forTest(openSite());
    const document = await submit(site, voucher([line('PHYS-OPS', '10.00')]));
    await addTables(site.context, { signers: [{ desk: 'PHYS', user: 'chem-deputy' }] });
    await succeeded(site.as('admin').delete('/tables/signers/PHYS:phys-head'));

    expect(await idsIn(site, 'chem-deputy', '/inbox')).toEqual([document.id]);
    expect(await outcomeOf(act(site, 'phys-head', document, 'approve'))).toBe('403 not_your_desk');
    expect(await outcomeOf(act(site, 'chem-deputy', document, 'approve'))).toBe('200');
  });

  test('with nobody able to act is never skipped: its documents wait in the exception queue', async () => {
    const site = await forTest(openSite());
    const document = await submit(site, voucher([line('PHYS-OPS', '10.00')]));
    for (const [table, code] of [
      ['users', 'phys-head'],
      ['signers', 'PHYS:phys-head'],
      ['roles', 'phys-head:approver::PHYS'],
      ['desks', 'PHYS'],
    ]) {
      await changeRow(site.context, table, code, { effectiveTo: '2020-01-01' });
      expect(await reread(site, document)).toMatchObject({ status: 'routing', waitingOn: [] });
      expect(await idsIn(site, 'admin', '/exceptions')).toEqual([document.id]);
      await expectSoundBooks(site);
      await changeRow(site.context, table, code, { effectiveTo: null });
    }
    expect(await idsIn(site, 'admin', '/exceptions')).toEqual([]);
    expect((await approveToEnd(site, await reread(site, document))).status).toBe('posted');
  });
});
