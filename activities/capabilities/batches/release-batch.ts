import { digestOfSoundLines } from '../../../db/capabilities/batches/lines.ts';
import { findBatch } from '../../../db/capabilities/batches/store.ts';
import { approvalLevelOf } from '../../../domain/capabilities/accounting/transaction.ts';
import { type Batch, headerProblems, type Release } from '../../../domain/capabilities/batches/batch.ts';
import { batchRelease } from '../../../domain/capabilities/batches/batch-release.ts';
import type { CodingTotal } from '../../../domain/capabilities/batches/edit.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { groupBy } from '../../../domain/engine/collections.ts';
import { toAmount, totalAmount } from '../../../domain/engine/money.ts';
import { problem, refuseErrors } from '../../../domain/engine/problem.ts';
import type { Context } from '../../engine/context.ts';
import { writeDraft } from '../../engine/documents/create-draft.ts';
import { applyAction } from '../../engine/routing/act.ts';
import { type Edited, editLines } from './edit-batch.ts';
import { type Seen, saveBatch, workOnBatch } from './keep-batches.ts';

const totalOf = (totals: readonly CodingTotal[]) => ({
  count: totals.reduce((count, total) => count + total.count, 0),
  amount: toAmount(totalAmount(totals)),
});

const suspendedIn = (batch: Batch, { totals }: Edited): number =>
  batch.count - batch.postedCount - totalOf(totals).count;

function saveEdit(tx: Context, actor: Actor, batch: Batch, edited: Edited, release: Release | null): Promise<Batch> {
  const suspended = suspendedIn(batch, edited);
  return saveBatch(
    tx,
    batch,
    { status: 'edited', suspended },
    { actor: actor.user, action: 'check', detail: { suspended } },
    release,
  );
}

/** Edits only: says which lines would be suspended, and sends nothing on. */
export const editBatch = (context: Context, actor: Actor, seen: Seen): Promise<Batch> =>
  workOnBatch(context, actor, seen, 'edit', async (tx, batch) =>
    saveEdit(tx, actor, batch, await editLines(tx, batch), null),
  );

async function releaseOf(tx: Context, batch: Batch, edited: Edited): Promise<Release> {
  const { lookups, totals, postings } = edited;
  return {
    batchId: batch.id,
    round: batch.round,
    ...totalOf(totals),
    suspended: suspendedIn(batch, edited),
    digest: await digestOfSoundLines(tx.db, batch),
    byCode: [...groupBy(totals, ({ code }) => code)].map(([code, alike]) => ({ code, ...totalOf(alike) })),
    postings,
    approvalLevel: approvalLevelOf(lookups, totals),
    authors: batch.authors,
  };
}

const NOTHING_SOUND = problem(
  'nothing_to_release',
  null,
  'No line would pass its edit.',
  'Edit the batch to see why, and correct it.',
);

/**
 * Edits a batch and sends its sound lines for approval, as a document whose id is the batch's `documentId`.
 * The caller should wake that document's workflow, though the sweep would within a minute.
 */
export function releaseBatch(context: Context, actor: Actor, seen: Seen): Promise<Batch> {
  return workOnBatch(context, actor, seen, 'release', async (tx, batch) => {
    const edited = await editLines(tx, batch);
    refuseErrors([...headerProblems(batch, edited.lookups), ...(edited.totals.length > 0 ? [] : [NOTHING_SOUND])]);
    await saveEdit(tx, actor, batch, edited, await releaseOf(tx, batch, edited));
    const { number, source, reference, department, description, accountingDate } = batch;
    const input = {
      type: batchRelease.name,
      batch: number,
      source,
      reference,
      department,
      description,
      accountingDate,
    };
    const draft = await writeDraft(tx, actor, input, { isGenerated: true });
    await applyAction(tx, actor, draft, { action: 'submit', comment: null });
    return (await findBatch(tx.db, batch.id)) ?? batch;
  });
}
