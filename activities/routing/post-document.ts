import { lockDocument } from '../../db/documents/store.ts';
import { bodyProblems, postingsOf, referencesOf } from '../../domain/documents/body.ts';
import { documentTypeNamed } from '../../domain/documents/catalog.ts';
import type { Document } from '../../domain/documents/document.ts';
import { Refusal, refuseErrors } from '../../domain/problem.ts';
import { routingStateOf } from '../../domain/routing/authority.ts';
import type { RoutingState } from '../../domain/routing/command.ts';
import { closeOpenStep } from '../../domain/routing/route.ts';
import { booksOf, type Context, inTransaction } from '../context.ts';
import { shortfallProblems } from '../documents/examine.ts';
import { post } from '../ledger/post.ts';
import { advance } from './act.ts';
import { releaseOf } from './holds.ts';

/** Returns the ids of the entries. If it refuses, it has posted nothing. */
async function releaseAndPost(tx: Context, document: Document): Promise<readonly string[]> {
  const type = documentTypeNamed(document.type);
  const release = await releaseOf(tx, document);
  const books = await booksOf(tx, [...referencesOf(type, document.body), ...release.references]);
  refuseErrors(bodyProblems(type, document.body, books));
  const released = release.entriesIn(books);
  const source = { key: `documents/${document.id}/posting`, documentId: document.id };
  const { entryIds, shortfalls } = await post(tx, books, [...released, ...postingsOf(type, document, books)], source);
  refuseErrors(shortfallProblems(type.facts(document.body, books), shortfalls));
  return entryIds.slice(released.length);
}

async function tryToPost(tx: Context, document: Document): Promise<Document> {
  try {
    const entries = await releaseAndPost(tx, document);
    const at = tx.now().toISOString();
    const changes = {
      status: 'posted',
      route: closeOpenStep(document.route, 'done', null, at),
      finishedAt: at,
    } as const;
    return await advance(tx, document, changes, { actor: null, action: 'post', detail: { entries } });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const { problems, message } = error;
    return advance(tx, document, { postingProblems: problems }, { actor: null, action: 'fail', comment: message });
  }
}

/** Posts a document that has all its approvals, or leaves it at the posting desk with the cause. Safe to repeat. */
export function postDocument(context: Context, documentId: string): Promise<RoutingState> {
  return inTransaction(context, async (tx) => {
    const document = await lockDocument(tx.db, documentId);
    return routingStateOf(document && routingStateOf(document).postingOwed ? await tryToPost(tx, document) : document);
  });
}
