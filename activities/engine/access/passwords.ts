import { hash, verify } from '@node-rs/argon2';
import {
  deleteSessionsOf,
  forgiveAttempts,
  readPasswordHash,
  writePasswordHash,
} from '../../../db/engine/access/credentials.ts';
import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import { users } from '../../../domain/engine/access/tables.ts';
import { invalid, notFound, type Problem, problem, refuseErrors } from '../../../domain/engine/problem.ts';
import { type Context, inTransaction, lookupsOf } from '../context.ts';
import { recordAccess } from './history.ts';
import { passwordLimit, withinLimits } from './throttle.ts';

export const MIN_PASSWORD_LENGTH = 12;
const MAX_PASSWORD_LENGTH = 200;

export function passwordProblems(password: string): Problem[] {
  if (password.length >= MIN_PASSWORD_LENGTH && password.length <= MAX_PASSWORD_LENGTH) return [];
  const message = `A password must have ${MIN_PASSWORD_LENGTH} to ${MAX_PASSWORD_LENGTH} characters.`;
  return [problem('weak_password', 'password', message, 'A few unrelated words make a good one.')];
}

let decoy: Promise<string> | undefined;

/** Takes as long for an unknown user as for a known one. */
async function isPasswordOf(context: Context, user: string, password: string): Promise<boolean> {
  decoy ??= hash('nobody');
  const stored = await readPasswordHash(context.db, user);
  const matches = await verify(stored ?? (await decoy), password.slice(0, MAX_PASSWORD_LENGTH).normalize('NFKC'));
  return matches && stored !== undefined;
}

export interface Credentials {
  readonly user: string;
  readonly password: string;
  readonly address: string;
}

export const passesPasswordCheck = (context: Context, { user, password, address }: Credentials): Promise<boolean> =>
  withinLimits(context, address, passwordLimit(user), () => isPasswordOf(context, user, password));

/** Before a change to how someone signs in, so that an unattended browser is not enough to make it. */
export async function confirmPassword(context: Context, current: Credentials): Promise<void> {
  if (!(await passesPasswordCheck(context, current)))
    throw invalid('wrong_password', 'current', 'That is not your current password.', 'Try again.');
}

/** Signs the person out everywhere, and lifts any lockout. `by` has been checked by the caller. */
export async function storePassword(
  context: Context,
  by: string | null,
  user: string,
  password: string,
): Promise<void> {
  refuseErrors(passwordProblems(password));
  if (!(await lookupsOf(context, [{ table: users.name, code: user }])).find(users, user))
    throw notFound(`user "${user}"`);
  const hashed = await hash(password.normalize('NFKC'));
  await inTransaction(context, async (tx) => {
    await writePasswordHash(tx.db, user, hashed);
    await deleteSessionsOf(tx.db, user);
    await forgiveAttempts(tx.db, passwordLimit(user).subject, null);
    await recordAccess(tx, by, user, 'password');
  });
}

export function setPasswordOf(context: Context, actor: Actor, user: string, password: string): Promise<void> {
  requirePermission(actor, 'people.write', 'set other people’s passwords');
  return storePassword(context, actor.user, user, password);
}
