import { writeFile } from 'node:fs/promises';
import { beforeAll, describe, expect, test } from 'vitest';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { packetOf } from '../../activities/engine/audit/packet.ts';
import { lookupsOf } from '../../activities/engine/context.ts';
import { verifyPacket } from '../../formats/engine/packet/read-packet.ts';
import { failuresOf, openFolder } from '../audit/support.ts';
import { everyItemOf, formOf, type Json, outcomeOf, succeeded } from '../support/api-client.ts';
import { addTables, changeRow } from '../support/fixture.ts';
import { forSuite, useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { act, approve, approveToEnd, draft, submit } from '../support/vouchers.ts';
import { addTransferFixture, move, transfer, transfersOn } from './pct-support.ts';

const site = useSite();
const folder = forSuite(openFolder);
const { pay } = transfersOn(site);

/** One that Coast's office adjusted and that posted, and a draft that is wholly within Physics. */
let across: Json;
let inPhysics: Json;

beforeAll(async () => {
  await addTransferFixture(site);
  let routing = await submit(site, transfer(await pay(), [move('PAY-MARINE', '18')]));
  while (!routing.waitingOn.includes('coast-payables')) routing = await approve(site, routing);
  const { body, version } = routing;
  const adjustment = { ...body, type: 'pct', version, lines: [{ ...body.lines[0], aa: 'OTHER' }] };
  const adjusting = site.as('coast-payables').post(`/documents/${routing.id}/adjustments`, adjustment);
  across = await approveToEnd(site, await succeeded(adjusting));
  inPhysics = await draft(
    site,
    transfer(await pay([{ account: 'PAY-PHYS' }]), [move('PAY-FEDERAL', '10', 'PAY-PHYS')]),
  );
});

const found = async (query: string, user = 'auditor') =>
  (await everyItemOf(site.as(user), `/documents?type=pct&${query}`)).map(({ number }) => number);

test('transfers are found by number, employee, name, member, status and year', async () => {
  const { fiscalYear } = await lookupsOf(site.context);
  const { number, party, body } = across;
  for (const query of [`number=${number}`, `employee=${body.employee}`, 'member=02', 'status=posted']) {
    expect(await found(query), query).toEqual([number]);
  }
  expect(await found(`q=${party}`)).toContain(number);
  expect(await found(`fiscalYear=${fiscalYear}&sort=status`)).toEqual([inPhysics.number, number]);
  expect(await found(`fiscalYear=${fiscalYear - 1}`)).toEqual([]);
});

describe('an administrator without a pay role', () => {
  test('cannot open a transfer or its packet, or find it', async () => {
    for (const path of ['', '/packet']) {
      expect(await outcomeOf(site.as('admin').get(`/documents/${across.id}${path}`))).toBe('403 not_permitted');
    }
    expect(await found('', 'admin')).toEqual([]);
  });

  test('downloads a list without it, where a pay viewer’s has it', async () => {
    const downloadOf = async (user: string) => (await (await signedIn(site, user)).get('/documents?format=csv')).body;
    expect(await downloadOf('auditor')).toContain(across.party);
    expect(await downloadOf('admin')).not.toContain(across.number);
  });

  test('reads its ledger lines, but not whose pay they are, or why it moved', async () => {
    const lines = JSON.stringify(await everyItemOf(site.as('admin'), '/ledger/lines?account=PAY-MARINE'));
    expect(lines).toContain('Payroll cost transfer');
    for (const secret of [across.party, across.title, `"${across.body.employee}"`]) expect(lines).not.toContain(secret);
  });

  test('learns that one is stuck, but not whose pay it moves until they have the role', async () => {
    await changeRow(site.context, 'users', 'phys-head', { frozen: true });
    const stuck = await submit(
      site,
      transfer(await pay([{ account: 'PAY-PHYS' }]), [move('PAY-FEDERAL', '10', 'PAY-PHYS')]),
    );
    await addTables(site.context, {
      users: [{ code: 'pay-admin', name: 'Pay Admin' }],
      roles: ['administrator', 'pay-viewer'].map((role) => ({ user: 'pay-admin', role })),
    });
    expect(await everyItemOf(site.as('pay-admin'), '/exceptions')).toMatchObject([{ id: stuck.id }]);
    for (const path of ['/exceptions', '/notices']) expect(await everyItemOf(site.as('admin'), path)).toEqual([]);
    expect((await (await signedIn(site, 'admin')).get('/exceptions')).body).toContain('To see 1 payroll document');
  });

  test('cannot read the import of a pay file, which an auditor with that role can', async () => {
    const { id } = await succeeded(
      site.as('payroll').post('/imports', formOf('pay.csv', 'employee\nE1', { kind: 'payroll' })),
    );
    await (await site.dispatcher.startImport({ importId: id, run: 0 })).result();
    expect(await outcomeOf(site.as('admin').get(`/imports/${id}`))).toBe('403 not_permitted');
    expect((await site.as('auditor').get(`/imports/${id}`)).status).toBe(200);
  });

  test('cannot be sent it for information', async () => {
    expect(await outcomeOf(act(site, 'clerk', inPhysics, 'fyi', { to: 'admin' }))).toBe('422 not_entitled');
  });

  test('cannot prepare one', async () => {
    expect(await outcomeOf(site.as('admin').post('/documents', { type: 'pct', ...inPhysics.body }))).toBe(
      '403 not_permitted',
    );
  });
});

describe('a pay viewer for one department', () => {
  test('sees only the transfers that touch it', async () => {
    expect(await found('', 'chem-clerk')).toEqual([across.number]);
    expect(await outcomeOf(site.as('chem-clerk').get(`/documents/${inPhysics.id}`))).toBe('403 not_permitted');
  });

  test('learns nothing from a refusal about pay in another', async () => {
    const payroll = await pay([{}, { account: 'PAY-PHYS', gross: '7654.32' }]);
    const askFor = async (from: string) => {
      const body = transfer(payroll, [{ from, account: 'PAY-CHEM-2', amount: '99999.00' }]);
      return JSON.stringify((await site.as('chem-clerk').post('/documents', body)).body.problems).replace(from, '');
    };
    expect(await askFor('PAY-PHYS')).toContain('no_posted_pay');
    expect(await askFor('PAY-PHYS')).toBe(await askFor('PAY-FEDERAL'));
  });
});

test('the audit packet of an adjusted transfer verifies', async () => {
  expect(across.status).toBe('posted');
  const { content } = await packetOf(site.context, await activeUser(site.context, 'auditor'), across.id);
  await writeFile(folder.path('pct.zip'), content);
  expect(failuresOf((await verifyPacket(folder.path('pct.zip'))).verification)).toEqual({});
});
