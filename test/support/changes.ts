import { expect } from 'vitest';
import { formOf, succeeded } from './api-client.ts';
import { addTables } from './fixture.ts';
import { addBank } from './payments.ts';
import { openSite } from './site.ts';
import { approveToEnd } from './vouchers.ts';

/** The fixture with a bank. Its change requests go to REVIEW, where `payables` signs. */
export async function openGuarded({ live = true, tables = {} } = {}) {
  const site = await openSite();
  await addBank(site.context);
  await addTables(site.context, tables);
  if (live) await succeeded(site.as('admin').post('/go-live'));
  return site;
}

export function changesOn(site) {
  /** The change request that a write must have become. */
  async function requestOf(writing, reader = 'admin') {
    const { status, body } = await writing;
    expect({ status, body }).toMatchObject({ status: 202, body: { request: { id: expect.any(String) } } });
    return succeeded(site.as(reader).get(`/documents/${body.request.id}`));
  }

  return {
    requestOf,
    approved: async (writing, reader?) => approveToEnd(site, await requestOf(writing, reader)),
    rowOf: async (table, code) => (await site.as('admin').get(`/tables/${table}/${code}`)).body,
    load: (kind, csv, { user = 'admin', ...options } = {}) =>
      site.as(user).post('/imports', formOf('file.csv', csv, { kind, mode: 'load', options: JSON.stringify(options) })),
    async told({ id }, kind) {
      const notices = await site.sql`select user_name from notices where document_id = ${id} and kind = ${kind}`;
      return notices.map((notice) => notice.user_name).sort();
    },
  };
}
