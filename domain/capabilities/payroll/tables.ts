import { boolean, choice, code, optional, reference, text } from '../../engine/fields.ts';
import { DATED, defineTable, MAX_NAME_LENGTH, NAMED } from '../../engine/tables/reference-table.ts';

// Who is paid, and for what. The tables beside this one turn pay into accounting.

export const titleCodes = defineTable({
  name: 'title-codes',
  title: 'Title codes',
  noun: 'title code',
  description: 'Kinds of job. With the earning code, they decide the object code.',
  group: 'payroll',
  fields: { ...NAMED, ...DATED },
  listed: ['name', 'code'],
});

export const locations = defineTable({
  name: 'locations',
  title: 'Administrative locations',
  noun: 'location',
  description: 'The units that employees report to.',
  group: 'payroll',
  fields: { ...NAMED, department: reference('Department', 'departments'), ...DATED },
  listed: ['name', 'code', 'department'],
});

export const employees = defineTable({
  name: 'employees',
  title: 'Employees',
  noun: 'employee',
  description: 'Those whose pay is accounted for. The payroll system calculates it.',
  group: 'payroll',
  fields: {
    code: code('Employee number', { aliases: ['uin', 'employee', 'employee id'] }),
    name: text('Name', MAX_NAME_LENGTH),
    location: optional(reference('Location', 'locations', { aliases: ['adloc'] })),
    user: optional(
      reference('Is the user', 'users', { hint: 'That person can never approve a transfer of this pay.' }),
    ),
    ...DATED,
  },
  listed: ['name', 'code', 'location'],
});

export const positions = defineTable({
  name: 'positions',
  title: 'Positions',
  noun: 'position',
  description: 'Budgeted jobs. Their cost to the end of the year is encumbered.',
  group: 'payroll',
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
  group: 'chart',
  fields: { ...NAMED, project: reference('Project', 'projects'), ...DATED },
  listed: ['name', 'code', 'project'],
});

export const carriers = defineTable({
  name: 'carriers',
  title: 'Carriers',
  noun: 'carrier',
  description: 'The insurers and retirement plans that benefits are paid to.',
  group: 'payroll',
  fields: {
    ...NAMED,
    kind: choice('Kind', { insurance: 'Insurance', retirement: 'Retirement', annuity: 'Annuity', other: 'Other' }),
    vendor: optional(reference('Paid as vendor', 'vendors')),
    ...DATED,
  },
  listed: ['name', 'code', 'kind', 'vendor'],
});

export const deductionRecipients = defineTable({
  name: 'deduction-recipients',
  title: 'Deduction recipients',
  noun: 'deduction recipient',
  description: 'Those who receive what is deducted from pay, such as charities and courts.',
  group: 'payroll',
  fields: {
    ...NAMED,
    deduction: text('Deduction', 60, { hint: 'What is deducted for them.' }),
    address: optional(text('Address', 300)),
    vendor: optional(reference('Paid as vendor', 'vendors')),
    ...DATED,
  },
  listed: ['name', 'code', 'deduction'],
});

export const justifications = defineTable({
  name: 'justifications',
  title: 'Justification codes',
  noun: 'justification',
  description: 'The reasons for which pay may be transferred.',
  group: 'payroll',
  fields: { ...NAMED, needsNote: boolean('Needs a note'), ...DATED },
  listed: ['name', 'code', 'needsNote'],
});
