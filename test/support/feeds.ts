import { makeFeedFile } from '../../activities/capabilities/feeds/make-file.ts';
import { openFeedRun } from '../../activities/capabilities/feeds/open-runs.ts';
import { downloadFeedFile, readFeedRun } from '../../activities/capabilities/feeds/read-feeds.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import type { Context } from '../../activities/engine/context.ts';
import { changeRow } from './fixture.ts';

/** Runs a feed as its workflow would, and reads the run and the text of its file. */
export async function runFeed(context: Context, profile: string, input: object = {}) {
  const controller = await activeUser(context, 'controller');
  const id = await openFeedRun(context, controller, { profile, ...input });
  await makeFeedFile(context, id);
  const run = await readFeedRun(context, controller, id);
  return { ...run, text: run.file ? (await downloadFeedFile(context, controller, id)).content.toString() : '' };
}

/** A run that has sent the opening balances of fund AUX to STARS. */
export async function addFeedRecords({ context }: { context: Context }) {
  await changeRow(context, 'funds', 'AUX', { feedProfile: 'STARS' });
  return { '/feeds/runs/:id': (await runFeed(context, 'STARS')).id, '/feeds/profiles/:code': 'STARS' };
}
