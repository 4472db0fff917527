import { beforeAll, describe, expect, test } from 'vitest';
import { everyItemOf, formOf, outcomeOf, succeeded } from '../support/api-client.ts';
import { addTables } from '../support/fixture.ts';
import { useSite } from '../support/site.ts';
import { act, line, submit, voucher } from '../support/vouchers.ts';

const site = useSite();
const documents = {};

beforeAll(async () => {
  await addTables(site.context, { users: [{ code: 'nobody', name: 'No Role' }] });
  for (const account of ['CHEM-OPS', 'PHYS-OPS', 'MARINE-OPS']) {
    const { id } = await submit(site, voucher([line(account, '10.00')], { description: account }));
    documents[account] = await succeeded(
      site.as('clerk').post(`/documents/${id}/attachments`, formOf('a.txt', 'text')),
    );
  }
});

describe.each([
  ['auditor', ['CHEM-OPS', 'PHYS-OPS', 'MARINE-OPS']],
  ['chem-clerk', ['CHEM-OPS']],
  ['dean', ['CHEM-OPS', 'PHYS-OPS']],
  ['coast-accountant', ['MARINE-OPS']],
  ['nobody', []],
])('%s sees %j and nothing else', (user, visible) => {
  test('in lists and searches', async () => {
    for (const query of ['', '&q=OPS']) {
      const found = await everyItemOf(site.as(user), `/documents?sort=number${query}`);
      expect(found.map(({ title }) => title)).toEqual(visible);
    }
  });

  test('by address: documents, attachments and funds', async () => {
    for (const [account, { id, attachments }] of Object.entries(documents)) {
      const paths = [
        `/documents/${id}`,
        `/documents/${id}/attachments/${attachments[0].id}`,
        `/accounts/${account}/funds`,
      ];
      for (const path of paths) {
        expect(await outcomeOf(site.as(user).get(path))).toBe(visible.includes(account) ? '200' : '403 not_permitted');
      }
    }
  });

  test('in the accounts and the ledger', async () => {
    const accounts = (await site.as(user).get('/accounts?q=OPS')).body.items ?? [];
    const lines = (await site.as(user).get('/ledger/lines?gl=9500')).body.items ?? [];
    expect(accounts.map(({ code }) => code).sort()).toEqual(visible.toSorted());
    expect(lines.map(({ account }) => account).sort()).toEqual(visible.toSorted());
  });
});

describe('someone limited to a department', () => {
  test('cannot act on, annotate or borrow from a document outside it', async () => {
    const { id, attachments } = documents['PHYS-OPS'];
    const client = site.as('chem-head');
    expect(await outcomeOf(act(site, 'chem-head', documents['PHYS-OPS'], 'approve'))).toBe('403 not_permitted');
    expect(await outcomeOf(client.post(`/documents/${id}/notes`, { note: 'Hello' }))).toBe('403 not_permitted');
    const borrowed = `/documents/${documents['CHEM-OPS'].id}/attachments/${attachments[0].id}`;
    expect(await outcomeOf(client.get(borrowed))).toBe('404 not_found');
  });

  test('can share a cost with another department, but not prepare wholly for it', async () => {
    const prepare = (...lines) => outcomeOf(site.as('chem-clerk').post('/documents', voucher(lines)));
    expect(await prepare(line('PHYS-OPS', '5.00'))).toBe('403 outside_departments');
    expect(await prepare(line('PHYS-OPS', '5.00'), line('CHEM-OPS', '5.00'))).toBe('201');
  });
});

test.each(
  [
    ['auditor', 'POST', '/documents', voucher()],
    ['payables', 'POST', '/documents', voucher()],
    ['clerk', 'POST', '/tables/vendors', { code: 'NEW', name: 'New' }],
    ['clerk', 'POST', '/tables/roles', { user: 'clerk', role: 'administrator' }],
    ['auditor', 'POST', '/tables/signers', { desk: 'CHEM', user: 'auditor' }],
    ['coast-accountant', 'PATCH', '/tables/funds/GENERAL', { control: 'none' }],
    ['clerk', 'DELETE', '/tables/vendors/ZURICH'],
    ['clerk', 'GET', '/tables/users'],
    ['clerk', 'GET', '/tables/users/admin/history'],
    ['clerk', 'GET', '/exceptions'],
    ['coast-accountant', 'GET', '/verify'],
    ['nobody', 'GET', '/tables/vendors'],
  ].map(([user, method, path, body]) => ({ user, method, path, body })),
)('$user may not $method $path', async ({ user, method, path, body }) => {
  expect(await outcomeOf(site.as(user).send(method, path, body))).toBe('403 not_permitted');
});
