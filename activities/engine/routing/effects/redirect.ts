import { can } from '../../../../domain/engine/access/actor.ts';
import { invalid } from '../../../../domain/engine/problem.ts';
import { claimableBy, stepOf } from '../../../../domain/engine/routing/authority.ts';
import { closeRequest, moveOn, withAdHoc, withStep } from '../../../../domain/engine/routing/progress.ts';
import { BLOCKING, type Request, requestsOf } from '../../../../domain/engine/routing/requests.ts';
import { isOpen, type RouteStep } from '../../../../domain/engine/routing/route.ts';
import { refuseSoleApprover } from '../../../../domain/engine/routing/sole-approver.ts';
import { deskDetail, type Effect, reasonFor, recipientOf, requireUnbarred, type Turn, unknownRequest } from './turn.ts';

// The actions that change who answers a request.

function claiming(turn: Turn, steps: readonly RouteStep[], claimedBy: string | null): Effect {
  const step = steps.find(({ id }) => id === (turn.intent.request ?? id));
  if (!step) throw unknownRequest();
  return { changes: withStep(turn.document, step.id, { claimedBy }), keepsVersion: true, detail: deskDetail(step) };
}

export const claim = async (turn: Turn): Promise<Effect> => claiming(turn, claimableBy(turn), turn.actor.user);

export const release = async (turn: Turn): Promise<Effect> =>
  claiming(
    turn,
    turn.document.route.filter((step) => isOpen(step) && step.claimedBy === turn.actor.user),
    null,
  );

/** The request that an administrator names, or else the first that nobody can answer, or else the first. */
function stuckRequest({ document, asks, intent }: Turn): Request {
  const open = requestsOf(document).filter(({ id, kind }) => BLOCKING.includes(kind) && id === (intent.request ?? id));
  const request = open.find(({ id }) => !asks.some((ask) => ask.request === id)) ?? open[0];
  if (!request) throw unknownRequest();
  return request;
}

/** Asks one person in place of a desk, or of whoever was asked. */
export async function reassign(turn: Turn): Promise<Effect> {
  const { document } = turn;
  reasonFor(turn, 'Reassigning', 'Say why, for the record.');
  const { id, user: from, settled } = stuckRequest(turn);
  const recipient = await recipientOf(turn);
  const { user: to, name } = recipient;
  requireUnbarred(turn, recipient);
  if (!can(recipient, 'documents.approve'))
    throw invalid('not_approver', 'to', `${name} is not an approver.`, 'Choose someone who is.');
  if (settled.includes(to))
    throw invalid('already_approved', 'to', `${name} has already approved at this desk.`, 'Choose someone else.');
  const step = stepOf(document, { request: id });
  const changes = step
    ? withStep(document, id, { assignedTo: to, assignedBy: turn.actor.user, claimedBy: null })
    : withAdHoc(document, id, { to });
  // Said now, and not only when they come to approve.
  if (step && step.stage !== 'posting') {
    const approvals = [...step.approvals, { user: to, for: null, capacity: 'named', at: turn.at } as const];
    refuseSoleApprover(moveOn(closeRequest(changes, id, to, turn.at, { approvals }), turn), name);
  }
  return { changes, readers: [to], detail: { ...deskDetail(step), request: id, from, to } };
}

/** An administrator's own approval, in place of one request. The desks after it, and posting, are still to come. */
export async function override(turn: Turn): Promise<Effect> {
  const { actor, document, at } = turn;
  reasonFor(turn, 'Moving a document on', 'Say why, for the record.');
  const { id, kind, user } = stuckRequest(turn);
  const step = stepOf(document, { request: id });
  const approval = { user: actor.user, for: null, capacity: 'administrator', at } as const;
  const closed = closeRequest(document, id, actor.user, at, step ? { approvals: [...step.approvals, approval] } : {});
  const next = moveOn(closed, turn);
  refuseSoleApprover(next, actor.name);
  return { changes: next, detail: { ...deskDetail(step), request: id, kind, capacity: 'administrator', for: user } };
}
