import type { Scope } from '../../domain/access/actor.ts';
import type { Fields, Values } from '../../domain/fields.ts';
import type { Grid, GridColumn } from '../../domain/reports/grid.ts';
import type { Books } from '../../domain/tables/books.ts';
import type { Database } from '../connection.ts';

/** From this come a report's page, drill-down, downloads, API and command. */
export interface Report<Parameters extends Fields = Fields> {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  /** All optional: a report runs as it is, for the current fiscal year. */
  readonly parameters: Parameters;
  readonly columns: readonly GridColumn[];
  /** `subtitle` says what the parameters came to. The rows must stay within the reader's scope. */
  query(
    db: Database,
    parameters: Values<Parameters>,
    books: Books,
    scope: Scope,
  ): Promise<Pick<Grid, 'subtitle' | 'rows'>>;
}

export const defineReport = <const Parameters extends Fields>(report: Report<Parameters>): Report<Parameters> => report;

/** The page of ledger lines that make up a figure. */
export function linesLink(filter: Readonly<Record<string, string | number | null>>): string {
  const given = Object.entries(filter).filter(([, value]) => value !== null);
  return `/ledger?${new URLSearchParams(given.map(([name, value]): [string, string] => [name, String(value)]))}`;
}
