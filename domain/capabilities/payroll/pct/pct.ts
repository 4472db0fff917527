import { daysBetween } from '../../../engine/calendar.ts';
import type { HasDerived } from '../../../engine/documents/document-type.ts';
import {
  defineDocumentType,
  derivedPartOf,
  type Exhibit,
  type Figure,
} from '../../../engine/documents/document-type.ts';
import { amount, choice, code, date, integer, optional, percent, reference, text } from '../../../engine/fields.ts';
import { codingOf, isExpense } from '../../../engine/ledger/coding.ts';
import { accounts } from '../../../engine/ledger/tables.ts';
import { negate, sum, toAmount } from '../../../engine/money.ts';
import { type Problem, problem } from '../../../engine/problem.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import { labelOf } from '../../../engine/tables/row.ts';
import { employees } from '../../payees/employees.ts';
import { BENEFIT_NAMES } from '../benefit-tables.ts';
import { PAYROLL_FAMILY } from '../groups.ts';
import { chargeOf, componentsOf, negated, type Pay, referencesOfPay, totalOf } from '../pay.ts';
import { PayrollRules } from '../rules.ts';
import { justifications } from '../tables.ts';
import { transferLines } from './accounting.ts';
import type { Move } from './moves.ts';

export const NOTE_AFTER_DAYS = 90;

/** What Countersign adds to a transfer's body when it is saved. Approvers see it, and it is what posts. */
export interface Derived {
  /** The year whose AA codes it used. */
  readonly fiscalYear: number;
  readonly payPeriod: string;
  readonly moves: readonly Move[];
  /** The payroll funds of the members that it touches. None of its accounts need be in them. */
  readonly funds: readonly string[];
}

export const derivedOf = (body: HasDerived): Derived => derivedPartOf(body);

const header = {
  employee: reference('Employee', 'employees', { anyStanding: true }),
  payPeriod: optional(date('Pay period ending', { hint: 'If blank, the latest that is posted.' })),
  description: text('Description', 500),
  justification: reference('Justification', 'justifications'),
  note: optional(
    text('Explanation', 2000, {
      hint: `Some justifications need one, and so does pay over ${NOTE_AFTER_DAYS} days old.`,
    }),
  ),
};

const line = {
  // Pay is often moved because its account has closed.
  from: reference('From account', 'accounts', { anyStanding: true }),
  line: optional(integer('Posted line', 1, 9999, { hint: 'Needed only if that account has several.' })),
  account: reference('To account', 'accounts'),
  percent: optional(percent('Percent', { hint: 'Of what is on the posted line now.' })),
  amount: optional(amount('Amount', { hint: 'Of gross pay, instead of a percent.' })),
  project: optional(reference('Project', 'projects')),
  task: optional(reference('Task', 'tasks')),
  aa: optional(code('AA code', { hint: 'Only a processing office sets it.' })),
  object: optional(
    reference('Object code', 'objects', { hint: 'Only a processing office sets it, on work-study pay.' }),
  ),
};

/** Gross pay and each benefit, with anything unusual about where it goes. */
export function figuresOf(pay: Pay): Figure[] {
  const benefits = pay.benefits.map(({ benefit, charged, cost, account }) => {
    const elsewhere = account === pay.account ? undefined : `On ${account}`;
    return {
      label: BENEFIT_NAMES[benefit],
      amount: charged,
      note: charged === cost ? elsewhere : 'The state pays the rest',
    };
  });
  return [{ label: 'Gross', amount: pay.gross }, ...benefits, { label: 'Total', amount: totalOf(pay) }];
}

const exhibitOfMoves = (moves: readonly Move[], lookups: Lookups): Exhibit => ({
  title: 'Pay and benefits that move',
  rows: moves
    .flatMap(({ given, received }) => [negated(given), received])
    .map((pay) => ({
      label: labelOf(lookups.get(accounts, pay.account)),
      note: `AA code ${pay.aa}`,
      figures: figuresOf(pay),
    })),
});

