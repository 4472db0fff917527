import { ANY, choice, code, date, fiscalYearField, integer, optional, reference } from '../../engine/fields.ts';
import { banks } from '../../engine/ledger/tables.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import { defineTable, type ReferenceTable } from '../../engine/tables/reference-table.ts';
import type { CommonRow } from '../../engine/tables/row.ts';
import { datesOverlap, NAMED } from '../../engine/tables/row.ts';
import { PAYROLL_TABLES } from '../payees/groups.ts';
import { benefits } from './benefit-tables.ts';
import { mask, masksMeet } from './masks.ts';

/** An account with this AA code, or with none, is not for payroll. */
export const NOT_FOR_PAYROLL = '9999';

const overlap = (field: string, rival: CommonRow | undefined): Problem[] =>
  rival ? [problem('overlap', field, `It overlaps ${rival.name}.`, 'Narrow one of them, or end that one first.')] : [];

const aaFields = {
  member: reference('Member', 'members'),
  fiscalYear: fiscalYearField(),
  aa: code('AA code'),
  name: { ...NAMED.name, label: 'Funding title' },
  fromAccount: code('From account', { hint: 'Codes are compared as text. A support account goes by its parent.' }),
  toAccount: code('To account'),
  payKind: choice('Pay kind', { local: 'Local', state: 'State' }),
  bank: reference('Salary bank', 'banks'),
  appropriation: optional(reference('State appropriation', 'appropriations', { hint: 'Needed for state pay.' })),
  stateFund: optional(code('State fund', { hint: 'Needed for state pay.' })),
};

export const aaCodes: ReferenceTable<typeof aaFields> = defineTable({
  name: 'aa-codes',
  title: 'Accounting analysis codes',
  noun: 'AA code',
  description: 'How pay on a range of accounts is funded in one year, and which bank pays it.',
  group: PAYROLL_TABLES,
  fields: aaFields,
  listed: ['name', 'aa', 'member', 'fiscalYear', 'fromAccount', 'toAccount', 'payKind'],
  alwaysLoaded: true,
  derive: ({ member, fiscalYear, aa, fromAccount, name }) => ({
    code: [member, fiscalYear, aa, fromAccount].join(':'),
    name,
  }),
  rules(row, lookups) {
    const problems: Problem[] = [];
    const isState = row.payKind === 'state';
    if (row.aa === NOT_FOR_PAYROLL)
      problems.push(problem('reserved', 'aa', `${NOT_FOR_PAYROLL} means not for payroll.`, 'Choose another code.'));
    if (row.toAccount < row.fromAccount)
      problems.push(problem('range_reversed', 'toAccount', 'The range ends before it starts.', 'Correct it.'));
    if (lookups.get(banks, row.bank).atTreasury !== isState) {
      problems.push(
        problem(
          'bank_kind',
          'bank',
          `${isState ? 'State' : 'Local'} pay needs a ${row.payKind} bank.`,
          'Choose one, or change the pay kind.',
        ),
      );
    }
    for (const field of isState ? (['appropriation', 'stateFund'] as const) : []) {
      if (row[field] === null)
        problems.push(problem('required', field, `${aaFields[field].label} is required for state pay.`, 'Fill it in.'));
    }
    const rival = lookups
      .all(aaCodes)
      .filter(
        ({ code: other, member, fiscalYear, aa }) =>
          other !== row.code && member === row.member && fiscalYear === row.fiscalYear && aa === row.aa,
      )
      .find(({ fromAccount, toAccount }) => fromAccount <= row.toAccount && row.fromAccount <= toAccount);
    return [...problems, ...overlap('fromAccount', rival)];
  },
});

/** What each charge code does with a benefit, by its number. */
export const CHARGE_CODES: readonly string[] = [
  'not charged',
  'with the pay',
  'to its own account',
  'with the pay, from another bank',
  'with the pay, up to 5%',
  'to its own account, up to 5%',
  'half with the pay, up to 5%',
  'half to its own account, up to 5%',
];

/** The charge codes that name an account of their own, and those that name a bank. */
const NAMES_ACCOUNT: readonly number[] = [2, 5, 7];
const NAMES_BANK: readonly number[] = [2, 3, 5, 7];

