import type { FullContext } from '../../activities/engine/catalog.ts';
import { inTransaction } from '../../activities/engine/context.ts';
import { addMissingPeriods } from '../../activities/engine/ledger/open-year.ts';
import { lockNamed } from '../../db/engine/connection.ts';
import { markAsDemo, readInstance, refreshStatistics } from '../../db/engine/instance.ts';
import { listsIn } from '../../domain/engine/gather.ts';
import type { CliManifest } from '../engine/manifest.ts';
import { loadOpeningBalances, scheduleBudgets } from './budgets.ts';
import { addChart } from './chart.ts';
import { addAllotments, addControls } from './controls.ts';
import { scheduleDeliveries } from './deliveries.ts';
import { Demo } from './demo.ts';
import { scheduleStory } from './documents.ts';
import { addOrganization } from './organization.ts';
import type { DemoPart } from './part.ts';
import { addPeople, catchUpOnNotices, requestRole } from './people.ts';
import { addPeriods } from './periods.ts';
import { addDelegation, addRouting } from './routing.ts';
import { Timeline } from './timeline.ts';

/** The university that the capabilities' parts are set in. Each may refer to those before it. */
const UNIVERSITY = [addOrganization, addPeople, addPeriods, addChart, addControls, addRouting, loadOpeningBalances];

const PROGRESS_STEP_PERCENT = 25;

async function liveTheYear(
  demo: Demo,
  parts: readonly DemoPart[],
  onProgress: (message: string) => void,
): Promise<void> {
  const stories = listsIn(parts, 'storytellers').flatMap((tell) => tell(demo));
  scheduleBudgets(demo, [
    ...stories.flatMap((story) => story.spending),
    ...parts.flatMap(({ spending }) => spending?.(demo) ?? []),
  ]);
  for (const schedule of [...listsIn(parts, 'schedulers'), scheduleDeliveries]) schedule(demo);
  for (const story of stories) scheduleStory(demo, story);
  let nextPercent = 0;
  await demo.timeline.play((fractionDone) => {
    if (fractionDone * 100 < nextPercent) return;
    onProgress(`Making a year of activity: ${nextPercent}%`);
    nextPercent += PROGRESS_STEP_PERCENT;
  });
}

/**
 * Fills an empty installation with an invented university system and the year up to now, through the real activities.
 * It is one transaction, so an interrupted load leaves nothing. The start-up sweep gives open documents their workflows.
 */
export async function loadDemo(
  context: FullContext,
  manifests: readonly CliManifest[],
  onProgress: (message: string) => void,
): Promise<void> {
  onProgress('Setting up the demo university…');
  const loaded = await Promise.all(manifests.map(({ loadDemoPart }) => loadDemoPart?.()));
  const parts = loaded.flatMap((module) => module?.demoPart ?? []);
  await inTransaction(context, async (tx) => {
    // Several servers may be started on one empty database.
    await lockNamed(tx.db, 'demo');
    if ((await readInstance(tx.db)).isSetUp) return;
    const demo = new Demo(tx, new Timeline(context.now()));
    for (const add of [...UNIVERSITY, ...listsIn(parts, 'foundations')]) await add(demo);
    await liveTheYear(demo, parts, onProgress);
    await addAllotments(demo);
    await addDelegation(demo);
    await requestRole(demo);
    await catchUpOnNotices(demo);
    await addMissingPeriods(tx);
    await markAsDemo(tx.db);
  });
  await refreshStatistics(context.db);
}
