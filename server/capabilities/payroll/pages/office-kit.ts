import type { ListedGrid } from '../../../../domain/capabilities/payroll/office/preview.ts';
import type { GridRow } from '../../../../domain/engine/reports/grid.ts';
import { shown } from '../../../engine/pages/kit/cells.ts';

const MOST_ROWS_ON_PAGE = 500;

/**
 * A long grid is cut short on the page, but keeps its totals. So that a wide one fits, `under` names columns that
 * become a second line of another.
 */
export function tableOfListed({ columns: all, rows }: ListedGrid, under: Readonly<Record<string, string>>) {
  const columns = all.filter(({ name }) => !under[name]);
  const noteOf = (cells: GridRow['cells'], host: string) =>
    all
      .filter(({ name }) => under[name] === host && cells[name])
      .map(({ name, label }) => `${label} ${cells[name]}`)
      .join(' · ');
  const details = rows.filter(({ emphasis }) => !emphasis);
  const kept = [...details.slice(0, MOST_ROWS_ON_PAGE), ...rows.filter(({ emphasis }) => emphasis)];
  return {
    columns,
    rows: kept.map(({ cells, emphasis }) => ({
      emphasis,
      cells: columns.map(({ name, type }) => shown(type, { value: cells[name] ?? null, note: noteOf(cells, name) })),
    })),
    count: details.length,
    countShown: Math.min(details.length, MOST_ROWS_ON_PAGE),
  };
}
