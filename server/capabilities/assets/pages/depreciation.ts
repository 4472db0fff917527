import type { FastifyInstance, FastifyReply } from 'fastify';
import {
  findRuns,
  openRun,
  previewDepreciation,
  readRun,
} from '../../../../activities/capabilities/assets/depreciate.ts';
import { type Context, lookupsOf } from '../../../../activities/engine/context.ts';
import type { DepreciationRun } from '../../../../db/capabilities/assets/runs.ts';
import { lastMonthEnd } from '../../../../domain/capabilities/assets/depreciation.ts';
import { assetClasses } from '../../../../domain/capabilities/assets/tables.ts';
import { can } from '../../../../domain/engine/access/actor.ts';
import { users } from '../../../../domain/engine/access/tables.ts';
import {
  type CalendarDate,
  dateIn,
  endOfMonth,
  formatMonth,
  isCalendarDate,
} from '../../../../domain/engine/calendar.ts';
import { choice } from '../../../../domain/engine/fields.ts';
import { type Amount, sum, toAmount } from '../../../../domain/engine/money.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { startDepreciation } from '../../../../workflows/capabilities/assets/start.ts';
import { nameIn } from '../../../engine/pages/documents/route-view.ts';
import type { Tone } from '../../../engine/pages/kit/cells.ts';
import { controlsOf, errorsOf, postedBy, queryOf, submitting } from '../../../engine/pages/kit/forms.ts';
import { type Column, tableOf } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { ASSETS_TRAIL, assetPath, assetTabs, DEPRECIATION } from './places.ts';

const MONTHS_OFFERED = 13;
const RUNS_PER_PAGE = 24;

type Preview = Awaited<ReturnType<typeof previewDepreciation>>;
type ClassCharge = Preview['byClass'][number];
type Charged = Readonly<Record<'thisYear' | 'earlierYears', Amount>>;

const totalOf = ({ thisYear, earlierYears }: Charged): Amount => toAmount(sum([thisYear, earlierYears]));

const CHARGE_COLUMNS: Column<Charged>[] = [
  { name: 'thisYear', label: 'This year', type: 'amount', cell: ({ thisYear }) => ({ value: thisYear }) },
  { name: 'earlierYears', label: 'Earlier years', type: 'amount', cell: (one) => ({ value: one.earlierYears }) },
  { name: 'total', label: 'Total', type: 'amount', cell: (charged) => ({ value: totalOf(charged) }) },
];

const countColumn = <Item>(countOf: (item: Item) => number): Column<Item> => ({
  name: 'assets',
  label: 'Assets',
  type: 'integer',
  cell: (item) => ({ value: countOf(item).toLocaleString('en-US') }),
});

const stateOf = ({ finishedAt, problem }: DepreciationRun): { text: string; tone: Tone } =>
  problem
    ? { text: 'Stopped', tone: 'bad' }
    : finishedAt
      ? { text: 'Done', tone: 'good' }
      : { text: 'Running', tone: 'info' };

const starterOf = (lookups: Lookups, { startedBy }: DepreciationRun): string =>
  startedBy ? nameIn(lookups, startedBy) : 'the monthly schedule';

const lookupsFor = (context: Context, runs: readonly DepreciationRun[], classes: readonly string[] = []) =>
  lookupsOf(context, [
    ...runs.flatMap(({ startedBy }) => (startedBy ? [{ table: users.name, code: startedBy }] : [])),
    ...classes.map((code) => ({ table: assetClasses.name, code })),
  ]);

const runColumns = (lookups: Lookups): Column<DepreciationRun>[] => [
  {
    name: 'month',
    label: 'Through',
    type: 'text',
    cell: (run) => ({ value: formatMonth(run.month), link: `${DEPRECIATION}/${run.id}`, flag: stateOf(run) }),
  },
  {
    name: 'started',
    label: 'Started',
    type: 'date',
    cell: (run) => ({
      value: dateIn(new Date(run.startedAt), lookups.institution.timeZone),
      note: `by ${starterOf(lookups, run)}`,
    }),
  },
  countColumn(({ done }) => done),
  ...CHARGE_COLUMNS,
];

