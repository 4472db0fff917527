import { routingNumber, secret } from '../access/secrets.ts';
import type { Governed } from '../changes/governed.ts';
import { labelsOf } from '../collections.ts';
import { boolean, choice, code, date, integer, openChoice, optional, reference } from '../fields.ts';
import { type Problem, problem } from '../problem.ts';
import type { Lookups } from '../tables/lookups.ts';
import { departments } from '../tables/organization.ts';
import { CHART_TABLES } from '../tables/outline.ts';
import { defineTable, type ReferenceTable, type RowOf } from '../tables/reference-table.ts';
import { DATED, NAMED } from '../tables/row.ts';
import { tableNamed } from '../vocabulary.ts';
import { FUND_TYPES } from './fund-types.ts';
import type { GlPurpose, Subledger } from './gl-purposes.ts';
import { GL_TYPES } from './gl-purposes.ts';

export const CONTROL_LEVELS = {
  none: 'None',
  account: 'Account',
  category: 'Object category',
  department: 'Department',
  appropriation: 'Appropriation',
  grant: 'Grant, over its life',
  project: 'Project, over its life',
  revenue: 'Revenue',
} as const;
export type ControlLevel = keyof typeof CONTROL_LEVELS;

/** The levels at which an account must name what it shares a budget with. */
export const isPooled = (level: ControlLevel | undefined): level is 'appropriation' | 'grant' | 'project' =>
  level === 'appropriation' || level === 'grant' || level === 'project';

const YEAR_ENDS = {
  lapse: 'Everything lapses',
  encumbrances: 'What is encumbered carries',
  balances: 'Everything unspent carries',
} as const;
export type YearEnd = keyof typeof YEAR_ENDS;

/** A table that only classifies. */
const classification = (name: string, title: string, noun: string, description: string) =>
  defineTable({
    name,
    title,
    noun,
    description,
    group: CHART_TABLES,
    fields: { ...NAMED, ...DATED },
    listed: ['name', 'code'],
  });

export const banks = defineTable({
  name: 'banks',
  title: 'Banks',
  noun: 'bank',
  description: 'The bank accounts that funds pay from.',
  group: CHART_TABLES,
  fields: {
    ...NAMED,
    atTreasury: boolean('At the state treasury', { hint: 'The state pays from it, and is told what to pay.' }),
    routingNumber: optional(routingNumber('Routing number', 'Payment runs need it, and the account number.')),
    accountNumber: optional(secret('Account number', 'bank-account')),
    achCompanyId: optional(
      code('ACH company id', { hint: 'Ten characters, from the bank. Without it, everything is paid by check.' }),
    ),
    firstCheck: optional(
      integer('First check number', 1, 999_999_999, { hint: 'Raise it to skip to new stock. If blank, 1001.' }),
    ),
    ...DATED,
  },
  listed: ['name', 'code', 'atTreasury'],
  governed: { gives: true },
  fixedOnceUsed: ['atTreasury'],
  rules: ({ achCompanyId }) =>
    achCompanyId === null || achCompanyId.length === 10
      ? []
      : [problem('invalid', 'achCompanyId', 'An ACH company id has ten characters.', 'It is often 1 and the tax id.')],
});

/** Only bringing it back, or making it last longer. */
const TIME_IN_FORCE: Governed = { gives: true, fields: [], whenAdding: [] };

export const programs = classification('programs', 'Programs', 'program', 'What spending is for.');
export const grants = {
  ...classification('grants', 'Grants', 'grant', 'Awards. Nothing is charged outside their dates.'),
  archivable: true,
  governed: TIME_IN_FORCE,
};
export const projects = {
  ...classification('projects', 'Projects', 'project', 'Undertakings that accounts pay for.'),
  archivable: true,
  governed: TIME_IN_FORCE,
};
export const appropriations = defineTable({
  name: 'appropriations',
  title: 'Appropriations',
  noun: 'appropriation',
  description: 'Legal authority to spend, shared by the accounts that draw on it.',
  group: CHART_TABLES,
  fields: {
    ...NAMED,
    yearEnd: optional(choice('Budget at year end', YEAR_ENDS, { hint: 'If blank, as the fund says.' })),
    ...DATED,
  },
  listed: ['name', 'code', 'yearEnd'],
  governed: { gives: true, fields: ['yearEnd'], whenAdding: [] },
});
export const objectCategories = classification(
  'object-categories',
  'Object categories',
  'object category',
  'Groups of object codes. A budget can be enforced for each.',
);

