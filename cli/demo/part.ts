import type { Spending } from './budgets.ts';
import type { Demo } from './demo.ts';
import type { Story } from './documents.ts';

/** A capability's share of the demo. */
export interface DemoPart {
  /** What is in place on the first morning. Each may refer to the university and to the parts before it. */
  readonly foundations?: readonly ((demo: Demo) => Promise<void>)[];
  /** Each tells the year of some type of document. */
  readonly storytellers?: readonly ((demo: Demo) => Story[])[];
  /** What the budgets must cover, beyond its documents. */
  spending?(demo: Demo): Spending[];
  /** Each puts other work on the timeline. */
  readonly schedulers?: readonly ((demo: Demo) => void)[];
}