export const aaBenefits = defineTable({
  name: 'aa-benefits',
  title: 'Benefit charge codes',
  noun: 'charge code',
  description: 'Where an AA code sends a benefit. One that has no row here follows the pay, as under code 1.',
  group: PAYROLL_TABLES,
  fields: {
    aaCode: reference('AA code', 'aa-codes'),
    benefit: reference('Benefit', 'benefits'),
    chargeCode: integer('Charge code', 0, 7, {
      hint: '0 not charged. 1 with the pay. 2 to an account. 3 with the pay, from another bank. 4 and 5 as 1 and 2, up to 5% of covered pay. 6 and 7 the same, but half.',
    }),
    account: optional(reference('Account', 'accounts', { hint: 'For codes 2, 5 and 7.' })),
    bank: optional(reference('Bank', 'banks', { hint: 'For codes 2, 3, 5 and 7.' })),
  },
  listed: ['aaCode', 'benefit', 'chargeCode', 'account'],
  alwaysLoaded: true,
  derive: ({ aaCode, benefit }) => ({ code: `${aaCode}:${benefit}`, name: `${benefit} under ${aaCode}` }),
  rules(row, lookups) {
    const { chargeCode, benefit } = row;
    const problems = Object.entries({ account: NAMES_ACCOUNT, bank: NAMES_BANK }).flatMap(([field, codes]) => {
      const isNeeded = codes.includes(chargeCode);
      if (isNeeded === (row[field as 'account' | 'bank'] !== null)) return [];
      return [
        problem(
          isNeeded ? 'required' : 'not_allowed',
          field,
          `Charge code ${chargeCode} ${isNeeded ? 'needs its own' : 'takes no'} ${field}.`,
          isNeeded ? 'Name one.' : 'Clear it.',
        ),
      ];
    });
    if (chargeCode >= 4 && benefit !== 'trs' && benefit !== 'orp') {
      problems.push(problem('retirement_only', 'chargeCode', 'Codes 4 to 7 are only for TRS and ORP.', 'Use 0 to 3.'));
    }
    if (chargeCode === 0 && lookups.get(benefits, benefit).liability === null) {
      problems.push(
        problem(
          'must_be_charged',
          'chargeCode',
          'What is paid to the employee must be charged somewhere.',
          'Use 1 to 3.',
        ),
      );
    }
    return problems;
  },
});

const overrideFields = {
  member: reference('Member', 'members'),
  payCycle: mask('Pay cycle'),
  effectiveFrom: date('Pay periods ending from'),
  effectiveTo: date('Pay periods ending to'),
  accounts: mask('Accounts'),
  fromAa: mask('Accounts’ own AA code'),
  employee: optional(reference('Only for employee', 'employees', { hint: 'Takes precedence over one for everyone.' })),
  aa: code('Use AA code'),
};

export const aaOverrides: ReferenceTable<typeof overrideFields> = defineTable({
  name: 'aa-overrides',
  title: 'AA overrides',
  noun: 'override',
  description: 'For a time, another AA code in place of the accounts’ own. No two may overlap.',
  group: PAYROLL_TABLES,
  fields: overrideFields,
  listed: ['accounts', 'member', 'payCycle', 'effectiveFrom', 'effectiveTo', 'employee', 'aa'],
  alwaysLoaded: true,
  derive: ({ member, payCycle, accounts, fromAa, employee, effectiveFrom }) => ({
    code: [member, payCycle, accounts, fromAa, employee ?? ANY, effectiveFrom].join(':'),
    name: `the override of ${accounts} from ${effectiveFrom}`,
  }),
  rules(row, lookups) {
    const rival = lookups
      .all(aaOverrides)
      .filter(
        (other) =>
          other.code !== row.code &&
          other.member === row.member &&
          other.employee === row.employee &&
          datesOverlap(other, row),
      )
      .find((other) =>
        (['payCycle', 'accounts', 'fromAa'] as const).every((field) => masksMeet(other[field], row[field])),
      );
    const isKnown = lookups.all(aaCodes).some(({ member, aa }) => member === row.member && aa === row.aa);
    return [
      ...overlap('accounts', rival),
      ...(isKnown ? [] : [problem('unknown_code', 'aa', `That member has no AA code "${row.aa}".`, 'Add it first.')]),
    ];
  },
});