function previewViewOf(lookups: Lookups, preview: Preview) {
  const classColumn: Column<ClassCharge> = {
    name: 'class',
    label: 'Class',
    type: 'text',
    cell: (one) => ({ value: lookups.get(assetClasses, one.class).name, note: one.class }),
  };
  const assetColumn: Column<Preview['first'][number]> = {
    name: 'asset',
    label: 'Asset',
    type: 'text',
    cell: ({ tag, description }) => ({ value: description, note: tag, link: assetPath(tag) }),
  };
  return {
    ...preview,
    isBackdated: preview.postsOn < lookups.today,
    monthName: formatMonth(preview.month),
    total: totalOf(preview),
    classes: tableOf([classColumn, countColumn((one: ClassCharge) => one.assets), ...CHARGE_COLUMNS], preview.byClass),
    assets: tableOf([assetColumn, ...CHARGE_COLUMNS], preview.first),
  };
}

/** The past year's months, and an earlier one if the address names it. */
function monthControls(today: CalendarDate, given: string | undefined, problems: readonly Problem[]) {
  const month = given && isCalendarDate(given) ? endOfMonth(given) : lastMonthEnd(today);
  const months = [...Array.from({ length: MONTHS_OFFERED }, (_, back) => endOfMonth(today, -back)), month];
  const field = choice('Charge through', Object.fromEntries(months.map((one) => [one, formatMonth(one)])));
  return controlsOf({ month: field }, { month }, problems);
}

export function depreciationPages(app: FastifyInstance, { context, dispatcher }: Services): void {
  /** A preview works through every asset that is due, so it waits to be asked for. */
  async function show(
    reply: FastifyReply,
    month: string | undefined,
    preview: Preview | null,
    problems: readonly Problem[],
  ) {
    const { actor } = reply.request;
    const past = await findRuns(context, actor, { limit: RUNS_PER_PAGE, cursor: queryOf(reply.request).cursor });
    const lookups = await lookupsFor(
      context,
      past.items,
      preview?.byClass.map((one) => one.class),
    );
    return render(reply, 'capabilities/assets/depreciation', {
      title: 'Depreciation',
      lead: 'Last month is charged by itself on the first. A run by hand charges only what is still due.',
      path: DEPRECIATION,
      tabs: assetTabs(actor),
      errors: errorsOf(problems),
      controls: can(actor, 'assets.manage') ? monthControls(lookups.today, month, problems) : null,
      preview: preview && previewViewOf(lookups, preview),
      past: tableOf(runColumns(lookups), past.items),
      older: past.next && withQuery(DEPRECIATION, { cursor: past.next }),
    });
  }

  app.get(DEPRECIATION, (request, reply) => {
    const { month } = queryOf(request);
    return submitting(
      reply,
      async () => show(reply, month, month ? await previewDepreciation(context, request.actor, { month }) : null, []),
      (problems) => show(reply, month, null, problems),
    );
  });

  app.post(DEPRECIATION, (request, reply) => {
    const { typed, key } = postedBy(request);
    return submitting(
      reply,
      async () => {
        const id = await openRun(context, request.actor, typed, key);
        await startDepreciation(dispatcher, id);
        return reply.redirect(`${DEPRECIATION}/${id}`, 303);
      },
      (problems) => show(reply, typed.month, null, problems),
    );
  });

  app.get<{ Params: { id: string } }>(`${DEPRECIATION}/:id`, async ({ actor, params }, reply) => {
    const run = await readRun(context, actor, params.id);
    return render(reply, 'capabilities/assets/depreciation-run', {
      title: `Depreciation through ${formatMonth(run.month)}`,
      trail: [...ASSETS_TRAIL, { label: 'Depreciation', href: DEPRECIATION }],
      flag: stateOf(run),
      path: `${DEPRECIATION}/${run.id}`,
      again: can(actor, 'assets.manage') ? withQuery(DEPRECIATION, { month: run.month }) : null,
      starter: starterOf(await lookupsFor(context, [run]), run),
      run: { ...run, total: totalOf(run) },
    });
  });
}
