import { inSnapshot } from '../../db/engine/connection.ts';
import { checkKeptLinks } from '../../db/engine/verify/chain.ts';
import type { Link } from '../../domain/engine/audit/head.ts';
import { type Claim, checkOf, type Verification, verificationOf } from '../../domain/engine/audit/verification.ts';
import type { Context } from './context.ts';
import { sealHistory } from './keep-house.ts';

const KEPT_HEAD: Claim = { name: 'kept-head', passed: 'The chain still passes through what was kept.', unit: 'Links' };

/** Checks the books as they stand at one moment, while people go on working, and against any links that were kept. */
export async function verifyBooks(context: Context, kept: readonly Link[] = []): Promise<Verification> {
  await sealHistory(context);
  return inSnapshot(context.db, async (db) => {
    const checks = kept.length > 0 ? [checkOf(KEPT_HEAD, await checkKeptLinks(db, kept))] : [];
    for (const claim of context.catalog.checks)
      checks.push(checkOf(claim, await claim.find(db, context.now(), context.catalog)));
    return verificationOf(checks);
  });
}
