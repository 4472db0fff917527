import { nextFileNumber, readYearToDate } from '../../../db/capabilities/feeds/runs.ts';
import { claimEntries, waitingEntries } from '../../../db/capabilities/feeds/waiting.ts';
import { Extract, type WaitingEntry } from '../../../domain/capabilities/feeds/extract.ts';
import type { Feed } from '../../../domain/capabilities/feeds/feed.ts';
import type { CalendarDate } from '../../../domain/engine/calendar.ts';
import { referencesOfLines } from '../../../domain/engine/ledger/references.ts';
import { type Context, lookupsOf } from '../../engine/context.ts';

/** A file ends with the entry that reaches this many, which bounds the memory that a run takes. */
export const RECORDS_PER_FILE = 50_000;
const LINES_PER_BATCH = 2000;

async function* batchesOf(entries: AsyncIterable<WaitingEntry>): AsyncGenerator<WaitingEntry[]> {
  let [batch, lines] = [[] as WaitingEntry[], 0];
  for await (const entry of entries) {
    batch.push(entry);
    lines += entry.lines.length;
    if (lines < LINES_PER_BATCH) continue;
    yield batch;
    [batch, lines] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

interface Gathering {
  readonly through: CalendarDate;
  /** The run that claims what is taken. A preview has none. */
  readonly runId: string | null;
  readonly recordsPerFile: number;
}

/** The next file of a feed, from what is waiting. `isFull` if some was left for the file after. */
export async function gather(tx: Context, feed: Feed, { through, runId, recordsPerFile }: Gathering) {
  const { profile, fields } = feed;
  const extract = new Extract(feed);
  let isFull = false;
  for await (const batch of batchesOf(waitingEntries(tx.db, profile.code, through))) {
    const lookups = await lookupsOf(tx, referencesOfLines(batch.flatMap(({ lines }) => lines)));
    const taken = batch.filter((entry) => {
      isFull = extract.size >= recordsPerFile;
      return !isFull && extract.offer(lookups, entry);
    });
    if (runId) await claimEntries(tx.db, runId, taken);
    if (isFull) break;
  }
  const { held, heldCount, added } = extract;
  const { totals, ...contents } = extract.finish(await readYearToDate(tx.db, profile.code, added));
  const file = { profile, fields, through, number: await nextFileNumber(tx.db, profile.code), ...contents };
  return { file, isFull, held, heldCount, totals, added };
}
