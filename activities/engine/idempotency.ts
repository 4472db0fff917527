import { claimKey } from '../../db/engine/idempotency.ts';
import { canonicalJson, sha256 } from '../../domain/engine/history/digest.ts';
import { conflict } from '../../domain/engine/problem.ts';
import type { Context } from './context.ts';

export const MAX_KEY_LENGTH = 200;

export interface Attempt {
  readonly user: string;
  readonly key: string | undefined;
  readonly input: unknown;
}

/**
 * Claims a key for a write that will make or change `id`. If the same write has been made before, this returns the
 * id that it made, and the caller must do nothing more. A refused write rolls its claim back with the rest.
 */
export async function alreadyDone(tx: Context, { user, key, input }: Attempt, id: string): Promise<string | undefined> {
  if (key === undefined) return undefined;
  const inputHash = sha256(canonicalJson(input));
  const earlier = await claimKey(tx.db, { user, key, inputHash, result: { id }, at: tx.now().toISOString() });
  if (!earlier || earlier.inputHash === inputHash) return earlier?.result.id;
  throw conflict(
    'key_reused',
    'This form or idempotency key has already been used for something else.',
    'Reload the page, or send a new key.',
  );
}

/** For a write that answers with a secret. That is not kept, so a repeat can only be refused. */
export async function refuseRepeat(tx: Context, attempt: Attempt, id: string, what: string): Promise<void> {
  if (await alreadyDone(tx, attempt, id))
    throw conflict(
      'already_shown',
      `That ${what} has been made, and cannot be shown again.`,
      'If you missed it, make another.',
    );
}
