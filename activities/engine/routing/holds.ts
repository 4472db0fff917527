import { readHold } from '../../../db/engine/ledger/lines.ts';
import { postingDateOf } from '../../../domain/engine/documents/body.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import type { Reference } from '../../../domain/engine/fields.ts';
import type { Entry } from '../../../domain/engine/ledger/entry.ts';
import { holdEntry, releaseEntry } from '../../../domain/engine/ledger/holds.ts';
import { referencesOfLines } from '../../../domain/engine/ledger/references.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import type { Context } from '../context.ts';
import type { Examined } from '../documents/examine.ts';
import type { Source } from '../ledger/post.ts';

interface Release {
  /** What the lookups must have for `entriesIn`. */
  readonly references: readonly Reference[];
  entriesIn(lookups: Lookups): Entry[];
}

/** Gives back whatever the ledger says that a document holds, so it cannot give back too much or twice. */
export async function releaseOf(context: Context, document: Document): Promise<Release> {
  const hold = document.status === 'routing' ? await readHold(context.db, document.id) : undefined;
  return {
    references: referencesOfLines(hold?.lines ?? []),
    entriesIn: (lookups) => (hold ? [releaseEntry(lookups, hold, `Hold released: ${document.number}`)] : []),
  };
}

export const holdOf = ({ lookups, facts }: Examined): Entry =>
  holdEntry(
    lookups,
    facts.charges,
    postingDateOf(facts, lookups),
    `Hold placed: ${facts.ledgerTitle ?? facts.title}`,
    facts.movesBudget ? 'budget-holds' : 'holds',
  );

/** Each version of a document can move its hold once. */
export const holdSource = ({ id, version }: Document): Source => ({
  key: `documents/${id}/v${version}`,
  documentId: id,
});
