import type { FastifyInstance } from 'fastify';
import {
  findChanges,
  findEncumbrances,
  findQueued,
} from '../../../../activities/capabilities/payroll/positions/read-positions.ts';
import { POSITION_FILTER } from '../../../../domain/capabilities/payroll/positions/filter.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import type { Link } from '../../../engine/pages/kit/link.ts';
import { type Column, sendList } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import type { Services } from '../../../engine/services.ts';
import { PAYROLL_TRAIL } from './pages.ts';
import { calculatorPage } from './position-calculator.ts';
import {
  accountColumns,
  amountColumn,
  CHANGE_COLUMNS,
  EMPLOYEE_COLUMNS,
  type ItemOf,
  PART_COLUMNS,
  POSITIONS,
  positionColumns,
  QUEUE,
  YEAR_COLUMN,
} from './position-columns.ts';
import { positionDetailPages } from './position-detail.ts';
import { positionJobPages } from './position-jobs.ts';

const CHANGES = `${POSITIONS}/-/changes`;

const LISTED = {
  trail: PAYROLL_TRAIL,
  tabs: [
    { label: 'Encumbrances', href: POSITIONS },
    { label: 'Changes', href: CHANGES },
    { label: 'Funding queue', href: QUEUE },
  ],
  filter: POSITION_FILTER,
  mainFilters: 3,
};

const ENCUMBRANCE_COLUMNS: Column<ItemOf<typeof findEncumbrances>>[] = [
  ...positionColumns('position'),
  ...EMPLOYEE_COLUMNS,
  ...accountColumns('account'),
  YEAR_COLUMN,
  ...PART_COLUMNS,
  {
    name: 'total',
    label: 'Total',
    type: 'amount',
    sort: 'total',
    cell: ({ total, position, account, fiscalYear }) => ({
      value: total,
      link: withQuery(CHANGES, { position, account, fiscalYear }),
    }),
  },
];

const LOG_COLUMNS: Column<ItemOf<typeof findChanges>>[] = [...positionColumns(), ...CHANGE_COLUMNS];

const QUEUE_COLUMNS: Column<ItemOf<typeof findQueued>>[] = [
  ...positionColumns('position'),
  ...EMPLOYEE_COLUMNS,
  ...accountColumns(),
  { name: 'problem', label: 'Why it waits', type: 'text', cell: ({ problem }) => ({ value: problem }) },
  { ...amountColumn('needed', 'Needed'), sort: 'needed' },
];

const CALCULATOR: Link = { label: 'Net-funding calculator', href: `${POSITIONS}/-/calculator` };

const actionsFor = (actor: Actor, ...writing: Link[]): Link[] =>
  can(actor, 'payroll.write') ? [CALCULATOR, ...writing] : [CALCULATOR];

export function positionPages(app: FastifyInstance, services: Services): void {
  const { context } = services;

  app.get(POSITIONS, ({ actor }, reply) =>
    sendList(reply, {
      ...LISTED,
      title: 'Position encumbrances',
      lead: 'What each position has set aside for the rest of the year.',
      actions: actionsFor(
        actor,
        { label: 'Month end', href: `${POSITIONS}/-/month-end` },
        { label: 'Import costing', href: '/imports/new/costing' },
      ),
      defaultSort: 'position',
      empty: {
        title: 'No position is encumbered',
        text: 'Positions appear here once their costing has been imported.',
      },
      fetch: (filter, request) => findEncumbrances(context, actor, filter, request),
      columns: ENCUMBRANCE_COLUMNS,
    }),
  );

  app.get(CHANGES, ({ actor }, reply) =>
    sendList(reply, {
      ...LISTED,
      title: 'Changes to position encumbrances',
      lead: 'Every change and its cause, the latest first.',
      defaultSort: '-made',
      empty: { title: 'Nothing has changed yet', text: 'The first changes are made when a costing is imported.' },
      fetch: (filter, request) => findChanges(context, actor, filter, request),
      columns: LOG_COLUMNS,
    }),
  );

  app.get(QUEUE, ({ actor }, reply) =>
    sendList(reply, {
      ...LISTED,
      title: 'Funding queue',
      lead: 'Costing that could not be encumbered. It is tried again every day.',
      actions: actionsFor(actor, { label: 'Retry now', href: `${QUEUE}/retry` }),
      defaultSort: 'queued',
      empty: {
        title: 'Nothing is waiting',
        text: 'A costing waits here when its account lacks the money, or cannot be used.',
      },
      fetch: (filter, request) => findQueued(context, actor, filter, request),
      columns: QUEUE_COLUMNS,
    }),
  );

  positionJobPages(app, services);
  calculatorPage(app, services);
  positionDetailPages(app, services);
}
