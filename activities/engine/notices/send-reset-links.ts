import {
  listDueResetRequests,
  type ResetRequest,
  settleResetRequest,
} from '../../../db/engine/access/reset-requests.ts';
import { isMailbox } from '../../../domain/engine/notices/mail-plan.ts';
import { recordAccess } from '../access/history.ts';
import { MAILED_LINK_MINUTES, passwordLinkOf } from '../access/password-reset.ts';
import { issueTicket } from '../access/tickets.ts';
import { type Context, inTransaction, lookupsOf, newId } from '../context.ts';
import { composeItem } from './compose.ts';
import { type Mailer, mailEach, retryAfter } from './mailer.ts';
import type { Failure } from './smtp.ts';

const LINKS_PER_ROUND = 40;

const itemOf = (user: string, href: string) => ({
  headline: 'Choose a new password for Countersign',
  facts: [
    ['User name', user],
    ['This link', `Works once, within ${MAILED_LINK_MINUTES} minutes`],
    ['Not you?', 'If you did not ask for it, ignore it. Your password stays as it is'],
  ] as const,
  quote: null,
  link: { label: 'Choose a password', href },
});

/**
 * One round of the links that are due.
 * Each secret is made here, and is in the clear only in its letter. Returns the faults.
 */
export async function sendDueResetLinks(context: Context, mailer: Mailer, signal?: AbortSignal): Promise<unknown[]> {
  const due = await listDueResetRequests(context.db, context.now().toISOString(), LINKS_PER_ROUND);
  if (due.length === 0) return [];
  const letterhead = { institution: (await lookupsOf(context)).institution.name, siteUrl: mailer.siteUrl };
  // A server that is not there is waited for once in a round.
  let outage: Failure | null = null;

  async function send({ user, name }: ResetRequest, address: string): Promise<Failure | null> {
    const { secret } = await issueTicket(context, 'password', user, MAILED_LINK_MINUTES);
    const words = composeItem(itemOf(user, passwordLinkOf(mailer.siteUrl, secret)), letterhead);
    const failure = await mailer.send({ id: `reset.${newId()}`, to: { name, address }, ...words }, signal);
    // A filter that refuses a letter may quote its link.
    return failure && { ...failure, reason: failure.reason.replace(/\/reset\/\S*/g, '/reset/…') };
  }

  async function mail(request: ResetRequest): Promise<void> {
    const { user, email, isLocalAndActive, createdAt } = request;
    const isStale = context.now().getTime() - Date.parse(createdAt) > MAILED_LINK_MINUTES * 60_000;
    if (isStale || !isLocalAndActive || !isMailbox(email)) return settleResetRequest(context.db, request, null);
    const failure = outage ?? (await send(request, email));
    if (failure?.kind === 'unavailable') outage = failure;
    if (failure) return settleResetRequest(context.db, request, retryAfter(context, mailer, user, [request], failure));
    await inTransaction(context, async (tx) => {
      await settleResetRequest(tx.db, request, null);
      await recordAccess(tx, null, user, 'mail-password-link');
    });
  }
  return mailEach(due, mail, signal);
}
