import type { DbCatalog } from '../../../db/engine/catalog.ts';
import { reportControls, strayNameProblems } from '../../../domain/engine/delivery/controls.ts';
import type { Problem } from '../../../domain/engine/problem.ts';
import type { ReferenceTable, RowOf } from '../../../domain/engine/tables/reference-table.ts';
import type { Row } from '../../../domain/engine/tables/row.ts';

/** Rules that a table cannot declare, because they need what is declared outside the domain. */
export const outsideProblems = ({ reports }: DbCatalog, table: ReferenceTable, row: Row): Problem[] =>
  table.name === reportControls.name ? strayNameProblems(row as RowOf<typeof reportControls>, reports) : [];