export const pct = defineDocumentType({
  name: 'pct',
  title: 'Payroll cost transfer',
  description: 'Move pay that has posted, and its benefits, to other accounts.',
  family: PAYROLL_FAMILY,
  prefix: 'PCT',
  permission: 'pay.read',
  endsWithYear: true,
  neverOverridden: true,
  header,
  line,
  adjustable: {
    fields: ['aa', 'object'],
    memberOf: ({ account }, lookups) => codingOf(lookups, account).member,
    offeredOn(body, place, lookups) {
      const { fiscalYear, moves } = derivedOf(body);
      const move = moves[place];
      const codes = move ? new PayrollRules(lookups, fiscalYear).codesFor(move.received.account) : [];
      const choices = Object.fromEntries(codes.map(({ aa, name }) => [aa, `${name} (${aa})`]));
      return {
        aa: optional(choice(line.aa.label, choices)),
        ...(move?.source.kind === 'work-study' && { object: line.object }),
      };
    },
  },

  references: (body) => [
    ...derivedOf(body).moves.flatMap(({ given, received }) => [
      ...referencesOfPay(given),
      ...referencesOfPay(received),
    ]),
    ...derivedOf(body).funds.map((fund) => ({ table: 'funds', code: fund })),
  ],

  rules(body, lookups, stage) {
    const { fiscalYear, payPeriod } = derivedOf(body);
    const problems: Problem[] = [];
    const justification = lookups.get(justifications, body.justification);
    const isOld = daysBetween(payPeriod, lookups.today) > NOTE_AFTER_DAYS;
    // Its age is judged as it is sent, so that waiting at a desk cannot stop it posting.
    if (stage === 'entry' && body.note === null && (justification.needsNote || isOld)) {
      const cause = justification.needsNote ? `“${justification.name}”` : `Pay over ${NOTE_AFTER_DAYS} days old`;
      problems.push(
        problem(
          'note_required',
          'note',
          `${cause} needs an explanation.`,
          'Say what happened, and why it is put right only now.',
        ),
      );
    }
    if (fiscalYear !== lookups.fiscalYear) {
      problems.push(
        problem(
          'year_ended',
          null,
          `It uses the AA codes of fiscal year ${fiscalYear}.`,
          'Make it again in this year.',
        ),
      );
    }
    body.lines.forEach(({ object }, index) => {
      if (object !== null && !isExpense(lookups, object))
        problems.push(problem('not_expense', `lines.${index}.object`, 'That is not an expense.', 'Choose another.'));
    });
    return problems;
  },

  facts(body, lookups) {
    const { payPeriod, moves } = derivedOf(body);
    const employee = lookups.get(employees, body.employee);
    const whole = (pay: Pay, total: string) => ({ account: pay.account, object: pay.object, amount: total });
    return {
      title: body.description,
      party: employee.name,
      // The ledger is read by people who may not know whose pay it is.
      ledgerTitle: 'Payroll cost transfer',
      total: toAmount(sum(moves.map(({ given }) => totalOf(given)))),
      charges: moves.flatMap(({ given, received }, index) => [
        ...componentsOf(negated(given)).map((part) => ({
          ...chargeOf(part),
          field: `lines.${index}.from`,
          reverses: true,
        })),
        ...componentsOf(received).map((part) => ({ ...chargeOf(part), field: `lines.${index}.account` })),
      ]),
      // A central account that only takes benefits has no say.
      routeBy: [
        ...moves.map(({ given }) => whole(given, negate(totalOf(given)))),
        ...moves.map(({ received }) => whole(received, totalOf(received))),
      ],
      payees: employee.user === null ? [] : [employee.user],
      chargeDate: payPeriod,
      postOn: null,
      duplicate: null,
    };
  },

  postings: (body, lookups) => [{ kind: 'actual', lines: transferLines(lookups, derivedOf(body).moves) }],

  exhibits: (body, lookups) => [exhibitOfMoves(derivedOf(body).moves, lookups)],
});
