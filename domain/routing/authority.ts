import { type Actor, can } from '../access/actor.ts';
import { type Document, STATUSES } from '../documents/document.ts';
import { conflict, forbidden, type Refusal } from '../problem.ts';
import type { Action, RoutingState } from './command.ts';
import { openStepOf, type RouteStep } from './route.ts';

export const ACTIONS: readonly Action[] = ['submit', 'approve', 'reject', 'cancel', 'edit'];

export const MAX_COMMENT_LENGTH = 2000;

/** The posting desk is asked only when posting has failed. */
export function askedStepOf(document: Pick<Document, 'route' | 'postingProblems'>): RouteStep | undefined {
  const step = openStepOf(document.route);
  return step?.stage === 'posting' && document.postingProblems.length === 0 ? undefined : step;
}

export function routingStateOf(document: Document | undefined): RoutingState {
  if (!document) return { status: 'missing', version: 0, desk: null, postingOwed: false };
  const desk = askedStepOf(document)?.desk ?? null;
  return {
    status: document.status,
    version: document.version,
    desk,
    postingOwed: document.status === 'routing' && desk === null,
  };
}

function preparerOnly(actor: Actor, document: Document, action: Action): Refusal | undefined {
  if (actor.user === document.preparer && can(actor, 'documents.prepare')) return undefined;
  return forbidden('not_preparer', `Only its preparer can ${action} ${document.number}.`, 'Add a note for them.');
}

function signerOnly(actor: Actor, document: Document): Refusal | undefined {
  if (document.barred.includes(actor.user)) {
    const message = 'Nobody decides on a document that they prepared, changed or are paid by.';
    return forbidden('separation_of_duties', message, 'Another signer must decide.');
  }
  const step = askedStepOf(document);
  if (!step)
    return conflict('being_posted', `${document.number} has all its approvals and is being posted.`, 'Reload it.');
  if (actor.desks.includes(step.desk)) return undefined;
  const message = `${document.number} is at ${step.deskName}, ${step.officeName}, where you do not sign.`;
  return forbidden('not_your_desk', message, 'It will be in your inbox if it comes to your desk.');
}

/** Why this person cannot take this action now, if they cannot. */
export function refusalOf(actor: Actor, document: Document, action: Action): Refusal | undefined {
  const { status, number } = document;
  if (status === 'draft' && action !== 'approve' && action !== 'reject') return preparerOnly(actor, document, action);
  if (status === 'routing') {
    if (action === 'cancel') return preparerOnly(actor, document, action);
    if (action === 'approve' || action === 'reject') return signerOnly(actor, document);
    if (action === 'edit' && document.postingProblems.length > 0) return signerOnly(actor, document);
  }
  const message = `${number} is ${status === 'draft' ? 'a draft' : STATUSES[status].toLowerCase()}, so you cannot ${action} it.`;
  return conflict('wrong_status', message, 'Reload it to see where it stands.');
}

export const actionsOpenTo = (actor: Actor, document: Document): Action[] =>
  ACTIONS.filter((action) => !refusalOf(actor, document, action));
