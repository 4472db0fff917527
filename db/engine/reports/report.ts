import type { Actor, Scope } from '../../../domain/engine/access/actor.ts';
import type { Permission } from '../../../domain/engine/access/permissions.ts';
import type { Fields, SecretKind, Values } from '../../../domain/engine/fields.ts';
import type { Grid, GridColumn } from '../../../domain/engine/reports/grid.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import type { Database } from '../connection.ts';

/** From this come a report's page, drill-down, downloads, API and command. */
export interface Report<Parameters extends Fields = Fields> {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  /** The heading that it is listed under. If none, "General ledger". */
  readonly group?: string;
  /** Needed as well as `reports.run`. */
  readonly permission?: Permission;
  /** Needed as well, where that depends on what is asked for. */
  permissionFor?(parameters: Values<Parameters>): Permission;
  /** It has tax ids or bank numbers, which `show` opens for those who may see them. Each such run is recorded. */
  readonly hasSecrets?: boolean;
  /** Its rows depend on more than the reader's departments, so no two people share a delivered copy. */
  readonly isPersonal?: boolean;
  /** All optional: a report runs as it is, for the current fiscal year. */
  readonly parameters: Parameters;
  /** Where they depend on the parameters, `query` gives them instead. */
  readonly columns?: readonly GridColumn[];
  /** `subtitle` says what the parameters came to. The rows must stay within the reader's scope. */
  query(
    db: Database,
    parameters: Values<Parameters>,
    lookups: Lookups,
    scope: Scope,
    show: (kind: SecretKind, sealed: string) => string,
    /** Only a report that `isPersonal` is told who reads it. */
    reader: Actor | null,
  ): Promise<Pick<Grid, 'subtitle' | 'rows'> & Partial<Pick<Grid, 'columns'>>>;
}

export const defineReport = <const Parameters extends Fields>(report: Report<Parameters>): Report<Parameters> => report;

type Given = Readonly<Record<string, string | number | boolean | null | undefined>>;

export function linkTo(path: string, parameters: Given): string {
  const given = Object.entries(parameters).filter(([, value]) => value !== null && value !== undefined);
  return `${path}?${new URLSearchParams(given.map(([name, value]): [string, string] => [name, String(value)]))}`;
}

/** The page of ledger lines that make up a figure. */
export const linesLink = (filter: Given): string => linkTo('/ledger', filter);

/** Another report, whose rows make up a figure. */
export const reportLink = ({ name }: Pick<Report, 'name'>, parameters: Given): string =>
  linkTo(`/reports/${name}`, parameters);

/** From names and their labels. */
export const columnsOf = (type: GridColumn['type'], labels: Readonly<Record<string, string>>): GridColumn[] =>
  Object.entries(labels).map(([name, label]) => ({ name, label, type }));
