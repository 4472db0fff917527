import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { voidPayment } from '../../activities/capabilities/payables/payments/close-payments.ts';
import { remittanceOf } from '../../activities/capabilities/payables/payments/files.ts';
import { sendDueMail } from '../../activities/engine/notices/send-mail.ts';
import type { Letter } from '../../activities/engine/notices/smtp.ts';
import { tidyNotices } from '../../activities/engine/notices/tidy-notices.ts';
import { GIVE_UP_AFTER_MS } from '../../domain/engine/notices/mail-plan.ts';
import { openPayables, VENDOR_BANK, vendorChange } from '../support/payments.ts';
import { forSuite } from '../support/site.ts';
import { openMailServer } from './mail-server.ts';

const office = forSuite(() => openPayables('2027-03-01'));
const server = forSuite(openMailServer);
const letters: Letter[] = [];

function deliver(laterMs = 0) {
  const mailer = server.mailer('https://countersign.example.edu');
  const now = () => new Date(office.context.now().getTime() + laterMs);
  const send: typeof mailer.send = (letter, signal) => {
    letters.push(letter);
    return mailer.send(letter, signal);
  };
  return sendDueMail({ ...office.context, now }, { ...mailer, send });
}

const owe = async (name: string, header = {}) =>
  office.owe(['125.50'], { vendor: await office.newVendor({ email: `${name}@example.edu` }), ...header });

test('a payee with an address gets its advice once, after issue, with the PDF', async () => {
  await owe('once', { invoiceNumber: 'INV-77' });
  await office.owe(['9.00'], { vendor: await office.newVendor() });
  await office.spend(
    vendorChange({ vendor: await office.newVendor({ email: 'prenoted@example.edu' }), ...VENDOR_BANK }),
  );
  const run = await office.build();
  await deliver();
  expect(server.received).toEqual([]);

  const [payment] = (await office.release(run)).payments.filter(({ amount }) => amount === '125.50');
  expect([await deliver(), await deliver()]).toEqual([null, null]);
  expect(server.received.map(({ recipients }) => recipients)).toEqual([['once@example.edu']]);
  const [{ headers, text }] = server.received;
  expect(headers).toMatch(/Subject: Remittance advice from .*Check 1001, \$125.50/);
  expect(headers).toContain('multipart/mixed');
  expect(text).toContain('INV-77');
  const { content } = await remittanceOf(office.context, office.treasurer, payment.id);
  expect(letters[0].attachments).toEqual([
    { filename: 'remittance-check-1001.pdf', contentType: 'application/pdf', content: await buffer(content) },
  ]);
});

test('one that is deferred is tried again, and one that is refused is not', async () => {
  for (const name of ['busy', 'gone']) await owe(name);
  server.refusing.set('busy@example.edu', 451).set('gone@example.edu', 550);
  await office.pay();
  expect(await deliver()).toBe(15_000);
  server.refusing.clear();
  expect(await deliver(15_000)).toBeNull();
  expect([server.to('busy').length, server.to('gone').length]).toEqual([1, 0]);
});

test('an outage costs only time', async () => {
  const names = ['a', 'b', 'c', 'd', 'e', 'f'];
  for (const name of names) await owe(name);
  await office.pay();
  await server.close();
  const before = letters.length;
  expect(await deliver()).toBe(15_000);
  expect(letters.length - before).toBeLessThan(names.length);
  await server.reopen();
  await deliver(15_000);
  expect(names.map((name) => server.to(name).length)).toEqual([1, 1, 1, 1, 1, 1]);
});

test.each([
  ['voided', ({ id }) => voidPayment(office.context, office.disburser, id, { reason: 'Paid twice' })],
  ['unserved', () => tidyNotices(office.context, 'off')],
  ['old', () => deliver(GIVE_UP_AFTER_MS + 1)],
])('advice that is %s is never sent, and does not wait', async (name, befall) => {
  await owe(name);
  await befall((await office.pay()).payments[0]);
  expect([await deliver(), server.to(name)]).toEqual([null, []]);
});
