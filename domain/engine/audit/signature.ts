import { createPublicKey, type KeyObject, sign, verify } from 'node:crypto';
import { z } from 'zod';
import { sha256 } from '../history/digest.ts';
import { invalid } from '../problem.ts';
import type { Check } from './verification.ts';

// A head and a packet's manifest are signed alike. The signature is the second line of the file, and covers all the
// other lines, so that openssl can check it. Signed files are kept for years: this encoding can never change.

export const SIGNATURE_ALGORITHM = 'Ed25519';

export const signingShape = {
  signature: z.string().nullable().describe('Ed25519, in base64. Null if it is not signed.'),
  publicKey: z.string().nullable().describe('In PEM. It proves nothing until it is compared with a key that you hold.'),
  unsignedBecause: z.string().nullable(),
};

export interface Signing {
  readonly signature: string | null;
  readonly publicKey: string | null;
  readonly unsignedBecause: string | null;
}

/** As a file of release 1 is read. */
export const NEVER_SIGNED: Signing = { signature: null, publicKey: null, unsignedBecause: null };

export type Signer = { readonly privateKey: KeyObject } | { readonly unsignedBecause: string };

export const jsonFile = (value: unknown): Buffer => Buffer.from(`${JSON.stringify(value, null, 2)}\n`);

export const pemOf = (publicKey: KeyObject): string => String(publicKey.export({ type: 'spki', format: 'pem' }));

/** The first half of the SHA-256 of the key in DER, in groups that can be read aloud. */
export const fingerprintOf = (publicKey: KeyObject): string =>
  sha256(publicKey.export({ type: 'spki', format: 'der' }))
    .slice(0, 32)
    .replace(/(.{4})(?!$)/g, '$1-');

function keyIn(pem: string | null): KeyObject | null {
  try {
    const key = createPublicKey(pem ?? '');
    return key.asymmetricKeyType === 'ed25519' ? key : null;
  } catch {
    return null;
  }
}

export function readPublicKey(pem: string): KeyObject {
  const key = keyIn(pem);
  if (key) return key;
  const remedy = 'Give the file from the Integrity page, or from "countersign export public-key".';
  throw invalid('not_a_public_key', 'key', `That is not an ${SIGNATURE_ALGORITHM} public key in PEM.`, remedy);
}

export function signed<Content extends object>(content: Content, signer: Signer): Content & Signing {
  if ('unsignedBecause' in signer)
    return { signature: null, ...content, publicKey: null, unsignedBecause: signer.unsignedBecause };
  const covered = { ...content, publicKey: pemOf(createPublicKey(signer.privateKey)), unsignedBecause: null };
  return { signature: sign(null, jsonFile(covered), signer.privateKey).toString('base64'), ...covered };
}

/** `unchecked` is a signature that fits the key which came with it, as a forger's would too. */
export type Provenance =
  | { readonly status: 'unsigned' | 'invalid'; readonly fingerprint: null }
  | { readonly status: 'unchecked' | 'trusted' | 'other-key'; readonly fingerprint: string };

export function provenanceOf({ signature, ...covered }: Signing, trusted: KeyObject | null): Provenance {
  if (signature === null) return { status: 'unsigned', fingerprint: null };
  const key = keyIn(covered.publicKey);
  if (!key || !verify(null, jsonFile(covered), key, Buffer.from(signature, 'base64')))
    return { status: 'invalid', fingerprint: null };
  const fingerprint = fingerprintOf(key);
  if (!trusted) return { status: 'unchecked', fingerprint };
  return { status: key.equals(trusted) ? 'trusted' : 'other-key', fingerprint };
}

/** None for an unsigned file, unless a key is trusted: a forger can always take a signature off. */
export function signatureChecks(file: Signing, trusted: KeyObject | null): Check[] {
  const { status, fingerprint } = provenanceOf(file, trusted);
  if (status === 'unsigned' && !trusted) return [];
  const details = {
    unsigned: 'It is not signed.',
    invalid: 'It was changed after it was signed.',
    unchecked: `It is unchanged since it was signed with the key ${fingerprint}.`,
    trusted: `It was signed with the expected key, ${fingerprint}.`,
    'other-key': `It was signed with the key ${fingerprint}, and not with ${trusted && fingerprintOf(trusted)}.`,
  };
  return [{ name: 'signature', ok: status === 'unchecked' || status === 'trusted', detail: details[status] }];
}
