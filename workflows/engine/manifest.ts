import type { FullContext } from '../../activities/engine/catalog.ts';
import type { Dispatcher } from './dispatcher.ts';
import type { ActivitySet } from './observed.ts';
import type { Recurring } from './schedules.ts';
import type { Resumer } from './wake-stranded.ts';

/** What a capability brings to the worker. Its workflow code runs in a sandbox, so `definitions.ts` lists that apart. */
export interface WorkflowManifest {
  /** Saved histories hold these names. */
  activitiesOf(context: FullContext, dispatcher: Dispatcher): ActivitySet;
  readonly schedules?: readonly Recurring[];
  readonly resumers?: readonly Resumer[];
}
