import { describe, expect, test } from 'vitest';
import { newId } from '../../activities/engine/context.ts';
import { chooseMail } from '../../activities/engine/notices/mail-choice.ts';
import { markRead } from '../../activities/engine/notices/read-notices.ts';
import { sendDueMail } from '../../activities/engine/notices/send-mail.ts';
import { KEEP_READ_DAYS, tidyNotices } from '../../activities/engine/notices/tidy-notices.ts';
import { act } from '../../activities/engine/routing/act.ts';
import { listNotices } from '../../db/engine/notices/inbox.ts';
import type { Document } from '../../domain/engine/documents/document.ts';
import { digestsAround } from '../../domain/engine/notices/digest.ts';
import { GIVE_UP_AFTER_MS, MOST_SEPARATE_MESSAGES } from '../../domain/engine/notices/mail-plan.ts';
import type { Action } from '../../domain/engine/routing/command.ts';
import { activitiesOn } from '../support/activities.ts';
import { changeRow } from '../support/fixture.ts';
import { forTest, openStore } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';
import { openMailServer } from './mail-server.ts';
import { giveAddresses } from './people.ts';

const SITE = 'https://countersign.example.edu';
const HOUR_MS = 3_600_000;
const physics = () => voucher([line('PHYS-OPS', '10.00')]);

/** The clock stands at 9:00 in the morning, and moves a millisecond each time that it is read. */
async function openOffice() {
  let time = Date.parse(digestsAround(new Date(), 'America/Chicago').last) + 2 * HOUR_MS;
  const { context } = await forTest(openStore({ now: () => new Date(time++) }));
  const server = await forTest(openMailServer());
  await giveAddresses(context);
  return {
    ...activitiesOn(context),
    context,
    server,
    async decide(user: string, action: Action, { id, version }: Document, comment: string | null = null) {
      const { refusal } = await act(context, {
        documentId: id,
        version,
        user,
        action,
        comment,
        idempotencyKey: newId(),
      });
      expect(refusal).toBeNull();
    },
    deliver: (login?: string) => sendDueMail(context, server.mailer(SITE, login)),
    pass(ms: number) {
      time += ms;
    },
  };
}

describe('a message', () => {
  test('says what, who, how much and why, once', async () => {
    const { submit, deliver, server } = await openOffice();
    const { id, number } = await submit(voucher([line('CHEM-OPS', '1250.00')]));
    expect(await deliver()).toBeNull();
    await deliver();

    expect(server.received).toHaveLength(2);
    const [{ headers, text, html }] = server.to('chem-head');
    expect(headers).toContain(`Subject: ${number} waits for your approval: Acme Supply, 1,250.00`);
    for (const words of ['Supplies', 'Clara Reyes', '1,250.00', 'Head of Chemistry', `${SITE}/documents/${id}`]) {
      expect(text).toContain(words);
      expect(html).toContain(words);
    }
  });

  test('keeps what people typed as text', async () => {
    const { submit, decide, deliver, server, context } = await openOffice();
    await changeRow(context, 'vendors', 'ACME', { name: '<img src=x>' });
    await changeRow(context, 'users', 'clerk', { name: 'C" <other@example.edu>, "R' });
    const comment = 'No.\r\nBcc: other@example.edu\r\n.\r\n<script>alert(1)</script>';
    await decide('phys-head', 'reject', await submit(physics()), comment);
    await deliver();

    const [{ recipients, headers, text, html }] = server.to('clerk');
    expect(recipients).toEqual(['clerk@example.edu']);
    expect(headers).not.toMatch(/^Bcc/im);
    expect(text).toContain('> Bcc: other@example.edu');
    expect(html).toContain('&lt;script&gt;alert(1)');
    expect(html).not.toMatch(/<script|<img/);
  });

  test('cannot be given another header by a line break', async () => {
    const server = await forTest(openMailServer());
    const words = 'Hello\r\nBcc: other@example.edu';
    const to = { name: words, address: 'clerk@example.edu' };
    await server.mailer(SITE).send({ id: 'one', to, subject: words, text: 'Text', html: '<p>Text</p>' });
    expect(server.received).toMatchObject([{ recipients: [to.address], headers: expect.not.stringMatching(/^Bcc/im) }]);
  });

  test('gathers a great many notices into one', async () => {
    const { submit, deliver, server } = await openOffice();
    for (let count = 0; count <= MOST_SEPARATE_MESSAGES; count++) await submit(physics());
    await deliver();
    expect(server.received).toMatchObject([{ headers: expect.stringContaining('Subject: 21 new notices') }]);
  });
});

describe('who is mailed', () => {
  test.each([
    ['has chosen never', { mail: 'never' }],
    ['has been frozen', { frozen: true }],
    ['has no address', { email: '' }],
    ['has a list for an address', { email: 'a@example.edu, b@example.edu' }],
  ])('not someone who %s', async (_, change) => {
    const { submit, deliver, server, context } = await openOffice();
    await submit(voucher());
    await changeRow(context, 'users', 'chem-head', change);
    expect(await deliver()).toBeNull();
    expect(server.received.flatMap(({ recipients }) => recipients)).toEqual(['chem-deputy@example.edu']);
  });

  test('not someone whose request has been answered', async () => {
    const { submit, decide, deliver, server } = await openOffice();
    await decide('chem-head', 'approve', await submit(voucher()));
    await deliver();
    expect(server.received.flatMap(({ recipients }) => recipients)).toEqual(['payables@example.edu']);
  });

  test.each([true, false])('a second visit gives one new message (the first was mailed: %s)', async (wasMailed) => {
    const { submit, take, deliver, server } = await openOffice();
    const { id } = await submit(physics());
    if (wasMailed) await deliver();
    await take('recall', id);
    await take('submit', id);
    await deliver();
    const requests = server.to('phys-head').filter(({ text }) => text.includes('waits for your approval'));
    expect(requests).toHaveLength(wasMailed ? 2 : 1);
  });
});

