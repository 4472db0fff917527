import type { ListedGrid } from '../../domain/payroll/office/preview.ts';
import { shown } from './kit/cells.ts';
import type { Link } from './kit/lists.ts';

const MOST_ROWS_ON_PAGE = 500;

export const PAYROLL_TRAIL: readonly Link[] = [{ label: 'Payroll', href: '/payroll' }];

/** A long grid is cut short on the page, but keeps its totals. */
export function tableOfListed({ columns, rows }: ListedGrid) {
  const details = rows.filter(({ emphasis }) => !emphasis);
  const kept = [...details.slice(0, MOST_ROWS_ON_PAGE), ...rows.filter(({ emphasis }) => emphasis)];
  return {
    columns,
    rows: kept.map(({ cells, emphasis }) => ({
      emphasis,
      cells: columns.map(({ name, type }) => shown(type, { value: cells[name] ?? null })),
    })),
    count: details.length,
    countShown: Math.min(details.length, MOST_ROWS_ON_PAGE),
  };
}
