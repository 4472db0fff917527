import type { FastifyInstance } from 'fastify';
import { findClosings, readClosing } from '../../../../activities/engine/closing/read-closing.ts';
import { type Context, lookupsOf } from '../../../../activities/engine/context.ts';
import { users } from '../../../../domain/engine/access/tables.ts';
import { dateIn } from '../../../../domain/engine/calendar.ts';
import {
  CLOSING_STATUSES,
  type Closing,
  nameOfTarget,
  progressOf,
  YEAR_FIELDS,
} from '../../../../domain/engine/closing/closing.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { capitalize } from '../../../../domain/engine/words.ts';
import type { Services } from '../../services.ts';
import { nameIn } from '../documents/route-view.ts';
import { type Column, sendList } from '../kit/lists.ts';
import { withQuery } from '../kit/paths.ts';
import { render } from '../kit/render.ts';
import { CLOSING, CLOSING_TRAIL, RUNS, runPath } from './places.ts';

const MARKS = {
  done: { tone: 'good', symbol: 'check', word: 'Done' },
  running: { tone: 'info', symbol: 'autorenew', word: 'Under way' },
  stopped: { tone: 'bad', symbol: 'close', word: 'Stopped' },
  waiting: { tone: 'neutral', symbol: 'more_horiz', word: 'Not begun' },
} as const;

const lookupsFor = (context: Context, runs: readonly Closing[]) =>
  lookupsOf(
    context,
    runs.map(({ startedBy }) => ({ table: users.name, code: startedBy })),
  );

const RUN_COLUMNS: Column<Closing & { lookups: Lookups }>[] = [
  {
    name: 'period',
    label: 'Through',
    type: 'text',
    cell: (run) => ({ value: capitalize(nameOfTarget(run.lookups, run)), link: runPath(run.id) }),
  },
  { name: 'kind', label: 'Kind', type: 'text', cell: ({ isDryRun }) => ({ value: isDryRun ? 'Dry run' : 'Close' }) },
  {
    name: 'status',
    label: 'Status',
    type: 'text',
    cell: ({ status, problem }) => ({ value: CLOSING_STATUSES[status], tone: MARKS[status].tone, note: problem }),
  },
  {
    name: 'started',
    label: 'Started',
    type: 'date',
    sort: 'started',
    cell: ({ startedAt, lookups }) => ({ value: dateIn(new Date(startedAt), lookups.institution.timeZone) }),
  },
  { name: 'by', label: 'By', type: 'text', cell: ({ startedBy, lookups }) => ({ value: nameIn(lookups, startedBy) }) },
];

export function runPages(app: FastifyInstance, { context }: Services): void {
  app.get(RUNS, ({ actor }, reply) =>
    sendList(reply, {
      title: 'Closing',
      lead: 'Every close and dry run, with what each step did.',
      tabs: reply.server.services.catalog.closingTabs,
      filter: YEAR_FIELDS,
      mainFilters: 1,
      columns: RUN_COLUMNS,
      defaultSort: '-started',
      empty: { title: 'Nothing has been closed yet', text: 'Start with a dry run, under Periods.' },
      async fetch({ fiscalYear }, request) {
        const { items, next } = await findClosings(context, actor, fiscalYear, request);
        const lookups = await lookupsFor(context, items);
        return { items: items.map((run) => ({ ...run, lookups })), next };
      },
    }),
  );

  app.get<{ Params: { id: string } }>(`${RUNS}/:id`, async ({ actor, params }, reply) => {
    const run = await readClosing(context, actor, params.id);
    const lookups = await lookupsFor(context, [run]);
    const { fiscalYear, period, status, isDryRun } = run;
    const name = nameOfTarget(lookups, run);
    return render(reply, 'engine/closing/run', {
      title: `${isDryRun ? 'Dry run for' : 'Close of'} ${name}`,
      trail: [...CLOSING_TRAIL, { label: 'Runs', href: RUNS }],
      flag: { text: CLOSING_STATUSES[status], tone: MARKS[status].tone },
      run,
      name,
      path: runPath(run.id),
      starter: nameIn(lookups, run.startedBy),
      steps: progressOf(context.catalog, run).map((step) => ({ ...step, ...MARKS[step.state] })),
      checklist: withQuery(CLOSING, { fiscalYear, period }),
      year: withQuery(CLOSING, { fiscalYear }),
    });
  });
}
