import { findActor, findActorBySession, holdActiveUser } from '../../../db/engine/access/actors.ts';
import { findAuthenticator } from '../../../db/engine/access/authenticators.ts';
import { deleteSession, insertSession } from '../../../db/engine/access/credentials.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { sha256 } from '../../../domain/engine/history/digest.ts';
import { invalid } from '../../../domain/engine/problem.ts';
import { type Context, inTransaction } from '../context.ts';
import { confirmCode } from './authenticator.ts';
import { type Credentials, confirmPassword, passesPasswordCheck, storePassword } from './passwords.ts';
import { newSecret } from './secrets.ts';
import { holderOfTicket, issueTicket, spendTicket } from './tickets.ts';

export const SESSION_MS = 12 * 60 * 60 * 1000;

const wrongCredentials = () =>
  invalid('sign_in_failed', 'user', 'The user name or the password is wrong.', 'Check both, and try again.');

export const signInExpired = () => invalid('sign_in_expired', null, 'That sign-in has expired.', 'Start again.');

/** A user name or an e-mail address, however it was typed. */
export const tidyName = (typed: string): string => typed.replace(/\p{C}/gu, '').trim().toLowerCase().slice(0, 200);

/** Returns the secret for the cookie. The caller has established who this is. */
export function openSession(context: Context, user: string): Promise<string> {
  return inTransaction(context, async (tx) => {
    if (!(await holdActiveUser(tx.db, user))) throw wrongCredentials();
    const secret = newSecret();
    const expiresAt = new Date(tx.now().getTime() + SESSION_MS).toISOString();
    await insertSession(tx.db, { hash: sha256(secret), user, expiresAt });
    return secret;
  });
}

/** With `needsCode`, the secret is no session yet, but a ticket for `signInWithCode`. */
export async function signIn(
  context: Context,
  credentials: Credentials,
): Promise<{ secret: string; needsCode: boolean }> {
  const user = tidyName(credentials.user);
  const passes = await passesPasswordCheck(context, { ...credentials, user });
  if (!passes || !(await findActor(context, user))) throw wrongCredentials();
  return (await findAuthenticator(context.db, user))
    ? { secret: (await issueTicket(context, 'code', user)).secret, needsCode: true }
    : { secret: await openSession(context, user), needsCode: false };
}

export async function signInWithCode(context: Context, ticket: string, code: string, address: string): Promise<string> {
  const user = await holderOfTicket(context, 'code', ticket);
  if (user === undefined) throw signInExpired();
  await confirmCode(context, user, code, address);
  return inTransaction(context, async (tx) => {
    if (!(await spendTicket(tx, 'code', ticket))) throw signInExpired();
    return openSession(tx, user);
  });
}

/** Ends every other session, and returns a new one. */
export async function changePassword(context: Context, current: Credentials, password: string): Promise<string> {
  await confirmPassword(context, current);
  await storePassword(context, current.user, current.user, password);
  return openSession(context, current.user);
}

export const actorOfSession = (context: Context, secret: string): Promise<Actor | undefined> =>
  findActorBySession(context, sha256(secret), context.now().toISOString());

export const signOut = (context: Context, secret: string): Promise<void> => deleteSession(context.db, sha256(secret));
