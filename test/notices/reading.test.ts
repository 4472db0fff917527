import { describe, expect, test } from 'vitest';
import { everyItemOf, outcomeOf, succeeded } from '../support/api-client.ts';
import { useSite } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { act, line, submit, voucher } from '../support/vouchers.ts';

const site = useSite();

const unreadOf = async (user: string) => (await succeeded(site.as(user).get('/notices/counts'))).unread;
const documentsIn = async (user: string, query = '') =>
  (await everyItemOf(site.as(user), `/notices${query}`)).map(({ documentId }) => documentId);

describe('the API', () => {
  test('lists and marks a person’s own notices, and nobody else’s', async () => {
    const [first, second] = [await submit(site), await submit(site)];
    expect(await documentsIn('chem-head', '?limit=1')).toEqual([second.id, first.id]);
    expect(await documentsIn('admin')).toEqual([]);

    await succeeded(site.as('chem-head').post('/notices/read', { documentId: first.id }));
    expect(await documentsIn('chem-head', '?unread=true')).toEqual([second.id]);
    await succeeded(site.as('chem-head').post('/notices/read', {}));
    expect([await unreadOf('chem-head'), await unreadOf('chem-deputy')]).toEqual([0, 2]);
  });

  test('saves a choice of mail, with history', async () => {
    const saved = await succeeded(site.as('dean').put('/notices/mail', { mail: 'digest' }));
    expect(saved).toEqual({ mail: 'digest', address: null, isSetUp: false });
    const events = await site.sql`select actor from history where subject = 'dean' and action = 'change'`;
    expect([...events]).toEqual([{ actor: 'dean' }]);
  });

  test('refuses what it does not understand', async () => {
    const dean = site.as('dean');
    expect(await outcomeOf(dean.put('/notices/mail', { mail: 'weekly' }))).toMatch(/^422/);
    expect(await outcomeOf(dean.put('/notices/mail', { mail: 'never', email: 'a@example.edu' }))).toMatch(/^422/);
    expect(await outcomeOf(dean.post('/notices/read', { before: 'yesterday' }))).toBe('422 invalid');
    expect(await outcomeOf(dean.post('/notices/read', { documentId: 'none' }))).toBe('404 not_found');
  });
});

describe('the page', () => {
  test('links to each document, as text, for its own person only', async () => {
    const document = await submit(site, voucher([line('0010', '5.00')]));
    await succeeded(act(site, 'manager', document, 'reject', { comment: '<b>No.</b>' }));
    const { body } = await (await signedIn(site, 'clerk')).get('/notices');
    expect(body).toContain(`<a href="/documents/${document.id}">${document.number} was rejected</a>`);
    expect((await (await signedIn(site, 'manager')).get('/notices')).body).toContain('Since rejected');
    expect(body).toContain('&lt;b&gt;No.');
    expect((await (await signedIn(site, 'auditor')).get('/notices')).body).not.toContain(document.number);
  });

  test('marks as read what was shown, and not what came afterwards', async () => {
    await submit(site, voucher([line('PHYS-OPS', '5.00')]));
    const visitor = await signedIn(site, 'phys-head');
    const [, before = ''] = /name="before" value="([^"]+)"/.exec((await visitor.get('/notices')).body) ?? [];
    const later = await submit(site, voucher([line('PHYS-OPS', '6.00')]));
    await visitor.post('/notices/read', { before });
    expect(await documentsIn('phys-head', '?unread=true')).toEqual([later.id]);
  });

  test('says why no mail will come, and still takes a choice', async () => {
    const visitor = await signedIn(site, 'poster');
    const { body } = await visitor.get('/notices');
    expect(body).toContain('E-mail is not set up here');
    expect(body).toContain('You have no e-mail address');
    expect((await visitor.post('/notices/mail', { mail: 'weekly' })).statusCode).toBe(422);
    await visitor.post('/notices/mail', { mail: 'never' });
    expect((await visitor.get('/notices')).body).toContain('value="never" selected');
  });
});
