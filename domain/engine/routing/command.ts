import type { Status } from '../documents/document.ts';
import type { Problem, RefusalKind } from '../problem.ts';
import type { RouteStep } from './route.ts';

// These cross Temporal as JSON, and saved histories hold them.

export const ACTIONS = {
  submit: 'Submit',
  approve: 'Approve',
  reject: 'Reject',
  return: 'Return',
  recall: 'Recall',
  cancel: 'Cancel',
  edit: 'Edit',
  adjust: 'Adjust',
  fyi: 'Send for information',
  fya: 'Add an approval',
  fra: 'Ask for a recommendation',
  acknowledge: 'Acknowledge',
  revoke: 'Revoke a request',
  claim: 'Claim',
  release: 'Give back',
  reassign: 'Reassign',
  override: 'Move on',
  'override-funds': 'Override the funds check',
} as const;

export type Action = keyof typeof ACTIONS;

/** What a person asks for. */
export interface Intent {
  readonly action: Action;
  readonly comment: string | null;
  /** A user name. For `return` it may also be a desk's code or a step's id. */
  readonly to?: string | null;
  /** The id of a step or an ad hoc request, where more than one could be meant. */
  readonly request?: string | null;
  /** It is one of several approvals that were given together, from a list. */
  readonly inBulk?: boolean;
  /** For `edit` and `adjust`: the whole new body. */
  readonly body?: Record<string, unknown>;
}

export interface Command extends Intent {
  readonly documentId: string;
  readonly user: string;
  /** The version that the person saw. */
  readonly version: number;
  readonly idempotencyKey: string;
}

/** A document's route as Temporal may show it: no amount, payee, reason or comment. */
export interface RouteOutline {
  readonly number: string;
  readonly type: string;
  readonly steps: readonly Pick<RouteStep, 'id' | 'after' | 'desk' | 'deskName' | 'status'>[];
  /** The users who have been added for an approval or a recommendation, and have not yet answered. */
  readonly added: readonly string[];
  /** The day that it is dated for, until that day comes. */
  readonly postsOn: string | null;
}

/** What a workflow knows of its document. Postgres has the rest. */
export interface RoutingState {
  readonly status: Status | 'missing';
  readonly version: number;
  /** The desks that are asked now. */
  readonly desks: readonly string[];
  /** Every approval is in, and posting has not been tried since. */
  readonly postingOwed: boolean;
  /** When the next reminder or escalation is due. */
  readonly chaseAt: string | null;
  /** Absent for a missing document, and from the states that runs of release 1 saved. */
  readonly outline?: RouteOutline;
}

export interface Outcome {
  readonly state: RoutingState;
  readonly refusal: { readonly kind: RefusalKind; readonly problems: readonly Problem[] } | null;
}
