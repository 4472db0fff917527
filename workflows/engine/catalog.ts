import type { FullContext } from '../../activities/engine/catalog.ts';
import { distinct, listsIn, requireUnique } from '../../domain/engine/gather.ts';
import { engineActivitiesOf } from './activities.ts';
import type { Dispatcher } from './dispatcher.ts';
import type { WorkflowManifest } from './manifest.ts';
import type { ActivitySet } from './observed.ts';
import type { Recurring } from './schedules.ts';
import { ENGINE_SCHEDULES } from './schedules.ts';
import type { Resumer } from './wake-stranded.ts';

/** All that the manifests of this layer bring, with the engine's own. */
export interface WorkflowCatalog {
  activitiesOf(context: FullContext, dispatcher: Dispatcher): ActivitySet;
  readonly schedules: readonly Recurring[];
  readonly resumers: readonly Resumer[];
}

export function workflowCatalogOf(manifests: readonly WorkflowManifest[]): WorkflowCatalog {
  const resumers = listsIn(manifests, 'resumers');
  return {
    resumers,
    activitiesOf(context, dispatcher) {
      const own = engineActivitiesOf(context, dispatcher, resumers);
      const sets: ActivitySet[] = [own, ...manifests.map((manifest) => manifest.activitiesOf(context, dispatcher))];
      requireUnique('activity', sets.flatMap(Object.keys));
      return Object.assign({}, ...sets);
    },
    schedules: distinct('schedule', [...ENGINE_SCHEDULES, ...listsIn(manifests, 'schedules')]),
  };
}
