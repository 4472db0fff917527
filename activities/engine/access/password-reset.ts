import { findActor, holdActiveUser } from '../../../db/engine/access/actors.ts';
import { insertResetRequests } from '../../../db/engine/access/reset-requests.ts';
import { deleteTicketsOf } from '../../../db/engine/access/tickets.ts';
import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import { requireValues, text } from '../../../domain/engine/fields.ts';
import { invalid, notFound } from '../../../domain/engine/problem.ts';
import { type Context, inTransaction } from '../context.ts';
import { refuseRepeat } from '../idempotency.ts';
import { recordAccess } from './history.ts';
import { storePassword } from './passwords.ts';
import { tidyName } from './sessions.ts';
import { countAttempt, resetLimit } from './throttle.ts';
import { holderOfTicket, issueTicket, spendTicket } from './tickets.ts';

export const MAILED_LINK_MINUTES = 60;
/** It has to be passed on by hand. */
export const ISSUED_LINK_HOURS = 24;

export const RESET_FIELDS = { user: text('User name or e-mail address', 200) };

export const passwordLinkOf = (siteUrl: string, secret: string): string => `${siteUrl}/sign-in/reset/${secret}`;

/** Does the same, and answers the same, whether or not there is such a person. The mail decides who gets a link. */
export async function askForPasswordLink(context: Context, input: Record<string, unknown>, address: string) {
  const who = tidyName(requireValues(RESET_FIELDS, input).user);
  await countAttempt(context, address, resetLimit(who));
  await insertResetRequests(context.db, who, context.now().toISOString());
}

/** For an administrator to pass on. It takes the place of any earlier link. */
export async function issuePasswordLink(context: Context, actor: Actor, user: string, siteUrl: string, key?: string) {
  requirePermission(actor, 'people.write', 'set other people’s passwords');
  return inTransaction(context, async (tx) => {
    await refuseRepeat(tx, { user: actor.user, key, input: ['password link', user] }, user, 'link');
    if (!(await holdActiveUser(tx.db, user))) throw notFound(`active user "${user}"`);
    await deleteTicketsOf(tx.db, user, 'password');
    const { secret, expiresAt } = await issueTicket(tx, 'password', user, ISSUED_LINK_HOURS * 60);
    await recordAccess(tx, actor.user, user, 'password-link');
    return { url: passwordLinkOf(siteUrl, secret), expiresAt };
  });
}

const deadLink = () => invalid('link_expired', null, 'This link has expired, or has been used.', 'Ask for another.');

/** Looking does not use it up, since mail scanners open links. */
export async function holderOfPasswordLink(context: Context, secret: string): Promise<Actor> {
  const user = await holderOfTicket(context, 'password', secret);
  const holder = user === undefined ? undefined : await findActor(context, user);
  if (!holder) throw deadLink();
  return holder;
}

/** Opens no session: they sign in afterwards, and so are still asked for a code. */
export function resetPassword(context: Context, secret: string, password: string): Promise<void> {
  return inTransaction(context, async (tx) => {
    const user = await spendTicket(tx, 'password', secret);
    if (user === undefined || !(await findActor(tx, user))) throw deadLink();
    await storePassword(tx, user, user, password);
  });
}
