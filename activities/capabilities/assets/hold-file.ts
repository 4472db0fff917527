import {
  listPurchases,
  movePurchases,
  type PurchaseFilter,
  readCandidates,
  readPurchasesOf,
} from '../../../db/capabilities/assets/hold-file.ts';
import type { PageRequest } from '../../../db/engine/paging.ts';
import { capitalization } from '../../../domain/capabilities/assets/documents/capitalization.ts';
import { DISMISSAL_FIELDS } from '../../../domain/capabilities/assets/hold-file.ts';
import { capitalizationOf } from '../../../domain/capabilities/assets/proposal.ts';
import { type Actor, requirePermission, scopeOf } from '../../../domain/engine/access/actor.ts';
import { requireValues, text } from '../../../domain/engine/fields.ts';
import { codingOf } from '../../../domain/engine/ledger/coding.ts';
import { accounts } from '../../../domain/engine/ledger/tables.ts';
import { conflict, notFound } from '../../../domain/engine/problem.ts';
import { type Context, inTransaction, lookupsOf, record } from '../../engine/context.ts';
import { alreadyDone } from '../../engine/idempotency.ts';
import { purchasesNamed } from './read-register.ts';

export const PURCHASE_CODE = { code: text('Line', 60, { hint: 'Such as V-000123/1.' }) };

export function findPurchases(context: Context, actor: Actor, filter: PurchaseFilter, request: PageRequest) {
  requirePermission(actor, 'assets.read', 'see the hold file');
  return listPurchases(context.db, scopeOf(actor, 'assets.read'), filter, request);
}

export async function readPurchase(context: Context, actor: Actor, given: unknown) {
  requirePermission(actor, 'assets.read', 'see the hold file');
  const { code } = requireValues(PURCHASE_CODE, { code: given });
  const [purchase] = await readPurchasesOf(context.db, scopeOf(actor, 'assets.read'), { codes: [code] });
  if (!purchase) throw notFound('such line in the hold file');
  return purchase;
}

/** A body for the form to start from. Nothing is saved. */
export async function proposeCapitalization(context: Context, actor: Actor, given: unknown) {
  requirePermission(actor, 'documents.prepare', 'prepare documents');
  const { purchases: names } = requireValues({ purchases: capitalization.header.purchases }, { purchases: given });
  const scope = scopeOf(actor, 'assets.read');
  const purchases = await purchasesNamed(context, scope, names, null);
  const lookups = await lookupsOf(
    context,
    purchases.map(({ account }) => ({ table: accounts.name, code: account })),
  );
  const projectOf = (account: string) => codingOf(lookups, account).project;
  const found = await readCandidates(
    context.db,
    scope,
    purchases.map(({ documentId }) => documentId),
    purchases.flatMap(({ account }) => projectOf(account) ?? []),
  );
  const construction = purchases.flatMap(({ account }) => {
    const works = found.find(({ status, project }) => status === 'active' && project === projectOf(account));
    return works ? [[account, works] as const] : [];
  });
  const pending = found.filter(({ status }) => status === 'pending');
  return capitalizationOf(purchases, { pending, construction: new Map(construction) });
}

const TURNS = {
  dismiss: { from: 'waiting', to: 'dismissed', otherwise: 'is waiting' },
  restore: { from: 'dismissed', to: 'waiting', otherwise: 'has been dismissed' },
} as const;

async function turn(
  context: Context,
  actor: Actor,
  action: keyof typeof TURNS,
  code: string,
  reason: string | null,
  key?: string,
) {
  const { from, to, otherwise } = TURNS[action];
  await inTransaction(context, async (tx) => {
    if (await alreadyDone(tx, { user: actor.user, key, input: [action, code, reason] }, code)) return;
    if ((await movePurchases(tx.db, [code], from, { status: to, reason })) === 0)
      throw conflict('wrong_status', `No line "${code}" ${otherwise} in the hold file.`, 'Reload the list.');
    await record(tx, [{ actor: actor.user, subjectType: 'hold-file', subject: code, action, comment: reason }]);
  });
}

/** For a line that bought no asset, such as a repair. It stays an expense. */
export function dismissPurchase(
  context: Context,
  actor: Actor,
  line: unknown,
  input: Record<string, unknown>,
  key?: string,
) {
  requirePermission(actor, 'assets.manage', 'dismiss a line of the hold file');
  const { code, reason } = requireValues({ ...PURCHASE_CODE, ...DISMISSAL_FIELDS }, { ...input, code: line });
  return turn(context, actor, 'dismiss', code, reason, key);
}

export function restorePurchase(
  context: Context,
  actor: Actor,
  line: unknown,
  input: Record<string, unknown> = {},
  key?: string,
) {
  requirePermission(actor, 'assets.manage', 'restore a line of the hold file');
  return turn(context, actor, 'restore', requireValues(PURCHASE_CODE, { ...input, code: line }).code, null, key);
}
