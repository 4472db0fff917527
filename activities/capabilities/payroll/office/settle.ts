import {
  findSettlement,
  insertSettlement,
  nextSettlementNumber,
  readOutstanding,
} from '../../../../db/capabilities/payroll/office/settlements.ts';
import { lockNamed } from '../../../../db/engine/connection.ts';
import { digestOf, PREVIEWED, requireAsPreviewed } from '../../../../domain/capabilities/payroll/office/preview.ts';
import {
  postingDateOf,
  referencesOfOutstanding,
  SETTLEMENT_FIELDS,
  type Settlement,
  settlementEntries,
  statementOf,
  totalsOf,
} from '../../../../domain/capabilities/payroll/office/settlement.ts';
import { type Actor, requirePermission } from '../../../../domain/engine/access/actor.ts';
import type { CalendarDate } from '../../../../domain/engine/calendar.ts';
import { requireValues } from '../../../../domain/engine/fields.ts';
import { periodProblems } from '../../../../domain/engine/ledger/coding.ts';
import { refuseErrors } from '../../../../domain/engine/problem.ts';
import { type Context, inTransaction, lookupsOf, newId, record } from '../../../engine/context.ts';
import { alreadyDone } from '../../../engine/idempotency.ts';
import { post } from '../../../engine/ledger/post.ts';

const requireSettler = (actor: Actor) => requirePermission(actor, 'payroll.write', 'settle payroll cost transfers');

async function planSettlement(context: Context, asked: CalendarDate) {
  const { today } = await lookupsOf(context);
  // Nothing has posted after today, and a settlement must not claim to cover what still may.
  const through = asked < today ? asked : today;
  const outstanding = await readOutstanding(context.db, through);
  const lookups = await lookupsOf(context, referencesOfOutstanding(outstanding));
  const statement = statementOf(lookups, outstanding);
  const summary = { through, postedOn: postingDateOf(lookups, through), ...totalsOf(outstanding, statement) };
  return { lookups, outstanding, summary, statement, digest: digestOf([summary, statement]) };
}

export async function previewSettlement(context: Context, actor: Actor, input: Record<string, unknown>) {
  requireSettler(actor);
  const { summary, statement, digest } = await planSettlement(context, requireValues(SETTLEMENT_FIELDS, input).through);
  return { ...summary, ...statement, digest };
}

/** Settles all that transfers posted through a date have left outstanding. Null if they have left nothing. */
export async function settleMonth(
  context: Context,
  actor: Actor,
  input: Record<string, unknown>,
  key?: string,
): Promise<Settlement | null> {
  requireSettler(actor);
  const { user } = actor;
  const { through, previewed } = requireValues({ ...SETTLEMENT_FIELDS, ...PREVIEWED }, input);
  return inTransaction(context, async (tx) => {
    const id = newId();
    const earlier = await alreadyDone(tx, { user, key, input: ['settle', through, previewed] }, id);
    if (earlier) return (await findSettlement(tx.db, earlier))?.settlement ?? null;

    // Runs take turns, so that each sees what the one before it settled.
    await lockNamed(tx.db, 'payroll settlement');
    const { lookups, outstanding, summary, statement, digest } = await planSettlement(tx, through);
    if (outstanding.length === 0) return null;
    requireAsPreviewed(digest, previewed);
    refuseErrors(periodProblems(lookups, summary.postedOn, 'through'));

    const number = await nextSettlementNumber(tx.db);
    const settlement = { id, number, user, at: tx.now().toISOString(), ...summary };
    const entries = settlementEntries(lookups, outstanding, settlement);
    const { entryIds } = await post(tx, lookups, entries, { key: `payroll-settlement/${id}`, isFact: true });
    await insertSettlement(tx.db, settlement, statement, outstanding);
    const detail = { number, ...summary, entryIds, statement: digestOf(statement) };
    await record(tx, [{ actor: user, subjectType: 'payroll-settlements', subject: id, action: 'settle', detail }]);
    return settlement;
  });
}
