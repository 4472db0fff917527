import type { Dossier } from '../../../db/engine/documents/dossier.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import type { Body, DocumentType } from '../../../domain/engine/documents/document-type.ts';
import type { Reference } from '../../../domain/engine/fields.ts';
import type { Amount } from '../../../domain/engine/money.ts';
import type { Problem } from '../../../domain/engine/problem.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';

/** Records of one register, to be shown beside a document. */
export interface RecordList {
  readonly title: string;
  /** The server's manifests say where the records of each register are shown. */
  readonly register: string;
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

/**
 * For a type of document that rests on, or keeps, records of its own beside the ledger. Use it as `DocumentHooks`. It
 * takes the context's type as a parameter only because the context holds the hooks.
 */
export interface HooksIn<Context> {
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
  /**
   * What its approvers sign beside its body, from records that may change without it. It is taken each time that its route
   * starts, and kept as the document's `signed`. Whoever is behind a row that it `alsoPays` is barred from it.
   */
  toSign?(context: Context, subject: Subject): Promise<{ signed: object; alsoPays: readonly Reference[] }>;
  /** Drafts with the same key are rivals: submitting one cancels the rest. */
  rivalKeyOf?(body: Body): string;
  /** In the transaction that changes a document's status or body. */
  onChange?(tx: Context, before: Document, after: Document): Promise<void>;
  /** For its form: what a body names so far, or a refusal. It is as it was typed, so any of it may be wrong. */
  recordsNamedBy?(context: Context, typed: Body, documentId: string, reader: Actor): Promise<RecordList[]>;
  /** For its page: the records that it rests on or has made, as far as the reader may see them. */
  recordsOf?(context: Context, document: Document, reader: Actor): Promise<RecordList[]>;
  /** For its page: what the fields of its header replace in the record that it changes, as far as that is known. */
  formerValuesOf?(context: Context, document: Dossier, reader: Actor): Promise<Record<string, unknown>>;
}
