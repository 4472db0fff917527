import { addDays, periodCode, startOfMonth } from '../../engine/calendar.ts';
import { type Body, defineDocumentType } from '../../engine/documents/document-type.ts';
import { choice, optional, rare, reference, referencesIn } from '../../engine/fields.ts';
import { formatAmount, money } from '../../engine/money.ts';
import { invalid, type Problem, problem, warning } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { periods } from '../../engine/tables/organization.ts';
import { labelOf } from '../../engine/tables/row.ts';
import { listed } from '../../engine/words.ts';
import { ACCOUNTING_FAMILY } from '../accounting/groups.ts';
import { exhibitsOfRun } from './exhibits.ts';
import { POST_IN, postInProblems, type Range, rangeInWords } from './range.ts';
import { factsOf, postingOf, type Run, referencesOfCharges, runOf } from './run.ts';
import { allocationPools } from './tables.ts';

const header = {
  member: reference('Member', 'members'),
  span: choice('Allocate', { period: 'One period', year: 'The year to date', range: 'A range of periods' }),
  period: optional(reference('Period', 'periods', { hint: 'The only one, or the last. If blank, last month.' })),
  from: optional(reference('From', 'periods', { hint: 'The first period of a range.' })),
  postIn: rare(POST_IN),
};

export type AllocationBody = Body<typeof header, Record<never, never>>;

export function rangeOf(lookups: Lookups, { span, period, from }: AllocationBody): Range {
  const lastMonth = periodCode(lookups.periodOf(addDays(startOfMonth(lookups.today), -1)));
  const last = lookups.find(periods, period ?? lastMonth);
  const first = lookups.find(periods, from);
  if (!last) throw invalid('no_period', 'period', 'No period covers last month.', 'Name a period.');
  if (span === 'range' && !first) throw invalid('required', 'from', 'A range needs its first period.', 'Fill it in.');
  if (span !== 'range' && first) throw invalid('not_allowed', 'from', 'Only a range has a first period.', 'Clear it.');
  if (first && (first.fiscalYear !== last.fiscalYear || first.period > last.period)) {
    const message = `A range that ends with ${last.name} must begin before it, in the same fiscal year.`;
    throw invalid('dates_reversed', 'from', message, 'Correct a period.');
  }
  return { fiscalYear: last.fiscalYear, from: span === 'year' ? 1 : (first ?? last).period, to: last.period };
}

/** The header that asks for a range again. */
export function askingFor(member: string, { fiscalYear, from, to }: Range) {
  const span = from === to ? 'period' : from === 1 ? 'year' : 'range';
  const codeOf = (period: number) => periodCode({ fiscalYear, period });
  return { member, span, period: codeOf(to), from: span === 'range' ? codeOf(from) : null };
}

function nothingProblems(lookups: Lookups, { range, charges, earlier }: Run): Problem[] {
  if (charges.length > 0) return [];
  const when = rangeInWords(lookups, range);
  const message =
    earlier.length > 0
      ? `${listed(earlier)} already allocated all that there is for ${when}.`
      : `The pools have nothing to allocate for ${when}.`;
  return [problem('nothing_to_allocate', null, message, 'Run it once a cost or a base has changed.')];
}

const baselessWarnings = ({ steps }: Run): Problem[] =>
  steps
    .filter(({ pool, variance }) => pool.method !== 'rate' && !money(variance).isZero())
    .map(({ pool, variance }) =>
      warning(
        'no_base',
        null,
        `No target of ${labelOf(pool)} has any base, so ${formatAmount(variance)} stays in the pool.`,
        'A run for a longer range can allocate it.',
      ),
    );

export const allocation = defineDocumentType({
  name: 'allocation',
  title: 'Cost allocation',
  description: 'Spread the cost pools over the accounts that they serve.',
  family: ACCOUNTING_FAMILY,
  prefix: 'CA',
  permission: 'allocations.read',
  processingOnly: true,
  header,
  line: {},

  references(body) {
    const { steps, charges } = runOf(body);
    return [
      ...referencesOfCharges(charges),
      ...steps.flatMap(({ pool, shares }) => [
        { table: allocationPools.name, code: pool.code },
        ...referencesIn(allocationPools.fields, pool),
        ...shares.map(({ account }) => ({ table: 'accounts', code: account })),
      ]),
    ];
  },

  rules(body, lookups) {
    const run = runOf(body);
    return [
      ...postInProblems(lookups, run.range, body.postIn),
      ...nothingProblems(lookups, run),
      ...baselessWarnings(run),
    ];
  },

  facts: (body, lookups) => ({
    ...factsOf(lookups, body, runOf(body)),
    title: `Costs allocated for ${rangeInWords(lookups, runOf(body).range)}`,
  }),

  postings: (body, lookups) => [postingOf(lookups, runOf(body))],

  exhibits: (body, lookups) => exhibitsOfRun(lookups, runOf(body)),
});
