import { type Actor, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { notFound } from '../../../../domain/engine/problem.ts';
import { type Revision, revised } from '../../../../domain/engine/routing/paths/revise.ts';
import { type Context, inTransaction } from '../../context.ts';
import { alreadyDone } from '../../idempotency.ts';
import { lockPath, type PathEdit, saveDraft } from './publish.ts';

/** Makes one edit to the draft, which starts as a copy of the live version. */
export function reviseDraft(context: Context, actor: Actor, { key, ...edit }: PathEdit, revision: Revision) {
  requirePermission(actor, 'routing.write', 'change paths');
  return inTransaction(context, async (tx): Promise<void> => {
    // The key stands for the edit and not for its outcome, which would differ the second time.
    if (await alreadyDone(tx, { user: actor.user, key, input: ['paths', edit, revision] }, edit.code)) return;
    const { draft, live } = await lockPath(tx, edit.code);
    const current = draft ?? live;
    if (!current) throw notFound(`path "${edit.code}"`);
    await saveDraft(tx, actor, edit, revised(current, revision));
  });
}
