import { findActor } from '../../../../db/engine/access/actors.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import type { Document } from '../../../../domain/engine/documents/document.ts';
import type { Detail } from '../../../../domain/engine/history/event.ts';
import type { Notice } from '../../../../domain/engine/notices/notice.ts';
import { invalid } from '../../../../domain/engine/problem.ts';
import { asksOf, type Situation } from '../../../../domain/engine/routing/authority.ts';
import type { Intent } from '../../../../domain/engine/routing/command.ts';
import type { Moment } from '../../../../domain/engine/routing/progress.ts';
import type { Ask, RequestKind } from '../../../../domain/engine/routing/requests.ts';
import type { RouteStep } from '../../../../domain/engine/routing/route.ts';
import { documentTypeNamed } from '../../../../domain/engine/vocabulary.ts';
import type { Context } from '../../context.ts';

/** An action that its actor is known to be allowed to take, on a document that is locked. */
export interface Turn extends Situation, Moment {
  readonly tx: Context;
  readonly intent: Intent;
}

export interface Effect {
  readonly changes: Partial<Document>;
  /** For the history, with the name under which it is recorded if that is not the action's own. */
  readonly detail?: Detail;
  readonly recordedAs?: string;
  /** It changes nothing that anyone decides on, so it does not make their pages stale. */
  readonly keepsVersion?: boolean;
  /** Beyond those who are newly asked. */
  readonly tell?: readonly Notice[];
  /** Those who may see the document from now on. */
  readonly readers?: readonly string[];
}

export function reasonFor({ intent }: Turn, what: string, remedy: string): string {
  if (intent.comment === null) throw invalid('reason_required', 'comment', `${what} needs a reason.`, remedy);
  return intent.comment;
}

export const unknownRequest = () =>
  invalid('unknown_request', 'request', 'No such request is open for you to do that to.', 'Reload the document.');

/** The request that the person names, or else the one that is most directly theirs. */
export function chosenAsk(turn: Turn, kinds: readonly RequestKind[]): Ask {
  const ask = asksOf(turn, kinds).find(({ request }) => request === (turn.intent.request ?? request));
  if (!ask) throw unknownRequest();
  return ask;
}

export async function recipientOf({ tx, document, intent: { to } }: Turn): Promise<Actor> {
  if (!to) throw invalid('required', 'to', 'Nobody is named.', 'Say whom it is for.');
  const recipient = await findActor(tx, to);
  if (!recipient) throw invalid('unknown_code', 'to', `There is no active user "${to}".`, 'Choose one from the list.');
  const { permission, title } = documentTypeNamed(tx.catalog, document.type);
  if (permission && !can(recipient, permission)) {
    throw invalid(
      'not_entitled',
      'to',
      `${recipient.name} has no role that lets them see a ${title.toLowerCase()}.`,
      'Choose someone who has.',
    );
  }
  return recipient;
}

export function requireUnbarred({ document }: Turn, { user, name }: Actor): void {
  if (!document.barred.includes(user)) return;
  throw invalid(
    'separation_of_duties',
    'to',
    `${name} prepared this, changed it or is paid by it.`,
    'Choose someone else.',
  );
}

export const deskDetail = (step: RouteStep | undefined): Detail =>
  step ? { desk: step.desk, deskName: step.deskName, officeName: step.officeName } : {};

/** For whom, and by what right. */
export const askDetail = ({ request, kind, capacity, for: principal }: Ask): Detail => ({
  request,
  kind,
  capacity,
  for: principal,
});
