import { hash, verify } from '@node-rs/argon2';
import { deleteSessionsOf, forgiveAttempts, readPasswordHash, writePasswordHash } from '../../db/access/credentials.ts';
import { type Actor, requirePermission } from '../../domain/access/actor.ts';
import { users } from '../../domain/access/tables.ts';
import { notFound, type Problem, problem, refuseErrors } from '../../domain/problem.ts';
import { booksOf, type Context, inTransaction, record } from '../context.ts';

export const MIN_PASSWORD_LENGTH = 12;
export const MAX_PASSWORD_LENGTH = 200;

export function passwordProblems(password: string): Problem[] {
  if (password.length >= MIN_PASSWORD_LENGTH && password.length <= MAX_PASSWORD_LENGTH) return [];
  const message = `A password must have ${MIN_PASSWORD_LENGTH} to ${MAX_PASSWORD_LENGTH} characters.`;
  return [problem('weak_password', 'password', message, 'A few unrelated words make a good one.')];
}

let decoy: Promise<string> | undefined;

/** Takes as long for an unknown user as for a known one. */
export async function isPasswordOf(context: Context, user: string, password: string): Promise<boolean> {
  decoy ??= hash('nobody');
  const stored = await readPasswordHash(context.db, user);
  const matches = await verify(stored ?? (await decoy), password.slice(0, MAX_PASSWORD_LENGTH).normalize('NFKC'));
  return matches && stored !== undefined;
}

export const throttleSubjectOf = (user: string): string => `user:${user}`;

/** Signs the person out everywhere, and lifts any lockout. `by` has been checked by the caller. */
export async function storePassword(
  context: Context,
  by: string | null,
  user: string,
  password: string,
): Promise<void> {
  refuseErrors(passwordProblems(password));
  if (!(await booksOf(context, [{ table: users.name, code: user }])).find(users, user))
    throw notFound(`user "${user}"`);
  const hashed = await hash(password.normalize('NFKC'));
  await inTransaction(context, async (tx) => {
    await writePasswordHash(tx.db, user, hashed);
    await deleteSessionsOf(tx.db, user);
    await forgiveAttempts(tx.db, throttleSubjectOf(user), null);
    await record(tx, [{ actor: by, subjectType: users.name, subject: user, action: 'password' }]);
  });
}

export function setPasswordOf(context: Context, actor: Actor, user: string, password: string): Promise<void> {
  requirePermission(actor, 'people.write', 'set other people’s passwords');
  return storePassword(context, actor.user, user, password);
}
