import { countRecoveryCodes, findAuthenticator } from '../../../db/engine/access/authenticators.ts';
import { countSessions, deleteSessionsOf, readPasswordHash } from '../../../db/engine/access/credentials.ts';
import { deleteLink, findLink } from '../../../db/engine/access/identities.ts';
import { listTokens } from '../../../db/engine/access/tokens.ts';
import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import { users } from '../../../domain/engine/access/tables.ts';
import { type Context, inTransaction } from '../context.ts';
import { alreadyDone } from '../idempotency.ts';
import { readRow } from '../tables/read-rows.ts';
import { dropAuthenticator } from './authenticator.ts';
import { syncRoles } from './group-roles.ts';
import { recordAccess } from './history.ts';

/** Every way in that a person has, and none of the secrets. */
export async function readAccess(context: Context, actor: Actor, user: string) {
  if (user !== actor.user) requirePermission(actor, 'people.read', 'see how other people sign in');
  const { db } = context;
  await readRow(context, users, user);
  const [password, authenticator, recoveryCodes, link, sessions, tokens] = await Promise.all([
    readPasswordHash(db, user),
    findAuthenticator(db, user),
    countRecoveryCodes(db, user),
    findLink(db, user),
    countSessions(db, user, context.now().toISOString()),
    listTokens(db, user),
  ]);
  return {
    hasPassword: password !== undefined,
    authenticator: authenticator ? { since: authenticator.createdAt, recoveryCodes } : null,
    identity: link ? { issuer: link.issuer, subject: link.subject, since: link.linkedAt } : null,
    sessions,
    tokens,
  };
}

/** What an administrator can take from someone. Each signs them out. */
const REMOVALS = {
  authenticator: dropAuthenticator,
  async identity(tx: Context, by: string, user: string) {
    const link = await deleteLink(tx.db, user);
    if (!link) return;
    await deleteSessionsOf(tx.db, user);
    await recordAccess(tx, by, user, 'unlink-identity', { detail: { issuer: link.issuer, subject: link.subject } });
    // Nothing would ever take these away otherwise.
    await syncRoles(tx, user, []);
  },
  async sessions(tx: Context, by: string, user: string) {
    await deleteSessionsOf(tx.db, user);
    await recordAccess(tx, by, user, 'end-sessions');
  },
};

export type Removable = keyof typeof REMOVALS;

export async function removeAccess(context: Context, actor: Actor, user: string, what: Removable, key?: string) {
  requirePermission(actor, 'people.write', 'change how other people sign in');
  await readRow(context, users, user);
  await inTransaction(context, async (tx) => {
    if (!(await alreadyDone(tx, { user: actor.user, key, input: ['withdraw', what, user] }, user)))
      await REMOVALS[what](tx, actor.user, user);
  });
}
