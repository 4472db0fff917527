import { type Context, lookupsOf } from '../../../../activities/engine/context.ts';
import { findReport, titleOf } from '../../../../activities/engine/delivery/access.ts';
import type { DbCatalog } from '../../../../db/engine/catalog.ts';
import { users } from '../../../../domain/engine/access/tables.ts';
import { dateIn, formatDate } from '../../../../domain/engine/calendar.ts';
import {
  FORMATS,
  type Order,
  REQUEST_STATES,
  type ReportRequest,
  stateOf,
} from '../../../../domain/engine/delivery/request.ts';
import { RUN_STATUSES, type Run } from '../../../../domain/engine/delivery/run.ts';
import { type Reference, referencesIn } from '../../../../domain/engine/fields.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { listed } from '../../../../domain/engine/words.ts';
import { type Cell, shown, shownField, type Tone } from '../kit/cells.ts';
import type { Column } from '../kit/lists.ts';
import { withQuery } from '../kit/paths.ts';
import { runPath } from './places.ts';

const TONES: Record<Run['status'] | keyof typeof REQUEST_STATES, Tone> = {
  running: 'info',
  done: 'good',
  partial: 'caution',
  failed: 'bad',
  scheduled: 'good',
  saved: 'neutral',
  paused: 'caution',
  ended: 'neutral',
};

export const flagOfRun = ({ status }: Run) => ({ text: RUN_STATUSES[status], tone: TONES[status] });

export function flagOfRequest(lookups: Lookups, request: ReportRequest) {
  const state = stateOf(request, lookups.today);
  return { text: REQUEST_STATES[state], tone: TONES[state] };
}

/** Follows the time at which it started. */
export const causeOf = ({ dueOn, closingId }: Run): string =>
  dueOn ? `for ${formatDate(dueOn)}` : closingId ? 'at period close' : 'by hand';

export const detail = (label: string, cell: Cell) => ({ label, cell: shown('text', cell) });

const fieldsOf = (catalog: DbCatalog, { report }: Order) => findReport(catalog, report)?.parameters ?? {};

/** With the rows that its options name, its people, and `more`. */
export const lookupsFor = (context: Context, order: Order & { owner: string }, more: readonly Reference[] = []) =>
  lookupsOf(context, [
    ...referencesIn(fieldsOf(context.catalog, order), order.parameters),
    ...[order.owner, ...order.recipients].map((code) => ({ table: users.name, code })),
    ...more,
  ]);

export const detailsOfOrder = (catalog: DbCatalog, lookups: Lookups, order: Order) => [
  detail('Report', {
    value: titleOf(catalog, order.report),
    link: withQuery(`/reports/${order.report}`, order.parameters),
  }),
  ...Object.entries(fieldsOf(catalog, order))
    .filter(([name]) => name in order.parameters)
    .map(([name, field]) => ({ label: field.label, cell: shownField(field, order.parameters[name], lookups) })),
  detail('Formats', { value: listed(order.formats.map((format) => FORMATS[format])) }),
];

type Listed = Run & { readonly isNew: boolean };

export const runColumns = (catalog: DbCatalog, lookups: Lookups): Column<Listed>[] => [
  {
    name: 'name',
    label: 'Request',
    type: 'text',
    sort: 'name',
    cell: (run) => ({
      value: run.name,
      link: runPath(run.id),
      note: titleOf(catalog, run.report),
      flag: run.isNew ? { text: 'New', tone: 'info' } : undefined,
    }),
  },
  {
    name: 'started',
    label: 'Started',
    type: 'date',
    sort: 'started',
    cell: (run) => ({ value: dateIn(new Date(run.startedAt), lookups.institution.timeZone), note: causeOf(run) }),
  },
  {
    name: 'status',
    label: 'Status',
    type: 'text',
    cell: ({ status }) => ({ value: RUN_STATUSES[status], tone: TONES[status] }),
  },
];