describe('the digest', () => {
  test('comes once, in the morning, with what is still open', async () => {
    const { submit, decide, deliver, server, context, pass } = await openOffice();
    await chooseMail(context, 'phys-head', { mail: 'digest' });
    const [first, answered, last] = [await submit(physics()), await submit(physics()), await submit(physics())];
    await deliver();
    await decide('phys-head', 'approve', answered);
    pass(Number(await deliver()) - 60_000);
    await deliver();
    expect(server.to('phys-head')).toEqual([]);

    pass(120_000);
    const tomorrows = await submit(physics());
    await deliver();
    await deliver();
    expect(server.to('phys-head')).toHaveLength(1);
    const [{ text }] = server.to('phys-head');
    expect([first, answered, last, tomorrows].map(({ id }) => text.includes(id))).toEqual([true, false, true, false]);
  });

  test('is let go when the person changes to at once', async () => {
    const { submit, deliver, server, context } = await openOffice();
    await chooseMail(context, 'phys-head', { mail: 'digest' });
    await submit(physics());
    await deliver();
    await chooseMail(context, 'phys-head', { mail: 'at-once' });
    await deliver();
    expect(server.to('phys-head')).toHaveLength(1);
  });

  test.each([
    ['America/Chicago', '2026-03-08T06:00:00Z', '2026-03-07T13:00', '2026-03-08T12:00'],
    ['America/Los_Angeles', '2026-11-01T15:00:00Z', '2026-11-01T15:00', '2026-11-02T15:00'],
    ['Asia/Kathmandu', '2026-06-01T20:00:00Z', '2026-06-01T01:15', '2026-06-02T01:15'],
  ])('is at 7:00 on the wall in %s', (zone, now, last, next) => {
    const found = digestsAround(new Date(now), zone);
    expect(found).toEqual({ last: `${last}:00.000Z`, next: `${next}:00.000Z` });
  });
});

describe('a failure', () => {
  test('is tried again, later each time, until the server is back', async () => {
    const { submit, deliver, server, pass } = await openOffice();
    await submit(physics());
    await server.close();
    const firstWait = Number(await deliver());
    pass(firstWait);
    const secondWait = Number(await deliver());
    expect(secondWait).toBeGreaterThan(firstWait);

    await server.reopen();
    pass(secondWait);
    expect(await deliver()).toBeNull();
    expect(server.received).toHaveLength(1);
  });

  test('is given up in the end', async () => {
    const { submit, deliver, server, pass } = await openOffice();
    await submit(physics());
    server.refusing.set('phys-head@example.edu', 451);
    expect(await deliver()).not.toBeNull();
    pass(GIVE_UP_AFTER_MS - 10_000);
    expect(await deliver()).toBeNull();
    expect(server.logged.at(-1)).toContain('will not be tried again');
  });

  test('that is permanent is not tried again, and stops nobody else’s mail', async () => {
    const { submit, deliver, server } = await openOffice();
    await submit(voucher());
    server.refusing.set('chem-head@example.edu', 550);
    expect(await deliver()).toBeNull();
    expect(server.to('chem-deputy')).toHaveLength(1);
    expect(server.logged).toEqual([expect.stringMatching(/chem-head.*not be tried again.*550/)]);
  });

  test('to sign in loses no mail, and logs no password', async () => {
    const { submit, deliver, server } = await openOffice();
    await submit(physics());
    expect(await deliver('mailer:swordfish@')).not.toBeNull();
    expect(server.logged).toEqual([expect.stringContaining('did not accept the user name and password')]);
    expect(server.logged.join()).not.toContain('swordfish');
  });
});

describe('tidying', () => {
  test.each([
    ['a server without SMTP leaves nothing to flood people with later', 'off', 0],
    ['a command leaves the server’s mail alone', 'unknown', 1],
  ] as const)('by %s', async (_, status, mailed) => {
    const { submit, deliver, server, context } = await openOffice();
    await submit(physics());
    await tidyNotices(context, status);
    await deliver();
    expect(server.received).toHaveLength(mailed);
    expect((await listNotices(context.db, 'phys-head', {}, { limit: 5 })).items).toHaveLength(1);
  });

  test('deletes only notices that are both old and read', async () => {
    const { submit, context, pass } = await openOffice();
    const [oldRead, oldUnread] = [await submit(physics()), await submit(physics())];
    pass(2 * HOUR_MS);
    const newRead = await submit(physics());
    for (const { id } of [oldRead, newRead]) await markRead(context, 'phys-head', { documentId: id });
    pass((KEEP_READ_DAYS * 24 - 1) * HOUR_MS);
    await tidyNotices(context, 'on');
    const { items } = await listNotices(context.db, 'phys-head', {}, { limit: 5 });
    expect(items.map(({ documentId }) => documentId)).toEqual([newRead.id, oldUnread.id]);
  });
});
