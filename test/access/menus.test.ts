import { beforeAll, expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { storePassword } from '../../activities/engine/access/passwords.ts';
import { rolesWith } from '../../domain/engine/access/roles.ts';
import { addTables, PASSWORD } from '../support/fixture.ts';
import { useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';

const site = useSite();
const holderOf = (role) => `only-${role}`;

beforeAll(async () => {
  const roles = Object.keys(CATALOG.roles).map((role) => ({ user: holderOf(role), role }));
  await addTables(site.context, { users: roles.map(({ user }) => ({ code: user, name: user })), roles });
});

const EVERYONES = ['/', '/notices', '/tables'];
const READING = ['/documents', '/accounts', '/ledger', '/orders'];
const PREPARING = [...READING, '/inbox', '/imports', '/inventory'];
const REPORTING = ['/reports', '/reports/-/runs'];
const BOOKKEEPING = [
  ...PREPARING,
  ...REPORTING,
  '/assets',
  '/payments',
  '/batches',
  '/edits',
  '/dashboard',
  '/allocations',
  '/feeds',
  '/closing',
  '/audit-sample',
  '/go-live',
  '/verify',
];
const PEOPLE = ['/paths', '/tables/users'];

const MENUS = {
  preparer: [...PREPARING, '/assets'],
  approver: [...READING, '/inbox', '/assets', '/delegation'],
  loader: [],
  'batch-clerk': [...PREPARING, '/assets', '/batches', '/edits'],
  'cost-accountant': [...PREPARING, '/assets', '/allocations'],
  'pay-viewer': ['/payroll'],
  payroll: [...READING, '/assets', '/payroll', '/imports'],
  property: [...PREPARING, ...REPORTING, '/assets'],
  storekeeper: [...PREPARING, ...REPORTING],
  payables: [...PREPARING, ...REPORTING, '/assets', '/payments'],
  treasurer: [...READING, ...REPORTING, '/assets', '/payments'],
  accountant: BOOKKEEPING,
  controller: BOOKKEEPING,
  auditor: [...BOOKKEEPING.filter((href) => href !== '/inbox'), ...PEOPLE],
  administrator: [...BOOKKEEPING, ...PEOPLE, '/exceptions'],
};

test.each(Object.keys(CATALOG.roles))(
  'the menu of the %s role has only its own work, and every link opens',
  async (role) => {
    await storePassword(site.context, 'admin', holderOf(role), PASSWORD);
    const visitor = await signedIn(site, holderOf(role));
    const [menu] = /<nav aria-label="Main">.*?<\/nav>/s.exec((await visitor.get('/')).body);
    const links = [...menu.matchAll(/<a href="([^"]+)"/g)].map(([, href]) => href);
    expect(links.toSorted()).toEqual([...EVERYONES, ...MENUS[role]].toSorted());
    for (const href of links) expect((await visitor.get(href)).statusCode, href).toBeLessThan(400);
  },
);

test('PostgreSQL, which fills the inboxes, knows every role that prepares documents', async () => {
  const [{ roles }] = await site.sql`select preparing_roles() as roles`;
  expect(roles.toSorted()).toEqual(rolesWith(CATALOG, 'documents.prepare').toSorted());
});
