import { lockNamed } from '../../../db/engine/connection.ts';
import { findDossier } from '../../../db/engine/documents/dossier.ts';
import { findDocumentNumbered, linkDocuments, listPostedFrom } from '../../../db/engine/documents/store.ts';
import { type CashReceiptBody, cashReceipt } from '../../../domain/capabilities/accounting/cash-receipt.ts';
import { type JournalBody, journal } from '../../../domain/capabilities/accounting/journal.ts';
import { type Undoing, undoingOf } from '../../../domain/capabilities/accounting/journal-reversal.ts';
import {
  depositsMoney,
  type Returning,
  returnedOf,
  returningOf,
} from '../../../domain/capabilities/accounting/returned-check.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { type Document, maySee } from '../../../domain/engine/documents/document.ts';
import type { DocumentType } from '../../../domain/engine/documents/document-type.ts';
import { derivedPartOf, withDerived } from '../../../domain/engine/documents/document-type.ts';
import { formatAmount, money, sum } from '../../../domain/engine/money.ts';
import { invalid, problem } from '../../../domain/engine/problem.ts';
import { counted } from '../../../domain/engine/words.ts';
import type { DocumentHooks } from '../../engine/context.ts';
import { type Context, lookupsOf } from '../../engine/context.ts';
import { openItemProblems } from './open-items.ts';

async function postedOriginal(
  context: Context,
  reader: Actor | null,
  type: DocumentType,
  number: unknown,
  field: string,
) {
  const original = await findDocumentNumbered(context.db, String(number));
  if (original?.type === type.name && original.status === 'posted' && (!reader || maySee(reader, original, [])))
    return original;
  const message = `There is no posted ${type.title.toLowerCase()} "${number}" in your departments.`;
  throw invalid('unknown_code', field, message, 'Correct the number.');
}

/** What has already undone a document. When posting, rivals take turns here. */
async function postedAgainst(
  context: Context,
  originalId: string,
  relation: string,
  posting: boolean,
): Promise<Document[]> {
  if (posting) await lockNamed(context.db, `undoing/${originalId}`);
  return listPostedFrom(context.db, originalId, relation);
}

const linkedOncePosted =
  (relation: string): NonNullable<DocumentHooks['onChange']> =>
  async (tx, _before, { id, status, body }) => {
    const { documentId: earlierId } = derivedPartOf<Undoing | Returning>(body);
    if (status === 'posted') await linkDocuments(tx.db, { documentId: id, earlierId, relation });
  };

export async function undoingOfJournal(context: Context, original: Document): Promise<Undoing> {
  const entry = (await findDossier(context.db, original.id))?.entries.find(({ kind }) => kind === 'actual');
  const lines = (original.body as JournalBody).lines.map((line) => ({
    ...line,
    debit: line.credit,
    credit: line.debit,
  }));
  return { documentId: original.id, postedOn: entry?.date ?? '', lines };
}

export const journalReversalHooks: DocumentHooks = {
  async derive(context, body, _documentId, reader) {
    const original = await postedOriginal(context, reader, journal, body.journal, 'journal');
    return withDerived({ ...body, journal: original.number }, await undoingOfJournal(context, original));
  },

  async check(context, subject, posting) {
    const { documentId, isAutomatic } = undoingOf(subject.body);
    const [earlier] = await postedAgainst(context, documentId, 'reverses', posting);
    if (earlier)
      return [problem('already_reversed', 'journal', `${earlier.number} has already reversed it.`, 'Cancel this one.')];
    return isAutomatic ? [] : openItemProblems(context, subject, posting);
  },

  onChange: linkedOncePosted('reverses'),
};

export const returnedCheckHooks: DocumentHooks = {
  async derive(context, body, _documentId, reader) {
    const original = await postedOriginal(context, reader, cashReceipt, body.receipt, 'receipt');
    const { department, lines } = original.body as CashReceiptBody;
    const line = body.line ?? (lines.length === 1 ? 1 : null);
    const deposited = lines[Number(line) - 1];
    if (!deposited)
      throw invalid(
        line ? 'unknown_code' : 'required',
        'line',
        `${original.number} has ${counted(lines.length, 'line')}.`,
        'Say which one the check was on.',
      );
    if (!depositsMoney(await lookupsOf(context), deposited))
      throw invalid(
        'not_deposit',
        'line',
        `Line ${line} of ${original.number} deposited no money.`,
        'Name the line that did.',
      );
    const derived: Returning = { documentId: original.id, department, deposited };
    return withDerived({ ...body, receipt: original.number, line }, derived);
  },

  async check(context, { body }, posting) {
    const { documentId, deposited } = returningOf(body);
    const earlier = (await postedAgainst(context, documentId, 'returns', posting)).filter(
      (one) => one.body.line === body.line,
    );
    const left = money(deposited.amount).minus(sum(earlier.map(({ total }) => total)));
    if (left.greaterThanOrEqualTo(returnedOf(body))) return [];
    const message = `Only ${formatAmount(left)} of that line is left to be returned.`;
    return [problem('over_returned', 'amount', message, 'Correct the amount or the line.')];
  },

  onChange: linkedOncePosted('returns'),
};
