import { users } from '../../../../domain/engine/access/tables.ts';
import { isPresent, unique } from '../../../../domain/engine/collections.ts';
import type { Reference } from '../../../../domain/engine/fields.ts';
import { revocableBy, type Situation } from '../../../../domain/engine/routing/authority.ts';
import { type AdHoc, columnsOf, type Route, type RouteStep } from '../../../../domain/engine/routing/route.ts';
import { desks } from '../../../../domain/engine/routing/tables.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { listed } from '../../../../domain/engine/words.ts';
import type { Tone } from '../kit/cells.ts';

export function peopleOn({ document, asks }: Situation): Reference[] {
  const people = [
    document.preparer,
    document.fundsOverride?.by,
    ...[...asks, ...document.route.flatMap((step) => step.approvals)].flatMap((one) => [one.user, one.for]),
    ...document.route.flatMap((step) => [step.closedBy, step.assignedTo]),
    ...document.adHoc.flatMap((request) => [request.from, request.to]),
  ];
  return people.filter(isPresent).map((code) => ({ table: users.name, code }));
}

export const nameIn = (lookups: Lookups, user: string | null): string => lookups.find(users, user)?.name ?? user ?? '';

/** Those who are expected to answer, the reader first. If nobody is, those who could. */
function holdersOf({ actor, asks }: Situation, lookups: Lookups, step: RouteStep): string {
  const all = asks.filter((ask) => ask.request === step.id);
  const shown = all.some((ask) => ask.expected) ? all.filter((ask) => ask.expected) : all;
  const names = shown
    .toSorted((a, b) => Number(b.user === actor.user) - Number(a.user === actor.user))
    .map(
      (ask) =>
        `${ask.user === actor.user ? 'you' : nameIn(lookups, ask.user)}${ask.for ? ` (for ${nameIn(lookups, ask.for)})` : ''}`,
    );
  const few = unique(names).slice(0, 3);
  return step.needs === 'all'
    ? listed(unique(names), 3)
    : [...few, ...(unique(names).length > 3 ? ['others'] : [])].join(' or ');
}

function stepViewOf(situation: Situation, lookups: Lookups, step: RouteStep) {
  const { adHoc, postingProblems, postsOn, finishedAt } = situation.document;
  const adviser = adHoc.find((request) => request.pauses === step.id && request.status === 'open')?.to;
  return {
    ...step,
    failed: step.status === 'open' && postingProblems.length > 0,
    postsOn: step.stage === 'posting' && finishedAt === null ? postsOn : null,
    holders: holdersOf(situation, lookups, step),
    adviser: adviser && nameIn(lookups, adviser),
    approvers: step.approvals.map(
      (one) => `${nameIn(lookups, one.user)}${one.for ? ` for ${nameIn(lookups, one.for)}` : ''}`,
    ),
    closedByName: nameIn(lookups, step.closedBy),
    tags: [
      step.needs === 'all' && 'All must sign',
      step.asks === 'fyi' && 'For information',
      step.status === 'open' && step.claimedBy && 'Claimed',
      step.status === 'open' && step.assignedTo && 'Reassigned',
      step.escalatedTo && 'Escalated',
      step.approvals.some(({ capacity }) => capacity === 'administrator') && 'Moved on',
    ].filter(Boolean),
  };
}

const PURPOSES = { fyi: 'For information', fya: 'For approval', fra: 'For a recommendation' };

function standingOf({ kind, status, answer }: AdHoc): { text: string; tone: Tone } {
  if (status === 'pending') return { text: 'When submitted', tone: 'neutral' };
  if (status === 'open') return { text: 'Waiting', tone: 'info' };
  if (answer === 'approve') return { text: kind === 'fra' ? 'Recommends' : 'Approved', tone: 'good' };
  if (answer === 'reject') return { text: kind === 'fra' ? 'Advises against' : 'Rejected', tone: 'bad' };
  return { text: answer === null ? 'Moved on' : 'Seen', tone: 'neutral' };
}

/** The route as a picture, and the requests beside it. */
export function routeViewOf(situation: Situation, lookups: Lookups, route: Route) {
  const revocable = revocableBy(situation);
  return {
    routeColumns: columnsOf(route).map((steps) => steps.map((step) => stepViewOf(situation, lookups, step))),
    others: situation.document.adHoc.flatMap((request) =>
      request.kind === 'returned' || request.status === 'withdrawn'
        ? []
        : {
            id: request.id,
            name: lookups.find(desks, request.desk)?.name ?? nameIn(lookups, request.to),
            purpose: `${PURPOSES[request.kind]}, from ${request.from ? nameIn(lookups, request.from) : 'the path'}`,
            standing: standingOf(request),
            revocable: revocable.includes(request),
          },
    ),
  };
}
