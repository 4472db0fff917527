import { and, type SQL, sql } from 'drizzle-orm';
import { formatDate } from '../../../domain/engine/calendar.ts';
import { boolean, type Values } from '../../../domain/engine/fields.ts';
import { allotments, allottedOf } from '../../../domain/engine/ledger/controls.ts';
import type { EntryKind } from '../../../domain/engine/ledger/entry.ts';
import { AS_OF_FIELDS, type Span, spanOf, spanWords, yearSoFar } from '../../../domain/engine/reports/span.ts';
import { defineReport, type Report } from '../../engine/reports/report.ts';
import { json } from '../../engine/sql.ts';
import { DIMENSIONS, dimensionsOf, LEVELS, type Levels } from './levels.ts';
import { CODES, inWholeMembers, OF_BOOKS, SELECTION, selected, subtitleOf, upToEndOf, within } from './selection.ts';
import { type Figure, netCredit, netDebit, summarized } from './summary.ts';

const ofKind = (kind: EntryKind): SQL => sql`coded.kind = ${kind}`;

const onObjectsOf = (type: 'revenue' | 'expense'): SQL =>
  sql`objects.gl in (select code from gl_accounts as own where own.type = ${type})`;

export const linesOf = ({ fiscalYear, first, last }: Span) => ({ fiscalYear, fromPeriod: first, period: last });

const linesSinceInception = ({ fiscalYear, last }: Span) => ({ fiscalYear, period: last, fromInception: true });

/** Budget less actuals, encumbrances and holds, of the lines that `counts`. */
function spendingFigures(counts: SQL, lines: object) {
  const figure = (name: string, label: string, kind: EntryKind): Figure => ({
    name,
    label,
    lines: { ...lines, kind, side: 'expense' },
    sum: (kind === 'budget' ? netCredit : netDebit)(sql`${counts} and ${onObjectsOf('expense')} and ${ofKind(kind)}`),
  });
  const [budget, actual] = [figure('budget', 'Budget', 'budget'), figure('actual', 'Spent', 'actual')];
  const [encumbered, held] = [figure('encumbered', 'Encumbered', 'encumbrance'), figure('held', 'Held', 'hold')];
  const availableOf = (limit: SQL) => sql`available(${limit}, ${actual.sum}, ${encumbered.sum}, ${held.sum})`;
  const available: Figure = { name: 'available', label: 'Available', sum: availableOf(budget.sum) };
  return { budget, actual, encumbered, held, available, availableOf };
}

const lastMonthOf = (span: Span): Span => ({ ...span, first: Math.min(span.last, 12) });

const STATUS_PARAMETERS = { ...AS_OF_FIELDS, ...LEVELS, ...SELECTION };
const DEFICITS = { deficitsOnly: boolean('Only deficits', { rare: true }) };

export const budgetStatus = defineReport({
  name: 'budget-status',
  title: 'Budget status',
  description: 'Budget, spending, encumbrances and what is available, by organization, fund, program and object.',
  group: 'Status',
  parameters: { ...STATUS_PARAMETERS, ...DEFICITS },

  async query(db, given, lookups, scope) {
    const year = yearSoFar(lookups, spanOf(lookups, given));
    const { budget, actual, encumbered, held, available } = spendingFigures(sql`true`, linesOf(year));
    const month = spendingFigures(within(lastMonthOf(year)), linesOf(lastMonthOf(year))).actual;
    return {
      subtitle: subtitleOf(lookups, scope, given, spanWords(year)),
      ...summarized(db, {
        dimensions: dimensionsOf(given, { organizationLevel: 'account' }),
        figures: [budget, { ...month, name: 'month', label: 'Spent in month' }, actual, encumbered, held, available],
        where: and(within(year), selected(given, scope)),
        having: given.deficitsOnly ? sql`${available.sum} < 0` : undefined,
        selection: given,
      }),
    };
  },
});

export const appropriationStatus = defineReport({
  name: 'appropriation-status',
  title: 'Appropriation status',
  description: 'Each appropriation, what has been allotted of it so far, and what is left or overspent.',
  group: 'Status',
  parameters: {
    ...AS_OF_FIELDS,
    appropriation: SELECTION.appropriation,
    member: SELECTION.member,
    fund: SELECTION.fund,
    ...DEFICITS,
  },

  async query(db, given, lookups, scope) {
    const year = yearSoFar(lookups, spanOf(lookups, given));
    const { budget, actual, encumbered, held, available, availableOf } = spendingFigures(sql`true`, linesOf(year));
    const ceilings = lookups
      .all(allotments)
      .map(({ appropriation }) => [appropriation, allottedOf(lookups, appropriation, year.fiscalYear, year.to)]);
    const allotted = sql`least(${budget.sum}, (${json(Object.fromEntries(ceilings))} ->> min(${CODES.appropriation}))::numeric)`;
    // An allotment is of a whole appropriation, so it says nothing about a part of one.
    const isWhole = scope === 'everything' && given.member === null && given.fund === null;
    const ofAllotment: Figure[] = [
      { name: 'allotted', label: 'Allotted so far', sum: allotted },
      { name: 'allotmentLeft', label: 'Allotment left', sum: availableOf(allotted) },
    ];
    return {
      subtitle: subtitleOf(lookups, scope, given, spanWords(year)),
      ...summarized(db, {
        dimensions: [DIMENSIONS.appropriation],
        figures: [
          { ...budget, label: 'Appropriated' },
          actual,
          encumbered,
          held,
          available,
          ...(isWhole ? ofAllotment : []),
        ],
        where: and(within(year), sql`${CODES.appropriation} is not null`, selected(given, scope)),
        having: given.deficitsOnly ? sql`${isWhole ? availableOf(allotted) : available.sum} < 0` : undefined,
        selection: given,
      }),
    };
  },
});

