import { nextResetMailTime } from '../../../db/engine/access/reset-requests.ts';
import { nextRunMailTime } from '../../../db/engine/delivery/notices.ts';
import {
  countFailure,
  listDueNotices,
  listDueRecipients,
  nextMailTime,
  setMailAfter,
  setMailed,
} from '../../../db/engine/notices/outbox.ts';
import { isPresent } from '../../../domain/engine/collections.ts';
import { digestsAround } from '../../../domain/engine/notices/digest.ts';
import { planMail, type Recipient } from '../../../domain/engine/notices/mail-plan.ts';
import type { FullContext } from '../catalog.ts';
import { type Context, lookupsOf } from '../context.ts';
import { compose } from './compose.ts';
import { type Mailer, mailEach, retryAfter } from './mailer.ts';
import { sendDueReports } from './send-reports.ts';
import { sendDueResetLinks } from './send-reset-links.ts';
import type { Failure } from './smtp.ts';

export type { Mailer };

const PEOPLE_PER_ROUND = 40;

async function mailPerson(context: Context, mailer: Mailer, recipient: Recipient, signal?: AbortSignal) {
  const now = context.now();
  const { institution } = await lookupsOf(context);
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
    if (failure?.kind !== 'unavailable')
      failure = await mailer.send(compose(context.catalog, message, letterhead), signal);
    if (failure)
      await countFailure(
        context.db,
        message.notices,
        retryAfter(context, mailer, recipient.user, message.notices, failure),
      );
    else await setMailed(context.db, message.notices, context.now().toISOString());
  }
}

/**
 * Sends one round of the mail that is due, and returns the milliseconds until more is, or null if none waits.
 * Only one caller may run it at a time: no lock is held while a mail server is waited for.
 */
export async function sendDueMail(context: FullContext, mailer: Mailer, signal?: AbortSignal): Promise<number | null> {
  const recipients = await listDueRecipients(context.db, context.now().toISOString(), PEOPLE_PER_ROUND);
  const { mailings } = context.catalog;
  const faults = [
    ...(await sendDueResetLinks(context, mailer, signal)),
    ...(await mailEach(recipients, (one) => mailPerson(context, mailer, one, signal), signal)),
  ];
  for (const mailing of mailings) faults.push(...(await mailing.sendDue(context, mailer, signal)));
  faults.push(...(await sendDueReports(context, mailer, signal)));
  if (faults.length > 0) throw faults[0];
  const times = (
    await Promise.all(
      [nextResetMailTime, nextMailTime, nextRunMailTime, ...mailings.map(({ nextTime }) => nextTime)].map((next) =>
        next(context.db),
      ),
    )
  ).filter(isPresent);
  return times.length === 0 ? null : Math.max(0, Math.min(...times.map(Date.parse)) - context.now().getTime());
}
