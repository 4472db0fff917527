import type { Batch } from '../../../domain/capabilities/batches/batch.ts';
import { REASON_FIELDS, REVISION_FIELDS } from '../../../domain/capabilities/batches/corrections.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { requireValues } from '../../../domain/engine/fields.ts';
import type { Context } from '../../engine/context.ts';
import { deleteBatch, holdBatch, requireKeeper, type Seen } from './keep-batches.ts';
import { editBatch, releaseBatch } from './release-batch.ts';

type Work = (context: Context, actor: Actor, seen: Seen, reason: string | null) => Promise<Batch>;

function actionOf(work: Work, more: Partial<typeof REASON_FIELDS> = {}) {
  const fields = { ...REVISION_FIELDS, ...more } as typeof REVISION_FIELDS & typeof REASON_FIELDS;
  return {
    fields,
    take(context: Context, actor: Actor, id: string, input: Record<string, unknown>, key?: string): Promise<Batch> {
      requireKeeper(actor);
      const { revision, reason = null } = requireValues(fields, input);
      return work(context, actor, { id, revision, key }, reason);
    },
  };
}

/** What can be done to a batch as a whole, from its page or through the API. */
export const BATCH_ACTIONS = {
  hold: actionOf(holdBatch, REASON_FIELDS),
  edit: actionOf(editBatch),
  release: actionOf(releaseBatch),
  delete: actionOf(deleteBatch, REASON_FIELDS),
};
