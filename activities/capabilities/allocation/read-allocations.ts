import { listRuns } from '../../../db/capabilities/allocation/runs.ts';
import type { PageRequest } from '../../../db/engine/paging.ts';
import { allocation } from '../../../domain/capabilities/allocation/allocation.ts';
import { planOn } from '../../../domain/capabilities/allocation/plan.ts';
import { runOf } from '../../../domain/capabilities/allocation/run.ts';
import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import { optional, reference, type Values } from '../../../domain/engine/fields.ts';
import { isError } from '../../../domain/engine/problem.ts';
import { members } from '../../../domain/engine/tables/organization.ts';
import { type Context, newId } from '../../engine/context.ts';
import { examine } from '../../engine/documents/examine.ts';
import { forecastOfDraft } from '../../engine/documents/forecast.ts';
import { lookupsWithPools } from './allocation-hooks.ts';

export const RUN_FILTER = { member: optional(reference('Member', 'members')) };

export const requireReader = (actor: Actor): void =>
  requirePermission(actor, 'allocations.read', 'see cost allocations');

/** The pools of each member that has any, as a run for this month would find them. */
export async function readPools(context: Context, actor: Actor) {
  requireReader(actor);
  const lookups = await lookupsWithPools(context);
  const plans = lookups
    .all(members)
    .toSorted((a, b) => (a.code < b.code ? -1 : 1))
    .map((member) => ({ member, ...planOn(lookups, member.code, lookups.monthOf(lookups.today).last) }))
    .filter(({ pools }) => pools.length > 0);
  return { lookups, plans };
}

export async function findRuns(
  context: Context,
  actor: Actor,
  filter: Values<typeof RUN_FILTER>,
  request: PageRequest,
) {
  requireReader(actor);
  return listRuns(context.db, filter, request);
}

/** What a run would post if it were saved now, and what would stop it. It is the document's own working, unsaved. */
export async function previewRun(context: Context, actor: Actor, input: Record<string, unknown>) {
  requireReader(actor);
  const examined = await examine(context, allocation, input, newId(), { stage: 'entry' });
  const { problems } = examined.problems.some(isError) ? examined : await forecastOfDraft(context, examined);
  const { body, lookups, facts } = examined;
  return { body, lookups, facts, problems, run: runOf(body) };
}

export type RunPreview = Awaited<ReturnType<typeof previewRun>>;
