import { findActor, findActorByToken } from '../../db/access/actors.ts';
import { deleteToken, insertToken } from '../../db/access/credentials.ts';
import type { Actor } from '../../domain/access/actor.ts';
import { users } from '../../domain/access/tables.ts';
import { requireValues, text } from '../../domain/fields.ts';
import { sha256 } from '../../domain/history/digest.ts';
import { notFound } from '../../domain/problem.ts';
import { type Context, inTransaction, isId, newId, record } from '../context.ts';
import { newSecret } from './secrets.ts';

export const TOKEN_FIELDS = { name: text('What will use it', 100) };

export async function activeUser(context: Context, user: string): Promise<Actor> {
  const actor = await findActor(context.db, user);
  if (!actor) throw notFound(`active user "${user}"`);
  return actor;
}

/** Returns the token, which is not kept and cannot be shown again. `by` is null for the command line. */
export async function issueToken(context: Context, by: string | null, owner: Actor, input: Record<string, unknown>) {
  const values = requireValues(TOKEN_FIELDS, input);
  const token = `cs_${newSecret()}`;
  await inTransaction(context, async (tx) => {
    await insertToken(tx.db, {
      id: newId(),
      hash: sha256(token),
      user: owner.user,
      ...values,
      createdAt: tx.now().toISOString(),
    });
    await record(tx, [
      { actor: by, subjectType: users.name, subject: owner.user, action: 'issue-token', comment: values.name },
    ]);
  });
  return token;
}

export function revokeToken(context: Context, actor: Actor, id: string): Promise<void> {
  return inTransaction(context, async (tx) => {
    const name = isId(id) ? await deleteToken(tx.db, actor.user, id) : undefined;
    if (name === undefined) throw notFound('such token');
    await record(tx, [
      { actor: actor.user, subjectType: users.name, subject: actor.user, action: 'revoke-token', comment: name },
    ]);
  });
}

export const actorOfToken = (context: Context, token: string): Promise<Actor | undefined> =>
  findActorByToken(context.db, sha256(token));
