import type { Profile } from '../../engine/ledger/feed-profiles.ts';
import type { SourceName } from './sources.ts';
import type { FeedField, FeedRule } from './tables.ts';

// The field rules are those that the property systems DPAS and ELMS publish for the accounting systems that they feed.
// The layouts, and the fields that say which ledger line a record is, are our own.

type StandardField = Pick<FeedField, 'name' | 'requirement' | 'length'> & Partial<FeedField>;
type Condition = readonly [field: string, pattern: string];

interface StandardRule extends Pick<FeedRule, 'name' | 'field' | 'demand'> {
  readonly pattern?: string;
  readonly other?: string;
  readonly when: Condition;
  readonly and?: Condition;
}

interface StandardProfile extends Pick<Profile, 'code' | 'name' | 'level' | 'layout' | 'frequency'> {
  /** By our name, in the order of the record. */
  readonly fields: Readonly<Record<string, StandardField>>;
  readonly rules: readonly StandardRule[];
}

const asked =
  (requirement: FeedField['requirement']) =>
  (name: string, length: number, pattern: string | null = null): StandardField => ({
    name,
    requirement,
    length,
    pattern,
  });

const [mandatory, conditional, optional] = [asked('mandatory'), asked('conditional'), asked('optional')];

const from = (source: SourceName, field: StandardField): StandardField => ({ ...field, source });

const dollars = (name: string, wholeDigits: number) => from('amount', mandatory(name, wholeDigits + 3));

const ALPHANUMERIC = '[A-Z0-9]+';
const ANY_CASE = '[A-Za-z0-9]+';

const POSTING = {
  member: from('member', mandatory('Member', 10)),
  fund: from('fund', mandatory('Fund', 20)),
  gl: from('gl', mandatory('GL Account', 10)),
  side: from('side', mandatory('Debit or Credit', 1)),
};

const LINE = {
  entry: from('entry', mandatory('Entry', 12)),
  line: from('line', mandatory('Line', 7)),
  date: from('date', mandatory('Date', 10)),
  document: from('document', mandatory('Document', 15)),
  ...POSTING,
};

const ACTION = { action: optional('Action Code', 4, '[A-Z]{4}') };

const CONTRACT = {
  clin: optional('CLIN', 4, '[A-Za-z0-9]{2,4}'),
  slin: optional('SLIN', 2, '[A-Za-z0-9]{2}'),
  spiin: optional('SPIIN', 6, '[A-Za-z0-9]{2,6}'),
  acrn: optional('ACRN', 2, '[A-Za-z0-9]{2}'),
};

/** Each field, and then the same again for depreciation, under the name given if the receiver has another for it. */
const withDepreciation = (fields: Record<string, StandardField>, names: Record<string, string> = {}) => ({
  ...fields,
  ...Object.fromEntries(
    Object.entries(fields).map(([key, field]) => [
      `depreciation-${key}`,
      { ...field, name: names[key] ?? `${field.name} (depreciation)` },
    ]),
  ),
});

const partnerFields = (partner: string, type: string) => ({
  partner: conditional(partner, 9),
  'transfer-type': conditional(type, 1, '[1-6]'),
});

const needed = (field: string, what: string, actions: string): StandardRule => ({
  name: `A transfer gives ${what}`,
  field,
  demand: 'required',
  when: ['action', actions],
});

const OBLIGATION: StandardRule = {
  name: 'An increase cites its obligation document',
  field: 'obligation',
  demand: 'required',
  when: ['action', 'I.*'],
};

const PROCURED_BY_MIPR: StandardRule = {
  name: 'A procurement cites its MIPR',
  field: 'obligation',
  demand: 'copies',
  other: 'job-order',
  when: ['action', 'INPR'],
};

const federalPartner = (actions: string): StandardRule => ({
  name: 'A federal partner is DoD and a six-character DoDAAC',
  field: 'partner',
  demand: 'pattern',
  pattern: 'DoD[A-Z0-9]{6}',
  when: ['action', actions],
});

const partnerNeeded = (actions: string) => [
  needed('partner', 'its trading partner', actions),
  needed('transfer-type', 'its type', actions),
];

const partnerRules = (actions: string): StandardRule[] => [
  ...partnerNeeded(actions),
  { ...federalPartner(actions), and: ['transfer-type', '[1-5]'] },
  {
    name: 'A partner outside the federal government is a nine-digit DUNS',
    field: 'partner',
    demand: 'pattern',
    pattern: '\\d{9}',
    when: ['transfer-type', '6'],
  },
];

const DPAS_TRANSFERS = 'ITRI|ICFT|DTRO|DTRI';
const ELMS_TRANSFERS = 'ITRI|ITRO|DTRO|DTRI';
const FAMIS_TRANSFERS = 'ITRI|DTRO|DTRI';