function revenueFigure(name: string, label: string, counts: SQL, lines: object): Figure {
  const sum = netCredit(sql`${counts} and ${onObjectsOf('revenue')} and ${ofKind('actual')}`);
  return { name, label, sum, lines: { ...lines, kind: 'actual', side: 'revenue' } };
}

export const revenueStatus = defineReport({
  name: 'revenue-status',
  title: 'Revenue against plan',
  description: 'Revenue for the month and the year, beside its estimate and the year before.',
  group: 'Status',
  parameters: STATUS_PARAMETERS,

  async query(db, given, lookups, scope) {
    const year = yearSoFar(lookups, spanOf(lookups, given));
    const before = { ...year, fiscalYear: year.fiscalYear - 1 };
    const earned = (name: string, label: string, span: Span) => revenueFigure(name, label, within(span), linesOf(span));
    const estimate = netDebit(sql`${within(year)} and ${ofKind('budget')}`);
    const actual = earned('actual', 'Year to date', year);
    return {
      subtitle: subtitleOf(lookups, scope, given, spanWords(year)),
      ...summarized(db, {
        dimensions: dimensionsOf(given, { organizationLevel: 'department', objectLevel: 'object' }),
        figures: [
          {
            name: 'estimate',
            label: 'Estimate',
            sum: estimate,
            lines: { ...linesOf(year), kind: 'budget', side: 'revenue' },
          },
          earned('month', 'In month', lastMonthOf(year)),
          actual,
          { name: 'remaining', label: 'Still to come', sum: sql`${estimate} - (${actual.sum})` },
          earned('yearBefore', 'A year before', before),
        ],
        where: and(sql`(${within(year)} or ${within(before)})`, onObjectsOf('revenue'), selected(given, scope)),
        selection: given,
      }),
    };
  },
});

function fromInception(of: 'grant' | 'project', title: string): Report {
  const usual: Levels = { programLevel: of, leadWith: 'program' };
  return defineReport({
    name: `${of}-status`,
    title,
    description: `Each ${of} from its inception: budget, spending, what is available, and revenue.`,
    group: 'Status',
    parameters: STATUS_PARAMETERS,

    async query(db, given: Values<typeof STATUS_PARAMETERS>, lookups, scope) {
      const year = yearSoFar(lookups, spanOf(lookups, given));
      const lines = linesSinceInception(year);
      const { budget, actual, encumbered, held, available } = spendingFigures(sql`true`, lines);
      const thisYear = {
        ...spendingFigures(within(year), linesOf(year)).actual,
        name: 'thisYear',
        label: 'Spent in year',
      };
      return {
        subtitle: subtitleOf(lookups, scope, given, `From inception to ${formatDate(year.to)}`),
        ...summarized(db, {
          // Without its own level, a link could not say which accounts are meant.
          dimensions: dimensionsOf({ ...given, programLevel: of }, usual),
          figures: [
            budget,
            thisYear,
            actual,
            encumbered,
            held,
            available,
            revenueFigure('revenue', 'Revenue', sql`true`, lines),
          ],
          where: and(upToEndOf(year), sql`${CODES[of]} is not null`, selected(given, scope)),
          selection: given,
        }),
      };
    },
  });
}

export const grantStatus = fromInception('grant', 'Grant status');
export const projectStatus = fromInception('project', 'Project status');

export const cashStatus = defineReport({
  name: 'cash-status',
  title: 'Cash status',
  description: 'Each fund’s cash, what came in and went out, and how much of it is already owed.',
  group: 'Status',
  parameters: { ...AS_OF_FIELDS, ...OF_BOOKS },

  async query(db, given, lookups, scope) {
    const span = spanOf(lookups, given);
    const isCash = sql`gl_accounts.purpose = 'cash'`;
    const moved = (side: SQL) => sql`coalesce(sum(${side}) filter (where ${isCash} and ${within(span)}), 0.00)`;
    const lines = { ...linesOf(span), register: 'cash' };
    const owed = netCredit(sql`gl_accounts.purpose in ('payables', 'due-to', 'billings-owed')`);
    return {
      subtitle: subtitleOf(lookups, scope, given, spanWords(span)),
      ...summarized(db, {
        dimensions: [DIMENSIONS.member, DIMENSIONS.fund],
        figures: [
          { name: 'opening', label: 'Opening', sum: netDebit(sql`${isCash} and not (${within(span)})`) },
          { name: 'received', label: 'Received', sum: moved(sql`coded.debit`), lines },
          { name: 'paid', label: 'Paid out', sum: moved(sql`coded.credit`), lines },
          {
            name: 'cash',
            label: 'Cash',
            sum: netDebit(isCash),
            lines: { ...linesSinceInception(span), register: 'cash' },
          },
          { name: 'owed', label: 'Owed', sum: owed },
          { name: 'free', label: 'Cash less owed', sum: sql`${netDebit(isCash)} - (${owed})` },
        ],
        where: and(ofKind('actual'), upToEndOf(span), inWholeMembers(scope), selected(given, scope)),
        selection: given,
      }),
    };
  },
});
