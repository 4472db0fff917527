import { createCipheriv, createDecipheriv, createHmac } from 'node:crypto';
import { claimKeyPrint } from '../../../db/engine/instance.ts';
import { isSealed, maskFor } from '../../../domain/engine/access/secrets.ts';
import type { SecretKind } from '../../../domain/engine/fields.ts';
import { type Fields, isBlank, readValues } from '../../../domain/engine/fields.ts';
import { conflict, invalid, Refusal, refuseErrors } from '../../../domain/engine/problem.ts';
import type { Context } from '../context.ts';

// AES-256-GCM, with the nonce derived from the value. So equal numbers seal alike, and can be compared unopened.

const NONCE_BYTES = 12;
const TAG_BYTES = 16;

const wrongKey = () =>
  conflict(
    'wrong_key',
    'This process lacks the key that sealed the tax ids, bank numbers and authenticators.',
    'Give it the right COUNTERSIGN_KEY, or secret-key file.',
  );

function derived({ key }: Pick<Context, 'key'>, purpose: string, content: string | Uint8Array = ''): Buffer {
  if (!key) throw wrongKey();
  return createHmac('sha256', key).update(`${purpose}\n`).update(content).digest();
}

export function sealBytes(context: Context, kind: string, plain: Uint8Array): Buffer {
  const nonce = derived(context, `nonce of ${kind}`, plain).subarray(0, NONCE_BYTES);
  const cipher = createCipheriv('aes-256-gcm', derived(context, `key of ${kind}`), nonce);
  return Buffer.concat([nonce, cipher.update(plain), cipher.final(), cipher.getAuthTag()]);
}

export function unsealBytes(context: Context, kind: string, sealed: Buffer): Buffer {
  const key = derived(context, `key of ${kind}`);
  try {
    const decipher = createDecipheriv('aes-256-gcm', key, sealed.subarray(0, NONCE_BYTES)).setAuthTag(
      sealed.subarray(-TAG_BYTES),
    );
    return Buffer.concat([decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()]);
  } catch {
    throw wrongKey();
  }
}

/** Tells one key from another, and gives nothing of it away. */
export const keyPrintOf = (key: Context['key']): string => derived({ key }, 'print').toString('base64url');

/** Before anything is sealed, so that one installation's secrets are never under two keys. */
export async function requireOwnKey(context: Context): Promise<void> {
  const print = keyPrintOf(context.key);
  if ((await claimKeyPrint(context.db, print)) !== print) throw wrongKey();
}

export const seal = (context: Context, kind: SecretKind, plain: string): string =>
  `${maskFor(plain)}:${sealBytes(context, kind, Buffer.from(plain)).toString('base64url')}`;

export const unseal = (context: Context, kind: SecretKind, sealed: string): string =>
  unsealBytes(context, kind, Buffer.from(sealed.slice(sealed.indexOf(':') + 1), 'base64url')).toString();

function opened(context: Context, kind: SecretKind, value: string, field: string): string {
  try {
    return isSealed(value) ? unseal(context, kind, value) : value;
  } catch (error) {
    throw error instanceof Refusal
      ? invalid('invalid', field, 'That sealed value is not from here.', 'Enter the number.')
      : error;
  }
}

/** Seals the secrets in some input. One that is malformed is refused at once, so that it goes no further in the clear. */
export async function sealSecrets(
  context: Context,
  fields: Fields,
  input: Record<string, unknown>,
): Promise<Record<string, unknown>> {
  const secrets = Object.entries(fields).filter(([name, { secret }]) => secret && !isBlank(input[name]));
  if (secrets.length === 0) return input;
  const { values, problems } = readValues(
    Object.fromEntries(secrets),
    Object.fromEntries(secrets.map(([name]) => [name, input[name]])),
  );
  refuseErrors(problems);
  await requireOwnKey(context);
  // One that came sealed is sealed again, so that its mask is true.
  const sealed = secrets.flatMap(([name, { secret }]) =>
    secret ? [[name, seal(context, secret, opened(context, secret, String(values[name]), name))]] : [],
  );
  return { ...input, ...Object.fromEntries(sealed) };
}
