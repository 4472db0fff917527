import assert from 'node:assert';
import { findTransaction, nextTransactionNumber } from '../../../db/capabilities/supplies/transactions.ts';
import { planArrival, planReturn, planReversal } from '../../../domain/capabilities/supplies/follow-ups.ts';
import {
  type Entered,
  OPERATIONS,
  type Operation,
  type OperationName,
} from '../../../domain/capabilities/supplies/operations.ts';
import {
  planAdjustment,
  planExtension,
  planIssue,
  planReceipt,
  planTransfer,
  requireWithinLimit,
} from '../../../domain/capabilities/supplies/plans.ts';
import { stockOwners, warehouses } from '../../../domain/capabilities/supplies/tables.ts';
import {
  type Followed,
  type Plan,
  referencesOfPlan,
  type Transaction,
} from '../../../domain/capabilities/supplies/transaction.ts';
import { ownerAt, Worksheet } from '../../../domain/capabilities/supplies/worksheet.ts';
import { type Actor, covers, requirePermission, scopeOf } from '../../../domain/engine/access/actor.ts';
import { fieldReferencesOf, readBody } from '../../../domain/engine/documents/body.ts';
import type { Body } from '../../../domain/engine/documents/document-type.ts';
import type { FieldReference } from '../../../domain/engine/fields.ts';
import { codingProblems } from '../../../domain/engine/ledger/coding.ts';
import { accounts, objects } from '../../../domain/engine/ledger/tables.ts';
import { forbidden, invalid, type Problem, refuseErrors } from '../../../domain/engine/problem.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { unknownReferences } from '../../../domain/engine/tables/row-rules.ts';
import { unusable } from '../../../domain/engine/tables/usable.ts';
import { tableNamed } from '../../../domain/engine/vocabulary.ts';
import { type Context, inTransaction } from '../../engine/context.ts';
import { alreadyDone } from '../../engine/idempotency.ts';
import { book, lookupsWithOwners, type Origin, openStock } from './book-stock.ts';

type Planner<Name extends OperationName> = (sheet: Worksheet, body: Entered<Name>, earlier: () => Followed) => Plan;

const PLANNERS: { readonly [Name in OperationName]: Planner<Name> } = {
  receipt: planReceipt,
  issue: planIssue,
  transfer: planTransfer,
  adjustment: planAdjustment,
  extension: planExtension,
  arrival: (sheet, body, earlier) => planArrival(sheet, body, earlier()),
  return: (sheet, body, earlier) => planReturn(sheet, body, earlier()),
  reversal: (sheet, _body, earlier) => planReversal(sheet, earlier()),
};

export const requireStorekeeper = (actor: Actor): void => requirePermission(actor, 'inventory.keep', 'keep stock');

export const keeps = (actor: Actor, lookups: Lookups, warehouse: string | null): boolean =>
  warehouse !== null && covers(scopeOf(actor, 'inventory.keep'), lookups.get(warehouses, warehouse).department);

export function requireKeeperOf(actor: Actor, lookups: Lookups, warehouse: string): void {
  if (keeps(actor, lookups, warehouse)) return;
  const message = `${lookups.get(warehouses, warehouse).name} is kept by another department.`;
  throw forbidden('outside_departments', message, 'Ask its storekeeper.');
}

/** Whose job it is to follow a transaction up: a transfer's arrival is for the warehouse that it went to. */
export const warehouseFor = (name: OperationName, { warehouse, toWarehouse }: Transaction): string | null =>
  name === 'arrival' ? (toWarehouse ?? warehouse) : warehouse;

export function operationNamed(name: unknown): OperationName {
  if (typeof name === 'string' && Object.hasOwn(OPERATIONS, name)) return name as OperationName;
  throw invalid('invalid', 'operation', 'There is no such operation.', `Use: ${Object.keys(OPERATIONS).join(', ')}.`);
}

