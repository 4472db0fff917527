import { formatDate } from '../../engine/calendar.ts';
import { type Body, defineDocumentType, type RoutedCharge } from '../../engine/documents/document-type.ts';
import { amount, date, optional, rare, reference, text, timeOfDay, type Values } from '../../engine/fields.ts';
import { formatAmount, toAmount, totalAmount } from '../../engine/money.ts';
import { type Problem, problem, warning } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { departments } from '../../engine/tables/organization.ts';
import { cutOffOn, effectiveDateOf, nextBusinessDay } from './deposit.ts';
import { RECEIPT_FAMILY } from './groups.ts';
import { ACCOUNTING_DATE, chargesIn, notPositive, postedOn } from './lines.ts';
import {
  approvalLevelOf,
  CODING_FIELDS,
  postingsOfTransactions,
  type Transaction,
  transactionProblems,
} from './transaction.ts';
import { transactionCodes } from './transaction-codes.ts';

const header = {
  department: reference('Department', 'departments', { hint: 'That took the money in.' }),
  description: text('Description', 500),
  depositNumber: optional(text('Deposit slip', 60)),
  depositedOn: optional(date('Deposited on', { hint: 'If blank, it posts on the day it is approved.' })),
  depositedAt: optional(
    timeOfDay('Time of deposit', { hint: 'After the cut-off, it counts on the next business day.' }),
  ),
  depositTotal: optional(amount('Total on the slip', { hint: 'The lines must add up to it.' })),
  receivedOn: rare(optional(date('Money received on'))),
  accountingDate: rare({ ...ACCOUNTING_DATE, hint: 'Only if the month of the deposit is closed.' }),
};

const line = { ...CODING_FIELDS, description: optional(text('Line description', 500)), amount: amount('Amount') };

export type CashReceiptBody = Body<typeof header, typeof line>;

export const memberOf = (lookups: Lookups, { department }: { department: string }): string =>
  lookups.get(departments, department).member;

export const routedAs = (given: Transaction, department: string): RoutedCharge => ({
  account: given.account,
  object: given.revenueObject ?? given.expenseObject,
  amount: given.amount,
  ...(given.account === null && { department }),
});

export const DEPOSIT_FIELDS = {
  department: header.department,
  accountingDate: header.accountingDate,
  depositedOn: header.depositedOn,
  depositedAt: header.depositedAt,
};

type Deposit = Values<typeof DEPOSIT_FIELDS>;

function dateOf(body: Deposit, lookups: Lookups) {
  const { accountingDate, depositedOn, depositedAt } = body;
  return accountingDate ?? (depositedOn && effectiveDateOf(lookups, memberOf(lookups, body), depositedOn, depositedAt));
}

/** On which day a deposit counts, and why. */
export function depositDayInWords(body: Deposit, lookups: Lookups): string {
  const { accountingDate, depositedOn, depositedAt } = body;
  const day = dateOf(body, lookups);
  if (day === null) return 'With no day of deposit, it counts on the day it is approved.';
  const counts = `It counts on ${formatDate(day)}`;
  if (accountingDate !== null || depositedOn === null) return `${counts}, its accounting date.`;
  const cutOff = cutOffOn(lookups, memberOf(lookups, body), depositedOn);
  if (cutOff === null) return `${counts}, the day of the deposit.`;
  if (depositedAt !== null && depositedAt > cutOff) return `${counts}, since it missed the ${cutOff} cut-off.`;
  if (day !== depositedOn) return `${counts}, the next business day.`;
  return `${counts}, ${depositedAt === null ? 'if' : 'since'} it was made by the ${cutOff} cut-off.`;
}

function depositProblems(
  { depositedOn, depositedAt, depositTotal, receivedOn, lines }: CashReceiptBody,
  lookups: Lookups,
) {
  const problems: Problem[] = [];
  const total = totalAmount(lines);
  if (depositTotal !== null && !total.equals(depositTotal)) {
    const message = `The lines add up to ${formatAmount(total)}, and the slip says ${formatAmount(depositTotal)}.`;
    problems.push(problem('amount_mismatch', 'depositTotal', message, 'Correct the one that is wrong.'));
  }
  if (depositedOn === null && depositedAt !== null)
    problems.push(problem('required', 'depositedOn', 'A time of deposit needs its day.', 'Fill it in.'));
  if (depositedOn === null) return problems;
  if (depositedOn > lookups.today)
    problems.push(
      problem('future_date', 'depositedOn', 'The deposit is dated in the future.', 'Use the day it was made.'),
    );
  if (receivedOn !== null && receivedOn > depositedOn)
    problems.push(
      problem('dates_reversed', 'receivedOn', 'It was deposited before it was received.', 'Correct a date.'),
    );
  if (receivedOn !== null && depositedOn > nextBusinessDay(lookups, receivedOn)) {
    const message = `Money received on ${formatDate(receivedOn)} was not deposited by the next business day.`;
    problems.push(warning('late_deposit', 'depositedOn', message, 'Say why in a note.'));
  }
  return problems;
}

export const cashReceipt = defineDocumentType({
  name: 'cash-receipt',
  title: 'Cash receipt',
  description: 'Record a deposit, or clear money out of suspense.',
  family: RECEIPT_FAMILY,
  prefix: 'CR',
  header,
  line,

  rules(body, lookups) {
    const setting = { member: memberOf(lookups, body), date: dateOf(body, lookups) ?? lookups.today };
    const ofLines = body.lines.flatMap((given, index) => {
      const prefix = `lines.${index}.`;
      if (lookups.get(transactionCodes, given.code).register !== 'receipts')
        return [
          problem('wrong_register', `${prefix}code`, `Code ${given.code} is not for receipts.`, 'Choose one that is.'),
        ];
      return [...transactionProblems(lookups, given, setting, prefix), ...notPositive(given.amount, `${prefix}amount`)];
    });
    return [...depositProblems(body, lookups), ...ofLines];
  },

  facts(body, lookups) {
    const { department, depositNumber, lines } = body;
    const member = memberOf(lookups, body);
    return {
      title: body.description,
      party: lookups.get(departments, department).name,
      total: toAmount(totalAmount(lines)),
      charges: lines.flatMap((given, index) =>
        chargesIn(postingsOfTransactions(lookups, [given], member), `lines.${index}.account`),
      ),
      routeBy: [
        { account: null, object: null, amount: '0.00', department },
        ...lines.map((one) => routedAs(one, department)),
      ],
      approvalLevel: approvalLevelOf(lookups, lines),
      payees: [],
      chargeDate: body.receivedOn ?? body.depositedOn,
      postOn: postedOn(dateOf(body, lookups)),
      duplicate:
        depositNumber === null
          ? null
          : {
              key: `deposit:${member}:${depositNumber.toUpperCase()}`,
              field: 'depositNumber',
              what: `Deposit slip ${depositNumber}`,
            },
    };
  },

  postings: (body, lookups) => postingsOfTransactions(lookups, body.lines, memberOf(lookups, body)),
});
