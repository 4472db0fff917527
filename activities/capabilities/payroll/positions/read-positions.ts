import { listChanges, listEncumbrances, listQueue } from '../../../../db/capabilities/payroll/positions/inquiry.ts';
import type { PageRequest } from '../../../../db/engine/paging.ts';
import { totalOfParts } from '../../../../domain/capabilities/payroll/positions/encumbrance.ts';
import type { PositionFilter } from '../../../../domain/capabilities/payroll/positions/filter.ts';
import { type Actor, covers } from '../../../../domain/engine/access/actor.ts';
import type { Reference } from '../../../../domain/engine/fields.ts';
import { codingOf } from '../../../../domain/engine/ledger/coding.ts';
import { forbidden } from '../../../../domain/engine/problem.ts';
import type { Context } from '../../../engine/context.ts';
import { payScope } from '../posted-pay.ts';
import { stateOf } from './states.ts';

export const findEncumbrances = (context: Context, actor: Actor, filter: PositionFilter, request: PageRequest) =>
  listEncumbrances(context.db, payScope(actor), filter, request);

export const findChanges = (context: Context, actor: Actor, filter: PositionFilter, request: PageRequest) =>
  listChanges(context.db, payScope(actor), filter, request);

export const findQueued = (context: Context, actor: Actor, filter: PositionFilter, request: PageRequest) =>
  listQueue(context.db, payScope(actor), filter, request);

/** A position with only what is on the reader's accounts. They see it if it is in their departments, or charges them. */
export async function readPosition(context: Context, actor: Actor, code: string, wanted: readonly Reference[] = []) {
  const scope = payScope(actor);
  const { state, position, lookups, rules } = await stateOf(context, code, wanted);
  const maySee = ({ account }: { account: string }) => covers(scope, codingOf(lookups, account).department);
  const costing = state.costing.filter(maySee);
  const encumbrances = state.encumbrances
    .filter(maySee)
    .map((one) => ({ ...one, total: totalOfParts(one) }))
    .sort((a, b) => b.fiscalYear - a.fiscalYear || a.account.localeCompare(b.account));
  if (!covers(scope, position.department) && costing.length + encumbrances.length === 0) {
    throw forbidden('not_permitted', 'This position is outside your departments.', 'Ask an administrator for access.');
  }
  return { position, lookups, rules, maySee, state: { ...state, costing, encumbrances } };
}
