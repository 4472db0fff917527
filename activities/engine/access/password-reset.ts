import { findActor, holdActiveUser } from '../../../db/engine/access/actors.ts';
import { insertResetRequests } from '../../../db/engine/access/reset-requests.ts';
import { deleteTicketsOf, insertTicket } from '../../../db/engine/access/tickets.ts';
import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import { users } from '../../../domain/engine/access/tables.ts';
import { alterationOfCredential } from '../../../domain/engine/changes/credential.ts';
import { requireValues, text } from '../../../domain/engine/fields.ts';
import { sha256 } from '../../../domain/engine/history/digest.ts';
import { invalid, notFound } from '../../../domain/engine/problem.ts';
import { labelOf } from '../../../domain/engine/tables/row.ts';
import { defineChange } from '../changes/change-kind.ts';
import { declare } from '../changes/declare.ts';
import { changeOnce, SentForApproval } from '../changes/make-change.ts';
import { type Context, inTransaction } from '../context.ts';
import { refuseRepeat } from '../idempotency.ts';
import { readRow } from '../tables/read-rows.ts';
import { recordAccess } from './history.ts';
import { storePassword } from './passwords.ts';
import { newSecret } from './secrets.ts';
import { tidyName } from './sessions.ts';
import { countAttempt, resetLimit } from './throttle.ts';
import { holderOfTicket, spendTicket } from './tickets.ts';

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

const issuedLinkEnd = (context: Context): string =>
  new Date(context.now().getTime() + ISSUED_LINK_HOURS * 3_600_000).toISOString();

export const passwordLinking = defineChange<{ user: string; hash: string }>({
  name: 'password-link',
  async apply(tx, actor, { user, hash }) {
    requirePermission(actor, 'people.write', 'set other people’s passwords');
    if (!(await holdActiveUser(tx.db, user))) throw notFound(`active user "${user}"`);
    const title = `Make a password link for ${labelOf(await readRow(tx, users, user))}`;
    const change = { label: 'Password link', from: '', to: `${actor.name} has it, and could choose their password` };
    if (user !== actor.user) await declare(tx, [alterationOfCredential(user, title, change, hash)]);
    await deleteTicketsOf(tx.db, user, 'password');
    await insertTicket(tx.db, { hash, user, purpose: 'password', expiresAt: issuedLinkEnd(tx) });
    await recordAccess(tx, actor.user, user, 'password-link');
  },
});

/**
 * For an administrator to pass on. It takes the place of any earlier link. If it must be approved, it is still made now,
 * since it is never kept, and works from when the request posts.
 */
export async function issuePasswordLink(context: Context, actor: Actor, user: string, siteUrl: string, key?: string) {
  const secret = newSecret();
  const link = { url: passwordLinkOf(siteUrl, secret), expiresAt: issuedLinkEnd(context) };
  const { request } = await inTransaction(context, async (tx) => {
    await refuseRepeat(tx, { user: actor.user, key, input: ['password link', user] }, user, 'link');
    return changeOnce(tx, actor, passwordLinking, { user, hash: sha256(secret) });
  });
  if (request) throw new SentForApproval(request, link.url);
  return link;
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
