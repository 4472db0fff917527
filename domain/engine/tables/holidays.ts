import { date } from '../fields.ts';
import { defineTable, NAMED } from './reference-table.ts';

export const holidays = defineTable({
  name: 'holidays',
  title: 'Holidays',
  noun: 'holiday',
  description: 'Weekdays that do not count as business days, for reminders, escalation and deposits.',
  group: 'organization',
  fields: { date: date('Date'), name: NAMED.name },
  listed: ['name', 'date'],
  alwaysLoaded: true,
  derive: (row) => ({ code: row.date, name: row.name }),
});
