import { takesPart } from '../../../../domain/engine/access/actor.ts';
import { conflict, invalid } from '../../../../domain/engine/problem.ts';
import { revocableBy } from '../../../../domain/engine/routing/authority.ts';
import { addAdHoc, closeRequest, moveOn, withdrawRequests } from '../../../../domain/engine/routing/progress.ts';
import type { Ask } from '../../../../domain/engine/routing/requests.ts';
import { type AdHoc, isOpen } from '../../../../domain/engine/routing/route.ts';
import { askDetail, chosenAsk, type Effect, recipientOf, requireUnbarred, type Turn, unknownRequest } from './turn.ts';

const MAX_AD_HOC = 200;

export const send =
  (kind: 'fyi' | 'fya' | 'fra') =>
  async (turn: Turn): Promise<Effect> => {
    const { actor, document, intent } = turn;
    const recipient = await recipientOf(turn);
    const { user: to, name } = recipient;
    if (to === actor.user) throw invalid('to_self', 'to', 'You cannot send it to yourself.', 'Choose someone else.');
    if (kind !== 'fyi') requireUnbarred(turn, recipient);
    if (kind !== 'fyi' && !takesPart(recipient))
      throw invalid('read_only', 'to', `${name} can only read documents.`, 'Send it for information.');
    if (document.adHoc.some((one) => one.kind === kind && one.to === to && (isOpen(one) || one.status === 'pending'))) {
      throw conflict('already_asked', `${name} has already been asked.`, 'Wait for their answer.');
    }
    if (document.adHoc.length >= MAX_AD_HOC)
      throw invalid(
        'too_many_requests',
        'to',
        `A document can have ${MAX_AD_HOC} such requests.`,
        'Add a note instead.',
      );

    const onDraft = document.status === 'draft';
    const pauses = kind === 'fra' ? chosenAsk(turn, ['approval', 'fya']).request : null;
    const routing = addAdHoc(document, { kind, from: actor.user, to, comment: intent.comment, onDraft, pauses }, turn);
    return {
      changes: routing,
      readers: onDraft ? [] : [actor.user, to],
      keepsVersion: kind === 'fyi',
      detail: { to, request: routing.adHoc.at(-1)?.id },
    };
  };

/** An added approval lets the route go on. A recommendation, for or against, only goes back to whoever asked for it. */
export function answerAdHoc(turn: Turn, ask: Ask, answer: NonNullable<AdHoc['answer']>): Effect {
  const { actor, document, at } = turn;
  const sender = document.adHoc.find(({ id }) => id === ask.request)?.from;
  const closed = closeRequest(document, ask.request, actor.user, at, { answer });
  const effect = { changes: closed, readers: [actor.user], detail: askDetail(ask) };
  if (ask.kind === 'fyi') return { ...effect, keepsVersion: true };
  if (ask.kind === 'fya') return { ...effect, changes: moveOn(closed, turn) };
  return {
    ...effect,
    recordedAs: 'recommend',
    detail: { ...effect.detail, answer },
    tell: sender ? [{ user: sender, kind: 'recommended' }] : [],
  };
}

export const acknowledge = async (turn: Turn): Promise<Effect> =>
  answerAdHoc(turn, chosenAsk(turn, ['fyi', 'fra']), 'acknowledge');

/** By request, by recipient or, if they sent only one, that one. */
export async function revoke(turn: Turn): Promise<Effect> {
  const { document, intent, at } = turn;
  const chosen = revocableBy(turn).filter(({ id, to }) => id === (intent.request ?? id) && to === (intent.to ?? to));
  if (chosen.length === 0) throw unknownRequest();
  if (chosen.length > 1 && !intent.to)
    throw invalid('required', 'request', 'You have several requests open.', 'Say which, or whose.');
  const routing = withdrawRequests(document, (one) => chosen.some(({ id }) => id === one.id || id === one.pauses), at);
  return {
    changes: moveOn(routing, turn),
    keepsVersion: chosen.every(({ kind }) => kind === 'fyi'),
    detail: { to: chosen[0]?.to, requests: chosen.map(({ id, kind }) => ({ id, kind })) },
  };
}
