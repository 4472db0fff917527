import { DOCUMENT_TYPES } from '../documents/catalog.ts';
import { ANY, amount, choice, integer, optional, reference } from '../fields.ts';
import { problem } from '../problem.ts';
import { DATED, defineTable, NAMED } from '../tables/reference-table.ts';

export const offices = defineTable({
  name: 'offices',
  title: 'Offices',
  noun: 'office',
  description: 'The department and processing offices that desks belong to.',
  group: 'routing',
  fields: { ...NAMED, kind: choice('Kind', { department: 'Department', processing: 'Processing' }), ...DATED },
  listed: ['name', 'code', 'kind'],
  alwaysLoaded: true,
});

export const desks = defineTable({
  name: 'desks',
  title: 'Desks',
  noun: 'desk',
  description: 'Where a document waits. Any one of a desk’s signers can decide for it.',
  group: 'routing',
  fields: { ...NAMED, office: reference('Office', 'offices'), ...DATED },
  listed: ['name', 'code', 'office'],
  alwaysLoaded: true,
});

export const signers = defineTable({
  name: 'signers',
  title: 'Signers',
  noun: 'signer',
  description: 'Who decides for each desk. A change applies at once, to waiting documents too.',
  group: 'routing',
  fields: {
    desk: reference('Desk', 'desks'),
    user: reference('User', 'users', { hint: 'They also need the approver role.' }),
    ...DATED,
  },
  listed: ['desk', 'user'],
  derive: ({ desk, user }) => ({ code: `${desk}:${user}`, name: `${user} at ${desk}` }),
});

const typeChoices = { [ANY]: 'Any type', ...Object.fromEntries(DOCUMENT_TYPES.map((type) => [type.name, type.title])) };
const WILDCARD = { wildcard: true, hint: 'Or * for any.' };

export const paths = defineTable({
  name: 'paths',
  title: 'Paths',
  noun: 'path',
  description: 'Which desks a document visits. The closest match wins, and * is the fallback.',
  group: 'routing',
  fields: {
    ...NAMED,
    stage: choice('Stage', { department: 'Department', processing: 'Processing' }),
    documentType: choice<Record<string, string>>('Document type', typeChoices),
    member: reference('Member', 'members', WILDCARD),
    department: reference('Department', 'departments', WILDCARD),
    postingDesk: optional(
      reference('Posting desk', 'desks', { hint: 'Ends a processing path. It mends failed postings.' }),
    ),
    ...DATED,
  },
  listed: ['name', 'stage', 'documentType', 'member', 'department'],
  alwaysLoaded: true,
  uniqueBy: ['stage', 'documentType', 'member', 'department'],
  rules({ stage, department, postingDesk }) {
    if (stage === 'department') {
      const message = 'Only a processing path has a posting desk.';
      return postingDesk === null ? [] : [problem('not_allowed', 'postingDesk', message, 'Clear it.')];
    }
    return [
      ...(postingDesk === null
        ? [problem('required', 'postingDesk', 'A processing path needs a posting desk.', 'Choose one.')]
        : []),
      ...(department === ANY
        ? []
        : [problem('not_allowed', 'department', 'A processing path serves every department.', 'Enter *.')]),
    ];
  },
});

export const pathSteps = defineTable({
  name: 'path-steps',
  title: 'Path steps',
  noun: 'step',
  description: 'The desks of each path, in order. A document keeps the steps that it was submitted with.',
  group: 'routing',
  fields: {
    path: reference('Path', 'paths'),
    position: integer('Position', 1, 99),
    desk: reference('Desk', 'desks'),
    minimumAmount: optional(amount('Only from amount', { hint: 'Smaller documents do not come to this desk.' })),
    ...DATED,
  },
  listed: ['path', 'position', 'desk', 'minimumAmount'],
  alwaysLoaded: true,
  derive: ({ path, position }) => ({
    code: `${path}:${String(position).padStart(2, '0')}`,
    name: `Step ${position} of ${path}`,
  }),
});
