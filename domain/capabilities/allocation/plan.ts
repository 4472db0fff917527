import type { CalendarDate } from '../../engine/calendar.ts';
import { groupBy } from '../../engine/collections.ts';
import { type Reference, referencesIn } from '../../engine/fields.ts';
import { accounts, objects } from '../../engine/ledger/tables.ts';
import { sum } from '../../engine/money.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import type { CommonRow } from '../../engine/tables/row.ts';
import { labelOf, standingOf } from '../../engine/tables/row.ts';
import { counted } from '../../engine/words.ts';
import { lastDayOf, periodsIn, type Range } from './range.ts';
import { drawsOn, type PlannedPool, receiversOf, type Stretch } from './step-down.ts';
import { allocationPools, allocationTargets, type Pool, type Target, weightFieldOf } from './tables.ts';

/** For one member on one day. A run's document holds a figure for each. */
const MAX_TARGETS = 2000;

/** Pools and targets are always loaded, but the rows that they name are not. */
export const referencesOfPools = (lookups: Lookups): Reference[] => [
  ...lookups.all(allocationPools).flatMap((pool) => referencesIn(allocationPools.fields, pool)),
  ...lookups.all(allocationTargets).flatMap((target) => referencesIn(allocationTargets.fields, target)),
];

/** A frozen row counts. Left out, a true-up would take back all that it had allocated. */
const inEffect = <Row extends CommonRow>(rows: readonly Row[], on: CalendarDate): Row[] =>
  rows.filter((row) => ['active', 'frozen'].includes(standingOf(row, on))).sort((a, b) => (a.code < b.code ? -1 : 1));

function plannedOf(lookups: Lookups, pool: Pool, targets: readonly Target[]): PlannedPool {
  const { member: _member, effectiveFrom: _from, effectiveTo: _to, frozen: _frozen, revision: _rev, ...rest } = pool;
  const field = weightFieldOf(pool);
  return {
    ...rest,
    chargeCategory: lookups.get(objects, pool.chargeObject).category,
    targets: targets.map((target) => ({ account: target.account, weight: field && target[field] })),
  };
}

/** What no single row can be refused for, since targets are entered one at a time. */
function targetProblems(pool: Pool, targets: readonly Target[]): Problem[] {
  const refuse = (code: string, cause: string, remedy: string) => [
    problem(code, null, `${labelOf(pool)} ${cause}.`, remedy),
  ];
  const field = weightFieldOf(pool);
  const unweighted = field && targets.find((target) => target[field] === null);
  const percent = sum(targets.map((target) => target.percent ?? '0'));
  if ([pool, ...targets].some(({ frozen }) => frozen))
    return refuse('frozen', 'is frozen, or has a target that is', 'Have it unfrozen, or ended.');
  if (targets.length === 0) return refuse('no_targets', 'has no targets', 'Add some, or end the pool.');
  if (unweighted) return refuse('required', `goes by ${field}, and ${unweighted.account} has none`, 'Fill it in.');
  if (field === 'percent' && !percent.equals(100))
    return refuse('percent_total', `has percentages that add up to ${percent}, not 100`, 'Correct its targets.');
  return [];
}

/** The pool that passes on what another charges to an account, if any does. */
export const poolFedBy = (pools: readonly PlannedPool[], giver: PlannedPool, account: string) =>
  pools.find((pool) => drawsOn(pool, { account, category: giver.chargeCategory }));

function backwardProblems(lookups: Lookups, pools: readonly PlannedPool[]): Problem[] {
  return pools.flatMap((giver) =>
    receiversOf(giver).flatMap((account) => {
      const fed = poolFedBy(pools, giver, account);
      if (!fed || fed.step > giver.step) return [];
      const message = `${labelOf(giver)}, at step ${giver.step}, charges ${labelOf(lookups.get(accounts, account))}, which ${labelOf(fed)} allocates at step ${fed.step}.`;
      return [problem('step_order', null, message, 'A pool may feed only later steps. Change a step or the target.')];
    }),
  );
}

/** A member's pools as they stand on a day, by step, and why they could not be run. */
export function planOn(
  lookups: Lookups,
  member: string,
  on: CalendarDate,
): { pools: PlannedPool[]; problems: Problem[] } {
  const byPool = groupBy(inEffect(lookups.all(allocationTargets), on), ({ pool }) => pool);
  const targetsOf = (pool: Pool) => byPool.get(pool.code) ?? [];
  const rows = inEffect(lookups.all(allocationPools), on)
    .filter((pool) => pool.member === member)
    .sort((a, b) => a.step - b.step);
  const pools = rows.map((pool) => plannedOf(lookups, pool, targetsOf(pool)));
  const problems = [
    ...rows.flatMap((pool) => targetProblems(pool, targetsOf(pool))),
    ...backwardProblems(lookups, pools),
  ];
  if (rows.flatMap(targetsOf).length > MAX_TARGETS) {
    const message = `A member’s pools can have ${counted(MAX_TARGETS, 'target')} in all.`;
    problems.push(problem('too_many_lines', null, message, 'End some, or charge their parent accounts.'));
  }
  return { pools, problems };
}

/** A row counts for a period if it is in effect on its last day, so a change of shares never reaches back. */
export function stretchesOf(
  lookups: Lookups,
  member: string,
  range: Range,
): { stretches: Stretch[]; problems: Problem[] } {
  const stretches: Stretch[] = [];
  const problems = new Map<string, Problem>();
  for (const period of periodsIn(range)) {
    const plan = planOn(lookups, member, lastDayOf(lookups, range.fiscalYear, period));
    for (const found of plan.problems) problems.set(found.message, found);
    const goesOn = JSON.stringify(stretches.at(-1)?.pools) === JSON.stringify(plan.pools);
    const from = (goesOn && stretches.pop()?.from) || period;
    stretches.push({ from, to: period, pools: plan.pools });
  }
  return { stretches, problems: [...problems.values()] };
}
