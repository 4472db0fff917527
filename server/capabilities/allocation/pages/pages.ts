import type { FastifyInstance, FastifyReply } from 'fastify';
import {
  findRuns,
  previewRun,
  RUN_FILTER,
  type RunPreview,
  readPools,
  requireReader,
} from '../../../../activities/capabilities/allocation/read-allocations.ts';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { allocation } from '../../../../domain/capabilities/allocation/allocation.ts';
import { exhibitsOfSteps, trueUpOf } from '../../../../domain/capabilities/allocation/exhibits.ts';
import { allocationPools, allocationTargets } from '../../../../domain/capabilities/allocation/tables.ts';
import { can } from '../../../../domain/engine/access/actor.ts';
import { accounts } from '../../../../domain/engine/ledger/tables.ts';
import { isError, type Problem } from '../../../../domain/engine/problem.ts';
import {
  errorsOf,
  inputOf,
  namedControlsOf,
  queryOf,
  submitting,
  type Typed,
} from '../../../engine/pages/kit/forms.ts';
import { type Column, sendList, tableOf } from '../../../engine/pages/kit/lists.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { flowOf } from './flow.ts';
import { ALLOCATIONS, PREVIEW, RUNS, runColumns } from './runs.ts';

const TRAIL = [{ label: 'Cost allocation', href: ALLOCATIONS }];
const LATEST = { limit: 10 };

type Borne = ReturnType<typeof trueUpOf>[number];

const amountColumn = (name: Exclude<keyof Borne, 'account'>, label: string): Column<Borne> => ({
  name,
  label,
  type: 'amount',
  cell: (borne) => ({ value: borne[name] }),
});

function outcomeOf({ body, lookups, facts, problems, run }: RunPreview, mayRun: boolean) {
  const account: Column<Borne> = {
    name: 'account',
    label: 'Account',
    type: 'text',
    cell: ({ account: code }) => ({
      value: lookups.get(accounts, code).name,
      note: code,
      link: `/accounts/${encodeURIComponent(code)}`,
    }),
  };
  const before = [amountColumn('shouldBear', 'Should bear'), amountColumn('already', 'Already allocated')];
  const columns = [account, ...(run.earlier.length > 0 ? before : []), amountColumn('thisRun', 'This run')];
  return {
    facts,
    problems,
    earlier: run.earlier,
    exhibits: exhibitsOfSteps(lookups, run),
    table: tableOf(columns, trueUpOf(run)),
    toSave: mayRun && !problems.some(isError) && Object.keys(allocation.header).map((name) => [name, body[name]]),
  };
}

export function allocationPages(app: FastifyInstance, { context }: Services): void {
  app.get(ALLOCATIONS, async ({ actor }, reply) => {
    const { lookups, plans } = await readPools(context, actor);
    const runs = await findRuns(context, actor, { member: null }, LATEST);
    return render(reply, 'capabilities/allocation/overview', {
      title: 'Cost allocation',
      lead: 'Shared costs are spread, step by step, over the accounts that they serve.',
      actions: [
        { label: 'Targets', href: `/tables/${allocationTargets.name}` },
        { label: 'Pools', href: `/tables/${allocationPools.name}` },
      ],
      plans: plans.map(({ member, pools, problems }) => ({ member, problems, steps: flowOf(lookups, pools) })),
      controls: await namedControlsOf(context, allocation.header, { member: plans[0]?.member.code, span: 'period' }),
      runs: tableOf(runColumns(lookups, can(actor, 'documents.prepare')), runs.items),
    });
  });

  app.get(RUNS, async ({ actor }, reply) => {
    requireReader(actor);
    return sendList(reply, {
      title: 'Allocation runs',
      trail: TRAIL,
      filter: RUN_FILTER,
      mainFilters: 1,
      defaultSort: '-created',
      empty: { title: 'Nothing has been allocated', text: 'Preview a run under Cost allocation, and save it.' },
      fetch: (filter, request) => findRuns(context, actor, filter, request),
      columns: runColumns(await lookupsOf(context), can(actor, 'documents.prepare')),
    });
  });

  async function show(reply: FastifyReply, input: Typed, outcome: object | null, problems: readonly Problem[] = []) {
    return render(reply, 'capabilities/allocation/preview', {
      title: 'Preview a run',
      lead: 'Nothing is posted until the run is saved, submitted and approved.',
      trail: TRAIL,
      errors: errorsOf(problems),
      controls: await namedControlsOf(context, allocation.header, input, problems),
      outcome,
    });
  }

  app.get(PREVIEW, async (request, reply) => {
    const { actor } = request;
    requireReader(actor);
    const input = await inputOf(context, allocation.header, queryOf(request));
    if (Object.values(input).every((typed) => typed === '')) return show(reply, { span: 'period' }, null);
    return submitting(
      reply,
      async () =>
        show(reply, input, outcomeOf(await previewRun(context, actor, input), can(actor, 'documents.prepare'))),
      (problems) => show(reply, input, null, problems),
    );
  });
}
