import { unique } from '../../../../domain/engine/collections.ts';
import { adjustmentProblems } from '../../../../domain/engine/documents/adjustment.ts';
import { referencesOf, summaryOf } from '../../../../domain/engine/documents/body.ts';
import { sightTermsOf } from '../../../../domain/engine/documents/index-terms.ts';
import { isError, Refusal, refuseErrors } from '../../../../domain/engine/problem.ts';
import { membersProcessedBy } from '../../../../domain/engine/routing/authority.ts';
import { documentTypeNamed } from '../../../../domain/engine/vocabulary.ts';
import { examine, shortfallProblems } from '../../documents/examine.ts';
import { post } from '../../ledger/post.ts';
import { holdOf, holdSource, releaseOf } from '../holds.ts';
import type { Effect, Turn } from './turn.ts';

/**
 * A processing office changes the fields that are its own, on its own member's lines. That is part of its review, so
 * earlier approvals stand and it is not barred. The hold follows.
 */
export async function adjust(turn: Turn): Promise<Effect> {
  const { tx, document, intent } = turn;
  const type = documentTypeNamed(tx.catalog, document.type);
  const release = await releaseOf(tx, document);
  const alsoLoad = [...referencesOf(type, document.body), ...release.references];
  const examined = await examine(tx, type, intent.body ?? {}, document.id, {
    stage: 'review',
    approved: document.body,
    alsoLoad,
  });
  const { body, lookups, facts } = examined;
  const overreach = adjustmentProblems(type, document.body, body, lookups, membersProcessedBy(turn));
  if (overreach.some(isError)) throw new Refusal('forbidden', overreach);

  const { shortfalls } = await post(
    tx,
    lookups,
    [...release.entriesIn(lookups), holdOf(examined)],
    holdSource(document),
  );
  refuseErrors([...examined.problems, ...shortfallProblems(facts, shortfalls)]);
  const summary = summaryOf(type, body, lookups);
  return {
    changes: { ...summary, indexTerms: unique([...summary.indexTerms, ...sightTermsOf(document)]) },
    detail: { body },
  };
}
