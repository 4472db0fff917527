import assert from 'node:assert';
import { listDueToPost, lockDocument } from '../../../db/engine/documents/store.ts';
import { usersBehind } from '../../../db/engine/history/users-behind.ts';
import { unique } from '../../../domain/engine/collections.ts';
import { bodyProblems, postingsOf, referencesOf } from '../../../domain/engine/documents/body.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import type { Facts } from '../../../domain/engine/documents/document-type.ts';
import { fundsCheckOf } from '../../../domain/engine/documents/funds-override.ts';
import { isChangeRequest } from '../../../domain/engine/documents/outline.ts';
import { formatAmount, money } from '../../../domain/engine/money.ts';
import { type Problem, problem, Refusal, refuseErrors } from '../../../domain/engine/problem.ts';
import type { RoutingState } from '../../../domain/engine/routing/command.ts';
import { abandon, closeRequest, timersOf, withStep } from '../../../domain/engine/routing/progress.ts';
import { isPostingOwed, routingStateOf } from '../../../domain/engine/routing/requests.ts';
import { approversOf, postingStepOf } from '../../../domain/engine/routing/route.ts';
import { documentTypeNamed } from '../../../domain/engine/vocabulary.ts';
import { type Context, hooksOf, inTransaction, lookupsOf } from '../context.ts';
import { shortfallProblems } from '../documents/examine.ts';
import { post } from '../ledger/post.ts';
import { advance } from './advance.ts';
import type { Effect } from './effects/turn.ts';
import { releaseOf } from './holds.ts';

/** Someone may be found to be the payee only after they have approved. */
function payeeProblems(document: Document, payees: readonly string[]): Problem[] {
  return unique(payees)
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

/** A type that takes an amount from a table would otherwise post whatever that had become. */
function totalProblems(document: Document, { total }: Facts): Problem[] {
  if (money(total).equals(document.total)) return [];
  const message = `It was approved for ${formatAmount(document.total)}, and now comes to ${formatAmount(total)}.`;
  return [problem('total_changed', null, message, 'Return it, so that it is approved again.')];
}

/** Returns the ids of the entries, and the users whom it concerns. */
async function releaseAndPost(tx: Context, document: Document) {
  const { id, body } = document;
  const type = documentTypeNamed(tx.catalog, document.type);
  const references = referencesOf(type, body);
  const [release, interested] = await Promise.all([releaseOf(tx, document), usersBehind(tx, references)]);
  const lookups = await lookupsOf(tx, [...references, ...release.references]);
  const facts = type.facts(body, lookups);
  refuseErrors([
    ...bodyProblems(tx.catalog, type, body, lookups, 'review'),
    ...totalProblems(document, facts),
    ...payeeProblems(document, [...facts.payees, ...interested]),
    ...((await hooksOf(tx, type.name).check?.(tx, { id, type, body, lookups }, true)) ?? []),
  ]);
  const released = release.entriesIn(lookups);
  const source = { key: `documents/${id}/posting`, documentId: id, check: fundsCheckOf(document, facts) };
  const { entryIds, shortfalls } = await post(tx, lookups, [...released, ...postingsOf(type, body, lookups)], source);
  refuseErrors(shortfallProblems(facts, shortfalls));
  return { entries: entryIds.slice(released.length), concerns: facts.concerns ?? [] };
}

/** Posts a locked document, or refuses. One with no route is Countersign's own, and `because` says what approved it. */
export async function postLocked(tx: Context, document: Document, because: string | null = null): Promise<Document> {
  const at = tx.now().toISOString();
  const step = postingStepOf(document);
  const { entries, concerns } = await releaseAndPost(tx, document);
  const changes = { ...(step && closeRequest(document, step.id, null, at)), status: 'posted', finishedAt: at } as const;
  const others = concerns
    .filter((user) => user !== document.preparer)
    .map((user) => ({ user, kind: 'applied' as const }));
  const effect: Effect = {
    changes,
    detail: { entries },
    tell: [{ user: document.preparer, kind: 'posted' }, ...others],
  };
  return advance(tx, document, effect, { actor: null, action: 'post', comment: because });
}

/** Now the posting desk is asked, and its time starts to run. */
async function askPostingDesk(tx: Context, document: Document, { problems, message }: Refusal): Promise<Document> {
  const at = tx.now().toISOString();
  const step = postingStepOf(document);
  assert(step, 'Posting is owed only at the posting desk.');
  const asked = withStep(document, step.id, {
    openedAt: at,
    ...timersOf({ at, lookups: await lookupsOf(tx) }, step.desk),
  });
  const changes = { ...asked, postingProblems: problems };
  return advance(tx, document, { changes }, { actor: null, action: 'fail', comment: message });
}

/** Nobody can edit a change request, so there is nothing for the posting desk to put right. */
async function rejectRequest(tx: Context, document: Document, { problems, message }: Refusal): Promise<Document> {
  const at = tx.now().toISOString();
  const changes = { ...abandon(document, at), status: 'rejected', postingProblems: problems, finishedAt: at } as const;
  const tell = unique([document.preparer, ...approversOf(document)]).map((user) => ({
    user,
    kind: 'rejected' as const,
  }));
  return advance(tx, document, { changes, tell }, { actor: null, action: 'reject', comment: message });
}

function failToPost(tx: Context, document: Document, refusal: Refusal): Promise<Document> {
  const fail = isChangeRequest(documentTypeNamed(tx.catalog, document.type)) ? rejectRequest : askPostingDesk;
  return fail(tx, document, refusal);
}

/** Posts a document that has all its approvals, or says why it cannot. Safe to repeat. */
export async function postDocument(context: Context, documentId: string): Promise<RoutingState> {
  const ifOwed = (work: (tx: Context, document: Document) => Promise<Document>) =>
    inTransaction(context, async (tx) => {
      const document = await lockDocument(tx.db, documentId);
      return routingStateOf(document && isPostingOwed(document) ? await work(tx, document) : document);
    });
  try {
    return await ifOwed(postLocked);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    // In a transaction of its own, since a type's records can refuse after the entries are written.
    return ifOwed((tx, document) => failToPost(tx, document, error));
  }
}

/** Ends the wait of each document whose day has come. If it has its approvals, the sweep then has it posted. */
export async function releaseDatedDocuments(context: Context): Promise<void> {
  const { today } = await lookupsOf(context);
  for (const id of await listDueToPost(context.db, today)) {
    await inTransaction(context, async (tx) => {
      const document = await lockDocument(tx.db, id);
      if (document?.status !== 'routing' || document.postsOn === null || document.postsOn > today) return;
      await advance(tx, document, { changes: { postsOn: null }, keepsVersion: true }, { actor: null, action: 'due' });
    });
  }
}
