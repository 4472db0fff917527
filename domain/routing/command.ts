import type { Status } from '../documents/document.ts';
import type { Problem, RefusalKind } from '../problem.ts';

// Types only: these cross Temporal as JSON, and saved histories hold them.

export type Action = 'submit' | 'approve' | 'reject' | 'cancel' | 'edit';

export interface Command {
  readonly documentId: string;
  readonly user: string;
  readonly action: Action;
  /** The version that the person saw. */
  readonly version: number;
  readonly comment: string | null;
  /** For `edit`: the whole new body. */
  readonly body?: Record<string, unknown>;
  readonly idempotencyKey: string;
}

/** What a workflow knows of its document. Postgres has the rest. */
export interface RoutingState {
  readonly status: Status | 'missing';
  readonly version: number;
  /** The desk that is asked now, or null when none is. */
  readonly desk: string | null;
  /** Every approval is in, and posting has not been tried since. */
  readonly postingOwed: boolean;
}

export interface Outcome {
  readonly state: RoutingState;
  readonly refusal: { readonly kind: RefusalKind; readonly problems: readonly Problem[] } | null;
}
