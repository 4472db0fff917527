import { activeUser } from '../../activities/engine/access/tokens.ts';
import { changeOnce } from '../../activities/engine/changes/make-change.ts';
import { markRead } from '../../activities/engine/notices/read-notices.ts';
import { rowSaving } from '../../activities/engine/tables/edit-row.ts';
import { readRows } from '../../db/engine/tables/rows.ts';
import { groupRoles, roleGrants, users } from '../../domain/engine/access/tables.ts';
import { withProposal } from '../../domain/engine/changes/request.ts';
import {
  ACCOUNTANT,
  ADMINISTRATOR,
  BATCH_CLERK,
  BUYER,
  CLERK,
  CONTROLLER,
  type Demo,
  PAYABLES_OFFICER,
  PAYROLL_OFFICER,
  PROPERTY_OFFICER,
  TREASURER,
} from './demo.ts';
import type { DepartmentCode } from './organization.ts';

type Scope = { readonly department: DepartmentCode } | { readonly member: string };
export type Person = readonly [user: string, name: string, jobTitle: string, role: string, scope?: Scope];

const PEOPLE: readonly Person[] = [
  [CLERK, 'Casey Thornquist', 'Accounting clerk', 'preparer'],
  [ACCOUNTANT, 'Imani Kessling', 'Senior accountant', 'accountant'],
  [CONTROLLER, 'Leopold Anand', 'Deputy controller', 'controller'],
  [BATCH_CLERK, 'Bettina Roake', 'Batch clerk', 'batch-clerk'],
  ['auditor', 'Walter Oyelaran', 'Internal auditor', 'auditor'],
  [PAYROLL_OFFICER, 'Rosalind Achterberg', 'Payroll officer', 'payroll'],
  [PROPERTY_OFFICER, 'Tobias Wrenshaw', 'Property officer', 'property'],
  [PAYABLES_OFFICER, 'Odalys Fenwright', 'Payables officer', 'payables'],
  [TREASURER, 'Gideon Marrable', 'Treasurer', 'treasurer'],
  ['jpell', 'Jonah Pell', 'Chemistry office manager', 'preparer', { department: 'CHEM' }],
  ['lmarchetti', 'Lucia Marchetti', 'Marine Science coordinator', 'preparer', { department: 'MARINE' }],

  ['mokafor', 'Miriam Okafor', 'Chair of Chemistry', 'approver', { department: 'CHEM' }],
  ['dlindqvist', 'Devon Lindqvist', 'Chair of Biology', 'approver', { department: 'BIOL' }],
  ['sabernathy', 'Silas Abernathy', 'Chair of History', 'approver', { department: 'HIST' }],
  ['ykaravel', 'Yuki Karavel', 'Chair of Music', 'approver', { department: 'MUSIC' }],
  ['gtremont', 'Grace Tremont', 'Chair of Nursing', 'approver', { department: 'NURS' }],
  ['afonoti', 'Andre Fonoti', 'Chair of Marine Science', 'approver', { department: 'MARINE' }],
  ['hwhitlock', 'Helena Whitlock', 'Dean of Science', 'approver', { department: 'SCI' }],
  ['rbellamy', 'Rafael Bellamy', 'Dean of Arts and Letters', 'approver', { department: 'ARTS' }],
  ['psundaram', 'Priya Sundaram', 'Dean of Health and Coastal Studies', 'approver', { member: '02' }],
  ['ecalloway', 'Edmund Calloway', 'Provost', 'approver'],

  ['nsolberg', 'Nadia Solberg', 'Grants officer', 'approver'],
  ['tvasquez', 'Teresa Vasquez', 'Budget officer', 'approver'],
  ['bnakamura', 'Ben Nakamura', 'Budget analyst', 'approver'],
  [BUYER, 'Wanda Prewitt', 'Buyer', 'approver'],
  ['aszabo', 'Anton Szabo', 'Purchasing manager', 'approver'],
  ['kdelacroix', 'Kendra Delacroix', 'Payables reviewer', 'approver'],
  ['ohaddad', 'Omar Haddad', 'Payables reviewer', 'approver'],
  ['fbrandt', 'Frances Brandt', 'Payables supervisor', 'approver'],
  ['rquintero', 'Ramona Quintero', 'Wrenfield payroll reviewer', 'approver'],
  ['lfairbanks', 'Lowell Fairbanks', 'Port Ansel payroll reviewer', 'approver'],
  ['cmbeki', 'Chidi Mbeki', 'Payroll supervisor', 'approver'],
  ['dwinslade', 'Dara Winslade', 'Property manager', 'approver'],
  ['mokonjo', 'Marcus Okonjo', 'Wrenfield property reviewer', 'approver'],
  ['ilarkspur', 'Ines Larkspur', 'Port Ansel property reviewer', 'approver'],
  ['hstroud', 'Hollis Stroud', 'Risk manager', 'approver'],
  ['ptolliver', 'Perpetua Tolliver', 'General accountant', 'approver'],
  ['ecastellan', 'Emeric Castellan', 'Head cashier', 'approver'],
  ['vashworth', 'Vivian Ashworth', 'Controller', 'approver'],
];

