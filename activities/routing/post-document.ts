import assert from 'node:assert';
import { lockDocument } from '../../db/documents/store.ts';
import { bodyProblems, postingsOf, referencesOf } from '../../domain/documents/body.ts';
import { documentTypeNamed } from '../../domain/documents/catalog.ts';
import type { Document } from '../../domain/documents/document.ts';
import type { Facts } from '../../domain/documents/document-type.ts';
import { type Problem, problem, Refusal, refuseErrors } from '../../domain/problem.ts';
import type { RoutingState } from '../../domain/routing/command.ts';
import { closeRequest, timersOf, withStep } from '../../domain/routing/progress.ts';
import { isPostingOwed, routingStateOf } from '../../domain/routing/requests.ts';
import { approversOf, postingStepOf } from '../../domain/routing/route.ts';
import { booksOf, type Context, inTransaction } from '../context.ts';
import { shortfallProblems } from '../documents/examine.ts';
import { post } from '../ledger/post.ts';
import { advance } from './advance.ts';
import type { Effect } from './effects/turn.ts';
import { releaseOf } from './holds.ts';

/** Someone may be found to be the payee only after they have approved. */
function payeeProblems(document: Document, { payees }: Facts): Problem[] {
  return payees
    .filter((payee) => approversOf(document).includes(payee))
    .map((payee) =>
      problem(
        'separation_of_duties',
        null,
        `${payee} approved this, and is paid by it.`,
        'Return it, so that someone else approves.',
      ),
    );
}

/** Returns the ids of the entries. If it refuses, it has posted nothing. */
async function releaseAndPost(tx: Context, document: Document): Promise<readonly string[]> {
  const type = documentTypeNamed(document.type);
  const release = await releaseOf(tx, document);
  const books = await booksOf(tx, [...referencesOf(type, document.body), ...release.references]);
  const facts = type.facts(document.body, books);
  refuseErrors([...bodyProblems(type, document.body, books, 'review'), ...payeeProblems(document, facts)]);
  const released = release.entriesIn(books);
  const source = { key: `documents/${document.id}/posting`, documentId: document.id };
  const { entryIds, shortfalls } = await post(
    tx,
    books,
    [...released, ...postingsOf(type, document.body, books)],
    source,
  );
  refuseErrors(shortfallProblems(facts, shortfalls));
  return entryIds.slice(released.length);
}

async function tryToPost(tx: Context, document: Document): Promise<Document> {
  const at = tx.now().toISOString();
  const step = postingStepOf(document);
  assert(step, 'Posting is owed only at the posting desk.');
  try {
    const entries = await releaseAndPost(tx, document);
    const changes = { ...closeRequest(document, step.id, null, at), status: 'posted', finishedAt: at } as const;
    const effect: Effect = { changes, detail: { entries }, tell: [{ user: document.preparer, kind: 'posted' }] };
    return await advance(tx, document, effect, { actor: null, action: 'post' });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // Now the posting desk is asked, and its time starts to run.
    const asked = withStep(document, step.id, {
      openedAt: at,
      ...timersOf({ at, books: await booksOf(tx) }, step.desk),
    });
    return advance(
      tx,
      document,
      { changes: { ...asked, postingProblems: error.problems } },
      { actor: null, action: 'fail', comment: error.message },
    );
  }
}

/** Posts a document that has all its approvals, or leaves it at the posting desk with the cause. Safe to repeat. */
export function postDocument(context: Context, documentId: string): Promise<RoutingState> {
  return inTransaction(context, async (tx) => {
    const document = await lockDocument(tx.db, documentId);
    return routingStateOf(document && isPostingOwed(document) ? await tryToPost(tx, document) : document);
  });
}
