import type { CalendarDate, FiscalPeriod } from '../../engine/calendar.ts';
import type { Coding } from '../../engine/ledger/coding.ts';
import type { Line } from '../../engine/ledger/entry.ts';
import type { Amount } from '../../engine/money.ts';

/** An entry as a feed sees it, which is no more than the ledger shows. What is undefined is not known until it posts. */
export interface Origin extends FiscalPeriod {
  readonly date: CalendarDate;
  readonly documentType: string | null;
  /** The other party that its document names. A confidential one names none. */
  readonly partner: string | null;
  readonly description?: string;
  readonly entryNumber?: number;
  readonly documentNumber?: string | null;
}

export interface FeedLine {
  readonly origin: Origin;
  readonly line: Line & { readonly number?: number };
  /** Null on a line of the fund as a whole. */
  readonly coding: Coding | null;
}

/** Where in its body each type of document names the other party. */
export const PARTNER_PATHS: Readonly<Record<string, readonly string[]>> = {
  voucher: ['vendor'],
  'credit-memo': ['vendor'],
  'interest-voucher': ['vendor'],
  'voucher-reversal': ['worked', 'invoice', 'vendor'],
  'asset-receipt': ['from'],
  disposition: ['recipient'],
};

export const SIDES = { debit: 'Debit', credit: 'Credit' } as const;

export const sideOf = (amount: Amount): keyof typeof SIDES => (amount.startsWith('-') ? 'credit' : 'debit');

export const unsigned = (amount: Amount): Amount => amount.replace('-', '');

export interface Source {
  readonly label: string;
  /** `text` is typed by people, `time` says when, and a `figure` is money. The rest are codes. */
  readonly kind?: 'text' | 'time' | 'figure';
  /** For what cannot be checked at entry: a length that it always fits. */
  readonly room?: number;
  of(line: FeedLine): string | null | undefined;
}

const ofLine = (label: string, name: Exclude<keyof Line, 'amount'>): Source => ({
  label,
  of: ({ line }) => line[name] ?? null,
});

const ofCoding = (label: string, name: 'department' | 'program' | 'appropriation' | 'grant' | 'project'): Source => ({
  label,
  of: ({ coding }) => coding?.[name] ?? null,
});

const DECLARED = {
  member: ofLine('Member', 'member'),
  fund: ofLine('Fund', 'fund'),
  department: ofCoding('Department', 'department'),
  account: ofLine('Account', 'account'),
  object: ofLine('Object code', 'object'),
  gl: ofLine('GL account', 'gl'),
  program: ofCoding('Program', 'program'),
  appropriation: ofCoding('Appropriation', 'appropriation'),
  grant: ofCoding('Grant', 'grant'),
  project: ofCoding('Project', 'project'),
  'transaction-code': ofLine('Transaction code', 'transactionCode'),
  'open-item': ofLine('Open item', 'subsidiary'),
  date: { label: 'Accounting date', kind: 'time', of: ({ origin }) => origin.date },
  'fiscal-year': { label: 'Fiscal year', kind: 'time', of: ({ origin }) => String(origin.fiscalYear) },
  period: { label: 'Period', kind: 'time', of: ({ origin }) => String(origin.period).padStart(2, '0') },
  entry: { label: 'Entry number', room: 12, of: ({ origin }) => origin.entryNumber?.toString() },
  line: { label: 'Line number', room: 7, of: ({ line }) => line.number?.toString() },
  document: {
    label: 'Document number, or else entry number',
    room: 15,
    of: ({ origin }) => origin.documentNumber ?? origin.entryNumber?.toString(),
  },
  'document-type': { label: 'Document type', of: ({ origin }) => origin.documentType },
  partner: { label: 'Partner', kind: 'text', of: ({ origin }) => origin.partner },
  description: { label: 'Description', kind: 'text', of: ({ origin }) => origin.description },
  memo: { label: 'Line memo', kind: 'text', of: ({ line }) => line.memo },
  side: { label: 'D or C', of: ({ line }) => (sideOf(line.amount) === 'debit' ? 'D' : 'C') },
  amount: { label: 'Amount, with no sign', kind: 'figure', of: ({ line }) => unsigned(line.amount) },
  'signed-amount': { label: 'Amount, negative for a credit', kind: 'figure', of: ({ line }) => line.amount },
  'year-to-date': { label: 'Amount sent so far this year', kind: 'figure', room: 18, of: () => undefined },
} satisfies Record<string, Source>;

export type SourceName = keyof typeof DECLARED;

/** What of our own a field can be filled from. */
export const SOURCES: Readonly<Record<SourceName, Source>> = DECLARED;
