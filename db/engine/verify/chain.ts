import { eq, getTableColumns, gt, sql } from 'drizzle-orm';
import { validate } from 'uuid';
import type { Link } from '../../../domain/engine/audit/head.ts';
import type { Finding } from '../../../domain/engine/audit/verification.ts';
import { CHAIN_START, chainHash, entryDigest, eventDigest } from '../../../domain/engine/history/digest.ts';
import type { Database } from '../connection.ts';
import { readChainHead, readHashesAt } from '../history/chain.ts';
import { BATCH_DIGEST } from '../history/row-batches.ts';
import { ENTRY_JSON, type NumberedEntry } from '../ledger/lines.ts';
import { documents } from '../schema/documents.ts';
import { history, seals } from '../schema/history.ts';
import { entries } from '../schema/ledger.ts';
import { when } from '../sql.ts';
import { findingOf, firstFaults, inKeyOrder } from './finding.ts';
import { suspectLinesOf } from './ledger.ts';

/** Not a join: PostgreSQL would merge each batch with the seals from their very start, in time that grows as a square. */
const SEALED_DIGEST = sql<string | null>`(select digest from seals where record_id = id)`;

async function* brokenLinks(db: Database): AsyncGenerator<string> {
  let previous = { position: 0, hash: CHAIN_START };
  const links = inKeyOrder<typeof seals.$inferSelect>((last) =>
    db
      .select()
      .from(seals)
      .where(gt(seals.position, last?.position ?? 0))
      .orderBy(seals.position)
      .limit(5000),
  );
  for await (const { position, digest, hash } of links) {
    if (position !== previous.position + 1) yield `Link ${previous.position + 1} of the chain is missing.`;
    else if (hash !== chainHash(previous.hash, digest)) yield `Link ${position} of the chain was changed.`;
    previous = { position: position ?? 0, hash: hash ?? '' };
  }
}

/** Looked up only for a fault, so that sound books cost no join. */
async function documentNumberOf(db: Database, id: string | null): Promise<string | undefined> {
  if (id === null || !validate(id)) return undefined;
  const [document] = await db.select({ number: documents.number }).from(documents).where(eq(documents.id, id));
  return document?.number;
}

async function* alteredEvents(db: Database): AsyncGenerator<string> {
  const events = inKeyOrder<typeof history.$inferSelect & { digest: string | null }>((last) =>
    db
      .select({ ...getTableColumns(history), digest: SEALED_DIGEST })
      .from(history)
      .where(when(last, ({ id }) => gt(history.id, id)))
      .orderBy(history.id)
      .limit(5000),
  );
  for await (const event of events) {
    if (event.digest === eventDigest(event)) continue;
    const subject = (await documentNumberOf(db, event.subject)) ?? event.subject;
    const what = `History row ${event.id} (${event.action} on ${event.subjectType} ${subject})`;
    yield `${what} ${event.digest === null ? 'has no seal' : 'was changed'}.`;
  }
}

async function* alteredEntries(db: Database): AsyncGenerator<string> {
  const sealed = inKeyOrder<{ entry: NumberedEntry; digest: string | null }>((last) =>
    db
      .select({ entry: sql<NumberedEntry>`${ENTRY_JSON}`, digest: SEALED_DIGEST })
      .from(entries)
      .where(when(last, ({ entry }) => gt(entries.id, entry.id)))
      .orderBy(entries.id)
      // An imported entry can have thousands of lines.
      .limit(100),
  );
  for await (const { entry, digest } of sealed) {
    if (digest === entryDigest(entry)) continue;
    const source = (await documentNumberOf(db, entry.documentId)) ?? entry.id;
    const what = `Entry ${entry.number} (${source}, ${entry.description})`;
    if (digest === null) yield `${what} has no seal.`;
    else yield [`${what} or one of its lines was changed.`, ...(await suspectLinesOf(db, entry.id))].join(' ');
  }
}

/** Every record has its digest, every digest its record, and every link follows from the one before. */
export async function checkChain(db: Database): Promise<Finding> {
  const unmatched = await findingOf(
    db,
    sql`seals`,
    sql`
      select format('Record %s was sealed, but has been deleted.', record_id) from seals
      where not exists (select from history where id = record_id) and not exists (select from entries where id = record_id)
        and not exists (select from row_seals where batch = record_id)
      union all
      select format('Batch %s of row_seals %s.', batch, case when seals.digest is null then 'has no seal' else 'was changed' end)
      from (select batch, ${BATCH_DIGEST} as digest from row_seals where batch is not null group by batch) as batches
      left join seals on record_id = batch
      where batches.digest is distinct from seals.digest`,
  );
  const faults = [...unmatched.faults];
  for (const source of [alteredEvents, alteredEntries, brokenLinks]) faults.push(...(await firstFaults(source(db))));
  return { examined: unmatched.examined, faults };
}

/** Links that were copied out earlier. Rewriting any record before one, however carefully, changes its hash. */
export async function checkKeptLinks(db: Database, kept: readonly Link[]): Promise<Finding> {
  const [head, hashes] = await Promise.all([readChainHead(db), readHashesAt(db, kept)]);
  const faults = kept
    .filter(({ position, hash }) => hashes.get(position) !== hash)
    .map(({ position }) =>
      position > head.position
        ? `The chain had reached link ${position}, but now ends at link ${head.position}: the database was cut short, or these are other books.`
        : `Link ${position} is not the one that was kept: the database was rewritten, or the link is not from these books.`,
    );
  return { examined: kept.length, faults };
}
