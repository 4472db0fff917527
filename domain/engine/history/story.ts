import { users } from '../access/tables.ts';
import { referencesOf } from '../documents/body.ts';
import type { Body, DocumentType } from '../documents/document-type.ts';
import type { Reference } from '../fields.ts';
import type { PlannedStep } from '../routing/route.ts';
import type { Lookups } from '../tables/lookups.ts';
import { type Change, changesBetweenBodies } from './changes.ts';
import type { HistoryEvent, Naming } from './event.ts';

export type Told = Pick<HistoryEvent, 'at' | 'actor' | 'action' | 'comment' | 'detail'>;

/** A history row as a sentence: `who`, then `what`. */
export interface Story {
  readonly at: string;
  readonly action: string;
  readonly who: string;
  readonly what: string;
  readonly comment: string | null;
  readonly version: number | null;
  readonly changes: readonly Change[];
  /** When a route was settled: each desk, why it is asked, and by which version of which path. */
  readonly asked: readonly Pick<PlannedStep, 'deskName' | 'reason' | 'path' | 'pathName' | 'pathVersion'>[];
}

export function storyOf({ at, actor, action, comment, detail }: Told, lookups: Lookups): Story {
  const nameOf: Naming = (user) => lookups.find(users, String(user))?.name ?? String(user);
  const words = lookups.vocabulary.historyWords[action] ?? action;
  const request = detail.approvedIn as { number: string } | undefined;
  return {
    at,
    action,
    comment,
    changes: [],
    who: actor === null ? 'Countersign' : nameOf(actor),
    what:
      (typeof words === 'string' ? words : words(detail, nameOf)) +
      (request ? `, as approved in ${request.number}` : ''),
    version: typeof detail.version === 'number' ? detail.version : null,
    asked: (detail.route ?? []) as Story['asked'],
  };
}

/** A document's history, each change set against the version before it. */
export function storiesOf(events: readonly Told[], lookups: Lookups, type: DocumentType): Story[] {
  let last: Body | undefined;
  return events.map((event) => {
    const body = event.detail.body as Body | undefined;
    const changes = last && body ? changesBetweenBodies(type, last, body, lookups) : [];
    last = body ?? last;
    return { ...storyOf(event, lookups), changes };
  });
}

/** What the lookups must have to tell these. */
export function referencesOfStories(events: readonly Told[], type?: DocumentType): Reference[] {
  return events.flatMap(({ actor, detail }) => [
    ...[actor, detail.for, detail.from, detail.to].flatMap((code) =>
      typeof code === 'string' ? [{ table: users.name, code }] : [],
    ),
    ...(type && detail.body ? referencesOf(type, detail.body as Body) : []),
  ]);
}
