import { insertRun, listOpenFeedRuns, type NewRun } from '../../../db/capabilities/feeds/runs.ts';
import { readFedFunds } from '../../../db/capabilities/feeds/waiting.ts';
import { Feed } from '../../../domain/capabilities/feeds/feed.ts';
import { dueThrough, RUN_FIELDS } from '../../../domain/capabilities/feeds/run.ts';
import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import { unique } from '../../../domain/engine/collections.ts';
import { referencesIn, requireValues } from '../../../domain/engine/fields.ts';
import { feedProfiles } from '../../../domain/engine/ledger/feed-profiles.ts';
import { invalid, refuseErrors } from '../../../domain/engine/problem.ts';
import { unknownReferences } from '../../../domain/engine/tables/row-rules.ts';
import { type Context, inTransaction, lookupsOf, newId, record } from '../../engine/context.ts';
import { alreadyDone } from '../../engine/idempotency.ts';

export const FEED_RUNS = 'feed-runs';

/** What someone asks to have run or previewed. */
export async function runAskedFor(context: Context, input: Record<string, unknown>) {
  const values = requireValues(RUN_FIELDS, input);
  const lookups = await lookupsOf(context);
  refuseErrors(unknownReferences(lookups, referencesIn(RUN_FIELDS, values)));
  const through = values.through ?? lookups.today;
  if (through > lookups.today)
    throw invalid('future_date', 'through', 'The date is in the future.', 'Use today or an earlier date.');
  if ((await readFedFunds(context.db, values.profile)).length === 0)
    throw invalid('feed_unused', 'profile', `No fund names ${values.profile}.`, 'Give a fund that feed profile.');
  return { feed: new Feed(lookups, values.profile), through };
}

export async function recordRun(tx: Context, run: Omit<NewRun, 'startedAt'>): Promise<void> {
  const { id, startedBy, profile, through } = run;
  if (await insertRun(tx.db, { ...run, startedAt: tx.now().toISOString() }))
    await record(tx, [
      { actor: startedBy, subjectType: FEED_RUNS, subject: id, action: 'create', detail: { profile, through } },
    ]);
}

/** Records a run for a workflow to carry out, and returns its id. */
export function openFeedRun(context: Context, actor: Actor, input: Record<string, unknown>, key?: string) {
  requirePermission(actor, 'feeds.run', 'run a feed');
  return inTransaction(context, async (tx) => {
    const id = newId();
    const earlier = await alreadyDone(tx, { user: actor.user, key, input: ['feed', input] }, id);
    if (earlier) return earlier;
    const { feed, through } = await runAskedFor(tx, input);
    refuseErrors(feed.obstacles);
    await recordRun(tx, { id, profile: feed.profile.code, through, startedBy: actor.user, continues: null });
    return id;
  });
}

/** Records each run that the Schedule owes, once, and returns every run that is unfinished. */
export function openDueFeedRuns(context: Context): Promise<string[]> {
  return inTransaction(context, async (tx) => {
    const lookups = await lookupsOf(tx);
    for (const profile of unique((await readFedFunds(tx.db)).map((fund) => fund.profile))) {
      const through = dueThrough(lookups.get(feedProfiles, profile), lookups.today);
      if (through) await recordRun(tx, { id: newId(), profile, through, startedBy: null, continues: null });
    }
    return listOpenFeedRuns(tx.db);
  });
}
