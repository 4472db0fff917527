import type { Actor } from '../../domain/access/actor.ts';
import type { Document } from '../../domain/documents/document.ts';
import type { Body } from '../../domain/documents/document-type.ts';
import type { Context } from '../context.ts';
import { pctHooks } from '../payroll/pct-hooks.ts';

/** For a type of document that rests on, or keeps, records of its own beside the ledger. */
export interface DocumentHooks {
  /**
   * Completes a well-formed body from those records, keeping what it found under `worked`, or refuses it.
   * With a `reader`, it must use only what that person may see.
   */
  work?(context: Context, body: Body, documentId: string, reader: Actor | null): Promise<Body>;
  /** In the transaction that changes a document's status or body. */
  onChange?(tx: Context, before: Document, after: Document): Promise<void>;
}

// A function, since hooks use the engine that calls them, and so are not there yet when this file loads.
export const hooksOf = (type: string): DocumentHooks => ({ pct: pctHooks })[type] ?? {};
