import { date } from '../fields.ts';
import { ORGANIZATION_TABLES } from './outline.ts';
import { defineTable } from './reference-table.ts';
import { NAMED } from './row.ts';

export const holidays = defineTable({
  name: 'holidays',
  title: 'Holidays',
  noun: 'holiday',
  description: 'Weekdays that do not count as business days, for reminders, escalation and deposits.',
  group: ORGANIZATION_TABLES,
  fields: { date: date('Date'), name: NAMED.name },
  listed: ['name', 'date'],
  alwaysLoaded: true,
  derive: (row) => ({ code: row.date, name: row.name }),
});
