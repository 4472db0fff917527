import { findActor, findActorByToken, holdActiveUser } from '../../../db/engine/access/actors.ts';
import { deleteToken, insertToken, markTokenUsed } from '../../../db/engine/access/tokens.ts';
import type { Bearer } from '../../../domain/engine/access/actor.ts';
import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import { tokenFieldsOf, USUAL_TOKEN_DAYS } from '../../../domain/engine/access/token-scopes.ts';
import { requireValues } from '../../../domain/engine/fields.ts';
import { sha256 } from '../../../domain/engine/history/digest.ts';
import { notFound } from '../../../domain/engine/problem.ts';
import { type Context, inTransaction, isId, newId } from '../context.ts';
import { alreadyDone, refuseRepeat } from '../idempotency.ts';
import { recordAccess } from './history.ts';
import { newSecret } from './secrets.ts';

type Input = Record<string, unknown>;

export async function activeUser(context: Context, user: string): Promise<Actor> {
  const actor = await findActor(context, user);
  if (!actor) throw notFound(`active user "${user}"`);
  return actor;
}

/** Returns it with its secret, `token`, which is not kept and cannot be shown again. `by` is null for the command line. */
export async function makeToken(
  context: Context,
  by: string | null,
  owner: Actor | Bearer,
  input: Input,
  key?: string,
) {
  const { name, days, scopes: asked } = requireValues(tokenFieldsOf(context.catalog), input);
  const scopes =
    !asked || asked.includes('all')
      ? ['all']
      : Object.keys(context.catalog.tokenScopes).filter((one) => asked.includes(one));
  const { user } = owner;
  const token = `cs_${newSecret()}`;
  return inTransaction(context, async (tx) => {
    const id = newId();
    await refuseRepeat(tx, { user, key, input: ['make token', input] }, id, 'token');
    if (!(await holdActiveUser(tx.db, user))) throw notFound(`active user "${user}"`);
    const row = { id, hash: sha256(token), user, name, scopes, createdAt: tx.now().toISOString() };
    const made = await insertToken(tx.db, row, days ?? USUAL_TOKEN_DAYS, 'token' in owner ? owner.token.id : null);
    await recordAccess(tx, by, user, 'issue-token', {
      comment: name,
      detail: { id, scopes, expiresAt: made.expiresAt },
    });
    return { ...made, token };
  });
}

/** For callers that want only the secret. */
export const issueToken = async (context: Context, by: string | null, owner: Actor, input: Input): Promise<string> =>
  (await makeToken(context, by, owner, input)).token;

/** `by` has been checked by the caller. */
export function dropToken(context: Context, by: string | null, owner: string, id: string): Promise<void> {
  return inTransaction(context, async (tx) => {
    const name = isId(id) ? await deleteToken(tx.db, owner, id) : undefined;
    if (name === undefined) throw notFound('such token');
    await recordAccess(tx, by, owner, 'revoke-token', { comment: name, detail: { id } });
  });
}

export async function revokeToken(context: Context, actor: Actor, owner: string, id: string, key?: string) {
  if (owner !== actor.user) requirePermission(actor, 'people.write', 'revoke other people’s tokens');
  await inTransaction(context, async (tx) => {
    if (!(await alreadyDone(tx, { user: actor.user, key, input: ['revoke token', id] }, id)))
      await dropToken(tx, actor.user, owner, id);
  });
}

export async function actorOfToken(context: Context, token: string): Promise<Bearer | undefined> {
  const found = await findActorByToken(context, sha256(token));
  if (!found) return undefined;
  const { isUseDue, ...bearer } = found;
  if (isUseDue) await markTokenUsed(context.db, bearer.token.id);
  return bearer;
}
