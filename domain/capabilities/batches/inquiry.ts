import { type CalendarDate, formatDate } from '../../engine/calendar.ts';
import type { Status } from '../../engine/documents/document.ts';
import { boolean, choice, code, optional, reference, text, type Values } from '../../engine/fields.ts';
import type { Amount } from '../../engine/money.ts';
import type { Problem } from '../../engine/problem.ts';
import { counted, listed } from '../../engine/words.ts';
import { CODING_FIELDS } from '../accounting/transaction.ts';
import { BATCH_STATUSES, type Batch, type BatchLine, balanceProblems, isUnfinished } from './batch.ts';

export const BATCH_FILTER = {
  q: optional(text('Search', 200, { hint: 'A number, source, reference or description.' })),
  department: optional(reference('Department', 'departments')),
  status: optional(choice('Status', BATCH_STATUSES)),
  unfinished: boolean('Unfinished only'),
};

export const LINE_STATES = {
  suspended: 'In suspense',
  waiting: 'Not released',
  released: 'Released',
  posted: 'Posted',
  deleted: 'Deleted',
} as const;

export type LineState = keyof typeof LINE_STATES;

export const LINE_FILTER = {
  q: optional(text('Search', 200, { hint: 'A code, document, description or amount.' })),
  state: optional(choice('State', LINE_STATES)),
  cause: optional(code('Cause', { hint: 'Such as unknown_code.' })),
};

export type BatchFilter = Partial<Values<typeof BATCH_FILTER>>;
export type LineFilter = Partial<Values<typeof LINE_FILTER>> & {
  readonly line?: number | null;
  /** Leaves out those that have posted. */
  readonly pendingOnly?: boolean;
};

export interface ListedLine extends BatchLine {
  readonly state: LineState;
}

/** How a batch's latest release stands, until it has posted. */
export interface OpenRelease {
  readonly number: string;
  readonly status: Status;
  readonly waitingAt: readonly string[];
  readonly postsOn: CalendarDate | null;
  readonly postingProblems: readonly Problem[];
}

export interface ListedBatch extends Batch {
  readonly departmentName: string;
  readonly openRelease: OpenRelease | null;
}

/** The suspended lines that break one rule with one value of one field, which one replacement can mend. */
export interface Cause {
  /** As the first of those lines has it. */
  readonly problem: Problem;
  readonly value: string | null;
  readonly count: number;
  readonly amount: Amount;
}

export type CodingField = keyof typeof CODING_FIELDS;

export const isCodingField = (name: string | null): name is CodingField => Object.hasOwn(CODING_FIELDS, name ?? '');

export const WAIT_REASONS = [
  'posting-failed',
  'desk',
  'date',
  'posting',
  'came-back',
  'out-of-balance',
  'suspense',
  'held',
  'ready',
] as const;

export interface Wait {
  readonly reason: (typeof WAIT_REASONS)[number];
  readonly text: string;
}

function waitOfRouting({ waitingAt, postsOn, postingProblems }: OpenRelease): Wait {
  if (postingProblems.length > 0) return { reason: 'posting-failed', text: 'Posting failed' };
  if (waitingAt.length > 0) return { reason: 'desk', text: `At ${listed(waitingAt, 2)}` };
  return postsOn ? { reason: 'date', text: `Posts on ${formatDate(postsOn)}` } : { reason: 'posting', text: 'Posting' };
}

const CAME_BACK: Partial<Record<Status, string>> = { draft: 'Release sent back', rejected: 'Release rejected' };

/** Everything that a batch waits for, the most pressing first. Nothing, once it is finished. */
export function waitsOf(batch: ListedBatch): Wait[] {
  if (!isUnfinished(batch)) return [];
  const { status, suspended, openRelease } = batch;
  const waits: Wait[] = [];
  if (openRelease?.status === 'routing') waits.push(waitOfRouting(openRelease));
  const cameBack = openRelease && CAME_BACK[openRelease.status];
  if (cameBack) waits.push({ reason: 'came-back', text: cameBack });
  if (balanceProblems(batch).length > 0) waits.push({ reason: 'out-of-balance', text: 'Out of balance' });
  if (suspended > 0) waits.push({ reason: 'suspense', text: `${counted(suspended, 'line')} in suspense` });
  if (status === 'held') waits.push({ reason: 'held', text: 'On hold' });
  return waits.length > 0 ? waits : [{ reason: 'ready', text: 'Ready to release' }];
}
