import { listLiveRuns, lockRuns } from '../../../db/capabilities/allocation/runs.ts';
import { readDirectSpending } from '../../../db/capabilities/allocation/spending.ts';
import { linkDocuments } from '../../../db/engine/documents/store.ts';
import { type AllocationBody, rangeOf } from '../../../domain/capabilities/allocation/allocation.ts';
import type { AllocationReversalBody } from '../../../domain/capabilities/allocation/allocation-reversal.ts';
import { referencesOfPools, stretchesOf } from '../../../domain/capabilities/allocation/plan.ts';
import { overlaps, type Range, rangeInWords } from '../../../domain/capabilities/allocation/range.ts';
import {
  overlapProblems,
  type Reversal,
  type Run,
  reversalOf,
  runOf,
} from '../../../domain/capabilities/allocation/run.ts';
import { receiversOf, stepDown, stillToPost, undone } from '../../../domain/capabilities/allocation/step-down.ts';
import { periodCode } from '../../../domain/engine/calendar.ts';
import { unique } from '../../../domain/engine/collections.ts';
import { withDerived } from '../../../domain/engine/documents/document-type.ts';
import { invalid, problem, refuseErrors } from '../../../domain/engine/problem.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { members } from '../../../domain/engine/tables/organization.ts';
import type { DocumentHooks } from '../../engine/context.ts';
import { type Context, lookupsOf } from '../../engine/context.ts';

export const lookupsWithPools = async (context: Context): Promise<Lookups> =>
  lookupsOf(context, referencesOfPools(await lookupsOf(context)));

const liveRunsOver = async ({ db }: Context, member: string, range: Range) =>
  (await listLiveRuns(db, member, range.fiscalYear)).filter((run) => overlaps(range, run.range));

async function workOut(context: Context, lookups: Lookups, member: string, range: Range): Promise<Run> {
  const { stretches, problems } = stretchesOf(lookups, member, range);
  const earlier = await liveRunsOver(context, member, range);
  refuseErrors([...problems, ...overlapProblems(lookups, range, earlier)]);
  const pools = stretches.flatMap((stretch) => stretch.pools);
  if (pools.length === 0 && earlier.length === 0) {
    const message = `${lookups.get(members, member).name} has no cost pools for ${rangeInWords(lookups, range)}.`;
    throw invalid('no_pools', 'member', message, 'Add them under Cost pools.');
  }
  const accounts = unique(pools.flatMap((pool) => [pool.account, ...receiversOf(pool)]));
  const spending = await readDirectSpending(context.db, accounts, range);
  const steps = stretches.flatMap((stretch) => stepDown(stretch, spending, range));
  const posted = earlier.flatMap(({ charges }) => charges);
  return { range, steps, earlier: earlier.map(({ number }) => number), charges: stillToPost(steps, posted) };
}

export const allocationHooks: DocumentHooks = {
  async derive(context, entered) {
    const body = entered as AllocationBody;
    const lookups = await lookupsWithPools(context);
    const range = rangeOf(lookups, body);
    const period = periodCode({ ...range, period: range.to });
    return withDerived({ ...body, period }, await workOut(context, lookups, body.member, range));
  },

  async check(context, { body }, posting) {
    const { member } = body as AllocationBody;
    const { range, earlier } = runOf(body);
    if (posting) await lockRuns(context.db, member);
    const live = (await liveRunsOver(context, member, range)).map(({ number }) => number);
    const posted = live.find((number) => !earlier.includes(number));
    const reversed = earlier.find((number) => !live.includes(number));
    if (!posted && !reversed) return [];
    const message = `${posted ? `${posted} has posted` : `${reversed} has been reversed`} since this was worked out.`;
    return [problem('run_superseded', null, message, 'Cancel this one, and run it again.')];
  },
};

export const allocationReversalHooks: DocumentHooks = {
  async derive(context, entered) {
    const body = entered as AllocationReversalBody;
    const live = await listLiveRuns(context.db, body.member);
    const named = body.allocation?.toUpperCase();
    const run = named ? live.find(({ number }) => number === named) : live.at(-1);
    if (!run) {
      const message = `This member has no allocation ${named ? `"${named}" ` : ''}that has posted and is not yet reversed.`;
      throw invalid('unknown_code', 'allocation', message, 'Correct the member or the number.');
    }
    const derived: Reversal = { documentId: run.id, range: run.range, charges: undone(run.charges) };
    return withDerived({ ...body, allocation: run.number }, derived);
  },

  async check(context, { body }, posting) {
    const { member, allocation: number } = body as AllocationReversalBody;
    if (posting) await lockRuns(context.db, member);
    const live = await liveRunsOver(context, member, reversalOf(body).range);
    if (!live.some((run) => run.number === number))
      return [problem('already_reversed', 'allocation', `${number} has already been reversed.`, 'Cancel this one.')];
    const later = live.findLast(({ earlier }) => earlier.some((one) => one === number));
    if (!later) return [];
    const message = `${later.number} posted only the difference from ${number}, and would be wrong without it.`;
    return [problem('run_trued_up', 'allocation', message, `Reverse ${later.number} first.`)];
  },

  async onChange(tx, _before, { id, status, body }) {
    if (status === 'posted')
      await linkDocuments(tx.db, { documentId: id, earlierId: reversalOf(body).documentId, relation: 'reverses' });
  },
};
