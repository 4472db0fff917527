import assert from 'node:assert';
import { findActor } from '../../../db/engine/access/actors.ts';
import { findDocument } from '../../../db/engine/documents/store.ts';
import type { Requested } from '../../../domain/engine/changes/request.ts';
import { requestedIn } from '../../../domain/engine/changes/request.ts';
import { Witness } from '../../../domain/engine/changes/witness.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import type { Problem } from '../../../domain/engine/problem.ts';
import { conflict, problem, Refusal } from '../../../domain/engine/problem.ts';
import { tableNamed } from '../../../domain/engine/vocabulary.ts';
import type { Context, DocumentHooks } from '../context.ts';
import { lookupsOf } from '../context.ts';
import type { ChangeKind } from './change-kind.ts';

const changedMeanwhile = (what: string) =>
  problem(
    'changed_meanwhile',
    null,
    `${what} has changed since this was asked for.`,
    'Look at it again, and ask afresh.',
  );

/** A quick look, so that approvers are warned. Only carrying it out can tell for certain. */
async function staleRows(context: Context, { alterations }: Requested): Promise<Problem[]> {
  const rows = alterations.flatMap(({ row }) => row ?? []);
  const lookups = await lookupsOf(context, rows);
  return rows
    .filter((row) => (lookups.lookUp(row)?.revision ?? 0) !== row.revision)
    .map(({ table, code }) => changedMeanwhile(`The ${tableNamed(context.catalog, table).noun} ${code}`));
}

/** Does again what the requester did, as they are allowed today, and keeps it only if it changes just what was shown. */
async function carryOut(tx: Context, kind: ChangeKind, { id, number, body, preparer: requester }: Document) {
  const { input, digest } = requestedIn(body);
  const actor = await findActor(tx, requester);
  if (!actor) throw conflict('user_inactive', `${requester}, who asked for it, is not active.`, 'Ask afresh.');
  const witness = new Witness({ sumsPostings: true });
  await kind.apply({ ...tx, witness, request: { id, number } }, actor, input);
  if (witness.digest !== digest) throw new Refusal('conflict', [changedMeanwhile('What it rests on')]);
}

/** The hooks of every type of change request. */
export function requestHooksOf(kinds: readonly ChangeKind[]): DocumentHooks {
  function kindOf({ body }: Document): ChangeKind {
    const kind = kinds.find(({ name }) => name === requestedIn(body).change);
    assert(kind, 'No manifest brings this kind of change.');
    return kind;
  }

  return {
    // Nothing of it is entered, so it stays as it was written.
    derive: async ({ db }, _body, documentId) => (await findDocument(db, documentId))?.body,
    check: (context, { body }) => staleRows(context, requestedIn(body)),
    async onChange(tx, _before, after) {
      if (after.status === 'posted') await carryOut(tx, kindOf(after), after);
      else if (after.finishedAt !== null) await kindOf(after).onStopped?.(tx, requestedIn(after.body).input);
    },
  };
}
