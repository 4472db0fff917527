import { code, optional, reference, text } from '../../engine/fields.ts';
import { defineTable } from '../../engine/tables/reference-table.ts';
import { DATED, MAX_NAME_LENGTH, NAMED } from '../../engine/tables/row.ts';
import { PAYROLL_TABLES } from './groups.ts';

export const locations = defineTable({
  name: 'locations',
  title: 'Administrative locations',
  noun: 'location',
  description: 'The units that employees report to.',
  group: PAYROLL_TABLES,
  fields: { ...NAMED, department: reference('Department', 'departments'), ...DATED },
  listed: ['name', 'code', 'department'],
});

export const employees = defineTable({
  name: 'employees',
  title: 'Employees',
  noun: 'employee',
  description: 'Those whose pay is accounted for. The payroll system calculates it.',
  group: PAYROLL_TABLES,
  fields: {
    code: code('Employee number', { aliases: ['uin', 'employee', 'employee id'] }),
    name: text('Name', MAX_NAME_LENGTH),
    location: optional(reference('Location', 'locations', { aliases: ['adloc'] })),
    user: optional(
      reference('Is the user', 'users', {
        isSamePerson: true,
        hint: 'That person can never approve a transfer of this pay.',
      }),
    ),
    ...DATED,
  },
  listed: ['name', 'code', 'location'],
  governed: { gives: true, fields: ['name', 'user'], favours: ['user'] },
});
