import { formatDate } from '../../engine/calendar.ts';
import type { HasDerived } from '../../engine/documents/document-type.ts';
import { defineDocumentType, derivedPartOf } from '../../engine/documents/document-type.ts';
import { code, referencesIn, text } from '../../engine/fields.ts';
import { problem } from '../../engine/problem.ts';
import { counted } from '../../engine/words.ts';
import { ACCOUNTING_FAMILY } from './groups.ts';
import { factsOfJournal, JOURNAL_LINE, type JournalLine, journalPosting } from './journal.ts';
import { ACCOUNTING_DATE, postedOn } from './lines.ts';

export interface Undoing {
  readonly documentId: string;
  /** The date of the journal's own entry. */
  readonly postedOn: string;
  /** The journal's, with debits and credits exchanged. */
  readonly lines: readonly JournalLine[];
  /** The journal asked for it, and so was approved with it. */
  readonly isAutomatic?: boolean;
}

export const undoingOf = (body: HasDerived): Undoing => derivedPartOf(body);

export const journalReversal = defineDocumentType({
  name: 'journal-reversal',
  title: 'Journal reversal',
  description: 'Undo a journal that has posted.',
  family: ACCOUNTING_FAMILY,
  prefix: 'JR',
  header: {
    journal: code('Journal', { hint: 'Its number, such as J-000123.', register: 'documents' }),
    description: text('Reason', 500),
    accountingDate: ACCOUNTING_DATE,
  },
  line: {},

  references: (body) => undoingOf(body).lines.flatMap((line) => referencesIn(JOURNAL_LINE, line)),

  rules(body, lookups) {
    const original = undoingOf(body).postedOn;
    if ((body.accountingDate ?? lookups.today) >= original) return [];
    const message = `${body.journal} posted on ${formatDate(original)}, and cannot be reversed before that.`;
    return [problem('dates_reversed', 'accountingDate', message, 'Use a later date.')];
  },

  facts(body) {
    const { lines, isAutomatic = false } = undoingOf(body);
    const facts = factsOfJournal(lines);
    return {
      ...facts,
      title: body.description,
      charges: facts.charges.map((charge) => ({ ...charge, field: 'journal', reverses: true })),
      isFact: isAutomatic,
      postOn: postedOn(body.accountingDate),
    };
  },

  postings: (body, lookups) => [{ ...journalPosting(lookups, undoingOf(body).lines), undoes: true }],

  exhibits(body) {
    const { postedOn: day, lines } = undoingOf(body);
    const note = `${counted(lines.length, 'line')}, posted on ${formatDate(day)}`;
    const figures = [{ label: 'Amount', amount: factsOfJournal(lines).total }];
    return [{ title: 'What it reverses', rows: [{ label: body.journal, note, figures }] }];
  },
});
