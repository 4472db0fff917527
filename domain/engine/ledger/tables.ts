import { routingNumber, secret } from '../access/secrets.ts';
import { boolean, choice, code, date, integer, optional, reference } from '../fields.ts';
import { type Problem, problem } from '../problem.ts';
import type { Lookups } from '../tables/lookups.ts';
import { departments } from '../tables/organization.ts';
import { DATED, defineTable, NAMED, type ReferenceTable, type RowOf } from '../tables/reference-table.ts';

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
    group: 'chart',
    fields: { ...NAMED, ...DATED },
    listed: ['name', 'code'],
  });

export const banks = defineTable({
  name: 'banks',
  title: 'Banks',
  noun: 'bank',
  description: 'The bank accounts that funds pay from.',
  group: 'chart',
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
  fixedOnceUsed: ['atTreasury'],
  rules: ({ achCompanyId }) =>
    achCompanyId === null || achCompanyId.length === 10
      ? []
      : [problem('invalid', 'achCompanyId', 'An ACH company id has ten characters.', 'It is often 1 and the tax id.')],
});

export const programs = classification('programs', 'Programs', 'program', 'What spending is for.');
export const grants = classification('grants', 'Grants', 'grant', 'Awards. Nothing is charged outside their dates.');
export const projects = classification('projects', 'Projects', 'project', 'Undertakings that accounts pay for.');
export const appropriations = defineTable({
  name: 'appropriations',
  title: 'Appropriations',
  noun: 'appropriation',
  description: 'Legal authority to spend, shared by the accounts that draw on it.',
  group: 'chart',
  fields: {
    ...NAMED,
    yearEnd: optional(choice('Budget at year end', YEAR_ENDS, { hint: 'If blank, as the fund says.' })),
    ...DATED,
  },
  listed: ['name', 'code', 'yearEnd'],
});
export const objectCategories = classification(
  'object-categories',
  'Object categories',
  'object category',
  'Groups of object codes. A budget can be enforced for each.',
);

export const FUND_TYPES = {
  general: 'General',
  designated: 'Designated',
  auxiliary: 'Auxiliary',
  restricted: 'Restricted',
  plant: 'Plant',
  agency: 'Agency',
} as const;

export const funds = defineTable({
  name: 'funds',
  title: 'Funds',
  noun: 'fund',
  description: 'Self-balancing sources of money, and how strictly each is controlled.',
  group: 'chart',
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
  group: 'chart',
  fields: accountFields,
  listed: ['name', 'code', 'department', 'fund', 'control'],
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

const GL_PURPOSES = {
  cash: 'Cash',
  payables: 'Vouchers payable',
  'due-from': 'Due from other funds',
  'due-to': 'Due to other funds',
  billed: 'Billed to other agencies',
  'billings-owed': 'Billings owed to other agencies',
  suspense: 'Suspense',
  'transfers-in': 'Transfers in',
  'transfers-out': 'Transfers out',
  'fund-balance': 'Closing a year',
  capitalized: 'Outlay that was capitalized',
  'asset-proceeds': 'Proceeds due on assets',
  'asset-gain': 'Gain on disposal',
  'asset-loss': 'Loss on disposal',
  'asset-gifts': 'Donated assets',
  'asset-transfers': 'Transfers of assets',
  inventory: 'Supplies in stock',
  'inventory-transit': 'Supplies in transit',
  'inventory-equity': 'Supplies brought in or revalued',
  'prior-years': 'Corrections of earlier years',
  'spending-budget': 'Spending budget',
  'budget-transfers': 'Budget transfers',
  'budget-carried': 'Budget carried between years',
  'revenue-budget': 'Estimated revenue',
  'budget-offset': 'Budgetary fund balance',
  holds: 'Holds',
  'budget-holds': 'Budget on hold for transfer',
  'holds-reserve': 'Reserve for holds',
  'pre-encumbrances': 'Pre-encumbrances',
  encumbrances: 'Encumbrances',
  'encumbrances-reserve': 'Reserve for encumbrances',
} as const;
export type GlPurpose = keyof typeof GL_PURPOSES;

export const GL_TYPES = {
  asset: 'Asset',
  liability: 'Liability',
  'fund-balance': 'Fund balance',
  revenue: 'Revenue',
  expense: 'Expense',
  budgetary: 'Budgetary',
} as const;

/** The type decides how an account closes at year end, so what posts to it by purpose depends on it. */
const PURPOSES_BY_TYPE: Partial<Record<keyof typeof GL_TYPES, readonly GlPurpose[]>> = {
  asset: ['cash', 'due-from', 'billed', 'asset-proceeds', 'inventory', 'inventory-transit'],
  liability: ['payables', 'due-to', 'billings-owed', 'suspense'],
  'fund-balance': ['fund-balance', 'inventory-equity'],
  budgetary: [
    'spending-budget',
    'budget-transfers',
    'budget-carried',
    'revenue-budget',
    'budget-offset',
    'holds',
    'budget-holds',
    'holds-reserve',
    'pre-encumbrances',
    'encumbrances',
    'encumbrances-reserve',
  ],
};

function purposeProblems(type: keyof typeof GL_TYPES, purpose: GlPurpose | null): Problem[] {
  if (purpose === null) return [];
  const [needed] = Object.entries(PURPOSES_BY_TYPE).find(([, purposes]) => purposes.includes(purpose)) ?? [];
  if (needed === undefined ? type !== 'budgetary' : type === needed) return [];
  const message = `The GL account for “${GL_PURPOSES[purpose]}” cannot be of the type “${GL_TYPES[type]}”.`;
  const remedy = needed ? `Make it “${GL_TYPES[needed as keyof typeof GL_TYPES]}”.` : 'Choose another type.';
  return [problem('gl_type', 'type', message, remedy)];
}

export const glAccounts = defineTable({
  name: 'gl-accounts',
  title: 'GL accounts',
  noun: 'GL account',
  description: 'The general ledger. People rarely type these: they follow from the object code.',
  group: 'chart',
  fields: {
    ...NAMED,
    type: choice('Type', GL_TYPES),
    purpose: optional(choice('Used automatically for', GL_PURPOSES, { hint: 'One GL account serves each purpose.' })),
    ...DATED,
  },
  listed: ['name', 'code', 'type', 'purpose'],
  fixedOnceUsed: ['type', 'purpose'],
  alwaysLoaded: true,
  uniqueBy: ['purpose'],
  rules: ({ type, purpose }) => purposeProblems(type, purpose),
});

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
  group: 'chart',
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
