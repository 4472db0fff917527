import { choice, code, optional, reference, text } from '../fields.ts';
import { type Problem, problem } from '../problem.ts';
import { DATED, defineTable, MAX_NAME_LENGTH } from '../tables/reference-table.ts';
import { ROLES, type Role } from './roles.ts';

export const users = defineTable({
  name: 'users',
  title: 'Users',
  noun: 'user',
  description: 'The people who sign in. Freezing or ending one ends their sessions and tokens for good.',
  group: 'people',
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
  // Otherwise "Lee" and "lee" could be two people.
  rules: (row) =>
    row.code === row.code.toLowerCase()
      ? []
      : [problem('invalid', 'code', 'A user name must be in lower case.', `Use ${row.code.toLowerCase()}.`)],
});

const roleLabels = Object.fromEntries(Object.entries(ROLES).map(([role, { label }]) => [role, label]));

/** A role, and where it holds. */
const GRANTED = {
  role: choice('Role', roleLabels as Record<Role, string>),
  member: optional(reference('Only in member', 'members')),
  department: optional(reference('Only in department', 'departments', { hint: 'Includes those under it.' })),
};

interface Granted {
  readonly role: Role;
  readonly member: string | null;
  readonly department: string | null;
}

const MAX_GROUP_LENGTH = 200;

export const grantCode = (holder: string, { role, member, department }: Granted): string =>
  [holder, role, member ?? '', department ?? ''].join(':').replace(/:+$/, '');

const grantNamed = (holder: string, granted: Granted) => ({
  code: grantCode(holder, granted),
  name: `${holder} as ${ROLES[granted.role].label.toLowerCase()}`,
});

function grantProblems({ role, member, department }: Granted): Problem[] {
  if (member !== null && department !== null) {
    return [problem('two_scopes', 'member', 'A role is limited by member or by department.', 'Clear one of them.')];
  }
  if ((role === 'administrator' || role === 'loader') && (member ?? department) !== null) {
    const message = `The ${ROLES[role].label.toLowerCase()} role always covers the whole institution.`;
    return [problem('role_not_scoped', 'role', message, 'Clear the member and the department.')];
  }
  return [];
}

export const roleGrants = defineTable({
  name: 'roles',
  title: 'Roles',
  noun: 'role',
  description: 'What each person may do, in the whole institution, one member or one department.',
  group: 'people',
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
  derive: (row) => grantNamed(row.user, row),
  rules: grantProblems,
});

export const groupRoles = defineTable({
  name: 'group-roles',
  title: 'Group roles',
  noun: 'group role',
  description: 'The roles that single sign-on gives to those in each group. A change applies at their next sign-in.',
  group: 'people',
  fields: {
    groupName: text('Group', MAX_GROUP_LENGTH, { hint: 'Exactly as the provider sends it.' }),
    ...GRANTED,
    ...DATED,
  },
  listed: ['groupName', 'role', 'member', 'department'],
  derive: (row) => grantNamed(row.groupName, row),
  rules: grantProblems,
});
