import { isPresent, unique } from '../collections.ts';
import type { Document } from '../documents/document.ts';
import type { RouteOutline, RoutingState } from './command.ts';
import { type AdHocKind, type Capacity, isOpen, postingStepOf, type RouteStep } from './route.ts';

export type RequestKind = 'approval' | AdHocKind;

/** The document cannot go on without an answer to these. */
export const BLOCKING: readonly RequestKind[] = ['approval', 'fya', 'fra'];

/** What is being asked now, of a desk or of a person. Inboxes are made of these. */
export interface Request {
  /** The step or ad hoc request that it stands for. An escalated step has two. */
  readonly id: string;
  readonly kind: RequestKind;
  readonly desk: string | null;
  readonly user: string | null;
  readonly escalated: boolean;
  readonly claimedBy: string | null;
  /** At a desk that needs all: those who have approved, or have been approved for. */
  readonly settled: readonly string[];
  readonly openedAt: string;
}

/** One person's right to answer one request. Only the `asks` view in Postgres works these out, from live membership. */
export interface Ask {
  readonly request: string;
  readonly kind: RequestKind;
  readonly user: string;
  readonly capacity: Capacity;
  /** For a delegate: whose. */
  readonly for: string | null;
  /** False for a substitute, and for someone who has a delegate. They may act, but are not told to. */
  readonly expected: boolean;
}

type Routed = Pick<Document, 'route' | 'adHoc' | 'postingProblems'>;

/** It has every approval, and posting has not failed. */
export const isFullyApproved = (document: Routed): boolean =>
  postingStepOf(document)?.status === 'open' && document.postingProblems.length === 0;

export const isPostingOwed = (document: Document): boolean => isFullyApproved(document) && document.postsOn === null;

/** The posting desk is asked only when posting has failed. */
export const askedStepsOf = (document: Routed): RouteStep[] =>
  isFullyApproved(document) ? [] : document.route.filter(isOpen);

export function requestsOf(document: Routed): Request[] {
  const adHoc = document.adHoc.filter(isOpen);
  const plain = { escalated: false, claimedBy: null, settled: [] };
  const ofSteps = askedStepsOf(document).flatMap(
    ({ id, desk, assignedTo, claimedBy, approvals, escalatedTo, openedAt }): Request[] => {
      const settled = approvals.flatMap((approval) => [approval.user, approval.for]).filter(isPresent);
      const shared = { ...plain, id, kind: 'approval', settled, openedAt: openedAt ?? '' } as const;
      const own = { ...shared, desk: assignedTo ? null : desk, user: assignedTo, claimedBy };
      return escalatedTo ? [own, { ...shared, desk: escalatedTo, user: null, escalated: true }] : [own];
    },
  );
  const ofPeople = adHoc.map(
    ({ id, kind, desk, to, openedAt }): Request => ({ ...plain, id, kind, desk, user: to, openedAt: openedAt ?? '' }),
  );
  return [...ofSteps, ...ofPeople].filter(({ id }) => !adHoc.some((request) => request.pauses === id));
}

/** Each reminder and escalation that is still to come, earliest first. */
export function timersIn(document: Routed): { request: string; does: 'remind' | 'escalate'; at: string }[] {
  const asked = new Set(requestsOf(document).map(({ id }) => id));
  return [...document.route, ...document.adHoc]
    .filter(({ id }) => asked.has(id))
    .flatMap((one) => [
      { request: one.id, does: 'remind' as const, at: one.remindAt },
      { request: one.id, does: 'escalate' as const, at: 'escalateAt' in one ? one.escalateAt : null },
    ])
    .flatMap(({ at, ...timer }) => (at === null ? [] : [{ ...timer, at }]))
    .sort((a, b) => a.at.localeCompare(b.at));
}

function outlineOf({ number, type, route, adHoc, postsOn }: Document): RouteOutline {
  const awaited = adHoc.filter((request) => isOpen(request) && BLOCKING.includes(request.kind));
  return {
    number,
    type,
    steps: route.map(({ id, after, desk, deskName, status }) => ({ id, after, desk, deskName, status })),
    added: awaited.flatMap(({ to }) => to ?? []),
    postsOn,
  };
}

export function routingStateOf(document: Document | undefined): RoutingState {
  if (!document) return { status: 'missing', version: 0, desks: [], postingOwed: false, chaseAt: null };
  return {
    status: document.status,
    version: document.version,
    desks: askedStepsOf(document).map((step) => step.desk),
    postingOwed: isPostingOwed(document),
    chaseAt: timersIn(document)[0]?.at ?? null,
    outline: outlineOf(document),
  };
}

/** The users whose approval would move it now. */
export const waitingOnOf = (asks: readonly Ask[]): string[] =>
  unique(
    asks
      .filter(({ kind }) => BLOCKING.includes(kind))
      .toSorted((a, b) => Number(b.expected) - Number(a.expected))
      .map(({ user }) => user),
  );
