import { deleteTicket, findTicket, insertTicket, type Purpose } from '../../../db/engine/access/tickets.ts';
import { sha256 } from '../../../domain/engine/history/digest.ts';
import type { Context } from '../context.ts';
import { newSecret } from './secrets.ts';

/** How long someone has to finish a sign-in that they have begun. */
export const STEP_MINUTES = 10;

export async function issueTicket(context: Context, purpose: Purpose, user: string, minutes = STEP_MINUTES) {
  const secret = newSecret();
  const expiresAt = new Date(context.now().getTime() + minutes * 60_000).toISOString();
  await insertTicket(context.db, { hash: sha256(secret), user, purpose, expiresAt });
  return { secret, expiresAt };
}

export const holderOfTicket = async (context: Context, purpose: Purpose, secret: string): Promise<string | undefined> =>
  (await findTicket(context.db, purpose, sha256(secret), context.now().toISOString()))?.user;

/** Returns its holder, to the one caller who is first. */
export const spendTicket = async (context: Context, purpose: Purpose, secret: string): Promise<string | undefined> =>
  (await deleteTicket(context.db, purpose, sha256(secret), context.now().toISOString()))?.user;
