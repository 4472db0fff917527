import { REPORTS } from '../../../db/engine/reports/catalog.ts';
import { reportControls, strayNameProblems } from '../../../domain/engine/delivery/controls.ts';
import type { Problem } from '../../../domain/engine/problem.ts';
import type { ReferenceTable, Row, RowOf } from '../../../domain/engine/tables/reference-table.ts';

/** Rules that a table cannot declare, because they need what is declared outside the domain. */
export const outsideProblems = (table: ReferenceTable, row: Row): Problem[] =>
  table.name === reportControls.name ? strayNameProblems(row as RowOf<typeof reportControls>, REPORTS) : [];
