import type { Scope } from '../access/actor.ts';
import type { Permission } from '../access/permissions.ts';
import type { CalendarDate } from '../calendar.ts';
import { groupBy } from '../collections.ts';
import type { Problem } from '../problem.ts';
import { listed } from '../words.ts';
import type { Format, Order } from './request.ts';

export const MEGABYTE = 2 ** 20;
/** A file is held in memory until it is whole. */
export const MOST_FILE_BYTES = 50 * MEGABYTE;
/** In one message. */
export const MOST_ATTACHED_BYTES = 5 * MEGABYTE;

export const RUN_STATUSES = { running: 'Running', done: 'Delivered', partial: 'Partly delivered', failed: 'Failed' };

export interface Run extends Order {
  readonly id: string;
  readonly requestId: string;
  readonly owner: string;
  /** Exactly one of these three says why it ran. */
  readonly dueOn: CalendarDate | null;
  readonly closingId: string | null;
  readonly startedBy: string | null;
  readonly status: keyof typeof RUN_STATUSES;
  /** Read so far, in all its copies. */
  readonly rows: number;
  /** Why it could not go on at all. */
  readonly problem: string | null;
  readonly startedAt: string;
  readonly finishedAt: string | null;
}

export interface KeptFile {
  readonly id: string;
  readonly format: Format;
  readonly name: string;
  readonly size: number;
  readonly sha256: string;
}

/** The access with which a copy was made, and which it takes to open it. */
export interface CopyScope {
  readonly permissions: readonly { readonly permission: Permission; readonly scope: Scope }[];
  /** Set if its rows depend on who reads them, and so may hold documents that only this person was sent. */
  readonly onlyFor: string | null;
}

/** The report as everyone with one scope sees it. */
export interface Copy {
  readonly id: string;
  readonly scope: CopyScope;
  readonly subtitle: string;
  readonly rows: number;
  readonly files: readonly KeptFile[];
}

/** What became of one recipient. With both a copy and a problem, some of the formats could not be made. */
export interface Delivery {
  readonly user: string;
  readonly copyId: string | null;
  readonly problem: string | null;
}

/** `ready` is for a recipient, and `trouble` for the owner. */
export type RunNoticeKind = 'ready' | 'trouble';

export const headlineOfRun = (kind: RunNoticeKind, { name, status }: Pick<Run, 'name' | 'status'>): string =>
  `${name} ${kind === 'ready' ? 'is ready' : status === 'failed' ? 'could not be delivered' : 'was only partly delivered'}`;

export const reasonsOf = (problems: readonly Problem[]): string =>
  problems.map(({ message, remedy }) => `${message} ${remedy}`).join(' ');

export function outcomeOf({ problem }: Pick<Run, 'problem'>, deliveries: readonly Delivery[]): Run['status'] {
  if (!deliveries.some(({ copyId }) => copyId !== null)) return 'failed';
  return problem !== null || deliveries.some((one) => one.problem !== null) ? 'partial' : 'done';
}

/** Each thing that went wrong, once, with whom it befell. */
export function troublesOf(run: Run, deliveries: readonly (Delivery & { readonly name: string })[]): string[] {
  const troubled = deliveries.filter(({ problem }) => problem !== null);
  return [
    ...(run.problem === null ? [] : [run.problem]),
    ...[...groupBy(troubled, ({ problem }) => problem)].map(
      ([problem, people]) => `For ${listed(people.map(({ name }) => name))}: ${problem}`,
    ),
  ];
}

/** Whether someone with the first scope could see all that the second does. */
export const takesIn = (wider: Scope, scope: Scope): boolean =>
  wider === 'everything' ||
  (scope !== 'everything' &&
    scope.members.every((member) => wider.members.includes(member)) &&
    scope.departments.every((department) => wider.departments.includes(department)));

export const isSameScope = (a: Scope, b: Scope): boolean => takesIn(a, b) && takesIn(b, a);
