import assert from 'node:assert';
import { deferSuspended } from '../../../db/capabilities/batches/lines.ts';
import { findRelease, lockBatch } from '../../../db/capabilities/batches/store.ts';
import { releaseIn } from '../../../domain/capabilities/batches/batch-release.ts';
import { withDerived } from '../../../domain/engine/documents/document-type.ts';
import { conflict } from '../../../domain/engine/problem.ts';
import { counted } from '../../../domain/engine/words.ts';
import type { DocumentHooks } from '../../engine/context.ts';
import { openItemProblems } from '../accounting/open-items.ts';
import { saveBatch } from './keep-batches.ts';

export const batchReleaseHooks: DocumentHooks = {
  async derive(context, body) {
    const derived = await findRelease(context.db, String(body.batch));
    if (derived) return withDerived(body, derived);
    throw conflict('out_of_date', `Batch ${body.batch} has changed since this was made.`, 'Release the batch again.');
  },

  check: (context, subject, posting) => openItemProblems(context, subject, posting),

  async recordsOf(_context, { body }) {
    const { count, amount } = releaseIn(body);
    const note = `${body.source} ${body.reference} · ${counted(count, 'line')} in this release`;
    const records = [{ code: String(body.batch), name: 'See its lines', note, amount }];
    return [{ title: 'Batch', register: 'batches', records }];
  },

  /** A batch is locked for as long as its release is routing. */
  async onChange(tx, before, after) {
    if (before.status !== 'routing' && after.status !== 'routing') return;
    const { batchId, count } = releaseIn(after.body);
    const batch = await lockBatch(tx.db, batchId);
    assert(batch, 'A batch is never removed.');
    const happening = {
      actor: null,
      detail: { documentId: after.id, number: after.number, count, status: after.status },
    };
    if (after.status === 'routing') {
      await saveBatch(
        tx,
        batch,
        { status: 'routing', documentId: after.id },
        { ...happening, actor: after.preparer, action: 'send' },
      );
    } else if (after.status === 'posted') {
      await deferSuspended(tx.db, batch);
      const status = batch.suspended > 0 ? 'edited' : 'posted';
      const changes = { status, round: batch.round + 1, postedCount: batch.postedCount + count } as const;
      await saveBatch(tx, batch, changes, { ...happening, action: 'post' }, null);
    } else {
      await saveBatch(tx, batch, { status: 'edited' }, { ...happening, action: 'come-back' });
    }
  },
};
