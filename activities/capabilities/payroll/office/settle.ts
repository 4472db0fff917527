import {
  findSettlement,
  insertSettlement,
  nextSettlementNumber,
  readOutstanding,
} from '../../../../db/capabilities/payroll/office/settlements.ts';
import { lockNamed } from '../../../../db/engine/connection.ts';
import { findDocument } from '../../../../db/engine/documents/store.ts';
import { payrollRequest } from '../../../../domain/capabilities/payees/requests.ts';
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
import { earlierOf, formatDate } from '../../../../domain/engine/calendar.ts';
import { requireValues } from '../../../../domain/engine/fields.ts';
import { periodProblems } from '../../../../domain/engine/ledger/coding.ts';
import { refuseErrors } from '../../../../domain/engine/problem.ts';
import { defineChange } from '../../../engine/changes/change-kind.ts';
import { declare } from '../../../engine/changes/declare.ts';
import { applyOrRequest, SentForApproval } from '../../../engine/changes/make-change.ts';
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

interface Settling {
  readonly id: string;
  readonly through: CalendarDate;
  readonly previewed: string | null;
}

/** What is owed to the state leaves our banks, so it may wait for a second person. */
export const settling = defineChange<Settling, Settlement | null>({
  name: 'settle-payroll',
  async apply(tx, actor, { id, through, previewed }) {
    requireSettler(actor);
    const { user } = actor;
    // Runs take turns, so that each sees what the one before it settled.
    await lockNamed(tx.db, 'payroll settlement');
    const { lookups, outstanding, summary, statement, digest } = await planSettlement(tx, through);
    if (outstanding.length === 0) return null;
    requireAsPreviewed(digest, previewed);
    refuseErrors(periodProblems(lookups, summary.postedOn, 'through'));
    await declare(tx, [
      {
        request: payrollRequest.name,
        needsSecond: true,
        title: `Settle the payroll cost transfers through ${formatDate(summary.through)}`,
        exactly: digest,
        describe: () => [{ label: 'Posts on', from: '', to: formatDate(summary.postedOn) }],
      },
    ]);

    const number = await nextSettlementNumber(tx.db);
    const settlement = { id, number, user, at: tx.now().toISOString(), ...summary };
    const entries = settlementEntries(lookups, outstanding, settlement);
    const { entryIds } = await post(tx, lookups, entries, { key: `payroll-settlement/${id}`, isFact: true });
    await insertSettlement(tx.db, settlement, statement, outstanding);
    const detail = { number, ...summary, entryIds, statement: digestOf(statement) };
    await record(tx, [{ actor: user, subjectType: 'payroll-settlements', subject: id, action: 'settle', detail }]);
    return settlement;
  },
});

/** Settles all that transfers posted through a date have left outstanding. Null if they have left nothing. */
export async function settleMonth(
  context: Context,
  actor: Actor,
  input: Record<string, unknown>,
  key?: string,
): Promise<Settlement | null> {
  requireSettler(actor);
  const { through, previewed } = requireValues({ ...SETTLEMENT_FIELDS, ...PREVIEWED }, input);
  const { today } = await lookupsOf(context);
  const { result, request } = await inTransaction(context, async (tx) => {
    // It names the settlement, and its request if it has one.
    const id = newId();
    const earlier = await alreadyDone(tx, { user: actor.user, key, input: ['settle', through, previewed] }, id);
    if (earlier)
      return {
        result: (await findSettlement(tx.db, earlier))?.settlement,
        request: await findDocument(tx.db, earlier),
      };
    // Fixed now, so that a request covers no more on the day that it is approved.
    const asked = { id, through: earlierOf(through, today), previewed };
    return applyOrRequest(tx, actor, { kind: settling, input: asked, id });
  });
  if (request) throw new SentForApproval(request);
  return result ?? null;
}
