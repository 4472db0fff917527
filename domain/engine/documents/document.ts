import type { Scope } from '../access/actor.ts';
import { type Actor, covers, scopeOf } from '../access/actor.ts';
import type { Permission } from '../access/permissions.ts';
import type { Amount } from '../money.ts';
import { forbidden, type Problem } from '../problem.ts';
import type { Routing } from '../routing/route.ts';
import type { Vocabulary } from '../vocabulary.ts';
import { documentTypeNamed } from '../vocabulary.ts';
import type { Body } from './document-type.ts';
import { codesNamedBy, isMarkedConfidential, readerTerm } from './index-terms.ts';
import { permissionToRead } from './outline.ts';

export const STATUSES = {
  draft: 'Draft',
  routing: 'Routing',
  posted: 'Posted',
  rejected: 'Rejected',
  cancelled: 'Cancelled',
} as const;
export type Status = keyof typeof STATUSES;

/** Someone's word that a document may go over its budgets. It holds only for the body that they saw. */
export interface FundsOverride {
  readonly by: string;
  readonly reason: string;
  readonly bodyDigest: string;
}

export interface Document extends Routing {
  readonly id: string;
  /** What people call it: `V-000123`. */
  readonly number: string;
  readonly type: string;
  readonly status: Status;
  /** Goes up with every action that bears on a decision, so that nobody decides on something they have not seen. */
  readonly version: number;
  readonly preparer: string;
  readonly body: Body;
  /** What its approvers sign beside its body, taken from other records as it was submitted: see the hook `toSign`. */
  readonly signed: object | null;
  readonly title: string;
  readonly party: string | null;
  readonly total: Amount;
  /** Its charges before any credits: what limits and thresholds are measured against. */
  readonly gross: Amount;
  /** Those who wrote it or are paid by it. */
  readonly barred: readonly string[];
  /** What the index finds it by: see `index-terms.ts`. */
  readonly indexTerms: readonly string[];
  readonly duplicateKey: string | null;
  /** The first day on which paying it would cost interest. */
  readonly interestFrom: string | null;
  /** The day that it is dated for, until that day comes. It does not post before. */
  readonly postsOn: string | null;
  readonly fundsOverride: FundsOverride | null;
  /** What its preparer was warned of, for its approvers to see too. */
  readonly warnings: readonly Problem[];
  /** Why it waits at the posting desk. */
  readonly postingProblems: readonly Problem[];
  readonly createdAt: string;
  readonly submittedAt: string | null;
  readonly finishedAt: string | null;
}

/** What someone who has no part in a document needs to see it. */
export function permissionsToSee(
  vocabulary: Vocabulary,
  document: Pick<Document, 'type' | 'indexTerms'>,
): Permission[] {
  const ofItsType = permissionToRead(documentTypeNamed(vocabulary, document.type));
  return isMarkedConfidential(document) ? [ofItsType, 'documents.confidential'] : [ofItsType];
}

/**
 * A document is seen by its preparer, its desks, anyone who is or was asked about it, and readers in a department that
 * it charges. `visibleTo` says the same in SQL, and a property test holds the two together.
 */
export function maySee(actor: Actor, document: Document, asks: readonly { readonly user: string }[]): boolean {
  const reaches = (scope: Scope) =>
    scope === 'everything' || codesNamedBy(document, 'departments').some((department) => covers(scope, department));
  return (
    document.preparer === actor.user ||
    asks.some(({ user }) => user === actor.user) ||
    document.indexTerms.includes(readerTerm(actor.user)) ||
    codesNamedBy(document, 'desks').some((desk) => actor.desks.includes(desk)) ||
    permissionsToSee(actor.vocabulary, document).every((permission) => reaches(scopeOf(actor, permission)))
  );
}

export function requireSight(...question: Parameters<typeof maySee>): void {
  if (maySee(...question)) return;
  throw forbidden(
    'not_permitted',
    'This document is outside your departments or your roles.',
    'Ask an administrator for access.',
  );
}
