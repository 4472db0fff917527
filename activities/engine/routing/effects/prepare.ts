import { usersBehind } from '../../../../db/engine/history/users-behind.ts';
import { unique } from '../../../../domain/engine/collections.ts';
import { officeFieldProblems } from '../../../../domain/engine/documents/adjustment.ts';
import {
  barredBy,
  changesOnlyDate,
  postsOnOf,
  referencesOf,
  summaryOf,
} from '../../../../domain/engine/documents/body.ts';
import type { Document } from '../../../../domain/engine/documents/document.ts';
import { fundsCheckOf } from '../../../../domain/engine/documents/funds-override.ts';
import { deskTerm, sightTermsOf } from '../../../../domain/engine/documents/index-terms.ts';
import type { Entry } from '../../../../domain/engine/ledger/entry.ts';
import { refuseErrors } from '../../../../domain/engine/problem.ts';
import { planRoute } from '../../../../domain/engine/routing/paths/plan-route.ts';
import { begin } from '../../../../domain/engine/routing/progress.ts';
import { documentTypeNamed } from '../../../../domain/engine/vocabulary.ts';
import { hooksOf } from '../../context.ts';
import {
  type Examined,
  examine,
  examineDraft,
  requireOwnDepartment,
  shortfallProblems,
  withEvidence,
} from '../../documents/examine.ts';
import { post } from '../../ledger/post.ts';
import { holdOf, holdSource, releaseOf } from '../holds.ts';
import type { Effect, Turn } from './turn.ts';

/** Whoever has had a hand in a document stays barred from it, and whoever could see it still can. */
function rewritten({ actor, document }: Turn, { type, body, lookups, facts }: Examined) {
  const summary = summaryOf(type, body, lookups);
  return {
    ...summary,
    indexTerms: unique([...summary.indexTerms, ...sightTermsOf(document)]),
    barred: unique([...document.barred, actor.user, ...barredBy(facts)]),
  } satisfies Partial<Document>;
}

/** Holds the money and asks the first desks, by the paths as they are now. */
async function startRoute(turn: Turn, examined: Examined, release: Entry[] = []): Promise<Effect> {
  const { tx, document, at } = turn;
  const { type, body, lookups, facts } = examined;
  const plan = planRoute(lookups, type, facts);
  // Tried even if a rule has failed, so that shortfalls are reported with the rest. A refusal undoes it.
  const source = { ...holdSource(document), check: fundsCheckOf({ ...document, body }, facts) };
  const { shortfalls, overruns } = await post(tx, lookups, [...release, holdOf(examined)], source);
  const warnings = refuseErrors([
    ...examined.problems,
    ...shortfallProblems(facts, [...shortfalls, ...overruns]),
    ...plan.problems,
  ]);
  const content = rewritten(turn, examined);
  const toSign = await hooksOf(tx, type.name).toSign?.(tx, { id: document.id, type, body, lookups });
  const { signed = null, alsoPays = [] } = toSign ?? {};
  const interested = await usersBehind(tx, [...referencesOf(type, body), ...alsoPays]);
  const { concerns = [], readers = [] } = facts;
  const routing = begin(document, plan.route, turn);
  return {
    changes: {
      ...content,
      ...routing,
      status: 'routing',
      signed,
      barred: unique([...content.barred, ...interested]),
      indexTerms: unique([...content.indexTerms, ...plan.route.map(({ desk }) => deskTerm(desk))]),
      warnings,
      postingProblems: [],
      submittedAt: at,
    },
    readers: [...readers, ...routing.adHoc.flatMap((request) => (request.status === 'open' && request.to) || [])],
    tell: concerns.map((user) => ({ user, kind: 'proposed' })),
    detail: {
      ...(signed && { signed }),
      route: plan.route.map(({ desk, deskName, path, pathName, pathVersion, reason }) => ({
        desk,
        deskName,
        path,
        pathName,
        pathVersion,
        reason,
      })),
    },
  };
}

export async function submit(turn: Turn): Promise<Effect> {
  const { tx, actor, document } = turn;
  const examined = await examineDraft(tx, document, actor);
  requireOwnDepartment(actor, examined);
  return startRoute(turn, examined);
}

/** What was approved is what posts. So any change to a routing document starts its route again, but for one. */
export async function edit(turn: Turn): Promise<Effect> {
  const { tx, actor, document, intent } = turn;
  const type = documentTypeNamed(tx.catalog, document.type);
  const release = await releaseOf(tx, document);
  const earlier = [...referencesOf(type, document.body), ...release.references];
  const isPreparer = actor.user === document.preparer;
  const examined = await examine(tx, type, intent.body ?? {}, document.id, {
    stage: 'entry',
    alsoLoad: earlier,
    ...(isPreparer && { reader: actor }),
  });
  refuseErrors(officeFieldProblems(type, document.body, examined.body));
  const { body, lookups, facts } = examined;
  if (isPreparer) requireOwnDepartment(actor, examined);

  if (document.status === 'draft') {
    return { changes: { ...rewritten(turn, examined), warnings: refuseErrors(examined.problems) }, detail: { body } };
  }
  // The exception: the posting desk may move a document that would not post into an open period.
  const effect: Effect =
    !isPreparer && changesOnlyDate(facts, document.body, body)
      ? {
          changes: {
            body,
            postsOn: postsOnOf(facts, lookups),
            warnings: refuseErrors(examined.problems),
            postingProblems: [],
          },
        }
      : await startRoute(turn, await withEvidence(tx, document.id, examined), release.entriesIn(lookups));
  const readers = [...(effect.readers ?? []), ...(isPreparer ? [] : [actor.user])];
  return { ...effect, readers, detail: { ...effect.detail, body } };
}
