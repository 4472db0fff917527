import { eventsOf } from '../../../db/engine/history/events.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { choice, optional, requireValues } from '../../../domain/engine/fields.ts';
import { type Problem, Refusal } from '../../../domain/engine/problem.ts';
import { type Context, inTransaction, newId, record } from '../../engine/context.ts';
import { alreadyDone } from '../../engine/idempotency.ts';
import { createBatch, requireKeeper, withLinesDigested } from './keep-batches.ts';
import { editBatch, releaseBatch } from './release-batch.ts';

export const MODE_FIELDS = {
  mode: optional(
    choice('Mode', { hold: 'Hold', edit: 'Edit only', release: 'Release' }, { hint: 'If blank, it is held.' }),
  ),
};

type Mode = 'hold' | 'edit' | 'release';

async function refusalOf(work: Promise<unknown>): Promise<Refusal | undefined> {
  try {
    await work;
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

/**
 * Takes a new batch as far as its sender asked, and returns why it got no further. A refusal undoes only its own step:
 * a batch that cannot be released is edited, and one that cannot be edited stays on hold.
 */
export async function takeOn(tx: Context, actor: Actor, id: string, mode: Mode): Promise<readonly Problem[]> {
  if (mode === 'hold') return [];
  const unreleased = mode === 'release' ? await refusalOf(releaseBatch(tx, actor, { id })) : undefined;
  const unedited = mode === 'edit' || unreleased ? await refusalOf(editBatch(tx, actor, { id })) : undefined;
  const refusal = unreleased ?? unedited;
  if (!refusal) return [];
  const { message: comment, problems } = refusal;
  await record(tx, [
    { actor: actor.user, subjectType: 'batches', subject: id, action: 'stop', comment, detail: { mode, problems } },
  ]);
  return problems;
}

/** A batch from a feeder system: its header, its `lines` and a `mode`. A repeat is given the first answer's refusal. */
export function receiveBatch(context: Context, actor: Actor, input: Record<string, unknown>, key?: string) {
  requireKeeper(actor);
  const { mode: given, ...batch } = input;
  const { mode } = requireValues(MODE_FIELDS, { mode: given });
  return inTransaction(context, async (tx): Promise<{ id: string; refusal: readonly Problem[] }> => {
    const id = newId();
    const earlier = await alreadyDone(tx, { user: actor.user, key, input: withLinesDigested(input, 'lines') }, id);
    if (earlier) {
      const stopped = (await eventsOf(tx.db, 'batches', earlier)).find(({ action }) => action === 'stop');
      return { id: earlier, refusal: (stopped?.detail.problems ?? []) as Problem[] };
    }
    await createBatch(tx, actor, batch, id);
    return { id, refusal: await takeOn(tx, actor, id, mode ?? 'hold') };
  });
}
