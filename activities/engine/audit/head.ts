import { readChainHead } from '../../../db/engine/history/chain.ts';
import { HEAD_FORMAT, type Head, type KeptHead } from '../../../domain/engine/audit/head.ts';
import { signatureChecks, signed } from '../../../domain/engine/audit/signature.ts';
import { type Verification, verificationOf } from '../../../domain/engine/audit/verification.ts';
import { type Context, lookupsOf } from '../context.ts';
import { sealHistory } from '../keep-house.ts';
import { log } from '../log.ts';
import { verifyBooks } from '../verify.ts';
import { publicKeyOf, signerOf } from './signing-key.ts';

/** Covers everything that has been recorded so far. */
export async function takeHead(context: Context): Promise<Head> {
  await sealHistory(context);
  const [{ institution }, link, signer] = await Promise.all([
    lookupsOf(context),
    readChainHead(context.db),
    signerOf(context),
  ]);
  const exportedAt = context.now().toISOString();
  const head = signed({ format: HEAD_FORMAT, institution: institution.name, exportedAt, ...link } as const, signer);
  if (head.unsignedBecause) log.warn(`The chain’s head was not signed. ${head.unsignedBecause}`);
  return head;
}

/** Checks the books against a head that was kept and, if it is signed, that this installation signed it. */
export async function verifyAgainstHead(context: Context, kept: KeptHead): Promise<Verification> {
  const signature = kept.signature === null ? [] : signatureChecks(kept, publicKeyOf(await signerOf(context)));
  return verificationOf([...signature, ...(await verifyBooks(context, [kept])).checks]);
}
