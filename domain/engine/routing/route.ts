// What a document stores about who must see it. Both lists are kept as JSON, so fields may be added but not changed.

export type Stage = 'department' | 'research' | 'intermediate' | 'final' | 'posting';

/** By what right someone acts. `covered` is the same person's approval carried on to their next desk. */
export type Capacity = 'signer' | 'substitute' | 'delegate' | 'named' | 'escalation' | 'covered' | 'administrator';

export interface Approval {
  readonly user: string;
  /** The signer whom they stood in for. */
  readonly for: string | null;
  readonly capacity: Capacity;
  readonly at: string;
}

/** What is settled when a document is submitted, and stays as it was however the paths change. */
export interface PlannedStep {
  readonly id: string;
  /** It opens when these are done. They always come earlier in the route. */
  readonly after: readonly string[];
  readonly stage: Stage;
  readonly desk: string;
  readonly deskName: string;
  readonly officeName: string;
  readonly path: string;
  readonly pathName: string;
  readonly pathVersion: number;
  /** Why this desk is asked. */
  readonly reason: string;
  /** The members for which it is the processing office. */
  readonly processes: readonly string[];
  readonly asks: 'approval' | 'fyi';
  readonly needs: 'any' | 'all';
  /** Someone who has just approved the step before, and signs here too, need not approve again. */
  readonly coverable: boolean;
}

export interface StepProgress {
  readonly status: 'pending' | 'open' | 'done' | 'rejected' | 'unreached';
  readonly openedAt: string | null;
  readonly closedAt: string | null;
  /** Null where it needed nobody. */
  readonly closedBy: string | null;
  readonly approvals: readonly Approval[];
  /** A member of the desk who has taken it for themselves. */
  readonly claimedBy: string | null;
  /** Someone whom an administrator has asked in the desk's place. */
  readonly assignedTo: string | null;
  /** That administrator. Release 1 did not keep this. */
  readonly assignedBy?: string;
  readonly remindAt: string | null;
  readonly escalateAt: string | null;
  /** The desk that may now decide as well. */
  readonly escalatedTo: string | null;
}

export type RouteStep = PlannedStep & StepProgress;
export type Route = readonly RouteStep[];

export const NOT_STARTED: StepProgress = {
  status: 'pending',
  openedAt: null,
  closedAt: null,
  closedBy: null,
  approvals: [],
  claimedBy: null,
  assignedTo: null,
  remindAt: null,
  escalateAt: null,
  escalatedTo: null,
};

/**
 * `fyi` never blocks. `fya` is one more approval, and no further desk opens before it. `fra` asks for a
 * recommendation, while its sender's own request waits. `returned` asks the preparer to take a draft up again.
 */
export type AdHocKind = 'fyi' | 'fya' | 'fra' | 'returned';

/** A request beside the route. */
export interface AdHoc {
  readonly id: string;
  readonly kind: AdHocKind;
  /** Null for an FYI that a path sends. */
  readonly from: string | null;
  /** A person or else, from a path, a desk. */
  readonly to: string | null;
  readonly desk: string | null;
  readonly comment: string | null;
  /** Named on the draft, and so sent afresh at each submission. */
  readonly onDraft: boolean;
  /** For an `fra`: the request that waits for it. */
  readonly pauses: string | null;
  readonly status: 'pending' | 'open' | 'done' | 'withdrawn';
  readonly answer: 'approve' | 'reject' | 'acknowledge' | null;
  readonly openedAt: string | null;
  readonly closedAt: string | null;
  readonly closedBy: string | null;
  readonly remindAt: string | null;
}

export interface Routing {
  readonly route: Route;
  readonly adHoc: readonly AdHoc[];
}

export const isOpen = ({ status }: RouteStep | AdHoc): boolean => status === 'open';

export const postingStepOf = ({ route }: Routing): RouteStep | undefined =>
  route.find((step) => step.stage === 'posting');

/** The steps in the order in which they can open. Those in one column are asked side by side. */
export function columnsOf<Step extends PlannedStep>(route: readonly Step[]): Step[][] {
  const depths = new Map<string, number>();
  const columns: Step[][] = [];
  for (const step of route) {
    const depth = Math.max(0, ...step.after.map((id) => (depths.get(id) ?? 0) + 1));
    depths.set(step.id, depth);
    columns[depth] = [...(columns[depth] ?? []), step];
  }
  return columns;
}

/** The steps that had to be done before this one could open. */
export function stepsBefore(route: Route, step: RouteStep): RouteStep[] {
  const ids = new Set(step.after);
  for (const earlier of route.toReversed()) if (ids.has(earlier.id)) for (const id of earlier.after) ids.add(id);
  return route.filter(({ id }) => ids.has(id));
}

/** Everyone whose approval the document now rests on, and those whom they stood in for. */
export const approversOf = ({ route, adHoc }: Routing): string[] =>
  [
    ...route.flatMap((step) => step.approvals.flatMap((approval) => [approval.user, approval.for])),
    ...adHoc.filter(({ kind }) => kind === 'fya').map(({ closedBy }) => closedBy),
  ].filter((user) => user !== null);