export const funds = defineTable({
  name: 'funds',
  title: 'Funds',
  noun: 'fund',
  description: 'Self-balancing sources of money, and how strictly each is controlled.',
  group: CHART_TABLES,
  fields: {
    ...NAMED,
    type: choice('Type', FUND_TYPES),
    bank: optional(reference('Bank', 'banks')),
    control: choice('Budget control', CONTROL_LEVELS, { hint: 'The level at which spending must fit the budget.' }),
    checkCash: boolean('Check cash', { hint: 'Spending must also fit the cash that is not yet owed or held.' }),
    yearEnd: optional(choice('Budget at year end', YEAR_ENDS, { hint: 'If blank, what is encumbered carries.' })),
    feedProfile: optional(
      reference('Feed profile', 'feed-profiles', {
        hint: 'The system that its lines are sent to. Lines that have not gone yet follow a change here.',
      }),
    ),
    feedFrom: optional(date('Feed from', { hint: 'The first accounting date to send. If blank, everything.' })),
    ...DATED,
  },
  listed: ['name', 'code', 'type', 'control', 'bank'],
  governed: { gives: true, fields: ['type', 'bank', 'control', 'checkCash', 'yearEnd'] },
});

const INHERITED = { hint: 'Leave blank to inherit it.' };

const accountFields = {
  ...NAMED,
  parent: optional(reference('Support account of', 'accounts', { hint: 'It inherits what you leave blank.' })),
  department: optional(reference('Department', 'departments', { hint: 'Needed except on a support account.' })),
  fund: optional(reference('Fund', 'funds', { hint: 'Needed except on a support account.' })),
  control: optional(choice('Budget control', CONTROL_LEVELS, INHERITED)),
  cashControl: optional(choice('Cash control', { checked: 'Checked', unchecked: 'Not checked' }, INHERITED)),
  bank: optional(reference('Bank', 'banks', INHERITED)),
  program: optional(reference('Program', 'programs')),
  appropriation: optional(reference('Appropriation', 'appropriations')),
  grant: optional(reference('Grant', 'grants', { hint: 'Makes it a sponsored account.' })),
  project: optional(reference('Project', 'projects')),
  aa: optional(
    code('Payroll AA code', {
      hint: '9999 means not for payroll. So does a blank, unless it has a parent to inherit from.',
    }),
  ),
  ownBudget: boolean('Keeps its own budget', { hint: 'Otherwise a support account spends from its parent’s.' }),
  isDefault: boolean('Department’s default', { hint: 'Charged when an imported line names only the department.' }),
  ...DATED,
};

export const accounts: ReferenceTable<typeof accountFields> = defineTable({
  name: 'accounts',
  title: 'Accounts',
  noun: 'account',
  description: 'What people charge. An account looks up its department, fund and the rest of the coding.',
  group: CHART_TABLES,
  fields: accountFields,
  listed: ['name', 'code', 'department', 'fund', 'control'],
  governed: {
    fields: [
      'parent',
      'department',
      'fund',
      'control',
      'cashControl',
      'bank',
      'appropriation',
      'grant',
      'project',
      'ownBudget',
    ],
    // Any of these lets it spend more freely, or from a budget that others answer for.
    whenAdding: ['parent', 'control', 'cashControl', 'bank', 'appropriation', 'grant', 'project'],
    gives: true,
  },
  fixedOnceUsed: ['parent', 'department', 'fund', 'appropriation', 'grant', 'project', 'ownBudget'],
  derive(entered, lookups) {
    const parent = lookups.find(accounts, entered.parent);
    return { department: entered.department ?? parent?.department ?? null, fund: entered.fund ?? parent?.fund ?? null };
  },
  rules: (row, lookups) => [...placementProblems(row, lookups), ...supportProblems(row, lookups)],
});

export type Account = RowOf<typeof accounts>;

function placementProblems(row: Account, lookups: Lookups): Problem[] {
  const missing = (['department', 'fund'] as const).filter((name) => row[name] === null);
  if (missing.length > 0) {
    return missing.map((name) => problem('required', name, `${accountFields[name].label} is required.`, 'Fill it in.'));
  }
  const parent = lookups.find(accounts, row.parent);
  const control = row.control ?? parent?.control ?? lookups.find(funds, row.fund)?.control;
  if (!isPooled(control) || (row[control] ?? parent?.[control])) return [];
  const message = `Spending is controlled by ${control}, but the account names none.`;
  return [problem(`${control}_missing`, control, message, 'Name one, or choose another budget control.')];
}

