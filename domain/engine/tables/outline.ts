import type { Permission } from '../access/permissions.ts';
import type { Fields } from '../fields.ts';

/** The heading that some tables are listed under, and what it takes to see and to change them. */
export interface TableGroup {
  readonly title: string;
  readonly read: Permission;
  readonly write: Permission;
  /** The type of change request that a change to them goes by, if not a books request. */
  readonly request?: string;
}

export const BOOKS_REQUEST = 'books-request';
export const ACCESS_REQUEST = 'access-request';

export const ORGANIZATION_TABLES: TableGroup = { title: 'Organization', read: 'tables.read', write: 'chart.write' };
export const CHART_TABLES: TableGroup = { title: 'Chart of accounts', read: 'tables.read', write: 'chart.write' };
export const CONTROL_TABLES: TableGroup = { title: 'Accounting control', read: 'tables.read', write: 'chart.write' };
export const ROUTING_TABLES: TableGroup = {
  title: 'Routing',
  read: 'tables.read',
  write: 'routing.write',
  request: ACCESS_REQUEST,
};
export const PEOPLE_TABLES: TableGroup = {
  title: 'People',
  read: 'people.read',
  write: 'people.write',
  request: ACCESS_REQUEST,
};

/** A reference table without its rules. */
export interface TableOutline<F extends Fields = Fields> {
  /** As in addresses, the API and `countersign import`. */
  readonly name: string;
  readonly title: string;
  /** One row, in a sentence: "account". */
  readonly noun: string;
  readonly description: string;
  readonly group: TableGroup;
  /** What a person enters. Most tables begin with `NAMED` and end with `DATED`. */
  readonly fields: F;
}
