import { hash, verify } from '@node-rs/argon2';
import {
  deleteSessionsOf,
  forgiveAttempts,
  readPasswordHash,
  writePasswordHash,
} from '../../../db/engine/access/credentials.ts';
import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import { users } from '../../../domain/engine/access/tables.ts';
import { alterationOfCredential } from '../../../domain/engine/changes/credential.ts';
import { invalid, type Problem, problem, refuseErrors } from '../../../domain/engine/problem.ts';
import { labelOf } from '../../../domain/engine/tables/row.ts';
import { defineChange } from '../changes/change-kind.ts';
import { declare } from '../changes/declare.ts';
import { makeChange } from '../changes/make-change.ts';
import { type Context, inTransaction } from '../context.ts';
import { readRow } from '../tables/read-rows.ts';
import { recordAccess } from './history.ts';
import { passwordLimit, withinLimits } from './throttle.ts';
import { sealBytes, unsealBytes } from './vault.ts';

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

async function hashOf(password: string): Promise<string> {
  refuseErrors(passwordProblems(password));
  return hash(password.normalize('NFKC'));
}

/** Signs the person out everywhere, and lifts any lockout. */
async function storeHash(tx: Context, by: string | null, user: string, hashed: string): Promise<void> {
  await writePasswordHash(tx.db, user, hashed);
  await deleteSessionsOf(tx.db, user);
  await forgiveAttempts(tx.db, passwordLimit(user).subject, null);
  await recordAccess(tx, by, user, 'password');
}

/** For a person's own password, and for the command line. `by` has been checked by the caller. */
export async function storePassword(
  context: Context,
  by: string | null,
  user: string,
  password: string,
): Promise<void> {
  const hashed = await hashOf(password);
  await readRow(context, users, user);
  await inTransaction(context, (tx) => storeHash(tx, by, user, hashed));
}

/** A request is read by others, who could otherwise try guesses against the hash. */
const WAITING_HASH = 'password that waits for approval';

export const passwordSetting = defineChange<{ user: string; sealedHash: string }>({
  name: 'set-password',
  async apply(tx, actor, { user, sealedHash }) {
    requirePermission(actor, 'people.write', 'set other people’s passwords');
    const person = await readRow(tx, users, user);
    const former = await readPasswordHash(tx.db, user);
    const change = {
      label: 'Password',
      from: former ? 'Their own' : '',
      to: `One that ${actor.name} chose, and knows`,
    };
    const title = `Set the password of ${labelOf(person)}`;
    if (user !== actor.user) await declare(tx, [alterationOfCredential(user, title, change, former)]);
    await storeHash(
      tx,
      actor.user,
      user,
      unsealBytes(tx, WAITING_HASH, Buffer.from(sealedHash, 'base64url')).toString(),
    );
  },
});

export async function setPasswordOf(context: Context, actor: Actor, user: string, password: string): Promise<void> {
  requirePermission(actor, 'people.write', 'set other people’s passwords');
  const sealedHash = sealBytes(context, WAITING_HASH, Buffer.from(await hashOf(password))).toString('base64url');
  await makeChange(context, actor, passwordSetting, { user, sealedHash });
}
