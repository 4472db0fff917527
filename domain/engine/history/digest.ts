import { createHash } from 'node:crypto';
import type { Document } from '../documents/document.ts';
import { isRecord } from '../fields.ts';
import type { Entry } from '../ledger/entry.ts';
import type { HistoryEvent } from './event.ts';

// Stored hashes depend on every encoding in this file. They can be added to, but never changed.

export const sha256 = (content: string | Uint8Array): string => createHash('sha256').update(content).digest('hex');

/** JSON with sorted keys, since Postgres does not keep their order. */
export function canonicalJson(value: unknown): string {
  return JSON.stringify(value, (_key, part: unknown) =>
    isRecord(part) ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1))) : part,
  );
}

export function eventDigest({ id, at, actor, subjectType, subject, action, comment, detail }: HistoryEvent): string {
  return sha256(canonicalJson(['event/1', id, at, actor, subjectType, subject, action, comment, detail]));
}

/** An entry as the ledger stores it. */
export interface PostedEntry extends Entry {
  readonly id: string;
  /** Unique, so that Postgres refuses to post the same thing twice. */
  readonly key: string;
  readonly documentId: string | null;
  readonly importId: string | null;
  readonly postedAt: string;
}

export function entryDigest(entry: PostedEntry): string {
  const { id, key, documentId, importId, postedAt, kind, date, fiscalYear, period, description } = entry;
  const lines = entry.lines.map((line) => [
    line.member,
    line.fund,
    line.account,
    line.object,
    line.gl,
    line.amount,
    line.memo,
    line.bank ?? null,
    line.subsidiary ?? null,
    line.transactionCode ?? null,
  ]);
  return sha256(
    JSON.stringify([
      'entry/1',
      id,
      key,
      documentId,
      importId,
      postedAt,
      kind,
      date,
      fiscalYear,
      period,
      description,
      lines,
    ]),
  );
}

/** Each history row that changes a document holds this, which ties the document as it stands to the chain. */
export function documentDigest(document: Document): string {
  const { id, number, type, status, version, preparer, title, party, total, gross, body, route, adHoc } = document;
  return sha256(
    canonicalJson([
      'document/1',
      id,
      number,
      type,
      status,
      version,
      preparer,
      title,
      party,
      total,
      gross,
      body,
      route,
      adHoc,
      // Left out when there is none, as it is in every digest of release 1.
      ...(document.signed ? [document.signed] : []),
    ]),
  );
}

export const CHAIN_START = '0'.repeat(64);

export const chainHash = (previous: string, digest: string): string => sha256(previous + digest);
