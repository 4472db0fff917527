import { everyItemOf, type Json, type Served, succeeded } from './api-client.ts';
import { addPaths, addTables, pathOf } from './fixture.ts';
import type { Store } from './site.ts';
import { act, line, submit, voucher } from './vouchers.ts';

let made = 0;

/**
 * Four approvers who are new to the site, each the only signer at a desk of the same name, and a department whose
 * path is made of those desks. Their role covers no department that the test charges, so they see only what reaches
 * them. Each call has names of its own, which lets the tests of a file share a site.
 */
export async function newOffice(site: Served & Store, settings: Record<string, object> = {}) {
  const code = `unit${++made}`;
  const names = { a: `${code}-a`, b: `${code}-b`, c: `${code}-c`, d: `${code}-d` };
  const people = Object.values(names);
  await addTables(site.context, {
    departments: [{ code, name: code, member: '01' }],
    accounts: [{ code, name: code, department: code, fund: 'GIFTS' }],
    users: people.map((user) => ({ code: user, name: user })),
    roles: people.map((user) => ({ user, role: 'approver', department: 'MARINE' })),
    desks: Object.entries(names).map(([key, desk]) => ({
      code: desk,
      name: desk,
      office: 'DEPARTMENTS',
      ...settings[key],
    })),
    signers: people.map((user) => ({ desk: user, user })),
  });
  const body = (amount = '100.00', header: object = {}) => voucher([line(code, amount)], header);
  const publish = (steps: (string | object)[], options: object = {}) =>
    addPaths(site.context, pathOf(code, { department: code, ...options }, steps));
  return {
    ...names,
    code,
    body,
    publish,
    /** Publishes the department's path, and submits a voucher to it. */
    async route(steps: (string | object)[], options: object = {}): Promise<Json> {
      await publish(steps, options);
      return submit(site, body());
    },
    seat: (desk: string, user: string, capacity = 'signer') =>
      addTables(site.context, { signers: [{ desk, user, capacity }] }),
    unseat: (desk: string, user = desk) => succeeded(site.as('admin').delete(`/tables/signers/${desk}:${user}`)),
  };
}

export const beside = (desk: string) => ({ desk, withPrevious: true });

/** Ways to take and to look at actions on a site, which may not have opened yet. */
export function routingOn(site: Served & Store) {
  const take = (user: string, document: Json, action: string, more: object = {}): Promise<Json> =>
    succeeded(act(site, user, document, action, more));

  return {
    take,
    async approvedBy(document: Json, ...users: string[]): Promise<Json> {
      let current = document;
      for (const user of users) current = await take(user, current, 'approve');
      return current;
    },
    inboxOf: async (user: string, view = 'all'): Promise<string[]> =>
      (await everyItemOf(site.as(user), `/inbox?view=${view}`)).map(({ id }) => id),
    exceptions: async (): Promise<string[]> => (await everyItemOf(site.as('admin'), '/exceptions')).map(({ id }) => id),
    /** Who has been given a notice of one kind about a document, once for each notice. */
    async told({ id }: Json, kind: string): Promise<string[]> {
      const notices = await site.sql`select user_name from notices where document_id = ${id} and kind = ${kind}`;
      return notices.map((notice) => notice.user_name).sort();
    },
    delegate: (user: string, delegate: string, terms: object = {}) =>
      succeeded(
        site.as(user).post('/delegations', {
          delegate,
          effectiveFrom: '2020-01-01',
          effectiveTo: '2099-12-31',
          documentType: '*',
          ...terms,
        }),
      ),
  };
}

export const REASON = { comment: 'For good reason.' };
