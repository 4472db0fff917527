import { isPresent, unique } from '../../../../domain/engine/collections.ts';
import type { Notice, NoticeKind } from '../../../../domain/engine/notices/notice.ts';
import { invalid } from '../../../../domain/engine/problem.ts';
import { asksOf, returnTargetsOf, stepOf } from '../../../../domain/engine/routing/authority.ts';
import { abandon, addAdHoc, backToDraft, closeRequest, rewindTo } from '../../../../domain/engine/routing/progress.ts';
import { BLOCKING } from '../../../../domain/engine/routing/requests.ts';
import { lookupsOf } from '../../context.ts';
import { post } from '../../ledger/post.ts';
import { holdSource, releaseOf } from '../holds.ts';
import { answerAdHoc } from './ad-hoc.ts';
import { askDetail, chosenAsk, deskDetail, type Effect, reasonFor, type Turn } from './turn.ts';

// The actions that take a document off its route, or back along it.

async function releaseHold({ tx, document }: Pick<Turn, 'tx' | 'document'>): Promise<void> {
  const release = await releaseOf(tx, document);
  const lookups = await lookupsOf(tx, release.references);
  await post(tx, lookups, release.entriesIn(lookups), holdSource(document));
}

const telling = (kind: NoticeKind, users: readonly (string | null)[]): Notice[] =>
  unique(users.filter(isPresent)).map((user) => ({ user, kind }));

const expectedOf = ({ asks }: Pick<Turn, 'asks'>): string[] =>
  asks.filter((ask) => ask.expected && BLOCKING.includes(ask.kind)).map((ask) => ask.user);

export async function reject(turn: Turn): Promise<Effect> {
  const { actor, document, at } = turn;
  // An administrator may reject without being asked.
  const ask = asksOf(turn, BLOCKING).length > 0 ? chosenAsk(turn, BLOCKING) : undefined;
  reasonFor(turn, ask?.kind === 'fra' ? 'Advice against it' : 'A rejection', 'Say what is wrong.');
  if (ask?.kind === 'fra') return answerAdHoc(turn, ask, 'reject');

  await releaseHold(turn);
  const step = ask && stepOf(document, ask);
  const routing = ask
    ? closeRequest(document, ask.request, actor.user, at, step ? { status: 'rejected' } : { answer: 'reject' })
    : document;
  const approvers = [
    ...document.route.flatMap((one) => one.approvals.map(({ user }) => user)),
    ...document.adHoc.filter(({ kind }) => kind === 'fya').map(({ closedBy }) => closedBy),
  ];
  return {
    changes: { ...abandon(routing, at), status: 'rejected', postingProblems: [], finishedAt: at },
    readers: [actor.user],
    tell: telling('rejected', [document.preparer, ...approvers]),
    detail: ask ? { ...deskDetail(step), ...askDetail(ask) } : { capacity: 'administrator' },
  };
}

export async function cancellation(turn: Pick<Turn, 'tx' | 'document' | 'asks' | 'at'>): Promise<Effect> {
  const { document, at } = turn;
  await releaseHold(turn);
  return {
    changes: { ...abandon(document, at), status: 'cancelled', postingProblems: [], finishedAt: at },
    tell: telling('cancelled', [document.preparer, ...expectedOf(turn)]),
  };
}

export async function cancel(turn: Turn): Promise<Effect> {
  const { actor, document } = turn;
  if (actor.user !== document.preparer) reasonFor(turn, 'Cancelling someone else’s document', 'Tell its preparer why.');
  return { ...(await cancellation(turn)), readers: [actor.user] };
}

/** Unless it was their own doing, the preparer finds it in their inbox. */
async function toPreparer(turn: Turn): Promise<Effect['changes']> {
  const { actor, document, intent, at } = turn;
  await releaseHold(turn);
  const draft = backToDraft(document, at);
  const returned = { kind: 'returned', from: actor.user, to: document.preparer, comment: intent.comment } as const;
  const routing = actor.user === document.preparer ? draft : addAdHoc(draft, returned, turn);
  return { ...routing, status: 'draft', postingProblems: [], submittedAt: null };
}

export async function recall(turn: Turn): Promise<Effect> {
  if (turn.actor.user !== turn.document.preparer)
    reasonFor(turn, 'Recalling someone else’s document', 'Tell its preparer why.');
  return { changes: await toPreparer(turn), tell: telling('recalled', expectedOf(turn)) };
}

/** To the preparer, or to the earlier desk that `to` names: by its step, its code, or someone who approved there. */
export async function sendBack(turn: Turn): Promise<Effect> {
  const { actor, document, intent } = turn;
  const ask = chosenAsk(turn, ['approval', 'fya']);
  reasonFor(turn, 'A return', 'Say what needs another look.');
  const effect = { readers: [actor.user], detail: { ...deskDetail(stepOf(document, ask)), ...askDetail(ask) } };
  const { to } = intent;
  if (!to || to === document.preparer) return { ...effect, changes: await toPreparer(turn) };

  const target = returnTargetsOf(turn).find(({ id, desk, approvals }) =>
    [id, desk, ...approvals.flatMap((one) => [one.user, one.for])].includes(to),
  );
  if (!target)
    throw invalid(
      'not_earlier',
      'to',
      `"${to}" is not the preparer, an earlier desk, or someone who approved at one.`,
      'Choose one of those.',
    );
  return {
    ...effect,
    changes: { ...rewindTo(document, target, turn), postingProblems: [] },
    detail: { ...effect.detail, toDesk: deskDetail(target) },
  };
}
