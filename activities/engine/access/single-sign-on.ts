import { findActor } from '../../../db/engine/access/actors.ts';
import { findAuthenticator } from '../../../db/engine/access/authenticators.ts';
import { deletePassword, deleteSessionsOf } from '../../../db/engine/access/credentials.ts';
import { findLink, findLinkedUser, usersWithEmail, writeLink } from '../../../db/engine/access/identities.ts';
import { lockTable, readRows } from '../../../db/engine/tables/rows.ts';
import type { Identity } from '../../../domain/engine/access/identity.ts';
import { users } from '../../../domain/engine/access/tables.ts';
import { conflict, forbidden } from '../../../domain/engine/problem.ts';
import { exempt } from '../changes/declare.ts';
import { type Context, inTransaction } from '../context.ts';
import { addRows } from '../tables/save-rows.ts';
import { mappingsOf, syncRoles } from './group-roles.ts';
import { recordAccess } from './history.ts';
import { type Credentials, confirmPassword } from './passwords.ts';
import { openSession, signInExpired } from './sessions.ts';
import { issueTicket, spendTicket } from './tickets.ts';

/** The password goes, or it would be a way round whatever the provider comes to say of them. */
async function link(tx: Context, by: string | null, user: string, { issuer, subject }: Identity, comment: string) {
  await writeLink(tx.db, { user, issuer, subject, linkedAt: tx.now().toISOString() });
  await deletePassword(tx.db, user);
  await deleteSessionsOf(tx.db, user);
  await recordAccess(tx, by, user, 'link-identity', { comment, detail: { issuer, subject } });
}

const notLinked = () =>
  forbidden(
    'not_linked',
    'There is already a user with your user name or e-mail address, who is not linked to this sign-in.',
    'If that is you, sign in with your password and link it on your own page. Otherwise ask an administrator.',
  );

/** An address proves less than an authenticator does, and the provider may have given it to someone new. */
const mayClaimByEmail = async (tx: Context, user: string, { issuer, isEmailVerified }: Identity): Promise<boolean> =>
  isEmailVerified && (await findLink(tx.db, user))?.issuer !== issuer && !(await findAuthenticator(tx.db, user));

async function addUser(tx: Context, { userName, name, email, isEmailVerified, groups }: Identity): Promise<string> {
  if (userName !== null && (await readRows(tx, users, [userName])).length > 0) throw notLinked();
  if ((await mappingsOf(tx, groups)).length === 0)
    throw forbidden('no_mapped_group', 'You are in no group that may use Countersign.', 'Ask an administrator.');
  if (userName === null)
    throw forbidden(
      'no_user_name',
      'The provider gave no user name that Countersign can use.',
      'Ask an administrator to add you.',
    );
  // The provider vouches for them.
  await addRows(exempt(tx), null, users, [
    { code: userName, name: name ?? userName, email: isEmailVerified ? email : null },
  ]);
  return userName;
}

/** A near match is refused, and not added beside the other: one person with two users could approve their own work. */
async function linkAtFirstSignIn(tx: Context, identity: Identity): Promise<string> {
  const [match, another] = identity.email === null ? [] : await usersWithEmail(tx.db, identity.email);
  if (match !== undefined && (another !== undefined || !(await mayClaimByEmail(tx, match, identity))))
    throw notLinked();
  const user = match ?? (await addUser(tx, identity));
  await link(tx, null, user, identity, match ? 'By their verified e-mail address.' : 'At their first sign-in.');
  return user;
}

/** `settle` is given the user who has this identity, if any has, and says who is signing in. */
function enter(context: Context, identity: Identity, settle: (tx: Context, known?: string) => Promise<string>) {
  return inTransaction(context, async (tx) => {
    // Two first sign-ins at once must not both find that there is nobody yet.
    await lockTable(tx.db, users);
    const user = await settle(tx, await findLinkedUser(tx.db, identity.issuer, identity.subject));
    if (!(await findActor(tx, user)))
      throw forbidden('user_inactive', 'Your user is not active in Countersign.', 'Ask an administrator.');
    await syncRoles(tx, user, identity.groups);
    return openSession(tx, user);
  });
}

/** Returns a session's secret. A refusal leaves nothing behind. */
export const signInAs = (context: Context, identity: Identity): Promise<string> =>
  enter(context, identity, async (tx, known) => known ?? linkAtFirstSignIn(tx, identity));

/** Returns a ticket for `linkOwnIdentity`. */
export async function beginLinking(context: Context, current: Credentials): Promise<string> {
  await confirmPassword(context, current);
  return (await issueTicket(context, 'identity', current.user)).secret;
}

/** For someone who has shown that both are theirs, and is still signed in as `user`. Returns a new session's secret. */
export const linkOwnIdentity = (context: Context, user: string | undefined, ticket: string, identity: Identity) =>
  enter(context, identity, async (tx, known) => {
    if (user === undefined || (await spendTicket(tx, 'identity', ticket)) !== user) throw signInExpired();
    if (known !== undefined && known !== user)
      throw conflict(
        'linked_elsewhere',
        'That sign-in belongs to another user.',
        'An administrator can unlink it from them.',
      );
    await link(tx, user, user, identity, 'By signing in to both.');
    return user;
  });
