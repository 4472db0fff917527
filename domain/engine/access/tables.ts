import { labelsOf } from '../collections.ts';
import { choice, code, openChoice, optional, reference, text } from '../fields.ts';
import { type Problem, problem } from '../problem.ts';
import type { Lookups } from '../tables/lookups.ts';
import { PEOPLE_TABLES } from '../tables/outline.ts';
import { defineTable } from '../tables/reference-table.ts';
import { DATED, MAX_NAME_LENGTH } from '../tables/row.ts';
import type { Rights } from './roles.ts';
import { labelOfRole } from './roles.ts';

export const users = defineTable({
  name: 'users',
  title: 'Users',
  noun: 'user',
  description: 'The people who sign in. Freezing or ending one ends their sessions and tokens for good.',
  group: PEOPLE_TABLES,
  fields: {
    code: code('User name', { aliases: ['user', 'login'] }),
    name: text('Full name', MAX_NAME_LENGTH),
    jobTitle: optional(text('Job title', 100)),
    email: optional(text('E-mail', 200)),
    mail: optional(
      choice(
        'Notices by e-mail',
        { 'at-once': 'At once', digest: 'In a daily digest', never: 'Never' },
        { hint: 'If blank, at once.' },
      ),
    ),
    ...DATED,
  },
  listed: ['name', 'code', 'jobTitle', 'email'],
  governed: { gives: true, fields: ['name', 'email', 'mail'], concerns: ['code'] },
  // Otherwise "Lee" and "lee" could be two people.
  rules: (row) =>
    row.code === row.code.toLowerCase()
      ? []
      : [problem('invalid', 'code', 'A user name must be in lower case.', `Use ${row.code.toLowerCase()}.`)],
});

/** A role, and where it holds. */
const GRANTED = {
  role: openChoice('Role'),
  member: optional(reference('Only in member', 'members')),
  department: optional(reference('Only in department', 'departments', { hint: 'Includes those under it.' })),
};

interface Granted {
  readonly role: string;
  readonly member: string | null;
  readonly department: string | null;
}

const MAX_GROUP_LENGTH = 200;

export const grantCode = (holder: string, { role, member, department }: Granted): string =>
  [holder, role, member ?? '', department ?? ''].join(':').replace(/:+$/, '');

const grantNamed = (holder: string, granted: Granted, { vocabulary }: Lookups) => ({
  code: grantCode(holder, granted),
  name: `${holder} as ${labelOfRole(vocabulary, granted.role).toLowerCase()}`,
});

const roleChoices = ({ roles }: Rights) => ({ role: labelsOf(roles) });

function grantProblems({ role, member, department }: Granted, { vocabulary }: Lookups): Problem[] {
  if (member !== null && department !== null) {
    return [problem('two_scopes', 'member', 'A role is limited by member or by department.', 'Clear one of them.')];
  }
  if (vocabulary.roles[role]?.neverScoped && (member ?? department) !== null) {
    const message = `The ${labelOfRole(vocabulary, role).toLowerCase()} role always covers the whole institution.`;
    return [problem('role_not_scoped', 'role', message, 'Clear the member and the department.')];
  }
  return [];
}

export const roleGrants = defineTable({
  name: 'roles',
  title: 'Roles',
  noun: 'role',
  description: 'What each person may do, in the whole institution, one member or one department.',
  group: PEOPLE_TABLES,
  fields: {
    user: reference('User', 'users'),
    ...GRANTED,
    fromGroup: optional(
      text('From group', MAX_GROUP_LENGTH, {
        hint: 'Single sign-on fills this in, and takes the role away when no group gives it. If blank, the role stays.',
      }),
    ),
    ...DATED,
  },
  listed: ['user', 'role', 'member', 'department', 'fromGroup'],
  governed: { gives: true, favours: ['user'] },
  choices: roleChoices,
  derive: (row, lookups) => grantNamed(row.user, row, lookups),
  rules: grantProblems,
});

export const groupRoles = defineTable({
  name: 'group-roles',
  title: 'Group roles',
  noun: 'group role',
  description: 'The roles that single sign-on gives to those in each group. A change applies at their next sign-in.',
  group: PEOPLE_TABLES,
  fields: {
    groupName: text('Group', MAX_GROUP_LENGTH, { hint: 'Exactly as the provider sends it.' }),
    ...GRANTED,
    ...DATED,
  },
  listed: ['groupName', 'role', 'member', 'department'],
  governed: { gives: true },
  choices: roleChoices,
  derive: (row, lookups) => grantNamed(row.groupName, row, lookups),
  rules: grantProblems,
});
