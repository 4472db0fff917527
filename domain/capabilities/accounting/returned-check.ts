import type { HasDerived } from '../../engine/documents/document-type.ts';
import { type Body, defineDocumentType, derivedPartOf } from '../../engine/documents/document-type.ts';
import { amount, code, integer, optional, referencesIn, text } from '../../engine/fields.ts';
import { glAccounts } from '../../engine/ledger/tables.ts';
import type { Amount } from '../../engine/money.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { departments } from '../../engine/tables/organization.ts';
import { memberOf, routedAs } from './cash-receipt.ts';
import { RECEIPT_FAMILY } from './groups.ts';
import { notPositive } from './lines.ts';
import { CODING_FIELDS, postingsOfTransactions, type Transaction } from './transaction.ts';
import { transactionCodes } from './transaction-codes.ts';

/** The line of a posted receipt that the check was part of. */
export interface Returning {
  readonly documentId: string;
  readonly department: string;
  readonly deposited: Transaction;
}

const header = {
  receipt: code('Cash receipt', { hint: 'Its number, such as CR-000123.', register: 'documents' }),
  line: optional(integer('Line', 1, 1000, { hint: 'Needed if the receipt has several.' })),
  amount: optional(amount('Amount of the check', { hint: 'If blank, the whole line.' })),
  description: text('Payer and reason', 500),
};

export const returningOf = (body: HasDerived): Returning => derivedPartOf(body);

export const returnedOf = (body: HasDerived & { readonly amount?: unknown }): Amount =>
  (body.amount as Amount | null) ?? returningOf(body).deposited.amount;

/** Clearing suspense, say, brings in no check. */
export const depositsMoney = (lookups: Lookups, { code: used }: Pick<Transaction, 'code'>): boolean =>
  lookups.find(glAccounts, lookups.get(transactionCodes, used).debit)?.type === 'asset';

function postingsOf(body: Body<typeof header>, lookups: Lookups) {
  const returning = returningOf(body);
  const undoing = { ...returning.deposited, amount: returnedOf(body), reverse: true, description: 'Check returned' };
  return postingsOfTransactions(lookups, [undoing], memberOf(lookups, returning));
}

export const returnedCheck = defineDocumentType({
  name: 'returned-check',
  title: 'Returned check',
  description: 'Take back a deposited check that the bank did not honor.',
  family: RECEIPT_FAMILY,
  prefix: 'RC',
  header,
  line: {},

  references(body) {
    const { department, deposited } = returningOf(body);
    return [{ table: departments.name, code: department }, ...referencesIn(CODING_FIELDS, deposited)];
  },

  rules: (body) => notPositive(body.amount, 'amount'),

  facts(body, lookups) {
    const { department, deposited } = returningOf(body);
    return {
      title: body.description,
      party: lookups.get(departments, department).name,
      total: returnedOf(body),
      charges: [],
      // The bank has already taken the money back.
      isFact: true,
      routeBy: [routedAs({ ...deposited, amount: returnedOf(body) }, department)],
      payees: [],
      chargeDate: null,
      postOn: null,
      duplicate: null,
    };
  },

  postings: postingsOf,

  exhibits(body, lookups) {
    const { deposited } = returningOf(body);
    const figures = [
      { label: 'Deposited', amount: deposited.amount },
      { label: 'Returned', amount: returnedOf(body) },
    ];
    const note = deposited.description ?? lookups.get(transactionCodes, deposited.code).name;
    return [{ title: 'What it takes back', rows: [{ label: `Line ${body.line} of ${body.receipt}`, note, figures }] }];
  },
});
