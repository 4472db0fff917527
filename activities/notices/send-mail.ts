import {
  countFailure,
  listDueNotices,
  listDueRecipients,
  nextMailTime,
  setMailAfter,
  setMailed,
} from '../../db/notices/outbox.ts';
import { inBatches } from '../../domain/collections.ts';
import { digestsAround } from '../../domain/notices/digest.ts';
import {
  type Message,
  oldestMailable,
  planMail,
  type Recipient,
  retryDelayMs,
} from '../../domain/notices/mail-plan.ts';
import { booksOf, type Context } from '../context.ts';
import { compose } from './compose.ts';
import type { Failure, Send } from './smtp.ts';

const PEOPLE_PER_ROUND = 40;
const CONNECTIONS = 4;

export interface Mailer {
  readonly send: Send;
  readonly siteUrl: string;
  log(line: string): void;
}

async function recordFailure(context: Context, mailer: Mailer, user: string, { notices }: Message, failure: Failure) {
  const attempts = Math.min(...notices.map((notice) => notice.attempts));
  const retryAt = new Date(context.now().getTime() + retryDelayMs(attempts));
  const oldest = oldestMailable(retryAt);
  const isFinal = failure.kind === 'refused' || notices.every(({ createdAt }) => createdAt < oldest);
  await countFailure(context.db, notices, isFinal ? null : retryAt.toISOString());
  const sequel = isFinal ? 'will not be tried again' : `will be tried again at ${retryAt.toISOString()}`;
  mailer.log(`Mail to ${user} failed, and ${sequel}: ${failure.reason}`);
}

async function mailPerson(context: Context, mailer: Mailer, recipient: Recipient, signal?: AbortSignal) {
  const now = context.now();
  const { institution } = await booksOf(context);
  const digests = digestsAround(now, institution.timeZone);
  const due = await listDueNotices(context.db, recipient.user, now.toISOString());
  const { messages, forNextDigest, dropped } = planMail(recipient, due, now, digests.last);
  await setMailAfter(context.db, dropped, null);
  await setMailAfter(context.db, forNextDigest, digests.next);

  const letterhead = { institution: institution.name, siteUrl: mailer.siteUrl };
  let failure: Failure | null = null;
  for (const message of messages) {
    signal?.throwIfAborted();
    // A server that is not there is waited for once, not once for each message.
    if (failure?.kind !== 'unavailable') failure = await mailer.send(compose(message, letterhead), signal);
    if (failure) await recordFailure(context, mailer, recipient.user, message, failure);
    else await setMailed(context.db, message.notices, context.now().toISOString());
  }
}

/**
 * Sends one round of the mail that is due, and returns the milliseconds until more is, or null if none waits.
 * Only one caller may run it at a time: no lock is held while a mail server is waited for.
 */
export async function sendDueMail(context: Context, mailer: Mailer, signal?: AbortSignal): Promise<number | null> {
  const recipients = await listDueRecipients(context.db, context.now().toISOString(), PEOPLE_PER_ROUND);
  const faults: unknown[] = [];
  for (const some of inBatches(recipients, CONNECTIONS)) {
    // A fault waits until everyone has been tried, so that a retry of the round never overlaps a send.
    await Promise.all(some.map((one) => mailPerson(context, mailer, one, signal).catch((fault) => faults.push(fault))));
    signal?.throwIfAborted();
  }
  if (faults.length > 0) throw faults[0];
  const next = await nextMailTime(context.db);
  return next === null ? null : Math.max(0, Date.parse(next) - context.now().getTime());
}
