import { eq, getTableColumns, gt, sql } from 'drizzle-orm';
import { CHAIN_START, chainHash, entryDigest, eventDigest } from '../../domain/history/digest.ts';
import type { Database } from '../connection.ts';
import { ENTRY_JSON, type NumberedEntry } from '../ledger/lines.ts';
import { history, seals } from '../schema/history.ts';
import { entries } from '../schema/ledger.ts';
import { when } from '../sql.ts';
import { type Finding, findingOf, MOST_FAULTS } from './finding.ts';

async function* inKeyOrder<Item>(fetchAfter: (last: Item | undefined) => PromiseLike<Item[]>): AsyncGenerator<Item> {
  for (let batch = await fetchAfter(undefined); batch.length > 0; batch = await fetchAfter(batch.at(-1))) yield* batch;
}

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

async function* alteredEvents(db: Database): AsyncGenerator<string> {
  const events = inKeyOrder<typeof history.$inferSelect & { digest: string | null }>((last) =>
    db
      .select({ ...getTableColumns(history), digest: seals.digest })
      .from(history)
      .leftJoin(seals, eq(seals.recordId, history.id))
      .where(when(last, ({ id }) => gt(history.id, id)))
      .orderBy(history.id)
      .limit(5000),
  );
  for await (const event of events) {
    if (event.digest === eventDigest(event)) continue;
    const what = `History row ${event.id} (${event.action} on ${event.subjectType} ${event.subject})`;
    yield `${what} ${event.digest === null ? 'has no seal' : 'was changed'}.`;
  }
}

async function* alteredEntries(db: Database): AsyncGenerator<string> {
  const sealed = inKeyOrder<{ entry: NumberedEntry; digest: string | null }>((last) =>
    db
      .select({ entry: sql<NumberedEntry>`${ENTRY_JSON}`, digest: seals.digest })
      .from(entries)
      .leftJoin(seals, eq(seals.recordId, entries.id))
      .where(when(last, ({ entry }) => gt(entries.id, entry.id)))
      .orderBy(entries.id)
      // An imported entry can have thousands of lines.
      .limit(100),
  );
  for await (const { entry, digest } of sealed) {
    if (digest === entryDigest(entry)) continue;
    yield `Entry ${entry.number} (${entry.id}, ${entry.description}) ${digest === null ? 'has no seal' : 'or one of its lines was changed'}.`;
  }
}

/** Every record has its digest, every digest its record, and every link follows from the one before. */
export async function checkChain(db: Database): Promise<Finding> {
  const deleted = await findingOf(
    db,
    sql`seals`,
    sql`
      select format('Record %s was sealed, but has been deleted.', record_id) from seals
      where not exists (select from history where id = record_id) and not exists (select from entries where id = record_id)`,
  );
  const faults = [...deleted.faults];
  for (const source of [alteredEvents, alteredEntries, brokenLinks]) {
    for await (const fault of source(db)) {
      if (faults.push(fault) >= MOST_FAULTS) break;
    }
  }
  return { examined: deleted.examined, faults };
}
