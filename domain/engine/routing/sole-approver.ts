import { unique } from '../collections.ts';
import { invalid } from '../problem.ts';
import type { Routing } from './route.ts';
import { postingStepOf } from './route.ts';

/**
 * Whether administrators' powers would let one person's word post a document. One person may be all that its paths ask
 * for, and may stand in for its one desk if someone else chose them. They may not put themselves there, or replace several.
 */
function restsOnOnePerson({ route, adHoc }: Routing): boolean {
  const steps = route.filter(({ approvals }) => approvals.length > 0);
  const added = adHoc.filter(({ kind }) => kind === 'fya').flatMap(({ closedBy }) => closedBy ?? []);
  const [only, another] = unique([...steps.flatMap(({ approvals }) => approvals.map(({ user }) => user)), ...added]);
  if (another !== undefined) return false;
  return steps.some(({ approvals, assignedTo, assignedBy, needs }) => {
    if (approvals.some(({ capacity }) => capacity === 'administrator')) return true;
    return assignedTo !== null && (assignedBy === only || steps.length > 1 || needs === 'all');
  });
}

/** Given a document's routing as an action would leave it. `name` is whose approval that is. */
export function refuseSoleApprover(routing: Routing, name: string): void {
  if (postingStepOf(routing)?.status !== 'open' || !restsOnOnePerson(routing)) return;
  throw invalid(
    'sole_approver',
    null,
    `It would post with no approval but that of ${name}.`,
    'Have it reassigned to another approver.',
  );
}