const PAY_VIEWERS = [CLERK, ADMINISTRATOR, 'auditor', 'rquintero', 'lfairbanks', 'cmbeki'];

/** The clerk prepares for every department that has no preparer of its own. */
export function preparerFor(department: DepartmentCode): string {
  const own = PEOPLE.find(
    ([, , , role, scope]) => role === 'preparer' && scope && 'department' in scope && scope.department === department,
  );
  return own?.[0] ?? CLERK;
}

export async function hire(demo: Demo, people: readonly Person[]): Promise<void> {
  await demo.add(
    users,
    people.map(([code, name, jobTitle]) => ({ code, name, jobTitle, email: `${code}@example.edu` })),
  );
  await demo.add(
    roleGrants,
    people.map(([user, , , role, scope]) => ({ user, role, ...scope })),
  );
}

export async function addPeople(demo: Demo): Promise<void> {
  await hire(demo, PEOPLE);
  await demo.add(roleGrants, [
    { user: ADMINISTRATOR, role: 'administrator' },
    { user: ADMINISTRATOR, role: 'payroll' },
    { user: CLERK, role: 'loader' },
    { user: CLERK, role: 'cost-accountant' },
    { user: 'vashworth', role: 'controller' },
    { user: TREASURER, role: 'approver' },
    { user: 'jpell', role: 'pay-viewer', department: 'CHEM' },
    ...PAY_VIEWERS.map((user) => ({ user, role: 'pay-viewer' })),
  ]);
  await demo.add(groupRoles, [
    { groupName: 'chemistry-office', role: 'preparer', department: 'CHEM' },
    { groupName: 'port-ansel-deans', role: 'approver', member: '02' },
    { groupName: 'internal-audit', role: 'auditor' },
  ]);
}

/** Everyone has read all but their last few days' notices. */
export async function catchUpOnNotices({ tx, timeline }: Demo): Promise<void> {
  const before = `${timeline.dateAt(timeline.workdaysAgo(2))}T00:00:00Z`;
  for (const { code } of await readRows(tx, users)) await markRead(tx, code, { before });
}

/** The demo is not live, so this waits for a second person only because the administrator chose that. */
export async function requestRole(demo: Demo): Promise<void> {
  const reason = 'Lucia takes over the payroll transfers for Marine Science next month.';
  const administrator = withProposal(await activeUser(demo.tx, ADMINISTRATOR), true, reason);
  const edit = { input: { user: 'lmarchetti', role: 'pay-viewer', department: 'MARINE' } };
  await changeOnce(demo.tx, administrator, rowSaving, { table: roleGrants.name, edit });
}
