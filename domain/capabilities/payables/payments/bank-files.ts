import { routingNumber, secret } from '../../../engine/access/secrets.ts';
import { amount, choice, code, date, type Field, optional, reference, text } from '../../../engine/fields.ts';
import { ACCOUNT_TYPES, type BankAccount } from '../payee.ts';

// What the readers of a bank's files give to their imports.

export const MAX_DESCRIPTION = 500;
export const MAX_REFERENCE = 255;

/** A bank may write it in any way, so it is compared and masked, and never judged. */
const reportedAccount = (aliases: readonly string[] = []): Field<string | null> => ({
  ...optional(text('Account number', MAX_REFERENCE, { aliases })),
  secret: 'bank-account',
});

export const STATEMENT_FIELDS = {
  date: date('Date', {
    aliases: [
      'posting date',
      'post date',
      'posted date',
      'date posted',
      'posted',
      'booking date',
      'as of date',
      'transaction date',
      'effective date',
      'value date',
    ],
  }),
  amount: optional(
    amount('Amount', {
      hint: 'Negative for money paid out.',
      aliases: ['transaction amount', 'amount usd', 'net amount'],
    }),
  ),
  debit: optional(
    amount('Debit', {
      hint: 'With Credit, in place of Amount.',
      untotalled: true,
      aliases: [
        'debits',
        'debit amount',
        'amount debit',
        'withdrawal',
        'withdrawals',
        'withdrawal amount',
        'paid out',
        'money out',
      ],
    }),
  ),
  credit: optional(
    amount('Credit', {
      untotalled: true,
      aliases: [
        'credits',
        'credit amount',
        'amount credit',
        'deposit',
        'deposits',
        'deposit amount',
        'paid in',
        'money in',
      ],
    }),
  ),
  direction: optional(
    text('Debit or credit', MAX_REFERENCE, {
      hint: 'Needed only if Amount has no sign.',
      aliases: [
        'debit/credit',
        'credit/debit',
        'credit or debit',
        'dr/cr',
        'cr/dr',
        'credit debit indicator',
        'transaction type',
        'type',
      ],
    }),
  ),
  checkNumber: optional(
    code('Check number', {
      aliases: [
        'check',
        'check #',
        'check no',
        'check num',
        'check or slip #',
        'cheque',
        'cheque number',
        'cheque no',
        'serial number',
        'serial',
      ],
    }),
  ),
  reference: optional(
    text('Reference', MAX_REFERENCE, {
      aliases: ['customer reference', 'reference number', 'reference #', 'ref', 'ref no'],
    }),
  ),
  description: optional(
    text('Description', MAX_DESCRIPTION, {
      aliases: ['transaction description', 'narrative', 'payee', 'name', 'memo', 'details', 'text'],
    }),
  ),
  transactionId: optional(text('Transaction id', MAX_REFERENCE, { aliases: ['bank reference', 'fitid', 'id'] })),
  accountNumber: reportedAccount(['account', 'account no', 'account #', 'account id']),
  currency: optional(text('Currency', 10)),
  bank: optional(reference('Our bank', 'banks', { hint: 'If the file does not tell.' })),
};

export const NOTICE_FIELDS = {
  trace: code('Trace number'),
  code: optional(code('Code')),
  meaning: optional(text('Meaning', 200)),
  name: optional(text('Name', 22)),
  accountNumber: reportedAccount(),
  debit: amount('Debit'),
  credit: amount('Credit'),
  newRoutingNumber: optional(routingNumber('New routing number')),
  newAccountNumber: optional(secret('New account number', 'bank-account')),
  newAccountType: optional(choice('New account type', ACCOUNT_TYPES)),
  department: optional(reference('Department', 'departments', { hint: 'Proposes any vendor changes.' })),
};

/** Banks pad a number with zeros, and break it with spaces and dashes. */
export const plainNumber = (written: string): string =>
  written
    .toUpperCase()
    .replace(/[^A-Z0-9]/g, '')
    .replace(/^0+(?=.)/, '');

/** Equal numbers seal alike, so nothing need be opened. */
export const isSameAccount = (a: BankAccount | null, b: BankAccount | null): boolean =>
  a !== null &&
  a.routingNumber === b?.routingNumber &&
  a.accountNumber === b.accountNumber &&
  a.accountType === b.accountType;
