import type { DocumentSummary } from '../../../../db/engine/documents/search.ts';
import {
  BATCH_LINE_FIELDS,
  BATCH_STATUSES,
  type Batch,
  isUnfinished,
} from '../../../../domain/capabilities/batches/batch.ts';
import {
  LINE_STATES,
  type LineState,
  type ListedBatch,
  type ListedLine,
  type Wait,
  waitsOf,
} from '../../../../domain/capabilities/batches/inquiry.ts';
import { STATUSES } from '../../../../domain/engine/documents/document.ts';
import { formatAmount } from '../../../../domain/engine/money.ts';
import { counted } from '../../../../domain/engine/words.ts';
import { STATUS_TONES } from '../../../engine/pages/documents/lists.ts';
import type { Cell, Tone } from '../../../engine/pages/kit/cells.ts';
import { column } from '../../../engine/pages/kit/columns.ts';
import { ageOf } from '../../../engine/pages/kit/formats.ts';
import type { Column } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { batchPath } from './places.ts';

const WAIT_TONES: Readonly<Record<Wait['reason'], Tone>> = {
  'posting-failed': 'bad',
  desk: 'info',
  date: 'info',
  posting: 'info',
  'came-back': 'bad',
  'out-of-balance': 'bad',
  suspense: 'caution',
  held: 'neutral',
  ready: 'good',
};

const LINE_TONES: Readonly<Record<LineState, Tone>> = {
  suspended: 'caution',
  waiting: 'neutral',
  released: 'info',
  posted: 'good',
  deleted: 'neutral',
};

/** Why it waits or, if it does not, how it ended. */
export function standingsOf(batch: ListedBatch): { text: string; tone: Tone }[] {
  if (isUnfinished(batch)) return waitsOf(batch).map(({ reason, text }) => ({ text, tone: WAIT_TONES[reason] }));
  if (batch.status === 'posted') return [{ text: BATCH_STATUSES.posted, tone: 'good' }];
  return [{ text: batch.postedCount > 0 ? 'Part posted, rest deleted' : BATCH_STATUSES.deleted, tone: 'neutral' }];
}

const textsOf = (standings: readonly { text: string }[]): string => standings.map(({ text }) => text).join(' · ');

function standingCell(batch: ListedBatch): Cell {
  const [first, ...rest] = standingsOf(batch);
  return { value: first?.text ?? null, tone: first?.tone, note: textsOf(rest) };
}

export function batchColumns(now: Date, standingLabel: string): Column<ListedBatch>[] {
  const of = column<ListedBatch>;
  const download = { only: 'download' } as const;
  return [
    of(
      'text',
      'batch',
      'Batch',
      (one) => ({
        value: one.description,
        note: `${one.source} ${one.reference} · ${one.departmentName}`,
        link: batchPath(one.id),
      }),
      { only: 'page' },
    ),
    of('text', 'number', 'Number', (one) => ({ value: one.number, note: counted(one.count, 'line') }), {
      sort: 'number',
    }),
    of('text', 'source', 'Source', (one) => one.source, download),
    of('text', 'reference', 'Reference', (one) => one.reference, download),
    of('text', 'department', 'Department', (one) => one.department, download),
    of('text', 'description', 'Description', (one) => one.description, download),
    of('text', 'standing', standingLabel, standingCell, { only: 'page' }),
    of('text', 'standings', standingLabel, (one) => textsOf(standingsOf(one)), download),
    of('text', 'since', 'Waiting', (one) => (isUnfinished(one) ? ageOf(one.since, now) : null), { sort: 'since' }),
    of('integer', 'enteredCount', 'Entered count', (one) => String(one.enteredCount), download),
    of('integer', 'count', 'Count', (one) => String(one.count), download),
    of('amount', 'enteredAmount', 'Entered amount', (one) => one.enteredAmount, download),
    of(
      'amount',
      'amount',
      'Amount',
      ({ id, amount, enteredAmount }) => ({
        value: amount,
        link: `${batchPath(id)}/lines`,
        note: amount === enteredAmount ? null : `${formatAmount(enteredAmount)} entered`,
      }),
      { sort: 'amount' },
    ),
  ];
}

const NAMED_IF_GIVEN = ['vendor', 'subsidiary', 'billing', 'asset', 'secondAccount'] as const;

const restOfCoding = (line: ListedLine): string =>
  [
    `Code ${line.code}`,
    line.revenueObject,
    line.expenseObject,
    line.account && line.fund && `Fund ${line.fund}`,
    ...NAMED_IF_GIVEN.map((name) => line[name] && `${BATCH_LINE_FIELDS[name].label} ${line[name]}`),
  ]
    .filter(Boolean)
    .join(' · ');

const causesOf = ({ problems }: ListedLine): string => (problems ?? []).map(({ message }) => message).join(' ');

const inDownload = ([name, { kind, label }]: [string, { kind: string; label: string }]) =>
  column<ListedLine>(
    kind === 'amount' ? 'amount' : 'text',
    name,
    label,
    (line) => (name === 'reverse' ? (line.reverse ? 'Yes' : 'No') : Reflect.get(line, name)),
    { only: 'download' },
  );

/** A download has each field under the heading that an import reads. With `mayChange`, a line opens in the grid. */
export function lineColumns({ id }: Batch, mayChange: boolean): Column<ListedLine>[] {
  const of = column<ListedLine>;
  const page = { only: 'page' } as const;
  const linkOf = ({ number, state }: ListedLine) =>
    mayChange && state !== 'posted' ? withQuery(`${batchPath(id)}/grid`, { line: number }) : undefined;
  return [
    of(
      'text',
      'line',
      'Line',
      (line) => ({
        value: [line.number, line.description].filter(Boolean).join(' · '),
        note: line.document && `Document ${line.document}`,
        link: linkOf(line),
      }),
      page,
    ),
    of(
      'text',
      'coding',
      'Coding',
      (line) => ({
        value: line.account ?? line.fund,
        note: restOfCoding(line),
        flag: line.reverse ? { text: 'Reversed', tone: 'neutral' } : undefined,
      }),
      page,
    ),
    of('integer', 'number', 'Line', (line) => String(line.number), { only: 'download' }),
    ...Object.entries(BATCH_LINE_FIELDS).map(inDownload),
    of('text', 'state', 'State', (line) => ({
      value: LINE_STATES[line.state],
      tone: LINE_TONES[line.state],
      note: causesOf(line),
    })),
    of('text', 'causes', 'Causes', causesOf, { only: 'download' }),
    of('amount', 'total', 'Amount', (line) => line.amount, page),
  ];
}

const ofRelease = column<DocumentSummary>;

export const RELEASE_COLUMNS = [
  ofRelease('text', 'release', 'Release', (one) => ({
    value: one.number,
    note: one.preparerName,
    link: `/documents/${one.id}`,
  })),
  ofRelease('text', 'status', 'Status', ({ status, waitingAt }) => ({
    value: status === 'draft' ? 'Sent back' : STATUSES[status],
    tone: STATUS_TONES[status],
    note: waitingAt.length > 0 ? `at ${waitingAt.join(', ')}` : null,
  })),
  ofRelease('amount', 'total', 'Amount', (one) => one.total),
];
