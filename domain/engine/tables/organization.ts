import { ADJUSTMENT_PERIOD, datesOfPeriod, formatMonth, isTimeZone, periodCode } from '../calendar.ts';
import { choice, fiscalYearField, integer, optional, reference, text } from '../fields.ts';
import { problem } from '../problem.ts';
import type { Lookups } from './lookups.ts';
import { ORGANIZATION_TABLES } from './outline.ts';
import { defineTable, type ReferenceTable, type RowOf } from './reference-table.ts';
import { DATED, MAX_NAME_LENGTH, NAMED } from './row.ts';

export const INSTITUTION_CODE = 'settings';

export const institution = defineTable({
  name: 'institution',
  title: 'Institution',
  noun: 'institution',
  description: 'Its name, time zone and fiscal year.',
  group: ORGANIZATION_TABLES,
  fields: {
    name: text('Name of the institution', MAX_NAME_LENGTH),
    timeZone: text('Time zone', 60, { hint: 'Decides the accounting date. For example, America/Chicago.' }),
    firstMonth: integer('First month of the fiscal year', 1, 12, { hint: '7 is July. It cannot change later.' }),
    remindAfter: optional(
      integer('Remind after', 1, 90, {
        hint: 'Business days that a request may wait, unless its desk says otherwise.',
      }),
    ),
    defaultMember: optional(reference('Default member', 'members', { hint: 'For departments that an import adds.' })),
    defaultFund: optional(reference('Default fund', 'funds', { hint: 'For accounts that an import adds.' })),
  },
  listed: ['name', 'timeZone', 'firstMonth'],
  governed: { fields: ['timeZone', 'defaultMember'] },
  fixedOnceUsed: ['firstMonth'],
  alwaysLoaded: true,
  singleRow: true,
  derive: ({ name }) => ({ code: INSTITUTION_CODE, name }),
  rules: ({ timeZone }) =>
    isTimeZone(timeZone)
      ? []
      : [problem('invalid', 'timeZone', `"${timeZone}" is not a time zone.`, 'Use a name such as America/Chicago.')],
});

export const members = defineTable({
  name: 'members',
  title: 'Members',
  noun: 'member',
  description: 'The campuses or agencies. Each keeps books that balance on their own.',
  group: ORGANIZATION_TABLES,
  fields: { ...NAMED, ...DATED },
  listed: ['name', 'code'],
  alwaysLoaded: true,
});

const departmentFields = {
  ...NAMED,
  member: reference('Member', 'members', { aliases: ['campus', 'agency'] }),
  parent: optional(reference('Part of', 'departments', { aliases: ['parent department'] })),
  ...DATED,
};

export const departments: ReferenceTable<typeof departmentFields> = defineTable({
  name: 'departments',
  title: 'Departments',
  noun: 'department',
  description: 'A tree within each member. Paths and roles given to a department cover those under it.',
  group: ORGANIZATION_TABLES,
  fields: departmentFields,
  listed: ['name', 'code', 'member', 'parent'],
  governed: { fields: ['parent'], whenAdding: [] },
  fixedOnceUsed: ['member'],
  rules(row, lookups) {
    if (row.parent === null) return [];
    const above = lineageOf(lookups, row.parent);
    if (above.some((ancestor) => ancestor.code === row.code) || row.parent === row.code) {
      return [problem('circular', 'parent', 'A department cannot be part of itself.', 'Choose one above it.')];
    }
    return above[0]?.member === row.member
      ? []
      : [problem('other_member', 'parent', 'That department is in another member.', 'Choose one in the same member.')];
  },
});

export type Department = RowOf<typeof departments>;

/** A department, then each one above it. */
export function lineageOf(lookups: Lookups, code: string): Department[] {
  const lineage: Department[] = [];
  for (let row = lookups.find(departments, code); row && !lineage.includes(row); ) {
    lineage.push(row);
    row = lookups.find(departments, row.parent);
  }
  return lineage;
}

export const periods = defineTable({
  name: 'periods',
  title: 'Periods',
  noun: 'period',
  description: 'The months of each fiscal year. Nothing posts to a closed one.',
  group: ORGANIZATION_TABLES,
  fields: {
    fiscalYear: fiscalYearField({ hint: 'Named for the calendar year in which it ends.' }),
    period: integer('Period', 1, ADJUSTMENT_PERIOD, { hint: '13 is for adjustments after the year has ended.' }),
    status: choice('Status', { open: 'Open', closed: 'Closed for now', final: 'Closed for good' }),
  },
  listed: ['name', 'fiscalYear', 'period', 'status'],
  alwaysLoaded: true,
  derive(row, lookups) {
    const { first } = datesOfPeriod(row, lookups.institution.firstMonth);
    const name = row.period === ADJUSTMENT_PERIOD ? `Adjustments to ${row.fiscalYear}` : formatMonth(first);
    return { code: periodCode(row), name };
  },
  editRules(before, { status, period }) {
    if (before?.status === 'final' && status !== 'final')
      return [
        problem('period_final', 'status', `${before.name} is closed for good.`, 'Post a correction in an open period.'),
      ];
    if (status === before?.status || status === 'open' || (status === 'closed' && period !== ADJUSTMENT_PERIOD))
      return [];
    return [problem('close_needed', 'status', 'Only a month’s or a year’s close does that.', 'Run it under Closing.')];
  },
});
