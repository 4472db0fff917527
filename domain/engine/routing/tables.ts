import { amount, choice, date, integer, openChoice, optional, reference } from '../fields.ts';
import type { Amount } from '../money.ts';
import { money } from '../money.ts';
import { type Problem, problem } from '../problem.ts';
import { ROUTING_TABLES } from '../tables/outline.ts';
import { defineTable } from '../tables/reference-table.ts';
import { DATED, NAMED } from '../tables/row.ts';
import { typeChoicesOrAny } from '../vocabulary.ts';

export const offices = defineTable({
  name: 'offices',
  title: 'Offices',
  noun: 'office',
  description: 'The department, executive and processing offices that desks belong to.',
  group: ROUTING_TABLES,
  fields: {
    ...NAMED,
    kind: choice('Kind', { department: 'Department', executive: 'Executive', processing: 'Processing' }),
    ...DATED,
  },
  listed: ['name', 'code', 'kind'],
  governed: { gives: true, fields: [], whenAdding: [] },
  alwaysLoaded: true,
});

export const desks = defineTable({
  name: 'desks',
  title: 'Desks',
  noun: 'desk',
  description: 'Where a document waits for one of the desk’s signers, or for all of them.',
  group: ROUTING_TABLES,
  fields: {
    ...NAMED,
    office: reference('Office', 'offices'),
    needs: optional(choice('Needs', { any: 'Any one signer', all: 'All signers' }, { hint: 'If blank, any one.' })),
    remindAfter: optional(
      integer('Remind after', 1, 90, { hint: 'Business days. If blank, as the institution does.' }),
    ),
    escalateAfter: optional(integer('Escalate after', 1, 90, { hint: 'Business days.' })),
    escalateTo: optional(reference('Escalate to', 'desks', { hint: 'Its signers can then decide too.' })),
    ...DATED,
  },
  listed: ['name', 'code', 'office', 'needs'],
  governed: { gives: true, fields: ['office', 'needs', 'escalateAfter', 'escalateTo'], whenAdding: [] },
  alwaysLoaded: true,
  derive: ({ needs }) => ({ needs: needs ?? 'any' }),
  rules({ code, escalateAfter, escalateTo }) {
    if (escalateTo === code)
      return [problem('circular', 'escalateTo', 'A desk cannot escalate to itself.', 'Choose another.')];
    if ((escalateAfter === null) === (escalateTo === null)) return [];
    const field = escalateTo === null ? 'escalateTo' : 'escalateAfter';
    return [problem('required', field, 'Escalation needs both a number of days and a desk.', 'Give both, or neither.')];
  },
});

export const signers = defineTable({
  name: 'signers',
  title: 'Signers',
  noun: 'signer',
  description: 'Who decides for each desk. A change applies at once, to waiting documents too.',
  group: ROUTING_TABLES,
  fields: {
    desk: reference('Desk', 'desks'),
    user: reference('User', 'users', { hint: 'They also need the approver role.' }),
    capacity: optional(
      choice(
        'As',
        { signer: 'Signer', substitute: 'Substitute' },
        { hint: 'A substitute may decide, but is not asked to.' },
      ),
    ),
    ...DATED,
  },
  listed: ['desk', 'user', 'capacity'],
  governed: { gives: true, favours: ['user'] },
  derive: ({ desk, user, capacity }) => ({
    code: `${desk}:${user}`,
    name: `${user} at ${desk}`,
    capacity: capacity ?? 'signer',
  }),
});

export const delegations = defineTable({
  name: 'delegations',
  title: 'Delegations',
  noun: 'delegation',
  description: 'Who decides for whom while they are away. Each decision is recorded as made for them.',
  group: ROUTING_TABLES,
  fields: {
    user: reference('For', 'users'),
    delegate: reference('Delegate', 'users', { hint: 'They also need the approver role.' }),
    effectiveFrom: date('From'),
    effectiveTo: date('To', { hint: 'The last day.' }),
    documentType: openChoice('Document type'),
    amountLimit: optional(amount('Only up to')),
    frozen: DATED.frozen,
  },
  listed: ['user', 'delegate', 'effectiveFrom', 'effectiveTo', 'documentType', 'amountLimit'],
  governed: {
    gives: true,
    narrows: {
      amountLimit: (from: Amount | null, to: Amount | null) =>
        to !== null && (from === null || money(to).lessThan(from)),
    },
    concerns: ['user'],
    favours: ['delegate'],
  },
  choices: (vocabulary) => ({ documentType: typeChoicesOrAny(vocabulary) }),
  derive: ({ user, delegate, documentType, effectiveFrom }) => ({
    code: [user, delegate, documentType, effectiveFrom].join(':'),
    name: `${delegate} for ${user}`,
  }),
  rules({ user, delegate, amountLimit }) {
    const problems: Problem[] = [];
    if (user === delegate)
      problems.push(problem('circular', 'delegate', 'Nobody can be their own delegate.', 'Choose someone else.'));
    if (amountLimit !== null && money(amountLimit).lessThanOrEqualTo(0)) {
      problems.push(problem('invalid', 'amountLimit', 'The limit must be above zero.', 'Clear it for no limit.'));
    }
    return problems;
  },
});
