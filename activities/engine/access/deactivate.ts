import { listTokens } from '../../../db/engine/access/tokens.ts';
import { findDocument } from '../../../db/engine/documents/store.ts';
import { type Actor, requirePermission, withReason } from '../../../domain/engine/access/actor.ts';
import { users } from '../../../domain/engine/access/tables.ts';
import { optional, requireValues } from '../../../domain/engine/fields.ts';
import { invalid } from '../../../domain/engine/problem.ts';
import { counted, listed } from '../../../domain/engine/words.ts';
import { applyOrRequest, SentForApproval } from '../changes/make-change.ts';
import { type Context, inTransaction, isId, newId } from '../context.ts';
import { alreadyDone } from '../idempotency.ts';
import { endDelegations, HAND_OVER_FIELDS, type Holdings, handingOver, holdingsOf } from '../routing/hand-over.ts';
import { saveRows } from '../tables/save-rows.ts';
import { recordAccess } from './history.ts';

export const DEACTIVATION_FIELDS = {
  to: optional({ ...HAND_OVER_FIELDS.to, hint: 'Needed if they have a desk or an unfinished document.' }),
  reason: HAND_OVER_FIELDS.reason,
};

/** What would be left undone without a successor, in words. Blank if nothing would. */
export const workIn = ({ seats, documentIds }: Holdings): string =>
  listed([
    ...(seats.length > 0 ? [`a place at ${counted(seats.length, 'desk')}`] : []),
    ...(documentIds.length > 0 ? [`a part in ${counted(documentIds.length, 'document')}`] : []),
  ]);

/**
 * Freezes a user, on which the database ends their sessions and tokens, and hands on their work.
 * It does all or nothing, except that the freezing never waits for a second person, and the handing on may.
 */
export async function deactivate(
  context: Context,
  actor: Actor,
  user: string,
  input: Record<string, unknown>,
  key?: string,
) {
  requirePermission(actor, 'people.write', 'deactivate people');
  requirePermission(actor, 'routing.write', 'hand over someone’s work');
  const { to, reason } = requireValues(DEACTIVATION_FIELDS, input);
  const { request } = await inTransaction(context, async (tx) => {
    const id = newId();
    const earlier = await alreadyDone(tx, { user: actor.user, key, input: ['deactivate', user, input] }, id);
    if (earlier) return { request: isId(earlier) ? await findDocument(tx.db, earlier) : undefined };
    const tokens = (await listTokens(tx.db, user)).map(({ id: token }) => token);
    await saveRows(tx, actor.user, users, [{ existing: { code: user }, input: { frozen: true } }]);
    await recordAccess(tx, actor.user, user, 'deactivate', { comment: reason, detail: { tokens } });

    const held = await holdingsOf(tx, user);
    if (to === null && workIn(held))
      throw invalid('successor_needed', 'to', `They have ${workIn(held)}.`, 'Say who takes over.');
    await endDelegations(tx, actor, held);
    if (to === null) return {};
    return applyOrRequest(tx, withReason(actor, reason), { kind: handingOver, input: { from: user, to, reason }, id });
  });
  if (request) throw new SentForApproval(request);
}
