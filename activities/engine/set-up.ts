import { readInstance } from '../../db/engine/instance.ts';
import { lockTable } from '../../db/engine/tables/rows.ts';
import { roleGrants, users } from '../../domain/engine/access/tables.ts';
import { MONTH_NAMES } from '../../domain/engine/calendar.ts';
import { ANY, choice, readValues } from '../../domain/engine/fields.ts';
import { funds } from '../../domain/engine/ledger/tables.ts';
import { conflict, refuseErrors } from '../../domain/engine/problem.ts';
import { desks, offices } from '../../domain/engine/routing/tables.ts';
import { INSTITUTION_CODE, institution, members } from '../../domain/engine/tables/organization.ts';
import { passwordProblems, storePassword } from './access/passwords.ts';
import type { FullContext } from './catalog.ts';
import { type Context, inTransaction } from './context.ts';
import { addMissingPeriods } from './ledger/open-year.ts';
import { installPath } from './routing/paths/publish.ts';
import { addRows, saveRows } from './tables/save-rows.ts';

export const SET_UP_FIELDS = {
  institution: institution.fields.name,
  timeZone: institution.fields.timeZone,
  firstMonth: choice<Record<string, string>>(
    'First month of the fiscal year',
    Object.fromEntries(MONTH_NAMES.map((month, index) => [index + 1, month])),
    { hint: 'It cannot change later.' },
  ),
  name: { ...users.fields.name, label: 'Your name' },
  code: users.fields.code,
};

export async function addStandardRows(tx: Context): Promise<void> {
  for (const [table, rows] of tx.catalog.standardRows) await addRows(tx, null, table, rows);
}

/** The smallest routing that works: all it lacks is signers. */
async function addFallbackPaths(tx: Context, user: string): Promise<void> {
  await addRows(tx, user, offices, [
    { code: 'DEPARTMENTS', name: 'Departments', kind: 'department' },
    { code: 'FINANCE', name: 'Finance office', kind: 'processing' },
  ]);
  await addRows(tx, user, desks, [
    { code: 'DEPARTMENT', name: 'Department approval', office: 'DEPARTMENTS' },
    { code: 'RESEARCH', name: 'Sponsored research', office: 'FINANCE' },
    { code: 'REVIEW', name: 'Finance review', office: 'FINANCE' },
    { code: 'POSTING', name: 'Posting', office: 'FINANCE' },
  ]);
  const any = { documentType: ANY, member: ANY, department: ANY };
  const fallbacks = [
    { code: 'DEPARTMENT', name: 'Any department', stage: 'department', steps: [{ desk: 'DEPARTMENT' }] },
    { code: 'RESEARCH', name: 'Any sponsored account', stage: 'research', steps: [{ desk: 'RESEARCH' }] },
    { code: 'FINAL', name: 'Any processing', stage: 'final', steps: [{ desk: 'REVIEW' }], postingDesk: 'POSTING' },
  ];
  for (const path of fallbacks) await installPath(tx, user, { ...any, ...path });
}

/** Makes an empty installation an institution with one administrator, and returns their user name. */
export async function setUp(context: FullContext, input: Record<string, unknown>, password: string): Promise<string> {
  const { values, problems } = readValues(SET_UP_FIELDS, input);
  refuseErrors([...problems, ...passwordProblems(password)]);
  const user = values.code.toLowerCase();
  await inTransaction(context, async (tx) => {
    await lockTable(tx.db, institution);
    if ((await readInstance(tx.db)).isSetUp)
      throw conflict('already_set_up', 'Countersign is already set up.', 'Sign in.');
    await addRows(tx, null, institution, [
      { name: values.institution, timeZone: values.timeZone, firstMonth: values.firstMonth },
    ]);
    await addRows(tx, null, users, [{ code: user, name: values.name }]);
    await addRows(tx, user, roleGrants, [{ user, role: 'administrator' }]);
    await storePassword(tx, user, user, password);
    await addStandardRows(tx);
    await addRows(tx, user, members, [{ code: '01', name: values.institution }]);
    await addRows(tx, user, funds, [{ code: 'GENERAL', name: 'General fund', type: 'general', control: 'account' }]);
    const defaults = { defaultMember: '01', defaultFund: 'GENERAL', remindAfter: 3 };
    await saveRows(tx, user, institution, [{ existing: { code: INSTITUTION_CODE }, input: defaults }]);
    await addMissingPeriods(tx);
    await addFallbackPaths(tx, user);
    for (const step of tx.catalog.setUpSteps) await step(tx, user);
  });
  return user;
}
