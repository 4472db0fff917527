import { type SQL, sql } from 'drizzle-orm';
import { choice, optional, type Values } from '../../../domain/engine/fields.ts';
import { FUND_TYPES } from '../../../domain/engine/ledger/fund-types.ts';
import { GL_TYPES } from '../../../domain/engine/ledger/gl-purposes.ts';
import { json } from '../../engine/sql.ts';
import { CODES } from './selection.ts';

/** Something that figures can be grouped by. */
export interface Dimension {
  /** The name of its column. */
  readonly name: string;
  readonly label: string;
  readonly code: SQL;
  /** The name that goes with a code. */
  nameOf(code: SQL): SQL;
  /** The filter that selects one of its groups. */
  readonly filter: string;
  /** Its codes are ours, and mean nothing to a reader. */
  readonly hidesCode?: boolean;
  /** What to call the rows that have none. */
  readonly none?: string;
}

const ofTable = (name: keyof typeof CODES, label: string, table: string): Dimension => ({
  name,
  label,
  code: CODES[name],
  filter: name,
  nameOf: (code) => sql`(select name from ${sql.identifier(table)} as named where named.code = ${code})`,
});

const ofChoices = (name: string, label: string, code: SQL, choices: object): Dimension => ({
  name,
  label,
  code,
  filter: name,
  hidesCode: true,
  nameOf: (value) => sql`(${json(choices)} ->> ${value})`,
});

const department = { ...ofTable('ownDepartment', 'Department', 'departments'), name: 'department' };

const TOP_DEPARTMENTS = sql`(
  select jsonb_object_agg(below, top.code) from departments as top, unnest(departments_under(top.code)) as below
  where top.parent is null)`;

export const DIMENSIONS = {
  member: ofTable('member', 'Member', 'members'),
  division: {
    ...department,
    name: 'division',
    label: 'Division',
    filter: 'department',
    code: sql`(${TOP_DEPARTMENTS} ->> accounts.department)`,
  },
  department,
  // A support account that spends from its parent's budget would look overspent by itself.
  account: { ...ofTable('budgetAccount', 'Account', 'accounts'), name: 'account' },
  program: ofTable('program', 'Program', 'programs'),
  appropriation: ofTable('appropriation', 'Appropriation', 'appropriations'),
  grant: ofTable('grant', 'Grant', 'grants'),
  project: ofTable('project', 'Project', 'projects'),
  category: ofTable('category', 'Category', 'object_categories'),
  object: ofTable('object', 'Object code', 'objects'),
  fundType: ofChoices('fundType', 'Fund type', CODES.fundType, FUND_TYPES),
  fund: ofTable('fund', 'Fund', 'funds'),
  glType: ofChoices('glType', 'GL category', sql`gl_accounts.type`, GL_TYPES),
  gl: ofTable('gl', 'GL account', 'gl_accounts'),
} as const satisfies Record<string, Dimension>;

const level = <const Choices extends Record<string, string>>(label: string, choices: Choices) =>
  optional(choice(label, { none: 'Not shown', ...choices }, { blankLabel: 'As usual' }));

const FAMILIES = { organization: 'Organization', fund: 'Fund', program: 'Program', object: 'Object' } as const;

export const LEVELS = {
  organizationLevel: level('Organization level', {
    member: 'Member',
    division: 'Division',
    department: 'Department',
    account: 'Account',
  }),
  fundLevel: level('Fund level', { fundType: 'Fund type', fund: 'Fund' }),
  programLevel: level('Program level', {
    program: 'Program',
    appropriation: 'Appropriation',
    grant: 'Grant',
    project: 'Project',
  }),
  objectLevel: level('Object level', { category: 'Category', object: 'Object code' }),
  leadWith: optional(choice('Group first by', FAMILIES, { blankLabel: 'As usual', rare: true })),
};

export type Levels = Partial<Values<typeof LEVELS>>;

/** The level above that comes with one, for its subtotals. */
const ABOVE: Readonly<Record<string, Dimension>> = { account: DIMENSIONS.department, object: DIMENSIONS.category };

/** Outermost first. A level that is not given is as `usual` has it. */
export function dimensionsOf(given: Levels, usual: Levels): Dimension[] {
  const families = Object.keys(FAMILIES) as (keyof typeof FAMILIES)[];
  const lead = given.leadWith ?? usual.leadWith;
  return families
    .sort((a, b) => Number(b === lead) - Number(a === lead))
    .map((family) => given[`${family}Level`] ?? usual[`${family}Level`] ?? 'none')
    .flatMap((chosen) => (chosen === 'none' ? [] : [ABOVE[chosen] ?? [], DIMENSIONS[chosen]].flat()));
}
