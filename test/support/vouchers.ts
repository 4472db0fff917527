import { type Json, type Served, succeeded } from './api-client.ts';

let invoices = 0;

export const line = (account: string, amount: string, object = '7010') => ({ account, object, amount });

/** A request body for the fixture. Each has an invoice number of its own. */
export const voucher = (lines = [line('CHEM-OPS', '100.00')], header: object = {}) => ({
  type: 'voucher',
  vendor: 'ACME',
  invoiceNumber: `INV-${++invoices}`,
  invoiceDate: '2025-01-15',
  description: 'Supplies',
  lines,
  ...header,
});

/** Acts on the version of the document that is given. */
export const act = (site: Served, user: string, { id, version }: Json, action: string, more: object = {}) =>
  site.as(user).post(`/documents/${id}/actions`, { action, version, ...more });

export const draft = (site: Served, body: object = voucher(), user = 'clerk') =>
  succeeded(site.as(user).post('/documents', body));

export const submit = async (site: Served, body: object = voucher(), user = 'clerk') =>
  succeeded(act(site, user, await draft(site, body, user), 'submit'));

/** As the first person whom it waits on. */
export const approve = (site: Served, document: Json) =>
  succeeded(act(site, document.waitingOn[0], document, 'approve'));

/** Approves until it posts, fails to post, or waits on nobody. */
export async function approveToEnd(site: Served, document: Json): Promise<Json> {
  let current = document;
  while (current.waitingOn.length > 0 && current.history.at(-1).action !== 'fail') {
    current = await approve(site, current);
  }
  return current;
}

export const reread = (site: Served, { id }: Json) => succeeded(site.as('auditor').get(`/documents/${id}`));

export const fundsOf = (site: Served, account: string) =>
  succeeded(site.as('auditor').get(`/accounts/${account}/funds`));

export const desksOf = (document: Json): string[] => document.route.map((step: Json) => step.desk);

export const actionsOf = (document: Json): string[] => document.history.map((event: Json) => event.action);

export const kindsOf = (document: Json): string[] => document.entries.map((entry: Json) => entry.kind);
