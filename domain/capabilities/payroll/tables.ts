import { boolean, choice, optional, reference, text } from '../../engine/fields.ts';
import { CHART_TABLES } from '../../engine/tables/outline.ts';
import { defineTable } from '../../engine/tables/reference-table.ts';
import { DATED, NAMED } from '../../engine/tables/row.ts';
import { PAYROLL_TABLES } from '../payees/groups.ts';

// Who is paid, and for what. The tables beside this one turn pay into accounting.

export const titleCodes = defineTable({
  name: 'title-codes',
  title: 'Title codes',
  noun: 'title code',
  description: 'Kinds of job. With the earning code, they decide the object code.',
  group: PAYROLL_TABLES,
  fields: { ...NAMED, ...DATED },
  listed: ['name', 'code'],
});

export const positions = defineTable({
  name: 'positions',
  title: 'Positions',
  noun: 'position',
  description: 'Budgeted jobs. Their cost to the end of the year is encumbered.',
  group: PAYROLL_TABLES,
  fields: {
    ...NAMED,
    department: reference('Department', 'departments'),
    titleCode: reference('Title code', 'title-codes'),
    employee: optional(reference('Employee', 'employees', { hint: 'Blank while it is vacant.' })),
    ...DATED,
  },
  listed: ['name', 'code', 'department', 'employee'],
});

export const tasks = defineTable({
  name: 'tasks',
  title: 'Tasks',
  noun: 'task',
  description: 'The parts of a project. Some members charge pay to both.',
  group: CHART_TABLES,
  fields: { ...NAMED, project: reference('Project', 'projects'), ...DATED },
  listed: ['name', 'code', 'project'],
});

export const carriers = defineTable({
  name: 'carriers',
  title: 'Carriers',
  noun: 'carrier',
  description: 'The insurers and retirement plans that benefits are paid to.',
  group: PAYROLL_TABLES,
  fields: {
    ...NAMED,
    kind: choice('Kind', { insurance: 'Insurance', retirement: 'Retirement', annuity: 'Annuity', other: 'Other' }),
    vendor: optional(reference('Paid as vendor', 'vendors')),
    ...DATED,
  },
  listed: ['name', 'code', 'kind', 'vendor'],
  governed: { fields: ['vendor'], whenAdding: ['vendor'] },
});

export const deductionRecipients = defineTable({
  name: 'deduction-recipients',
  title: 'Deduction recipients',
  noun: 'deduction recipient',
  description: 'Those who receive what is deducted from pay, such as charities and courts.',
  group: PAYROLL_TABLES,
  fields: {
    ...NAMED,
    deduction: text('Deduction', 60, { hint: 'What is deducted for them.' }),
    address: optional(text('Address', 300)),
    vendor: optional(reference('Paid as vendor', 'vendors')),
    ...DATED,
  },
  listed: ['name', 'code', 'deduction'],
  governed: { fields: ['name', 'address', 'vendor'] },
});

export const justifications = defineTable({
  name: 'justifications',
  title: 'Justification codes',
  noun: 'justification',
  description: 'The reasons for which pay may be transferred.',
  group: PAYROLL_TABLES,
  fields: { ...NAMED, needsNote: boolean('Needs a note'), ...DATED },
  listed: ['name', 'code', 'needsNote'],
});
