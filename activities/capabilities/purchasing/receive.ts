import { sumPreliminary } from '../../../db/capabilities/assets/store.ts';
import { insertReceipt, lockOrder, saveOrder } from '../../../db/capabilities/purchasing/orders.ts';
import { propertyProblems, readReceipt, received } from '../../../domain/capabilities/purchasing/receipt.ts';
import { type Actor, covers, requirePermission, scopeOf } from '../../../domain/engine/access/actor.ts';
import { codingOf } from '../../../domain/engine/ledger/coding.ts';
import { forbidden, notFound, refuseErrors } from '../../../domain/engine/problem.ts';
import { type Context, inTransaction, lookupsOf, newId, record } from '../../engine/context.ts';
import { alreadyDone } from '../../engine/idempotency.ts';
import { referencesOfOrder, visibleOrder } from './read-order.ts';

/** Records that goods or services arrived. It moves no money, so it does not route; the voucher that rests on it does. */
export function receiveOrder(
  context: Context,
  actor: Actor,
  number: string,
  input: Record<string, unknown>,
  key?: string,
): Promise<void> {
  requirePermission(actor, 'documents.prepare', 'receive orders');
  return inTransaction(context, async (tx) => {
    const seen = await visibleOrder(tx, actor, number);
    const order = seen && (await lockOrder(tx.db, seen.id));
    if (!order) throw notFound(`order "${number}"`);
    const lookups = await lookupsOf(tx, referencesOfOrder(order));
    const scope = scopeOf(actor, 'documents.prepare');
    if (!order.lines.some(({ account }) => covers(scope, codingOf(lookups, account).department)))
      throw forbidden(
        'outside_departments',
        'This order is outside your departments.',
        'Ask the department that ordered it.',
      );
    if (await alreadyDone(tx, { user: actor.user, key, input: [order.id, input] }, order.id)) return;

    const receipt = readReceipt(lookups, input);
    const after = received(order, receipt);
    refuseErrors(propertyProblems(lookups, order, after, await sumPreliminary(tx.db, order.number)));
    const { date, note, lines } = receipt;
    await saveOrder(tx.db, after);
    await insertReceipt(tx.db, {
      id: newId(),
      orderId: order.id,
      date,
      note,
      lines,
      receivedBy: actor.user,
      recordedAt: tx.now().toISOString(),
    });
    await record(tx, [
      {
        actor: actor.user,
        subjectType: 'documents',
        subject: order.id,
        action: 'receive',
        comment: note,
        detail: { date, lines },
      },
    ]);
  });
}
