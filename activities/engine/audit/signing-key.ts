import { createPrivateKey, createPublicKey, hkdfSync, type KeyObject } from 'node:crypto';
import { readInstance } from '../../../db/engine/instance.ts';
import { fingerprintOf, pemOf, SIGNATURE_ALGORITHM, type Signer } from '../../../domain/engine/audit/signature.ts';
import { conflict } from '../../../domain/engine/problem.ts';
import { keyPrintOf } from '../access/vault.ts';
import type { Context } from '../context.ts';

// The signing key is derived from the installation's key, so it is in neither the database nor a backup.
// Auditors hold its public half for years: the derivation can never change.

/** PKCS #8 for Ed25519 is this, and then the seed. */
const PKCS8_PREFIX = Buffer.from('302e020100300506032b657004220420', 'hex');
const SEED_BYTES = 32;

function privateKeyFrom(key: Uint8Array): KeyObject {
  const seed = Buffer.from(hkdfSync('sha256', key, '', 'countersign signing key', SEED_BYTES));
  return createPrivateKey({ key: Buffer.concat([PKCS8_PREFIX, seed]), format: 'der', type: 'pkcs8' });
}

/** Until a key is on record, any signs. This puts none there: a command that is run from the wrong folder has its own. */
export async function signerOf({ db, key }: Context): Promise<Signer> {
  const { keyPrint } = await readInstance(db);
  if (!key || keyPrintOf(key) !== (keyPrint ?? keyPrintOf(key)))
    return {
      unsignedBecause: 'The process did not have the installation’s key, COUNTERSIGN_KEY or its secret-key file.',
    };
  return { privateKey: privateKeyFrom(key) };
}

export const publicKeyOf = (signer: Signer): KeyObject | null =>
  'privateKey' in signer ? createPublicKey(signer.privateKey) : null;

export interface PublishedKey {
  readonly algorithm: typeof SIGNATURE_ALGORITHM;
  readonly fingerprint: string;
  readonly publicKey: string;
}

export async function publishKey(context: Context): Promise<PublishedKey> {
  const signer = await signerOf(context);
  if ('unsignedBecause' in signer) {
    const remedy = 'Give every process the same key.';
    throw conflict('wrong_key', `There is no public key to give. ${signer.unsignedBecause}`, remedy);
  }
  const key = createPublicKey(signer.privateKey);
  return { algorithm: SIGNATURE_ALGORITHM, fingerprint: fingerprintOf(key), publicKey: pemOf(key) };
}

export const publicKeyFileOf = ({ publicKey }: PublishedKey) => ({
  name: 'countersign-public-key.pem',
  content: Buffer.from(publicKey),
});
