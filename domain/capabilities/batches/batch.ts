import { amount, boolean, code, integer, optional, reference, text, type Values } from '../../engine/fields.ts';
import { periodProblems } from '../../engine/ledger/coding.ts';
import type { Posting } from '../../engine/ledger/entry.ts';
import { type Amount, formatAmount, money } from '../../engine/money.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { departments } from '../../engine/tables/organization.ts';
import { unusable } from '../../engine/tables/usable.ts';
import { counted } from '../../engine/words.ts';
import { ACCOUNTING_DATE } from '../accounting/lines.ts';
import { CODING_FIELDS } from '../accounting/transaction.ts';

export const MAX_BATCH_LINES = 250_000;
/** Lines that are coded alike post as one, and a release carries those with it. */
export const MAX_CODINGS = 20_000;

export const BATCH_FIELDS = {
  source: code('Source', { hint: 'The feeder system or office that it comes from.' }),
  reference: code('Reference', { hint: 'The source’s own number for it. The same one twice is refused.' }),
  department: reference('Department', 'departments', { hint: 'Its path approves the release.' }),
  description: text('Description', 500),
  accountingDate: ACCOUNTING_DATE,
  enteredCount: integer('Number of lines', 1, MAX_BATCH_LINES, { hint: 'As the source counted them.' }),
  enteredAmount: amount('Total amount', { hint: 'Of all its lines, reversals too.' }),
};

const lineAmount = amount('Amount');

/** Only the form of a line is checked as it arrives. Its codes are left to the edit, which suspends it. */
export const BATCH_LINE_FIELDS = {
  document: optional(text('Document', 60, { hint: 'Lines with the same one post together or not at all.' })),
  ...CODING_FIELDS,
  reverse: boolean('Reverse'),
  description: optional(text('Description', 500)),
  amount: {
    ...lineAmount,
    schema: lineAmount.schema.refine(
      (value) => !/^(-|0\.00)/.test(value),
      'must be above zero: mark a reversal instead',
    ),
  },
};

export type BatchHeader = Values<typeof BATCH_FIELDS>;
export type EnteredLine = Values<typeof BATCH_LINE_FIELDS>;

export interface BatchLine extends EnteredLine {
  readonly number: number;
  /** The release that it goes in. It has posted once its batch is past that round. */
  readonly round: number;
  /** Why it is in suspense, as of the last edit. */
  readonly problems: readonly Problem[] | null;
}

export const BATCH_STATUSES = {
  held: 'On hold',
  edited: 'Edited',
  routing: 'Awaiting approval',
  posted: 'Posted',
  deleted: 'Deleted',
} as const;

/** What the sound lines of one round come to. It is what approvers see, and what posts. */
export interface Release {
  readonly batchId: string;
  readonly round: number;
  readonly count: number;
  readonly amount: Amount;
  readonly suspended: number;
  /** Of those lines as they are stored, which ties each of them to the hash chain. */
  readonly digest: string;
  readonly byCode: readonly { readonly code: string; readonly count: number; readonly amount: Amount }[];
  readonly postings: readonly Posting[];
  readonly approvalLevel: number;
  readonly authors: readonly string[];
}

export interface Batch extends BatchHeader {
  readonly id: string;
  readonly number: string;
  readonly status: keyof typeof BATCH_STATUSES;
  /** Goes up with every change, so that nobody changes or releases what they have not seen. */
  readonly revision: number;
  /** 1 at first, and one more after each release that posts. */
  readonly round: number;
  /** Of all its lines, posted or not. */
  readonly count: number;
  readonly amount: Amount;
  readonly postedCount: number;
  readonly suspended: number;
  /** Everyone who has keyed or changed it. */
  readonly authors: readonly string[];
  /** Its latest release. */
  readonly documentId: string | null;
  readonly createdAt: string;
  /** When it arrived, or was last released, came back or finished. */
  readonly since: string;
}

export const isUnfinished = ({ status }: Pick<Batch, 'status'>): boolean => status !== 'posted' && status !== 'deleted';

/** It is locked while its release routes. */
export const isOpenToChange = ({ status }: Pick<Batch, 'status'>): boolean => status === 'held' || status === 'edited';

type Totals = Pick<Batch, 'count' | 'enteredCount' | 'amount' | 'enteredAmount'>;

/** Where what was entered in the header differs from what the lines come to. */
export function balanceProblems({ count, enteredCount, amount: total, enteredAmount }: Totals): Problem[] {
  const remedy = 'Correct the lines or the header.';
  const problems: Problem[] = [];
  if (count !== enteredCount) {
    const message = `The header says ${counted(enteredCount, 'line')}, and it has ${count.toLocaleString('en-US')}.`;
    problems.push(problem('count_mismatch', 'enteredCount', message, remedy));
  }
  if (total !== enteredAmount) {
    const apart = formatAmount(money(total).minus(enteredAmount).abs());
    const message = `The header says ${formatAmount(enteredAmount)}, and the lines add up to ${formatAmount(total)}: ${apart} apart.`;
    problems.push(problem('amount_mismatch', 'enteredAmount', message, remedy));
  }
  return problems;
}

/** What keeps all of a batch from being released, whatever its lines are like. */
export function headerProblems(batch: Batch, lookups: Lookups): Problem[] {
  const day = batch.accountingDate ?? lookups.today;
  return [
    ...periodProblems(lookups, day, 'accountingDate'),
    ...unusable(departments.noun, lookups.get(departments, batch.department), day, 'department'),
    ...balanceProblems(batch),
  ];
}