async function citedBy(tx: Context, actor: Actor, { follows }: Body): Promise<Followed | undefined> {
  if (typeof follows !== 'string') return undefined;
  const earlier = await findTransaction(tx.db, follows.toUpperCase(), scopeOf(actor, 'inventory.keep'));
  if (earlier) return earlier;
  throw invalid('unknown_code', 'follows', `Your departments have no stock transaction "${follows}".`, 'Correct it.');
}

const standingProblems = (lookups: Lookups, references: readonly FieldReference[]): Problem[] =>
  references.flatMap(({ table: name, code, field, anyStanding }) => {
    const table = tableNamed(lookups.vocabulary, name);
    return anyStanding ? [] : unusable(table.noun, lookups.get(table, code), lookups.today, field);
  });

/** A credit, or a correction, may go to an account that has since closed. A new charge may not. */
function chargeProblems(lookups: Lookups, { kind, account, lines }: Plan): Problem[] {
  if (account === null || kind === 'return' || kind === 'reversal') return [];
  const field = kind === 'issue' || kind === 'shipment' ? 'account' : null;
  return [
    ...unusable(accounts.noun, lookups.get(accounts, account), lookups.today, field),
    ...codingProblems(lookups, account, lookups.today, field),
    ...lines.flatMap(({ charge }, index) =>
      charge ? unusable(objects.noun, lookups.get(objects, charge.object), lookups.today, `lines.${index}.item`) : [],
    ),
  ];
}

/** Within a transaction, for someone who is known to keep stock somewhere. */
export async function carryOut(
  tx: Context,
  actor: Actor,
  name: OperationName,
  input: Record<string, unknown>,
  origin: Pick<Origin, 'happenedOn' | 'importId'> & { number?: string } = {},
): Promise<Transaction> {
  const operation: Operation = OPERATIONS[name];
  const { values: body, problems } = readBody(operation, input);
  const references = fieldReferencesOf(operation, body);
  const cited = await citedBy(tx, actor, body);
  const lookups = await lookupsWithOwners(tx, [...references, ...(cited ? referencesOfPlan(cited) : [])]);
  const warehouse = cited ? warehouseFor(name, cited) : lookups.find(warehouses, body.warehouse as string | null)?.code;
  if (warehouse) requireKeeperOf(actor, lookups, warehouse);
  refuseErrors([...problems, ...unknownReferences(lookups, references)]);
  const owner = cited ? lookups.get(stockOwners, cited.owner) : ownerAt(lookups, body as Entered<'receipt'>);
  refuseErrors([
    ...standingProblems(lookups, references),
    ...(cited || body.owner ? [] : unusable(stockOwners.noun, owner, lookups.today, 'owner')),
  ]);

  const items = [...body.lines, ...(cited?.lines ?? [])].map(({ item }) => String(item));
  const stocks = await openStock(tx, lookups, owner.code, items);
  // Again, now that nothing else can follow it.
  const earlier = await citedBy(tx, actor, body);
  const sheet = new Worksheet(lookups, owner, stocks, origin.number ?? (await nextTransactionNumber(tx.db)));
  const plan = (PLANNERS[name] as Planner<OperationName>)(sheet, body as never, () => earlier ?? assert.fail());
  if (plan.toEquity) requirePermission(actor, 'inventory.manage', 'bring in or reverse opening stock');
  requireWithinLimit(plan, owner);
  refuseErrors(chargeProblems(lookups, plan));
  const { reference = null, description } = body as Entered<'receipt'>;
  return book(tx, sheet, plan, { ...origin, reference, description, enteredBy: actor.user });
}

/** Returns the number of the transaction. `input` is `{operation, …body}`. */
export function moveStock(context: Context, actor: Actor, input: Record<string, unknown>, key?: string) {
  requireStorekeeper(actor);
  const { operation, ...body } = input;
  const name = operationNamed(operation);
  return inTransaction(context, async (tx) => {
    const number = await nextTransactionNumber(tx.db);
    const earlier = await alreadyDone(tx, { user: actor.user, key, input }, number);
    return earlier ?? (await carryOut(tx, actor, name, body, { number })).number;
  });
}
