import { insertEntries } from '../../db/ledger/post.ts';
import type { PostedEntry } from '../../domain/history/digest.ts';
import type { Entry } from '../../domain/ledger/entry.ts';
import { fundsChangesOf, type Shortfall } from '../../domain/ledger/funds.ts';
import type { Books } from '../../domain/tables/books.ts';
import { type Context, newId } from '../context.ts';

/** What caused some entries. `key` names the occasion, which can then never post again. */
export interface Source {
  readonly key: string;
  /** The money is already spent, as a payroll is, so it posts whatever is available. */
  readonly isFact?: boolean;
  readonly documentId?: string;
  readonly importId?: string | undefined;
}

export interface Posting {
  /** Empty if there was any shortfall. */
  readonly entryIds: readonly string[];
  readonly shortfalls: readonly Shortfall[];
}

/** The only way into the ledger. The entries pass the funds check together, and post together or not at all. */
export async function post(
  context: Context,
  books: Books,
  entries: readonly Entry[],
  source: Source,
): Promise<Posting> {
  const postedAt = context.now().toISOString();
  const { documentId = null, importId = null } = source;
  const posted = entries
    .filter((entry) => entry.lines.length > 0)
    .map(
      (entry, index): PostedEntry => ({
        ...entry,
        id: newId(),
        key: `${source.key}/${index + 1}`,
        documentId,
        importId,
        postedAt,
      }),
    );
  const changes = fundsChangesOf(books, posted).map((change) =>
    source.isFact ? { ...change, enforced: false } : change,
  );
  const shortfalls = posted.length > 0 ? await insertEntries(context.db, posted, changes) : [];
  return { entryIds: shortfalls.length > 0 ? [] : posted.map((entry) => entry.id), shortfalls };
}
