import type { Actor } from '../../domain/access/actor.ts';
import { unique } from '../../domain/collections.ts';
import { isMaterialChange, referencesOf, summaryOf } from '../../domain/documents/body.ts';
import { documentTypeNamed } from '../../domain/documents/catalog.ts';
import { type Document, mention } from '../../domain/documents/document.ts';
import type { Detail } from '../../domain/history/event.ts';
import type { Entry } from '../../domain/ledger/entry.ts';
import { invalid, refuseErrors } from '../../domain/problem.ts';
import type { Action, Command } from '../../domain/routing/command.ts';
import { planRoute } from '../../domain/routing/plan-route.ts';
import { abandon, closeOpenStep, openNextStep, openStepOf } from '../../domain/routing/route.ts';
import { booksOf, type Context } from '../context.ts';
import { type Examined, examine, requireOwnDepartment, shortfallProblems } from '../documents/examine.ts';
import { post } from '../ledger/post.ts';
import { holdOf, holdSource, releaseOf } from './holds.ts';

/** An action that its actor is known to be allowed to take, on a document that is locked. */
export interface Turn {
  readonly tx: Context;
  readonly actor: Actor;
  readonly document: Document;
  readonly command: Pick<Command, 'action' | 'comment' | 'body'>;
  readonly at: string;
}

export interface Effect {
  readonly changes: Partial<Document>;
  /** For the history. */
  readonly detail?: Detail;
}

/** Holds the money and asks the first desk. */
async function startRoute(
  { tx, actor, document, at }: Turn,
  examined: Examined,
  release: Entry[] = [],
): Promise<Effect> {
  const { type, body, books, facts } = examined;
  const plan = planRoute(books, type.name, facts);
  // Tried even if a rule has failed, so that shortfalls are reported with the rest. A refusal undoes it.
  const { shortfalls } = await post(tx, books, [...release, holdOf(examined)], holdSource(document));
  const warnings = refuseErrors([...examined.problems, ...shortfallProblems(facts, shortfalls), ...plan.problems]);
  const summary = summaryOf(type, body, books);
  return {
    changes: {
      ...summary,
      status: 'routing',
      route: openNextStep(plan.route, at),
      mentions: unique([...summary.mentions, ...plan.route.map(({ desk }) => mention({ table: 'desks', code: desk }))]),
      barred: unique([...document.barred, actor.user, ...facts.payees]),
      warnings,
      postingProblems: [],
      submittedAt: document.submittedAt ?? at,
    },
    detail: { route: plan.route.map(({ desk, path, reason }) => ({ desk, path, reason })) },
  };
}

async function submit(turn: Turn): Promise<Effect> {
  const { tx, actor, document } = turn;
  const examined = await examine(tx, documentTypeNamed(document.type), document.body, document.id);
  requireOwnDepartment(actor, examined);
  return startRoute(turn, examined);
}

const deskDetail = ({ route }: Document): Detail => {
  const step = openStepOf(route);
  return step ? { desk: step.desk, deskName: step.deskName, officeName: step.officeName } : {};
};

/** At the posting desk, to approve is to have posting tried again. */
async function approve({ actor, document, at }: Turn): Promise<Effect> {
  if (document.postingProblems.length > 0) {
    return { changes: { postingProblems: [] }, detail: { ...deskDetail(document), retry: true } };
  }
  return {
    changes: { route: openNextStep(closeOpenStep(document.route, 'done', actor.user, at), at) },
    detail: deskDetail(document),
  };
}

async function stop({ tx, document, at }: Turn, status: 'rejected' | 'cancelled', route = document.route) {
  const release = await releaseOf(tx, document);
  const books = await booksOf(tx, release.references);
  await post(tx, books, release.entriesIn(books), holdSource(document));
  return { status, route: abandon(route), postingProblems: [], finishedAt: at };
}

async function reject(turn: Turn): Promise<Effect> {
  const { actor, document, command, at } = turn;
  if (command.comment === null) {
    throw invalid('reason_required', 'comment', 'A rejection needs a reason.', 'Tell the preparer what is wrong.');
  }
  return {
    changes: await stop(turn, 'rejected', closeOpenStep(document.route, 'rejected', actor.user, at)),
    detail: deskDetail(document),
  };
}

const cancel = async (turn: Turn): Promise<Effect> => ({ changes: await stop(turn, 'cancelled') });

/** A preparer changes a draft, or the posting desk corrects a document that would not post. */
async function edit(turn: Turn): Promise<Effect> {
  const { tx, actor, document, command } = turn;
  const type = documentTypeNamed(document.type);
  const release = await releaseOf(tx, document);
  const earlier = [...referencesOf(type, document.body), ...release.references];
  const examined = await examine(tx, type, command.body ?? {}, document.id, earlier);
  const { body, books, facts } = examined;

  if (document.status === 'draft') {
    requireOwnDepartment(actor, examined);
    const barred = unique([actor.user, ...facts.payees]);
    return {
      changes: { ...summaryOf(type, body, books), barred, warnings: refuseErrors(examined.problems) },
      detail: { body },
    };
  }
  if (isMaterialChange(type, document.body, body, books)) {
    const { changes, detail } = await startRoute(turn, examined, release.entriesIn(books));
    return { changes, detail: { ...detail, body } };
  }
  const changes = {
    ...summaryOf(type, body, books),
    mentions: document.mentions,
    warnings: refuseErrors(examined.problems),
  };
  return { changes: { ...changes, postingProblems: [] }, detail: { body } };
}

export const EFFECTS: Readonly<Record<Action, (turn: Turn) => Promise<Effect>>> = {
  submit,
  approve,
  reject,
  cancel,
  edit,
};
