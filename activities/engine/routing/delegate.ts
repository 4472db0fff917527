import { findActor } from '../../../db/engine/access/actors.ts';
import { listRows } from '../../../db/engine/tables/rows.ts';
import { type Actor, can, requirePermission } from '../../../domain/engine/access/actor.ts';
import type { DomainCatalog } from '../../../domain/engine/catalog.ts';
import { requireValues } from '../../../domain/engine/fields.ts';
import { invalid, notFound } from '../../../domain/engine/problem.ts';
import { delegations } from '../../../domain/engine/routing/tables.ts';
import type { RowOf } from '../../../domain/engine/tables/reference-table.ts';
import { completeRow } from '../../../domain/engine/tables/row-rules.ts';
import { tableNamed } from '../../../domain/engine/vocabulary.ts';
import { exempt } from '../changes/declare.ts';
import { type Context, inTransaction, lookupsOf } from '../context.ts';
import { alreadyDone } from '../idempotency.ts';
import { addRows, dropRow } from '../tables/save-rows.ts';

// An approver's own delegations. Administrators manage everyone's in the table.

export function delegationFieldsOf(catalog: DomainCatalog) {
  const { user: _user, frozen: _frozen, ...own } = (tableNamed(catalog, delegations.name) as typeof delegations).fields;
  return own;
}

export type Delegation = RowOf<typeof delegations>;

export async function delegationsWhere(
  context: Context,
  field: 'user' | 'delegate',
  user: string,
): Promise<Delegation[]> {
  const { items } = await listRows(
    context,
    delegations,
    { equal: { [field]: user } },
    { limit: 500, sort: '-effectiveTo' },
  );
  return items;
}

/** Returns its code. */
export async function delegate(
  context: Context,
  actor: Actor,
  input: Record<string, unknown>,
  key?: string,
): Promise<string> {
  requirePermission(actor, 'documents.approve', 'delegate approvals');
  const values = { ...requireValues(delegationFieldsOf(context.catalog), input), user: actor.user };
  const chosen = await findActor(context, values.delegate);
  if (!chosen || !can(chosen, 'documents.approve')) {
    throw invalid(
      'not_approver',
      'delegate',
      `${chosen?.name ?? `"${values.delegate}"`} is not an approver.`,
      'Choose someone who is.',
    );
  }
  return inTransaction(context, async (tx) => {
    const { code } = completeRow(delegations, values, await lookupsOf(tx));
    // They lend only what is theirs, to someone who is already an approver.
    if (!(await alreadyDone(tx, { user: actor.user, key, input: ['delegate', input] }, code)))
      await addRows(exempt(tx), actor.user, delegations, [values]);
    return code;
  });
}

/** The history keeps what it was, and each decision made under it. */
export function endDelegation(context: Context, actor: Actor, code: string, key?: string): Promise<void> {
  return inTransaction(context, async (tx) => {
    if (await alreadyDone(tx, { user: actor.user, key, input: ['end delegation', code] }, code)) return;
    if (!(await delegationsWhere(tx, 'user', actor.user)).some((own) => own.code === code))
      throw notFound('such delegation of yours');
    await dropRow(tx, actor.user, delegations, code);
  });
}
