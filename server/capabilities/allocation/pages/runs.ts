import type { ListedRun } from '../../../../db/capabilities/allocation/runs.ts';
import { askingFor } from '../../../../domain/capabilities/allocation/allocation.ts';
import { allocationReversal } from '../../../../domain/capabilities/allocation/allocation-reversal.ts';
import { rangeInWords } from '../../../../domain/capabilities/allocation/range.ts';
import { STATUSES } from '../../../../domain/engine/documents/document.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { members } from '../../../../domain/engine/tables/organization.ts';
import { capitalize } from '../../../../domain/engine/words.ts';
import type { Cell } from '../../../engine/pages/kit/cells.ts';
import type { Column } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';

export const ALLOCATIONS = '/allocations';
export const PREVIEW = `${ALLOCATIONS}/preview`;
export const RUNS = `${ALLOCATIONS}/runs`;

function standingOf({ status, reversedBy, truedUpBy }: ListedRun): Cell {
  if (reversedBy) return { value: 'Reversed', tone: 'neutral', note: `By ${reversedBy}` };
  const tone = status === 'posted' ? 'good' : status === 'routing' ? 'info' : 'neutral';
  return { value: STATUSES[status], tone, note: truedUpBy && `Trued up by ${truedUpBy}` };
}

const actionColumn = (name: string, linkOf: (run: ListedRun) => string | false): Column<ListedRun> => ({
  name,
  label: capitalize(name),
  type: 'text',
  only: 'page',
  cell(run) {
    const link = run.status === 'posted' && run.truedUpBy === null && linkOf(run);
    return link ? { value: capitalize(name), link } : { value: null };
  },
});

const ACTION_COLUMNS = [
  actionColumn('rerun', ({ member, range }) => withQuery(PREVIEW, askingFor(member, range))),
  actionColumn(
    'reverse',
    ({ member, number, reversedBy }) =>
      reversedBy === null && withQuery(`/documents/new/${allocationReversal.name}`, { member, allocation: number }),
  ),
];

export const runColumns = (lookups: Lookups, mayRun: boolean): Column<ListedRun>[] => [
  {
    name: 'number',
    label: 'Run',
    type: 'text',
    cell: ({ id, number }) => ({ value: number, link: `/documents/${id}` }),
  },
  {
    name: 'member',
    label: 'Member',
    type: 'text',
    cell: ({ member }) => ({ value: lookups.get(members, member).name }),
  },
  {
    name: 'range',
    label: 'For',
    type: 'text',
    cell: ({ range }) => ({ value: capitalize(rangeInWords(lookups, range)) }),
  },
  { name: 'status', label: 'Status', type: 'text', cell: standingOf },
  { name: 'total', label: 'Charged', type: 'amount', cell: ({ total }) => ({ value: total }) },
  ...(mayRun ? ACTION_COLUMNS : []),
];
