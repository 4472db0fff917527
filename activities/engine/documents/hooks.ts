import { lockNamed } from '../../../db/engine/connection.ts';
import type { Dossier } from '../../../db/engine/documents/dossier.ts';
import { findDocument } from '../../../db/engine/documents/store.ts';
import { ASSET_DOCUMENT_TYPES } from '../../../domain/capabilities/assets/documents/catalog.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import type { Body, DocumentType } from '../../../domain/engine/documents/document-type.ts';
import type { Amount } from '../../../domain/engine/money.ts';
import type { Problem } from '../../../domain/engine/problem.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { openItemHooks } from '../../capabilities/accounting/open-items.ts';
import { journalReversalHooks, returnedCheckHooks } from '../../capabilities/accounting/reversal-hooks.ts';
import { allocationHooks, allocationReversalHooks } from '../../capabilities/allocation/allocation-hooks.ts';
import { assetHooks } from '../../capabilities/assets/asset-hooks.ts';
import { assetRecordHooks, heldLines } from '../../capabilities/assets/document-records.ts';
import { batchReleaseHooks } from '../../capabilities/batches/release-hooks.ts';
import {
  creditMemoHooks,
  interestVoucherHooks,
  voucherHooks,
  voucherReversalHooks,
} from '../../capabilities/payables/voucher-hooks.ts';
import { pctHooks } from '../../capabilities/payroll/pct-hooks.ts';
import { orderMade } from '../../capabilities/purchasing/inquire.ts';
import { changeOrderHooks, purchaseOrderHooks, requisitionHooks } from '../../capabilities/purchasing/order-hooks.ts';
import { adjustmentHooks, stockRequisitionHooks } from '../../capabilities/supplies/stock-hooks.ts';
import { formerVendor } from '../../capabilities/vendors/former-vendor.ts';
import { vendorChangeHooks } from '../../capabilities/vendors/vendor-hooks.ts';
import type { Context } from '../context.ts';

/** Records of one register, to be shown beside a document. */
export interface RecordList {
  readonly title: string;
  readonly register: 'assets' | 'batches' | 'hold-file' | 'inventory' | 'orders';
  readonly records: readonly { code: string; name: string; note: string | null; amount?: Amount }[];
  readonly total?: Amount;
  /** What a preparer might not expect of them. */
  readonly caution?: string | undefined;
}

export interface Subject {
  readonly id: string;
  readonly type: DocumentType;
  readonly body: Body;
  readonly lookups: Lookups;
}

/** For a type of document that rests on, or keeps, records of its own beside the ledger. */
export interface DocumentHooks {
  /**
   * Completes a well-formed body from those records, keeping what it found as its derived part, or refuses it.
   * With a `reader`, it must use only what that person may see. Lines that are as in `approved` must work out as they did.
   */
  derive?(
    context: Context,
    body: Body,
    documentId: string,
    reader: Actor | null,
    approved?: Body,
  ): Promise<Body | undefined>;
  /** Rules that need those records. When `posting`, it must lock what it reads, so that the answer still holds after. */
  check?(context: Context, subject: Subject, posting: boolean): Promise<Problem[]>;
  /** Names what drafts compete for, if submitting one closes the others. */
  contestOf?(body: Body): string;
  /** In the transaction that changes a document's status or body. */
  onChange?(tx: Context, before: Document, after: Document): Promise<void>;
  /** For its form: what a body names so far, or a refusal. It is as it was typed, so any of it may be wrong. */
  recordsNamedBy?(context: Context, typed: Body, documentId: string, reader: Actor): Promise<RecordList[]>;
  /** For its page: the records that it rests on or has made, as far as the reader may see them. */
  recordsOf?(context: Context, document: Document, reader: Actor): Promise<RecordList[]>;
  /** For its page: what the fields of its header replace in the record that it changes, as far as that is known. */
  formerValuesOf?(context: Context, document: Dossier, reader: Actor): Promise<Record<string, unknown>>;
}

// A function, since hooks use the engine that calls them, and so are not there yet when this file loads.
export function hooksOf(name: string): DocumentHooks {
  const hooks: Readonly<Record<string, DocumentHooks>> = {
    voucher: { ...voucherHooks, recordsOf: heldLines },
    journal: openItemHooks,
    'journal-reversal': journalReversalHooks,
    allocation: allocationHooks,
    'allocation-reversal': allocationReversalHooks,
    'batch-release': batchReleaseHooks,
    'cash-receipt': openItemHooks,
    'returned-check': returnedCheckHooks,
    'credit-memo': creditMemoHooks,
    'interest-voucher': interestVoucherHooks,
    'voucher-reversal': voucherReversalHooks,
    'vendor-change': { ...vendorChangeHooks, formerValuesOf: formerVendor },
    requisition: { ...requisitionHooks, recordsOf: orderMade },
    'purchase-order': { ...purchaseOrderHooks, recordsOf: orderMade },
    'change-order': changeOrderHooks,
    pct: pctHooks,
    'inventory-adjustment': adjustmentHooks,
    'stock-requisition': stockRequisitionHooks,
  };
  const ofAssets = ASSET_DOCUMENT_TYPES.find((type) => type.name === name);
  return ofAssets ? { ...assetHooks(ofAssets), ...assetRecordHooks } : (hooks[name] ?? {});
}

/** Rivals take turns before any locks its own document. Otherwise the winner would wait to close one that waits for it. */
export async function waitForRivals(tx: Context, documentId: string): Promise<void> {
  const document = await findDocument(tx.db, documentId);
  const contest = document && hooksOf(document.type).contestOf?.(document.body);
  if (contest) await lockNamed(tx.db, contest);
}
