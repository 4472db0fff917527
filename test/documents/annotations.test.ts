import { describe, expect, test } from 'vitest';
import { MAX_ATTACHMENT_BYTES } from '../../activities/engine/documents/annotate.ts';
import { formOf, outcomeOf, succeeded } from '../support/api-client.ts';
import { useSite } from '../support/site.ts';
import { act, actionsOf, approveToEnd, draft, submit } from '../support/vouchers.ts';

const site = useSite();

const attach = ({ id }, name, content, key) =>
  site.as('clerk').post(`/documents/${id}/attachments`, formOf(name, content), key);
const addressOf = ({ id, attachments }) => `/documents/${id}/attachments/${attachments[0].id}`;

describe('a note', () => {
  test('joins the history once, and does not make an approver’s page stale', async () => {
    const document = await submit(site);
    const send = () =>
      succeeded(site.as('payables').post(`/documents/${document.id}/notes`, { note: 'Urgent' }, 'note'));
    await send();
    expect((await send()).history.slice(2)).toMatchObject([{ action: 'note', actor: 'payables', comment: 'Urgent' }]);
    expect(await outcomeOf(act(site, 'chem-head', document, 'approve'))).toBe('200');
  });

  test('cannot be blank, or come from an auditor', async () => {
    const path = `/documents/${(await draft(site)).id}/notes`;
    expect(await outcomeOf(site.as('clerk').post(path, { note: ' ' }))).toBe('422 required');
    expect(await outcomeOf(site.as('auditor').post(path, { note: 'Why?' }))).toBe('403 read_only');
  });
});

describe('an attachment', () => {
  test('comes back as it was sent, under its own name', async () => {
    const content = `%PDF-${'0123456789'.repeat(250_000)}`;
    const document = await succeeded(attach(await draft(site), 'scans/Facture é.pdf', content));
    expect(document.attachments).toMatchObject([{ name: 'Facture é.pdf', size: content.length }]);

    const { headers, body } = await site.as('auditor').get(addressOf(document));
    expect(headers.get('content-type')).toBe('application/pdf');
    expect(headers.get('content-disposition')).toContain("filename*=UTF-8''Facture%20%C3%A9.pdf");
    expect(body === content).toBe(true);
  });

  test('that a browser could run is only ever downloaded', async () => {
    const document = await succeeded(attach(await draft(site), 'invoice.pdf', '<html><script></script></html>'));
    const { headers } = await site.as('clerk').get(addressOf(document));
    expect(headers.get('content-type')).toBe('application/octet-stream');
    expect(headers.get('content-disposition')).toMatch(/^attachment;/);
  });

  test('is kept once when its upload is retried', async () => {
    const document = await draft(site);
    await attach(document, 'a.txt', 'text', 'upload');
    expect((await succeeded(attach(document, 'a.txt', 'text', 'upload'))).attachments).toHaveLength(1);
  });

  test('cannot be empty, or over the limit', async () => {
    const document = await draft(site);
    expect(await outcomeOf(attach(document, 'a.txt', ''))).toBe('422 file_empty');
    expect(await outcomeOf(attach(document, 'a.txt', new Uint8Array(MAX_ATTACHMENT_BYTES + 1)))).toBe(
      '422 file_too_large',
    );
  });

  test('can be removed from a draft, which the history remembers', async () => {
    const document = await succeeded(attach(await draft(site), 'a.txt', 'text'));
    const after = await succeeded(site.as('clerk').delete(addressOf(document)));
    expect([after.attachments, actionsOf(after)]).toEqual([[], ['create', 'attach', 'detach']]);
    expect(await outcomeOf(site.as('clerk').get(addressOf(document)))).toBe('404 not_found');
  });

  test('cannot be removed once approvers can see it, or added once the document has posted', async () => {
    const document = await succeeded(attach(await submit(site), 'a.txt', 'text'));
    expect(await outcomeOf(site.as('clerk').delete(addressOf(document)))).toBe('403 not_preparer');
    expect(await outcomeOf(attach(await approveToEnd(site, document), 'b.txt', 'text'))).toBe('409 wrong_status');
  });
});