const DAILY = { level: 'detail', frequency: 'daily' } as const;

export const STANDARD_PROFILES: readonly StandardProfile[] = [
  {
    code: 'FAMIS',
    name: 'First Article Management Information System',
    ...DAILY,
    layout: 'fixed',
    fields: {
      ...LINE,
      ...ACTION,
      ...withDepreciation({
        'cost-center': optional('Cost Center', 11, '[A-Z]{5}.*'),
        task: optional('Task Cd', 14, '[A-Z0-9]{5}.*'),
        'job-order': optional('Job Order Nbr', 15, ALPHANUMERIC),
      }),
      amount: dollars('Dollar Amt', 9),
      obligation: conditional('Register Document Nbr', 30),
    },
    rules: [OBLIGATION],
  },
  {
    code: 'DWAS',
    name: 'Defense Working Capital Accounting System',
    ...DAILY,
    layout: 'fixed',
    fields: {
      ...LINE,
      ...ACTION,
      ...withDepreciation(
        { 'cost-center': mandatory('Office', 11), task: mandatory('Task Cd', 14, '3\\d{3}.*') },
        { 'cost-center': 'Dprn Cost Center', task: 'Dprn Task Cd' },
      ),
      'job-order': mandatory('Job Order Nbr', 15, ALPHANUMERIC),
      'depreciation-job-order': conditional('Dprn Job Order Nbr', 15),
      amount: dollars('Dollar Amt', 13),
      ...partnerFields('Trading Partner Nbr', 'Transfer Type Cd'),
      obligation: conditional('Obligation Doc Nbr', 30),
    },
    rules: [
      OBLIGATION,
      ...partnerNeeded(DPAS_TRANSFERS),
      federalPartner(DPAS_TRANSFERS),
      {
        name: 'A procurement depreciates on another job order',
        field: 'depreciation-job-order',
        demand: 'differs',
        other: 'job-order',
        when: ['action', 'INPR'],
      },
    ],
  },
  {
    code: 'E-BIZ',
    name: 'Electronic Business',
    ...DAILY,
    layout: 'fixed',
    fields: {
      ...LINE,
      ...ACTION,
      ...withDepreciation({
        'cost-center': mandatory('Office', 11),
        task: mandatory('Function/Task Cd', 13, '[A-Za-z0-9]{5,13}'),
        'job-order': mandatory('Project/Sub Project', 15, '[A-Za-z0-9]{15}'),
      }),
      amount: dollars('Dollar Amt', 13),
      obligation: conditional('Obligation Doc Nbr', 30),
    },
    rules: [OBLIGATION],
  },
  {
    code: 'STARS',
    name: 'Standard Accounting and Reporting System',
    ...DAILY,
    layout: 'fixed',
    fields: {
      ...LINE,
      ...withDepreciation({
        'cost-center': optional('Cost Center', 11),
        task: optional('Task Cd', 14),
        'job-order': optional('Job Order Nbr', 15, ALPHANUMERIC),
      }),
      amount: dollars('Dollar Amt', 13),
    },
    rules: [],
  },
  {
    code: 'FAMIS-DISAW',
    name: 'FAMIS, DISA working capital fund',
    ...DAILY,
    layout: 'fixed',
    fields: {
      ...LINE,
      ...ACTION,
      ...withDepreciation(
        {
          'cost-center': optional('Cost Center', 11),
          task: optional('Task Cd', 14),
          'job-order': optional('MIPR Nbr', 15, ALPHANUMERIC),
        },
        { task: 'CPP Nbr', 'job-order': 'Dprn Job Order Nbr' },
      ),
      amount: dollars('Dollar Amt', 9),
      ...partnerFields('Trading Partner Nbr', 'Transfer Type Cd'),
      obligation: from('document', conditional('MIPR Nbr (obligation)', 30)),
    },
    rules: [PROCURED_BY_MIPR, ...partnerRules(DPAS_TRANSFERS)],
  },
  {
    code: 'DAI',
    name: 'Defense Agencies Initiative',
    ...DAILY,
    layout: 'csv',
    fields: {
      ...LINE,
      ...ACTION,
      ...withDepreciation({
        'cost-center': mandatory('Organization Name', 30),
        'cost-center-id': mandatory('Organization ID', 15),
        task: mandatory('Task Code', 25),
        'task-id': mandatory('Task ID', 15),
        'job-order': mandatory('Project Description', 200),
      }),
      'project-id': mandatory('Project ID', 15),
      'program-project': mandatory('Task', 24),
      amount: dollars('Dollar Amount', 9),
      'partner-department': conditional('Trading Partner Indicator Code', 3, '[A-Za-z0-9]{3}'),
      'partner-symbol': conditional('Trading Partner Main Account', 4, '[A-Za-z0-9]{4}'),
      'partner-subhead': conditional('Trading Partner Sub-Allocation Holder Identifier', 4, '[A-Za-z0-9]{4}'),
      ...partnerFields('Business Partner Number', 'Transfer Type Code'),
      obligation: conditional('Obligation Document Number', 30),
    },
    rules: [
      OBLIGATION,
      ...partnerRules(ELMS_TRANSFERS),
      needed('partner-department', 'its partner’s department', ELMS_TRANSFERS),
      needed('partner-symbol', 'its partner’s basic symbol', ELMS_TRANSFERS),
      needed('partner-subhead', 'its partner’s subhead', ELMS_TRANSFERS),
    ],
  },
  {
    code: 'GAFS-R',
    name: 'General Accounting and Finance System, Reengineered',
    level: 'summary',
    frequency: 'monthly',
    layout: 'fixed',
    fields: {
      'fiscal-year': from('fiscal-year', mandatory('Fiscal Year', 4)),
      period: from('period', mandatory('Period', 2)),
      ...POSTING,
      ...ACTION,
      'asset-type': optional('Type Asset Code', 1),
      'partner-department': conditional('Trading Partner/Elimination Cd (department)', 3, '[A-Za-z0-9]{3}'),
      'partner-symbol': conditional('Trading Partner/Elimination Cd (basic symbol)', 4, '[A-Za-z0-9]{4}'),
      'partner-subhead': optional('Trading Partner/Elimination Cd (subhead)', 4, '[A-Za-z0-9]{4}'),
      amount: dollars('Amount', 13),
      'year-to-date': from('year-to-date', mandatory('Year to Date', 18)),
    },
    rules: [
      needed('partner-department', 'its partner’s department, unless it is of software', ELMS_TRANSFERS),
      needed('partner-symbol', 'its partner’s basic symbol, unless it is of software', ELMS_TRANSFERS),
    ].map((rule) => ({ ...rule, and: ['asset-type', '[^S]?'] })),
  },
  {
    code: 'LMP',
    name: 'Logistics Modernization Program',
    ...DAILY,
    layout: 'csv',
    fields: {
      ...LINE,
      'cost-center': optional('Office (Work Center)', 5, '[A-Za-z0-9]{5}'),
      'depreciation-cost-center': mandatory('Office (Work Center, depreciation)', 5, '[A-Za-z0-9]{5}'),
      'depreciation-task': mandatory('Depreciation Task Code', 1, '[124]'),
      'depreciation-job-order': optional('Depreciation Job Order Number', 6),
      amount: dollars('Dollar Amount', 12),
    },
    rules: [],
  },
  {
    code: 'FAMIS-WCF',
    name: 'FAMIS, working capital fund',
    ...DAILY,
    layout: 'csv',
    fields: {
      ...LINE,
      ...ACTION,
      ...withDepreciation(
        {
          'cost-center': mandatory('Cost Center', 30, ANY_CASE),
          task: optional('Task Code', 25, '[A-Za-z0-9 ]+'),
          'job-order': mandatory('MIPR Number', 30, ANY_CASE),
        },
        { task: 'CPP Number', 'job-order': 'Depreciation Job Order Number' },
      ),
      amount: dollars('Dollar Amount', 11),
      ...partnerFields('Trading Partner Number', 'Transfer Type Code'),
      obligation: from('document', conditional('MIPR', 30)),
      ...CONTRACT,
    },
    rules: [OBLIGATION, PROCURED_BY_MIPR, ...partnerRules(FAMIS_TRANSFERS)],
  },
  {
    code: 'FAMIS-GF',
    name: 'FAMIS, general fund',
    ...DAILY,
    layout: 'csv',
    fields: {
      ...LINE,
      ...ACTION,
      ...withDepreciation({
        'cost-center': mandatory('Index Code Expenditure Organization', 30, '[A-Za-z0-9 ]+'),
        task: optional('Task Code', 25, '[A-Za-z0-9_]+'),
        'job-order': mandatory('Resource Pool, Task/Subtask Code', 30, '[A-Za-z0-9_]+'),
      }),
      amount: dollars('Dollar Amount', 9),
      ...partnerFields('Trading Partner Number', 'Transfer Type Code'),
      obligation: conditional('Obligation Document Number', 30),
      ...CONTRACT,
    },
    rules: [OBLIGATION, ...partnerRules(FAMIS_TRANSFERS)],
  },
  {
    code: 'ADVANA',
    name: 'Advana Universe of Transactions',
    level: 'detail',
    frequency: 'monthly',
    layout: 'json',
    fields: {
      ...LINE,
      account: from('account', optional('Account', 40)),
      object: from('object', optional('Object Code', 40)),
      description: from('description', optional('Description', 800)),
      amount: dollars('Amount', 13),
    },
    rules: [],
  },
];
