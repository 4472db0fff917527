import { type Candidate, type CandidateFilter, listCandidates } from '../../../db/capabilities/retention/candidates.ts';
import type { PageRequest } from '../../../db/engine/paging.ts';
import {
  type ArchiveKind,
  type ArchiveStanding,
  type RETENTION_FILTER,
  YEARS_KEPT,
} from '../../../domain/capabilities/retention/archive.ts';
import { horizonOf, obstaclesOf } from '../../../domain/capabilities/retention/obstacles.ts';
import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import type { Values } from '../../../domain/engine/fields.ts';
import { type Context, lookupsOf } from '../../engine/context.ts';

function judged(kind: ArchiveKind, { findings, ...candidate }: Candidate) {
  const obstacles = obstaclesOf(findings);
  const standing: ArchiveStanding = candidate.archive ? 'archived' : obstacles.length > 0 ? 'kept' : 'ready';
  return { kind, ...candidate, standing, obstacles };
}

export type Judged = ReturnType<typeof judged>;

/** For callers that have already settled who may. */
export async function judgeCandidates(
  context: Context,
  kind: ArchiveKind,
  years: number | null,
  filter: CandidateFilter,
  request: PageRequest,
) {
  const horizon = horizonOf((await lookupsOf(context)).today, years ?? YEARS_KEPT[kind]);
  const { items, next } = await listCandidates(context.db, kind, horizon, filter, request);
  return { items: items.map((candidate) => judged(kind, candidate)), next };
}

/** Everything of one kind: what is archived, what may be, and why the rest may not. */
export function previewRetention(
  context: Context,
  actor: Actor,
  { kind, years, standing, q: search }: Values<typeof RETENTION_FILTER>,
  request: PageRequest,
) {
  requirePermission(actor, 'books.audit', 'see what may be archived');
  return judgeCandidates(context, kind ?? 'fiscal-years', years, { standing, search }, request);
}
