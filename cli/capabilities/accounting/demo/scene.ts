import type { Amount } from '../../../../domain/engine/money.ts';
import type { AccountCode } from '../../../demo/accounts.ts';
import { CLERK, type Demo } from '../../../demo/demo.ts';
import { type Fate, lastDayOf, type Story } from '../../../demo/documents.ts';
import { POSTED } from '../../../demo/fates.ts';

export type Budgeted = readonly [account: AccountCode, object: string, amount: Amount];

/** One accounting document, and what becomes of it. */
export interface Scene extends Pick<Story, 'input' | 'note' | 'override'> {
  /** Those that the examples cite come `first`, so that their numbers are the same in every demo. */
  readonly workdaysAgo: number | 'first';
  readonly fate?: Fate;
  readonly preparer?: string;
  /** What it needs a budget or a revenue estimate for. */
  readonly budgeted?: readonly Budgeted[];
  /** What a later scene cites it as. */
  readonly name?: string;
}

const AFTER_THE_FIRST_ORDER = 0.002;

const COMMENTS = {
  department: ['Agreed with the office manager.', 'Yes, that is ours.'],
  processing: ['Agrees with its support.', 'Coding checked.'],
};

export function storyOf(demo: Demo, scene: Scene): Story {
  const { workdaysAgo, fate = POSTED, preparer = CLERK, budgeted = [], name, ...told } = scene;
  const begins = workdaysAgo === 'first' ? AFTER_THE_FIRST_ORDER : demo.timeline.workdaysAgo(workdaysAgo);
  const by = lastDayOf(demo, begins, fate);
  return {
    ...told,
    begins,
    fate,
    preparer,
    comments: COMMENTS,
    spending: budgeted.map(([account, object, amount]) => ({ account, object, amount, by })),
    meanwhile: ({ number }) => name && demo.numbers.set(name, number),
  };
}
