import { deleteClaims, insertClaims } from '../../../db/capabilities/supplies/stock.ts';
import { findTransactionOf, nextTransactionNumber } from '../../../db/capabilities/supplies/transactions.ts';
import { ledgerLinesOf, type Postable } from '../../../domain/capabilities/supplies/accounting.ts';
import { derivedOf, inventoryAdjustment, stockRequisition } from '../../../domain/capabilities/supplies/documents.ts';
import type { Entered } from '../../../domain/capabilities/supplies/operations.ts';
import { drawnBy, planAdjustment, planIssue } from '../../../domain/capabilities/supplies/plans.ts';
import { type Plan, TRANSACTION_KINDS } from '../../../domain/capabilities/supplies/transaction.ts';
import { ownerAt, Worksheet } from '../../../domain/capabilities/supplies/worksheet.ts';
import { can } from '../../../domain/engine/access/actor.ts';
import { referencesOf } from '../../../domain/engine/documents/body.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import type { Body, DocumentType } from '../../../domain/engine/documents/document-type.ts';
import { withDerived } from '../../../domain/engine/documents/document-type.ts';
import type { Context, DocumentHooks } from '../../engine/context.ts';
import { book, lockStock, lookupsWithOwners, openStock } from './book-stock.ts';

type Placed = Entered<'issue'> & Entered<'adjustment'>;

function stockHooks(type: DocumentType, planOf: (sheet: Worksheet, body: Placed) => Plan): DocumentHooks {
  async function planned(context: Context, given: Body, documentId: string, isPosting = false) {
    const body = given as Placed;
    const lookups = await lookupsWithOwners(context, referencesOf(type, body));
    const owner = ownerAt(lookups, body);
    const items = body.lines.map(({ item }) => item);
    const stocks = await (isPosting ? openStock : lockStock)(context, lookups, owner.code, items, documentId);
    const sheet = new Worksheet(lookups, owner, stocks, isPosting ? await nextTransactionNumber(context.db) : '');
    return { sheet, plan: planOf(sheet, body) };
  }

  async function claim(tx: Context, { id: documentId, body }: Document): Promise<void> {
    const { plan } = await planned(tx, body, documentId);
    const whose = { documentId, owner: plan.owner, isIssue: plan.kind === 'issue' };
    await insertClaims(
      tx.db,
      drawnBy(plan).map((drawn) => ({ ...drawn, ...whose })),
    );
  }

  /** The document posted what was approved. If the average has moved since, the owner bears the difference. */
  async function apply(tx: Context, { id, number, body, title, preparer }: Document): Promise<void> {
    const { sheet, plan } = await planned(tx, body, id, true);
    const approved = derivedOf(body);
    await book(tx, sheet, plan.kind === 'issue' ? { ...plan, lines: approved.lines } : plan, {
      reference: number,
      description: title,
      enteredBy: preparer,
      document: { id, lines: ledgerLinesOf(sheet.lookups, approved) },
    });
  }

  return {
    async derive(context, body, documentId) {
      const { owner, account, toEquity, lines, movements } = (await planned(context, body, documentId)).plan;
      const values = movements.map(({ shipment, value }) => ({ shipment, value }));
      // The owner is written in, so that it stays the same whatever becomes the warehouse's usual one.
      return withDerived({ ...body, owner }, { owner, account, toEquity, lines, movements: values } satisfies Postable);
    },

    // Stock is locked before the ledger's totals, as a storekeeper's own transactions lock them.
    async check(context, { id, body }, posting) {
      if (posting) await planned(context, body, id);
      return [];
    },

    async onChange(tx, _before, after) {
      if (after.status === 'posted') await apply(tx, after);
      await deleteClaims(tx.db, after.id);
      if (after.status === 'routing') await claim(tx, after);
    },

    async recordsOf({ db }, { id, status }, reader) {
      const made = status === 'posted' && can(reader, 'inventory.read') && (await findTransactionOf(db, id));
      if (!made) return [];
      const records = [{ code: made.number, name: TRANSACTION_KINDS[made.kind], note: null, amount: made.total }];
      return [{ title: 'In the stock records', register: 'inventory', records }];
    },
  };
}

export const adjustmentHooks = stockHooks(inventoryAdjustment, planAdjustment);
export const stockRequisitionHooks = stockHooks(stockRequisition, planIssue);
