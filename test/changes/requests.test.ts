import { describe, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { archive } from '../../activities/capabilities/retention/keep-archives.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { inTransaction, lookupsOf } from '../../activities/engine/context.ts';
import { addRows } from '../../activities/engine/tables/save-rows.ts';
import { findDossier } from '../../db/engine/documents/dossier.ts';
import { vendors } from '../../domain/capabilities/payees/vendors.ts';
import { referencesOfPacket, summarize } from '../../domain/engine/audit/summarize.ts';
import { documentTypeNamed } from '../../domain/engine/vocabulary.ts';
import { refusalCodes } from '../support/activities.ts';
import { outcomeOf, succeeded } from '../support/api-client.ts';
import { changesOn, openGuarded } from '../support/changes.ts';
import { arrange } from '../support/databases.ts';
import { PASSWORD, pathOf } from '../support/fixture.ts';
import { expectSoundBooks, forSuite } from '../support/site.ts';
import { signedIn, visitorOf } from '../support/visitor.ts';
import { act, approveToEnd, draft, fundsOf, line, reread, submit, voucher } from '../support/vouchers.ts';

const PEOPLE = ['leaver', 'mover', 'forgetful', 'linked', 'guarded', 'heir', 'brief'];

const site = forSuite(() =>
  openGuarded({
    tables: {
      users: [...PEOPLE, 'officer', 'deputy'].map((code) => ({ code, name: code })),
      roles: [
        ...PEOPLE.map((user) => ({ user, role: 'approver' })),
        { user: 'officer', role: 'payroll' },
        { user: 'deputy', role: 'administrator' },
        { user: 'brief', role: 'controller' },
      ],
      signers: ['leaver', 'mover'].map((user) => ({ desk: 'DEAN', user })),
      vendors: ['EDITED', 'RACED', 'HELD', 'ORPHAN', 'DORMANT'].map((code) => ({
        code,
        name: code,
        address: '1 Old Road',
      })),
    },
  }),
);
const { requestOf, approved, rowOf, load, told } = changesOn(site);
const admin = () => site.as('admin');

describe('a change to a row', () => {
  test('waits, shows the row before and after, and is made when it posts', async () => {
    const request = await requestOf(site.as('controller').patch('/tables/vendors/EDITED', { address: '9 New Road' }));

    expect(request).toMatchObject({
      type: 'payables-request',
      status: 'routing',
      preparer: 'controller',
      waitingOn: ['payables'],
    });
    expect(request.body.worked.alterations[0].changes).toEqual([
      { label: 'Address', from: '1 Old Road', to: '9 New Road' },
    ]);
    expect((await rowOf('vendors', 'EDITED')).address).toBe('1 Old Road');
    expect((await (await signedIn(site, 'payables')).get(`/documents/${request.id}`)).body).toMatch(
      /1 Old Road[\s\S]*9 New Road/,
    );

    expect((await approveToEnd(site, request)).status).toBe('posted');
    expect((await rowOf('vendors', 'EDITED')).address).toBe('9 New Road');
    const { items } = await succeeded(admin().get('/tables/vendors/EDITED/history'));
    expect(items.at(-1)).toMatchObject({ actor: 'controller', detail: { approvedIn: { number: request.number } } });
  });

  test('is refused if the row has changed meanwhile, and its approver is warned first', async () => {
    const first = await requestOf(admin().patch('/tables/vendors/RACED', { address: '2 First Road' }));
    await approved(admin().patch('/tables/vendors/RACED', { name: 'Renamed' }));

    expect((await (await signedIn(site, 'payables')).get(`/documents/${first.id}`)).body).toContain(
      'has changed since this was asked for',
    );
    const refused = await approveToEnd(site, first);
    expect(refused).toMatchObject({ status: 'rejected', problems: [{ code: 'changed_meanwhile' }] });
    expect(await rowOf('vendors', 'RACED')).toMatchObject({ name: 'Renamed', address: '1 Old Road' });
    expect(await told(first, 'rejected')).toEqual(['admin', 'payables']);
  });

  test('is refused if its requester has lost the right to make it', async () => {
    const request = await requestOf(site.as('brief').patch('/tables/vendors/ORPHAN', { address: '3 Late Road' }));
    await succeeded(admin().delete('/tables/roles/brief:controller'));

    expect(await approveToEnd(site, request)).toMatchObject({
      status: 'rejected',
      problems: [{ code: 'not_permitted' }],
    });
  });

  test('that breaks a rule is refused at once, and a repeat answers with the first request', async () => {
    expect(await outcomeOf(admin().post('/tables/vendors', { code: 'ACME', name: 'Again' }))).toBe('409 exists');
    const send = () => admin().post('/tables/vendors', { code: 'TWICE', name: 'Twice' }, 'one-key');

    expect((await requestOf(send())).id).toBe((await requestOf(send())).id);
  });

  test.each([
    ['banks/MAIN', { accountNumber: '1234500000' }],
    ['funds/GENERAL', { control: 'none' }],
    ['accounts/CHEM-OPS', { control: 'none' }],
    ['departments/CHEM', { parent: null }],
    ['desks/CHEM', { escalateAfter: 1, escalateTo: 'PHYS' }],
    ['users/treasurer', { email: 'admin@example.org' }],
    ['objects/7010', { form1099: 'rents' }],
    ['signers/CHEM:chem-deputy', { capacity: 'substitute' }],
    ['vendors/NOVAK', { user: null }],
  ])('to %s of %o waits', async (row, change) => {
    const before = (await admin().get(`/tables/${row}`)).body;
    await requestOf(admin().patch(`/tables/${row}`, change));

    expect((await admin().get(`/tables/${row}`)).body).toEqual(before);
  });

  test('that sets a limit waits to be deleted too', async () => {
    await approved(admin().post('/tables/payment-settings', { member: '02', tolerancePercent: '1' }));

    await requestOf(admin().delete('/tables/payment-settings/02'));
  });

  test('is not made by restoring an archived vendor, which stays frozen', async () => {
    const turn = { kind: 'vendors', codes: ['DORMANT'], reason: 'Long unused' };
    const later = { ...site.context, now: () => new Date('2060-01-01') };
    await archive(later, await activeUser(later, 'admin'), turn);
    await succeeded(admin().post('/closing/retention/restore', turn));

    expect((await rowOf('vendors', 'DORMANT')).frozen).toBe(true);
  });

  test('that decides nothing is made at once', async () => {
    const own = { name: 'New', department: 'CHEM', fund: 'GENERAL' };

    expect((await admin().patch('/tables/accounts/CAFE', { name: 'The café' })).status).toBe(200);
    expect((await admin().post('/tables/accounts', { code: 'NEW', ...own })).status).toBe(201);
    await requestOf(admin().post('/tables/accounts', { code: 'FREE', ...own, control: 'none' }));
    await requestOf(
      admin().post('/tables/accounts', { code: 'POOL', ...own, fund: 'STATE', appropriation: 'RESEARCH' }),
    );
  });

  test('cannot be made in passing by code that does not ask', async () => {
    const adding = inTransaction(site.context, (tx) => addRows(tx, 'admin', vendors, [{ code: 'SLIP', name: 'Slip' }]));

    expect(await refusalCodes(adding)).toEqual(['second_person_needed']);
  });

  test('is never approved by its requester, or in bulk', async () => {
    const request = await requestOf(admin().post('/tables/vendors', { code: 'MINE', name: 'Mine' }));
    const more = { comment: 'Urgent', to: 'admin' };

    for (const action of ['approve', 'override', 'reassign'])
      expect(await outcomeOf(act(site, 'admin', request, action, more))).toBe('403 separation_of_duties');
    const { body } = await site
      .as('payables')
      .post('/inbox/approvals', { documents: [{ id: request.id, version: request.version }] });
    expect(JSON.stringify(body)).toContain('must_be_opened');
    expect((await reread(site, request)).status).toBe('routing');
  });

  test('can be returned, sent again and cancelled by someone who prepares no documents', async () => {
    const request = await requestOf(
      site.as('officer').post('/tables/employees', { code: 'E1', name: 'Eve' }),
      'officer',
    );
    const returned = await succeeded(act(site, 'payables', request, 'return', { comment: 'Why?' }));
    const again = await succeeded(act(site, 'officer', returned, 'submit'));

    expect(again).toMatchObject({ status: 'routing', body: request.body });
    expect((await admin().get(`/documents/${request.id}`)).status).toBe(403);
    expect((await succeeded(act(site, 'officer', again, 'cancel'))).status).toBe('cancelled');
  });
});

describe('access', () => {
  test('a role waits, and whoever gains by it is told and cannot approve it', async () => {
    const own = await requestOf(admin().post('/tables/roles', { user: 'payables', role: 'treasurer' }));
    expect(own.waitingOn).toEqual([]);

    const request = await requestOf(admin().post('/tables/roles', { user: 'dean', role: 'preparer' }));
    expect(await told(request, 'proposed')).toEqual(['dean']);
    expect((await site.as('dean').get(`/documents/${request.id}`)).status).toBe(200);
    expect((await site.as('clerk').get(`/documents/${request.id}`)).status).toBe(403);
    await approveToEnd(site, request);
    expect(await told(request, 'applied')).toEqual(['dean']);
    expect((await rowOf('roles', 'dean:preparer')).role).toBe('preparer');
  });

  test('a new user, a signer and another’s delegation wait, and one’s own delegation does not', async () => {
    const away = { delegate: 'heir', effectiveFrom: '2020-01-01', effectiveTo: '2099-12-31', documentType: '*' };

    expect((await approved(admin().post('/tables/users', { code: 'puppet', name: 'Puppet' }))).status).toBe('posted');
    await requestOf(admin().post('/tables/signers', { desk: 'CHEM', user: 'heir' }));
    expect(
      await told(await requestOf(admin().post('/tables/delegations', { ...away, user: 'dean' })), 'proposed'),
    ).toEqual(['dean', 'heir']);
    expect((await site.as('research').post('/delegations', away)).status).toBe(201);
  });

  test('taking it away never waits, and giving it back does', async () => {
    expect((await admin().patch('/tables/signers/DEAN:mover', { frozen: true })).status).toBe(200);
    expect((await admin().patch('/tables/roles/mover:approver', { effectiveTo: '2098-01-01' })).status).toBe(200);
    expect((await admin().patch('/tables/roles/heir:approver', { effectiveFrom: '2020-01-01' })).status).toBe(200);
    await requestOf(admin().patch('/tables/roles/heir:approver', { effectiveFrom: '2019-01-01' }));
    expect((await admin().patch('/tables/users/mover', { frozen: true })).status).toBe(200);
    expect((await admin().patch('/tables/vendors/HELD', { hold: 'In dispute' })).status).toBe(200);

    await requestOf(admin().patch('/tables/signers/DEAN:mover', { frozen: false }));
    await requestOf(admin().patch('/tables/roles/mover:approver', { effectiveTo: null }));
    await requestOf(admin().patch('/tables/users/mover', { frozen: false }));
    await requestOf(admin().patch('/tables/vendors/HELD', { hold: null }));
    expect((await admin().delete('/tables/signers/DEAN:mover')).status).toBe(204);
  });

  test('someone who leaves is out at once, and the handing on of their desks waits', async () => {
    const request = await requestOf(admin().post('/users/leaver/deactivate', { to: 'heir', reason: 'Left' }));

    expect((await rowOf('users', 'leaver')).frozen).toBe(true);
    expect((await admin().get('/tables/signers/DEAN:heir')).status).toBe(404);
    expect((await approveToEnd(site, request)).status).toBe('posted');
    expect((await admin().get('/tables/signers/DEAN:heir')).status).toBe(200);
  });

  test('a hand-over waits even when it moves no desk', async () => {
    const own = await draft(site, voucher(), 'chem-clerk');
    await requestOf(admin().post('/users/chem-clerk/hand-over', { to: 'clerk', reason: 'Moved' }));

    expect((await reread(site, own)).preparer).toBe('chem-clerk');
  });

  test('a password that an administrator sets works only once it is approved, and is in no request', async () => {
    const visitor = await signedIn(site, 'admin');
    await visitor.get('/tables/users/rows/forgetful/password');
    const { headers } = await visitor.post('/tables/users/rows/forgetful/password', {
      password: PASSWORD,
      _reason: 'She rang',
    });
    const request = await succeeded(admin().get(headers.location));

    expect(request.body.reason).toBe('She rang');
    expect(JSON.stringify(request)).not.toMatch(/argon2|correct horse/);
    expect(await told(request, 'proposed')).toEqual(['forgetful']);
    expect((await visitorOf(site).signIn('forgetful')).statusCode).not.toBe(303);
    await approveToEnd(site, request);
    expect((await visitorOf(site).signIn('forgetful')).statusCode).toBe(303);
  });

  test('so does a password link', async () => {
    const answer = await admin().post('/users/linked/password-link');
    const open = async () => (await visitorOf(site).get(new URL(answer.body.url).pathname)).body;

    expect(await open()).toContain('has expired');
    await approved(answer);
    expect(await open()).not.toContain('has expired');
  });

  test('turning off someone’s two-step sign-in waits', async () => {
    await arrange(site, (sql) => sql`insert into authenticators values ('guarded', 'sealed', 0, now())`);
    const request = await requestOf(admin().delete('/users/guarded/authenticator'));
    const hasIt = async () => (await succeeded(admin().get('/users/guarded/sign-in'))).authenticator !== null;

    expect(await hasIt()).toBe(true);
    await approveToEnd(site, request);
    expect(await hasIt()).toBe(false);
  });

  test('a path is published as it was shown, or not at all', async () => {
    const save = (desk) => {
      const { code: _code, ...path } = pathOf('PHYS', { department: 'PHYS' }, [desk]);
      return succeeded(admin().put('/paths/PHYS/draft', path));
    };
    await save('DEAN');
    const swapped = await requestOf(admin().post('/paths/PHYS/publish', {}));
    expect(swapped.body.worked.alterations[0].changes).toContainEqual({
      label: 'Step 1',
      from: 'Head of Physics, asked always',
      to: 'Dean of Science, asked always',
    });
    await save('CHEM');

    expect(await approveToEnd(site, swapped)).toMatchObject({
      status: 'rejected',
      problems: [{ code: 'changed_meanwhile' }],
    });
    expect((await approved(admin().post('/paths/PHYS/publish', {}))).status).toBe('posted');
    expect((await submit(site, voucher([line('PHYS-OPS', '1.00')]))).route[0].desk).toBe('CHEM');
  });
});

describe('a file', () => {
  const budgetOf = async (account) => (await fundsOf(site, account)).budget;

  test('of budget waits with its preview and digest, and loads when its request posts', async () => {
    const answer = await load('budget', 'account,object,amount\n0010,7010,1000000.00');
    const request = await requestOf(answer);

    expect(answer.body).toMatchObject({ status: 'waiting', result: { created: 0 } });
    expect(request).toMatchObject({ type: 'books-request', total: '1000000.00', attachments: [{ name: 'file.csv' }] });
    const page = (await (await signedIn(site, 'payables')).get(`/documents/${request.id}`)).body;
    for (const shown of [request.attachments[0].sha256, '1,000,000.00', '1 budget line', 'Library operations'])
      expect(page).toContain(shown);
    expect(await budgetOf('0010')).toBe('100000.00');

    await approveToEnd(site, request);
    expect(await budgetOf('0010')).toBe('1100000.00');
    expect((await succeeded(admin().get(`/imports/${answer.body.id}`))).status).toBe('loaded');
  });

  test('of opening balances is measured by what it moves, and a rejection loads nothing', async () => {
    const answer = await load('opening-balances', 'fund,gl,amount\nGENERAL,1100,-7777.00\nGENERAL,3100,7777.00');
    const request = await requestOf(answer);
    await succeeded(act(site, 'payables', request, 'reject', { comment: 'No' }));

    expect(request.total).toBe('7777.00');
    expect((await succeeded(admin().get(`/imports/${answer.body.id}`))).status).toBe('refused');
    expect(await site.sql`select from lines where amount = -7777`).toHaveLength(0);
  });

  test('that is sent twice loads once', async () => {
    const csv = 'account,object,amount\nMARINE-OPS,7010,5.00';
    const [first, second] = [await requestOf(load('budget', csv)), await requestOf(load('budget', csv))];

    expect((await approveToEnd(site, first)).status).toBe('posted');
    expect((await approveToEnd(site, second)).status).toBe('rejected');
    expect(await budgetOf('MARINE-OPS')).toBe('100005.00');
  });

  test('of vouchers waits only if it would add a vendor', async () => {
    const csv = (vendor) =>
      `number,vendor,invoiceDate,account,object,amount\n${vendor}-1,${vendor},2025-01-15,CHEM-OPS,7010,5.00`;
    const options = { user: 'clerk', createMissing: true };

    expect((await load('vouchers', csv('ACME'), options)).body.status).toBe('loaded');
    const request = await requestOf(load('vouchers', csv('Newcomer'), options));
    expect(request.body.worked.alterations[0].title).toContain('Add the vendor Newcomer');
    expect((await approveToEnd(site, request)).status).toBe('posted');
    expect((await succeeded(admin().get('/documents?q=Newcomer-1&type=voucher'))).items).toHaveLength(1);
  });

  test('of a table waits if any row must, and one with errors is only refused', async () => {
    await requestOf(load('roles', 'user,role\nheir,treasurer'));
    const { body } = await load('roles', 'user,role\nheir,auditor\nnobody,auditor');

    expect(body).toMatchObject({ status: 'refused' });
    expect(body.request).toBeUndefined();
  });

  test('of employees’ banks waits, and is not attached', async () => {
    await approved(
      site.as('officer').post('/tables/employees', { code: 'E2', name: 'Edith', user: 'heir' }),
      'officer',
    );
    const csv = 'employee,routingNumber,accountNumber,accountType\nE2,123456780,5550009876,checking';
    const request = await requestOf(load('employee-banks', csv, { user: 'disburser' }));

    expect(request.attachments).toEqual([]);
    expect(JSON.stringify(request)).not.toContain('5550009876');
    expect(await told(request, 'proposed')).toEqual(['heir']);
    expect((await site.as('heir').get(`/documents/${request.id}`)).status).toBe(403);
    expect(await site.sql`select from vendor_details`).toHaveLength(0);
    expect((await approveToEnd(site, request)).status).toBe('posted');
    expect(await site.sql`select from vendor_details`).toHaveLength(1);
  });
});

test('a wire waits to be released, and is then paid', async () => {
  const owed = await approveToEnd(site, await submit(site, voucher([line('CHEM-GIFTS', '12000.00')])));
  const wire = { bank: 'MAIN', date: owed.entries[0].date, reference: 'W-1', amount: '12000.00' };
  const request = await requestOf(site.as('disburser').post(`/payments/-/owed/${owed.id}/outside`, wire));

  expect(request).toMatchObject({ type: 'outside-payment', total: '12000.00' });
  expect((await reread(site, owed)).payables[0].status).toBe('outstanding');
  await approveToEnd(site, request);
  expect((await reread(site, owed)).payables[0].status).toBe('paid');
});

test('the packet of a request says what it changed, and that of a voucher whom it pays', async () => {
  async function summaryOf({ id }) {
    const { history, entries, ...document } = await findDossier(site.context.db, id);
    const type = documentTypeNamed(CATALOG, document.type);
    const data = {
      document,
      history,
      entries,
      attachments: [],
      linkedDocuments: [],
      exportedBy: 'auditor',
      exportedAt: document.createdAt,
    };
    return JSON.stringify(summarize(type, data, [], await lookupsOf(site.context, referencesOfPacket(type, data))));
  }
  const request = await requestOf(admin().patch('/tables/vendors/ZURICH', { address: '4 Packet Road' }));

  expect(await summaryOf(request)).toContain('4 Packet Road');
  expect((await admin().get(`/documents/${request.id}/packet`)).status).toBe(200);
  expect(await summaryOf(await submit(site))).toContain('"Payee, as signed","text":"Acme Supply (ACME)"');
});

test('the books are sound after all of that', () => expectSoundBooks(site));