function supportProblems(row: Account, lookups: Lookups): Problem[] {
  const parent = lookups.find(accounts, row.parent);
  if (!parent) return [];
  const memberOf = (account: Account) => lookups.find(departments, account.department)?.member;
  if (parent.parent !== null || parent.code === row.code) {
    return [
      problem('support_of_support', 'parent', 'A support account cannot have its own.', 'Choose a main account.'),
    ];
  }
  if (parent.fund === row.fund && memberOf(parent) === memberOf(row)) return [];
  const message = 'A support account must be in the same member and fund as its parent.';
  return [problem('support_mismatch', 'parent', message, 'Leave the department and fund blank to inherit them.')];
}

function purposeProblems(type: keyof typeof GL_TYPES, purpose: GlPurpose | null, lookups: Lookups): Problem[] {
  if (purpose === null) return [];
  const { label, type: needed } = lookups.vocabulary.glPurposes[purpose] ?? {};
  if (needed === undefined ? type !== 'budgetary' : type === needed) return [];
  const message = `The GL account for “${label}” cannot be of the type “${GL_TYPES[type]}”.`;
  const remedy = needed ? `Make it “${GL_TYPES[needed]}”.` : 'Choose another type.';
  return [problem('gl_type', 'type', message, remedy)];
}

export const glAccounts = defineTable({
  name: 'gl-accounts',
  title: 'GL accounts',
  noun: 'GL account',
  description: 'The general ledger. People rarely type these: they follow from the object code.',
  group: CHART_TABLES,
  fields: {
    ...NAMED,
    type: choice('Type', GL_TYPES),
    purpose: optional(openChoice<GlPurpose>('Used automatically for', { hint: 'One GL account serves each purpose.' })),
    ...DATED,
  },
  listed: ['name', 'code', 'type', 'purpose'],
  governed: { fields: ['purpose'], whenAdding: ['purpose'] },
  fixedOnceUsed: ['type', 'purpose'],
  alwaysLoaded: true,
  uniqueBy: ['purpose'],
  choices: ({ glPurposes }) => ({ purpose: labelsOf(glPurposes) }),
  rules: ({ type, purpose }, lookups) => purposeProblems(type, purpose, lookups),
});

export function subledgerOf(lookups: Lookups, gl: RowOf<typeof glAccounts>): Subledger | undefined {
  const isNamedIn = ({ table, fields }: NonNullable<Subledger['namedIn']>) =>
    lookups.all(tableNamed(lookups.vocabulary, table)).some((row) => fields.some((field) => row[field] === gl.code));
  return lookups.vocabulary.subledgers.find(
    ({ purposes = [], namedIn }) => purposes.some((one) => one === gl.purpose) || (namedIn && isNamedIn(namedIn)),
  );
}

export const PROPERTY_USES = {
  capital: 'A capital purchase',
  controlled: 'A controlled item',
  ancillary: 'Freight or installation',
} as const;

export const BOXES_1099 = {
  services: 'Nonemployee compensation',
  rents: 'Rents',
  royalties: 'Royalties',
  medical: 'Medical payments',
  other: 'Other income',
} as const;

export const objects = defineTable({
  name: 'objects',
  title: 'Object codes',
  noun: 'object code',
  description: 'What was bought or earned.',
  group: CHART_TABLES,
  fields: {
    ...NAMED,
    category: reference('Category', 'object-categories'),
    gl: reference('GL account', 'gl-accounts', { hint: 'An expense or a revenue account.' }),
    property: optional(
      choice('Goes to the hold file as', PROPERTY_USES, {
        hint: 'Freight goes only with a capital or controlled line on the same voucher.',
      }),
    ),
    confidential: boolean('Confidential', {
      hint: 'A voucher that uses it is seen only by its route and by payables.',
    }),
    form1099: optional(
      choice('Reported on 1099 as', BOXES_1099, { hint: 'When the vendor gets a 1099. If blank, it is not reported.' }),
    ),
    ...DATED,
  },
  listed: ['name', 'code', 'category', 'gl'],
  fixedOnceUsed: ['category', 'gl'],
  // Each could hide a payment from the property office or the 1099s, or show a confidential one.
  governed: { fields: ['property', 'confidential', 'form1099'], whenAdding: [] },
  rules(row, lookups) {
    const { type, name } = lookups.get(glAccounts, row.gl);
    if (type === 'expense') return [];
    if (type === 'revenue') {
      const message = 'That is only for an expense, and this object code is revenue.';
      return (['property', 'form1099'] as const)
        .filter((field) => row[field] !== null)
        .map((field) => problem('not_allowed', field, message, 'Clear it.'));
    }
    return [problem('gl_type', 'gl', `${name} is neither an expense nor a revenue account.`, 'Choose one that is.')];
  },
});
