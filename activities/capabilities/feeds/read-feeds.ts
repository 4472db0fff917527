import { findRun, listRuns } from '../../../db/capabilities/feeds/runs.ts';
import { readFedFunds } from '../../../db/capabilities/feeds/waiting.ts';
import { inSnapshot } from '../../../db/engine/connection.ts';
import { readFile } from '../../../db/engine/files.ts';
import { eventsOf } from '../../../db/engine/history/events.ts';
import type { PageRequest } from '../../../db/engine/paging.ts';
import { Feed } from '../../../domain/capabilities/feeds/feed.ts';
import { RUN_FIELDS } from '../../../domain/capabilities/feeds/run.ts';
import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import { optional, type Values } from '../../../domain/engine/fields.ts';
import { feedProfiles } from '../../../domain/engine/ledger/feed-profiles.ts';
import { notFound, refuseErrors } from '../../../domain/engine/problem.ts';
import { feedFileName, writeFeed } from '../../../formats/capabilities/feeds/feed.ts';
import { type Context, isId, lookupsOf, record } from '../../engine/context.ts';
import { gather, RECORDS_PER_FILE } from './gather.ts';
import { FEED_RUNS, runAskedFor } from './open-runs.ts';

const MOST_PREVIEWED = 25;

export const RUN_FILTER = { profile: optional(RUN_FIELDS.profile) };

export const requireFeedReader = (actor: Actor): void => requirePermission(actor, 'feeds.read', 'see feeds');

/** Each profile, with the funds that name it and its latest run. */
export async function readFeeds(context: Context, actor: Actor) {
  requireFeedReader(actor);
  const [lookups, fed] = await Promise.all([lookupsOf(context), readFedFunds(context.db)]);
  const feeds = [];
  for (const profile of lookups.all(feedProfiles)) {
    const funds = fed.filter((fund) => fund.profile === profile.code);
    const [latest = null] = funds.length > 0 ? (await listRuns(context.db, profile.code, { limit: 1 })).items : [];
    feeds.push({ profile, funds, latest });
  }
  return feeds;
}

export async function readFeed(context: Context, actor: Actor, code: string) {
  requireFeedReader(actor);
  const lookups = await lookupsOf(context);
  if (!lookups.find(feedProfiles, code)) throw notFound(`feed profile "${code}"`);
  return { lookups, feed: new Feed(lookups, code), funds: await readFedFunds(context.db, code) };
}

/** What a run would send and hold. It writes and locks nothing. */
export async function previewFeed(context: Context, actor: Actor, input: Record<string, unknown>) {
  requireFeedReader(actor);
  return inSnapshot(context.db, async (db) => {
    const tx = { ...context, db };
    const { feed, through } = await runAskedFor(tx, input);
    refuseErrors(feed.obstacles);
    const gathering = { through, runId: null, recordsPerFile: RECORDS_PER_FILE };
    const { file, isFull, held, heldCount } = await gather(tx, feed, gathering);
    const first = file.records.slice(0, MOST_PREVIEWED);
    return {
      profile: feed.profile.code,
      through,
      name: feedFileName(file),
      ...file.control,
      isFull,
      held,
      heldCount,
      fields: file.fields.map(({ name }) => name),
      first,
      text: writeFeed({ ...file, records: first }),
    };
  });
}

export type FeedPreview = Awaited<ReturnType<typeof previewFeed>>;

export function findFeedRuns(context: Context, actor: Actor, filter: Values<typeof RUN_FILTER>, request: PageRequest) {
  requireFeedReader(actor);
  return listRuns(context.db, filter.profile, request);
}

export async function readFeedRun(context: Context, actor: Actor, id: string) {
  requireFeedReader(actor);
  const run = isId(id) ? await findRun(context.db, id) : undefined;
  if (!run) throw notFound('such feed run');
  return { ...run, held: run.held ?? [], history: await eventsOf(context.db, FEED_RUNS, id) };
}

/** The bytes that were stored, whatever has changed since. Each download is recorded. */
export async function downloadFeedFile(context: Context, actor: Actor, id: string) {
  const { file } = await readFeedRun(context, actor, id);
  if (!file) throw notFound('file of this run');
  const content = await readFile(context.db, file);
  await record(context, [{ actor: actor.user, subjectType: FEED_RUNS, subject: id, action: 'download' }]);
  return { name: file.name, content };
}
