import { hasSeatedSelf } from '../../../../db/engine/routing/requests.ts';
import { isChangeRequest } from '../../../../domain/engine/documents/outline.ts';
import { invalid } from '../../../../domain/engine/problem.ts';
import { stepOf } from '../../../../domain/engine/routing/authority.ts';
import { closeRequest, moveOn, withStep } from '../../../../domain/engine/routing/progress.ts';
import { type Ask, BLOCKING } from '../../../../domain/engine/routing/requests.ts';
import { type Approval, isOpen, type RouteStep, type Routing } from '../../../../domain/engine/routing/route.ts';
import { refuseSoleApprover, soleApproval, soleApproverOf } from '../../../../domain/engine/routing/sole-approver.ts';
import { documentTypeNamed } from '../../../../domain/engine/vocabulary.ts';
import { answerAdHoc } from './ad-hoc.ts';
import { askDetail, chosenAsk, deskDetail, type Effect, type Turn } from './turn.ts';

/** At a desk that needs all, who is still to approve: its signers of today, less any who are barred. */
const outstandingAt = ({ asks }: Turn, step: RouteStep): string[] =>
  step.needs === 'all'
    ? asks.filter((ask) => ask.request === step.id && ask.capacity === 'signer').map((ask) => ask.user)
    : [];

/** A substitute at such a desk stands in for one signer: the one named, or the first. */
function principalOf(turn: Turn, ask: Ask, step: RouteStep): string | null {
  const outstanding = outstandingAt(turn, step);
  if (ask.capacity !== 'substitute' || outstanding.length === 0) return ask.for;
  const principal = turn.intent.to ?? outstanding[0] ?? null;
  if (principal !== null && outstanding.includes(principal)) return principal;
  throw invalid(
    'unknown_code',
    'to',
    `"${principal}" is not a signer who is still to approve.`,
    `Name one of: ${outstanding.join(', ')}.`,
  );
}

function signed(routing: Routing, step: RouteStep, approval: Approval, closes: boolean): Routing {
  const next = withStep(routing, step.id, { approvals: [...step.approvals, approval] });
  return closes ? closeRequest(next, step.id, approval.user, approval.at) : next;
}

/** Where the path allows it, the approval carries on through the signer's own next desks, but never past anyone else's. */
function carryOn(turn: Turn, start: Routing, first: RouteStep): { routing: Routing; covered: RouteStep[] } {
  const { actor, at } = turn;
  const closed = [first];
  const isCovered = (step: RouteStep) =>
    isOpen(step) &&
    step.coverable &&
    step.needs === 'any' &&
    actor.ownDesks.includes(step.desk) &&
    step.after.length > 0 &&
    step.after.every((id) => closed.some((one) => one.id === id));
  let routing = start;
  for (let next = routing.route.find(isCovered); next; next = routing.route.find(isCovered)) {
    routing = moveOn(signed(routing, next, { user: actor.user, for: null, capacity: 'covered', at }, true), turn);
    closed.push(next);
  }
  return { routing, covered: closed.slice(1) };
}

function approvalOf(turn: Turn): Effect {
  const { actor, document, at } = turn;
  const ask = chosenAsk(turn, BLOCKING);
  const step = stepOf(document, ask);
  if (!step) return answerAdHoc(turn, ask, 'approve');

  const readers = ask.capacity === 'delegate' ? [actor.user] : [];
  const detail = { ...deskDetail(step), ...askDetail(ask) };
  // At the posting desk, to approve is to have posting tried again.
  if (step.stage === 'posting')
    return { changes: { postingProblems: [] }, readers, detail: { ...detail, retry: true } };

  const approval = { user: actor.user, for: principalOf(turn, ask, step), capacity: ask.capacity, at };
  const outstanding = outstandingAt(turn, step);
  const signer = approval.for ?? actor.user;
  // Someone from outside the desk, to whom it was escalated, decides for the whole of it.
  const closes = !outstanding.includes(signer) || outstanding.length === 1;
  const next = moveOn(signed(document, step, approval, closes), turn);
  const { routing, covered } =
    closes && ask.capacity === 'signer' ? carryOn(turn, next, step) : { routing: next, covered: [] };
  return {
    changes: routing,
    readers,
    detail: { ...detail, for: approval.for, ...(covered.length > 0 && { covered: covered.map(deskDetail) }) },
  };
}

/** A warning or a failed posting must be seen, so such a document is approved only on its own. */
function refuseUnseen({ actor, document, intent }: Turn): void {
  const isRequest = isChangeRequest(documentTypeNamed(actor.vocabulary, document.type));
  if (!intent.inBulk || (!isRequest && document.warnings.length + document.postingProblems.length === 0)) return;
  const why = isRequest ? 'is a change request' : 'has a warning';
  throw invalid(
    'must_be_opened',
    null,
    `${document.number} ${why}, so it is not approved in bulk.`,
    'Open it, and decide there.',
  );
}

export async function approve(turn: Turn): Promise<Effect> {
  refuseUnseen(turn);
  const effect = approvalOf(turn);
  const { tx, actor, document } = turn;
  const next = { ...document, ...effect.changes };
  refuseSoleApprover(next, actor.name);
  // Before going live, an administrator could otherwise sit down at each desk that a waiting document has.
  const desks = next.route.map(({ desk }) => desk);
  if (
    soleApproverOf(next) === actor.user &&
    (await hasSeatedSelf(tx.db, actor.user, desks, document.submittedAt ?? ''))
  )
    throw soleApproval(actor.name);
  return effect;
}
