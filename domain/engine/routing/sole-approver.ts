import { unique } from '../collections.ts';
import { invalid, type Refusal } from '../problem.ts';
import type { Routing } from './route.ts';
import { postingStepOf } from './route.ts';

/** The one person on whose word a routing would post, if it has all its approvals and they are all that person's. */
export function soleApproverOf(routing: Routing): string | undefined {
  if (postingStepOf(routing)?.status !== 'open') return undefined;
  const added = routing.adHoc.filter(({ kind }) => kind === 'fya').flatMap(({ closedBy }) => closedBy ?? []);
  const [only, another] = unique([
    ...routing.route.flatMap(({ approvals }) => approvals.map(({ user }) => user)),
    ...added,
  ]);
  return another === undefined ? only : undefined;
}

/**
 * One person may be all that the paths ask for, and may stand in for a route's one desk if someone else chose them. They
 * may not put themselves there, or replace several.
 */
function wasRedirectedTo(user: string, { route }: Routing): boolean {
  const steps = route.filter(({ approvals }) => approvals.length > 0);
  return steps.some(({ approvals, assignedTo, assignedBy, needs }) => {
    if (approvals.some(({ capacity }) => capacity === 'administrator')) return true;
    return assignedTo !== null && (assignedBy === user || steps.length > 1 || needs === 'all');
  });
}

export const soleApproval = (name: string): Refusal =>
  invalid(
    'sole_approver',
    null,
    `It would post with no approval but that of ${name}.`,
    'Have another approver decide.',
  );

/** Given a document's routing as an administrator's action, or an approval, would leave it. `name` is whose that is. */
export function refuseSoleApprover(routing: Routing, name: string): void {
  const only = soleApproverOf(routing);
  if (only !== undefined && wasRedirectedTo(only, routing)) throw soleApproval(name);
}
