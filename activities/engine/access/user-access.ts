import { countRecoveryCodes, findAuthenticator } from '../../../db/engine/access/authenticators.ts';
import { countSessions, deleteSessionsOf, readPasswordHash } from '../../../db/engine/access/credentials.ts';
import { deleteLink, findLink } from '../../../db/engine/access/identities.ts';
import { listTokens } from '../../../db/engine/access/tokens.ts';
import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import { users } from '../../../domain/engine/access/tables.ts';
import { alterationOfCredential } from '../../../domain/engine/changes/credential.ts';
import { labelOf } from '../../../domain/engine/tables/row.ts';
import { defineChange } from '../changes/change-kind.ts';
import { declare } from '../changes/declare.ts';
import { makeChange } from '../changes/make-change.ts';
import type { Context } from '../context.ts';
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
  /** The others only take away. This makes it easier to sign in as them. */
  async authenticator(tx: Context, by: string, user: string) {
    const authenticator = await findAuthenticator(tx.db, user);
    if (!authenticator) return;
    const title = `Turn off the two-step sign-in of ${labelOf(await readRow(tx, users, user))}`;
    const change = { label: 'Two-step sign-in', from: 'On', to: 'Off' };
    await declare(tx, [alterationOfCredential(user, title, change, authenticator.createdAt)]);
    await dropAuthenticator(tx, by, user);
  },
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

export const accessRemoval = defineChange<{ user: string; what: Removable }>({
  name: 'remove-access',
  async apply(tx, actor, { user, what }) {
    requirePermission(actor, 'people.write', 'change how other people sign in');
    await readRow(tx, users, user);
    await REMOVALS[what](tx, actor.user, user);
  },
});

export const removeAccess = (context: Context, actor: Actor, user: string, what: Removable, key?: string) =>
  makeChange(context, actor, accessRemoval, { user, what }, key);
