import { choice, code, optional, reference, text } from '../fields.ts';
import { problem } from '../problem.ts';
import { DATED, defineTable, MAX_NAME_LENGTH } from '../tables/reference-table.ts';
import { ROLES, type Role } from './roles.ts';

export const users = defineTable({
  name: 'users',
  title: 'Users',
  noun: 'user',
  description: 'The people who sign in. Freezing or ending one stops their sessions and tokens at once.',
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

export const roleGrants = defineTable({
  name: 'roles',
  title: 'Roles',
  noun: 'role',
  description: 'What each person may do, in the whole institution, one member or one department.',
  group: 'people',
  fields: {
    user: reference('User', 'users'),
    role: choice('Role', roleLabels as Record<Role, string>),
    member: optional(reference('Only in member', 'members')),
    department: optional(reference('Only in department', 'departments', { hint: 'Includes those under it.' })),
    ...DATED,
  },
  listed: ['user', 'role', 'member', 'department'],
  derive: ({ user, role, member, department }) => ({
    code: [user, role, member ?? '', department ?? ''].join(':').replace(/:+$/, ''),
    name: `${user} as ${ROLES[role].label.toLowerCase()}`,
  }),
  rules({ role, member, department }) {
    if (member !== null && department !== null) {
      return [problem('two_scopes', 'member', 'A role is limited by member or by department.', 'Clear one of them.')];
    }
    if ((role === 'administrator' || role === 'loader') && (member ?? department) !== null) {
      const message = `The ${ROLES[role].label.toLowerCase()} role always covers the whole institution.`;
      return [problem('role_not_scoped', 'role', message, 'Clear the member and the department.')];
    }
    return [];
  },
});
