import type { findChanges } from '../../../../activities/capabilities/payroll/positions/read-positions.ts';
import { RATE_FIELDS } from '../../../../domain/capabilities/payroll/positions/costing.ts';
import {
  CAUSES,
  PARTS,
  type Parts,
  totalOfParts,
} from '../../../../domain/capabilities/payroll/positions/encumbrance.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import type { Link } from '../../../engine/pages/kit/link.ts';
import { type Column, tableOf } from '../../../engine/pages/kit/lists.ts';
import { PAYROLL_TRAIL } from './pages.ts';

export const POSITIONS = '/payroll/positions';
export const QUEUE = `${POSITIONS}/-/queue`;
export const POSITIONS_TRAIL: readonly Link[] = [...PAYROLL_TRAIL, { label: 'Position encumbrances', href: POSITIONS }];

export const positionPath = (code: string): string => `${POSITIONS}/${encodeURIComponent(code)}`;

type Coded<Name extends string> = Readonly<Record<Name | `${Name}Name`, string | null>>;

/** On the page, a name over its code. In a download, a column for each. */
function namedColumns<Name extends string>(
  name: Name,
  label: string,
  page: Partial<Column<Coded<Name>>> = {},
): Column<Coded<Name>>[] {
  const nameOf = (item: Coded<Name>) => item[`${name}Name`];
  return [
    { name, label, type: 'text', only: 'page', cell: (item) => ({ value: nameOf(item), note: item[name] }), ...page },
    { name, label, type: 'text', only: 'download', cell: (item) => ({ value: item[name] }) },
    {
      name: `${name}Name`,
      label: `${label} name`,
      type: 'text',
      only: 'download',
      cell: (item) => ({ value: nameOf(item) }),
    },
  ];
}

export const positionColumns = (sort?: string) =>
  namedColumns('position', 'Position', {
    sort,
    cell: ({ position, positionName }) => ({
      value: positionName,
      note: position,
      link: positionPath(String(position)),
    }),
  });

export const accountColumns = (sort?: string) => namedColumns('account', 'Account', { sort });

export const EMPLOYEE_COLUMNS = namedColumns('employee', 'Employee', {
  cell: ({ employee, employeeName }) =>
    employee ? { value: employeeName, note: employee } : { value: 'Vacant', tone: 'caution' },
});

export const YEAR_COLUMN: Column<{ fiscalYear: number }> = {
  name: 'fiscalYear',
  label: 'Year',
  type: 'text',
  cell: ({ fiscalYear }) => ({ value: String(fiscalYear) }),
};

export function amountColumn<Name extends string>(name: Name, label: string): Column<Readonly<Record<Name, Amount>>> {
  return { name, label, type: 'amount', cell: (item) => ({ value: item[name] }) };
}

export const PART_COLUMNS: Column<Parts>[] = PARTS.map((part) => amountColumn(part, RATE_FIELDS[part].label));

export const TOTAL_COLUMN: Column<Parts> = {
  name: 'total',
  label: 'Total',
  type: 'amount',
  cell: (parts) => ({ value: totalOfParts(parts) }),
};

/** A table of rows that have only codes, whose names are in the lookups. */
export function namedTableOf<Item extends { account: string; position?: string }>(
  lookups: Lookups,
  columns: readonly Column<NoInfer<Item> & Record<'accountName' | 'positionName', string | null>>[],
  items: readonly Item[],
) {
  const nameIn = (table: string, code = '') => lookups.lookUp({ table, code })?.name ?? null;
  return tableOf(
    columns,
    items.map((item) => ({
      ...item,
      accountName: nameIn('accounts', item.account),
      positionName: nameIn('positions', item.position),
    })),
  );
}

export type ItemOf<Find extends (...given: never[]) => Promise<{ items: unknown[] }>> = Awaited<
  ReturnType<Find>
>['items'][number];

export const CHANGE_COLUMNS: Column<ItemOf<typeof findChanges>>[] = [
  {
    name: 'cause',
    label: 'Cause',
    type: 'text',
    cell: ({ cause, actorName, reason }) => ({
      value: CAUSES[cause],
      note: [actorName, reason].filter(Boolean).join(': '),
    }),
  },
  { name: 'actor', label: 'By', type: 'text', only: 'download', cell: ({ actor }) => ({ value: actor }) },
  { name: 'reason', label: 'Reason', type: 'text', only: 'download', cell: ({ reason }) => ({ value: reason }) },
  { name: 'date', label: 'Date', type: 'date', cell: ({ date }) => ({ value: date }) },
  ...accountColumns(),
  { ...YEAR_COLUMN, only: 'download' },
  ...PART_COLUMNS,
  TOTAL_COLUMN,
];
