import { addRows } from '../../activities/engine/tables/save-rows.ts';
import { users } from '../../domain/engine/access/tables.ts';
import { departments, institution, members } from '../../domain/engine/tables/organization.ts';
import { ADMINISTRATOR, type Demo } from './demo.ts';
import { FIRST_MONTH } from './periods.ts';
import { TIME_ZONE } from './timeline.ts';

export const INSTITUTION_NAME = 'Wrenfield University System';

const CAMPUSES = [
  { code: '01', name: 'Wrenfield campus' },
  { code: '02', name: 'Port Ansel campus' },
];

export const DEPARTMENTS = [
  { code: 'SCI', name: 'College of Science', member: '01' },
  { code: 'CHEM', name: 'Chemistry', member: '01', parent: 'SCI' },
  { code: 'BIOL', name: 'Biology', member: '01', parent: 'SCI' },
  { code: 'ARTS', name: 'College of Arts and Letters', member: '01' },
  { code: 'HIST', name: 'History', member: '01', parent: 'ARTS' },
  { code: 'MUSIC', name: 'Music', member: '01', parent: 'ARTS' },
  { code: 'OPS', name: 'Campus Operations', member: '01' },
  { code: 'FACIL', name: 'Facilities', member: '01', parent: 'OPS' },
  { code: 'DINING', name: 'Dining Services', member: '01', parent: 'OPS' },
  { code: 'STORES', name: 'Central Stores', member: '01', parent: 'OPS' },
  { code: 'LIB', name: 'University Library', member: '01' },
  { code: 'COAST', name: 'College of Health and Coastal Studies', member: '02' },
  { code: 'NURS', name: 'Nursing', member: '02', parent: 'COAST' },
  { code: 'MARINE', name: 'Marine Science', member: '02', parent: 'COAST' },
  { code: 'STUDENT', name: 'Student Services', member: '02' },
] as const;

export type DepartmentCode = (typeof DEPARTMENTS)[number]['code'];

export async function addOrganization(demo: Demo): Promise<void> {
  // As at a real set-up, these two come before there is anyone to have added them.
  await addRows(demo.tx, null, institution, [
    { name: INSTITUTION_NAME, timeZone: TIME_ZONE, firstMonth: FIRST_MONTH, remindAfter: 3 },
  ]);
  await addRows(demo.tx, null, users, [
    { code: ADMINISTRATOR, name: 'Noor Halvorsen', jobTitle: 'Finance systems manager', email: 'admin@example.edu' },
  ]);
  await demo.add(members, CAMPUSES);
  await demo.add(departments, DEPARTMENTS);
}
