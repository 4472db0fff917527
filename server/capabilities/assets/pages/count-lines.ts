import { type Context, lookupsOf } from '../../../../activities/engine/context.ts';
import { CONDITIONS } from '../../../../domain/capabilities/assets/asset.ts';
import {
  type CountLine,
  FINDINGS,
  RESULTS,
  type SCAN_ANSWERS,
  type Tally,
} from '../../../../domain/capabilities/assets/counts.ts';
import { buildings } from '../../../../domain/capabilities/assets/tables.ts';
import { dateIn } from '../../../../domain/engine/calendar.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import type { Cell, Tone } from '../../../engine/pages/kit/cells.ts';
import type { Column } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { ASSETS_TRAIL, assetPath, COUNTS } from './places.ts';

// How the pages of a count show its lines.

export const countPath = (id: string): string => `${COUNTS}/${id}`;
export const COUNTS_TRAIL = [...ASSETS_TRAIL, { label: 'Inventory', href: COUNTS }];

export const TONES: Readonly<Record<keyof typeof SCAN_ANSWERS, Tone>> = {
  found: 'good',
  misplaced: 'caution',
  missing: 'bad',
  'other-department': 'bad',
  disposed: 'bad',
  unofficial: 'info',
  unknown: 'bad',
  repeated: 'info',
};

/** With the names of all that a count and some of its lines mention. */
export function lookupsFor(
  context: Context,
  department: string,
  people: readonly (string | null)[],
  lines: readonly CountLine[],
) {
  const named = {
    departments: [department, ...lines.map((line) => line.department)],
    users: [...people, ...lines.map(({ countedBy }) => countedBy)],
    buildings: lines.flatMap(({ building, foundBuilding }) => [building, foundBuilding]),
  };
  return lookupsOf(
    context,
    Object.entries(named).flatMap(([table, codes]) => codes.flatMap((code) => (code ? [{ table, code }] : []))),
  );
}

export const nameIn = (lookups: Lookups, table: string, code: string | null): string | null =>
  code && (lookups.lookUp({ table, code })?.name ?? code);

export const placeOf = (lookups: Lookups, building: string | null, room: string | null): string | null =>
  [nameIn(lookups, buildings.name, building), room].filter(Boolean).join(', ') || null;

export function progressOf({ expected, found, misplaced, unexpected }: Tally) {
  const share = (count: number) => (100 * count) / (expected || 1);
  const meter = [
    { name: 'spent', start: 0, width: share(found) },
    { name: 'held', start: share(found), width: share(misplaced) },
  ];
  const [done, all] = [found + misplaced, expected].map((count) => count.toLocaleString('en-US'));
  return { meter, words: `${done} of ${all} counted`, misplaced, unexpected };
}

const textColumn = (name: string, label: string, cell: (line: CountLine) => Cell): Column<CountLine> => ({
  name,
  label,
  cell,
  type: 'text',
});

const countedOn = (lookups: Lookups, { countedAt }: CountLine) =>
  countedAt && dateIn(new Date(countedAt), lookups.institution.timeZone);

/** For the page. It leaves out any that are empty. */
export const lineColumns = (lookups: Lookups): Column<CountLine>[] => [
  textColumn('asset', 'Asset', ({ tag, description }) =>
    description === null ? { value: tag } : { value: description, note: tag, link: assetPath(tag) },
  ),
  textColumn('finding', 'Why', ({ result, finding, department }) => ({
    value: result === 'unexpected' ? FINDINGS[finding] : null,
    note: finding === 'other-department' ? nameIn(lookups, 'departments', department) : null,
  })),
  textColumn('listed', 'Listed at', ({ result, building, room }) => ({
    value: result === 'missing' || result === 'misplaced' ? placeOf(lookups, building, room) : null,
  })),
  textColumn('seen', 'Found at', ({ foundBuilding, foundRoom }) => ({
    value: placeOf(lookups, foundBuilding, foundRoom),
  })),
  textColumn('condition', 'Condition', ({ condition }) => ({ value: condition && CONDITIONS[condition] })),
  textColumn('counter', 'Counted by', ({ countedBy }) => ({ value: nameIn(lookups, 'users', countedBy) })),
  { name: 'amount', label: 'Cost', type: 'amount', cell: ({ cost }) => ({ value: cost }) },
];

export const LOSS_COLUMN = textColumn('next', 'If it is gone', ({ tag, result }) =>
  result === 'missing'
    ? {
        value: 'Report the loss',
        link: withQuery('/documents/new/disposition', { reason: 'loss', 'lines.0.asset': tag }),
      }
    : { value: null },
);

const STORED = {
  description: 'Description',
  department: 'Department',
  building: 'Building',
  room: 'Room',
  foundBuilding: 'Found in building',
  foundRoom: 'Found in room',
  condition: 'Condition',
  countedBy: 'Counted by',
};

export const downloadColumns = (lookups: Lookups): Column<CountLine>[] => [
  textColumn('tag', 'Tag', ({ tag }) => ({ value: tag })),
  textColumn('result', 'Result', ({ result, finding }) => ({
    value: result === 'unexpected' ? `${RESULTS[result]}: ${FINDINGS[finding].toLowerCase()}` : RESULTS[result],
  })),
  ...Object.entries(STORED).map(([name, label]) =>
    textColumn(name, label, (line) => ({ value: Reflect.get(line, name) })),
  ),
  { name: 'countedOn', label: 'Counted on', type: 'date', cell: (line) => ({ value: countedOn(lookups, line) }) },
  { name: 'cost', label: 'Cost', type: 'amount', cell: ({ cost }) => ({ value: cost }) },
];
