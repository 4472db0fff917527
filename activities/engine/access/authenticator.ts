import { Secret, TOTP } from 'otpauth';
import {
  claimStep,
  deleteAuthenticator,
  findAuthenticator,
  insertAuthenticator,
  replaceRecoveryCodes,
  spendRecoveryCode,
} from '../../../db/engine/access/authenticators.ts';
import { deleteSessionsOf, forgiveAttempts } from '../../../db/engine/access/credentials.ts';
import { sha256 } from '../../../domain/engine/history/digest.ts';
import { conflict, invalid, Refusal } from '../../../domain/engine/problem.ts';
import { type Context, inTransaction, lookupsOf } from '../context.ts';
import { recordAccess } from './history.ts';
import { type Credentials, confirmPassword } from './passwords.ts';
import { codeLimit, withinLimits } from './throttle.ts';
import { requireOwnKey, sealBytes, unsealBytes } from './vault.ts';

// RFC 6238, with the settings that every app understands: six digits of SHA-1, every 30 seconds.

const RECOVERY_CODES = 10;
// Eighty bits, which is too many to guess from a fast hash.
const RECOVERY_BYTES = 10;

/** Sealed for one user, so that it opens for no other. */
const kindFor = (user: string): string => `authenticator of ${user}`;

const secretIn = (context: Context, user: string, sealed: Uint8Array): Secret =>
  Secret.fromHex(unsealBytes(context, kindFor(user), Buffer.from(sealed)).toString('hex'));

const bare = (typed: string): string => typed.replace(/[\s-]/g, '').toUpperCase();
const inFours = (text: string, between: string): string => text.replace(/.{4}(?!$)/g, `$&${between}`);
const isFromApp = (code: string): boolean => /^\d{6}$/.test(code);

/** The time step that a code belongs to. One step either way allows for a slow hand or a wrong clock. */
function stepOf(context: Context, secret: Secret, token: string): number | undefined {
  const timestamp = context.now().getTime();
  const drift = isFromApp(token) ? TOTP.validate({ token, secret, timestamp, window: 1 }) : null;
  return drift === null ? undefined : TOTP.counter({ timestamp }) + drift;
}

const wrongCode = () =>
  invalid(
    'wrong_one_time_code',
    'code',
    'That code is wrong, or has been used.',
    'Wait for the next one, and try again.',
  );

async function spendCode(context: Context, user: string, code: string): Promise<boolean> {
  const authenticator = await findAuthenticator(context.db, user);
  if (!authenticator) return false;
  if (isFromApp(code)) {
    const step = stepOf(context, secretIn(context, user, authenticator.sealedSecret), code);
    return step !== undefined && claimStep(context.db, user, step);
  }
  return inTransaction(context, async (tx) => {
    // Base 32 has neither 0 nor 1, but on paper its O and I look like them.
    const isSpent = await spendRecoveryCode(tx.db, user, sha256(code.replaceAll('0', 'O').replaceAll('1', 'I')));
    if (isSpent) await recordAccess(tx, user, user, 'use-recovery-code');
    return isSpent;
  });
}

/** Takes a code from their app or a recovery code, and uses it up. */
export async function confirmCode(context: Context, user: string, typed: string, address: string): Promise<void> {
  if (!(await withinLimits(context, address, codeLimit(user), () => spendCode(context, user, bare(typed)))))
    throw wrongCode();
}

/** A secret that is not theirs yet. It rides in their form, sealed, until they show that their app has it. */
export const newOffer = (context: Context, user: string): string =>
  sealBytes(context, kindFor(user), new Secret({ size: 20 }).bytes).toString('base64url');

function secretOffered(context: Context, user: string, offer: string): Secret {
  try {
    return secretIn(context, user, Buffer.from(offer, 'base64url'));
  } catch (error) {
    throw error instanceof Refusal ? invalid('invalid', null, 'That key was not made for you.', 'Start again.') : error;
  }
}

/** What an app needs: the address for a QR code, and the same key for typing. */
export async function describeOffer(context: Context, user: string, offer: string) {
  const secret = secretOffered(context, user, offer);
  const { institution } = await lookupsOf(context);
  // A colon parts the issuer from the account.
  const issuer = `Countersign at ${institution.name.replaceAll(':', '')}`;
  return { uri: new TOTP({ issuer, label: user, secret }).toString(), key: inFours(secret.base32, ' ') };
}

async function newRecoveryCodes(tx: Context, user: string): Promise<string[]> {
  const codes = Array.from({ length: RECOVERY_CODES }, () => new Secret({ size: RECOVERY_BYTES }).base32);
  await replaceRecoveryCodes(
    tx.db,
    user,
    codes.map((code) => sha256(code)),
  );
  return codes.map((code) => inFours(code, '-'));
}

/** Ends their sessions, none of which had a code. Returns their recovery codes, which cannot be shown again. */
export async function addAuthenticator(context: Context, current: Credentials, offer: string, code: string) {
  const { user } = current;
  await confirmPassword(context, current);
  const lastStep = stepOf(context, secretOffered(context, user, offer), bare(code));
  if (lastStep === undefined) throw wrongCode();
  await requireOwnKey(context);
  return inTransaction(context, async (tx) => {
    const sealedSecret = Buffer.from(offer, 'base64url');
    if (!(await insertAuthenticator(tx.db, { user, sealedSecret, lastStep, createdAt: tx.now().toISOString() })))
      throw conflict('two_step_is_on', 'Two-step sign-in is on already.', 'To use another app, turn it off first.');
    await deleteSessionsOf(tx.db, user);
    await recordAccess(tx, user, user, 'add-authenticator');
    return newRecoveryCodes(tx, user);
  });
}

async function confirmBoth(context: Context, current: Credentials, code: string): Promise<void> {
  await confirmPassword(context, current);
  await confirmCode(context, current.user, code, current.address);
}

export async function renewRecoveryCodes(context: Context, current: Credentials, code: string): Promise<string[]> {
  await confirmBoth(context, current, code);
  return inTransaction(context, async (tx) => {
    await recordAccess(tx, current.user, current.user, 'renew-recovery-codes');
    return newRecoveryCodes(tx, current.user);
  });
}

/** Signs the person out everywhere, and lifts any lockout. `by` has been checked by the caller. */
export function dropAuthenticator(context: Context, by: string | null, user: string): Promise<void> {
  return inTransaction(context, async (tx) => {
    if (!(await deleteAuthenticator(tx.db, user))) return;
    await deleteSessionsOf(tx.db, user);
    await forgiveAttempts(tx.db, codeLimit(user).subject, null);
    await recordAccess(tx, by, user, 'remove-authenticator');
  });
}

export async function removeOwnAuthenticator(context: Context, current: Credentials, code: string): Promise<void> {
  await confirmBoth(context, current, code);
  await dropAuthenticator(context, current.user, current.user);
}
