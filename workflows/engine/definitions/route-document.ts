import { workflowInfo } from '@temporalio/workflow';
import type { RoutingState } from '../../../domain/engine/routing/command.ts';
import { FollowedDocument } from './followed-document.ts';
import type { HeldRoute } from './messages.ts';

/**
 * Takes one document from desk to desk, and posts it after the last approval.
 *
 * People act through Updates, which are taken while the walk waits. PostgreSQL records each one and gives back the route
 * as it then stands, so a walk may begin anywhere along it. `followed-document.ts` does that part.
 */
export function routeDocument(): Promise<RoutingState['status']> {
  // By its own id and not an argument, so that nobody can start one document's workflow on another document.
  return FollowedDocument.follow(workflowInfo().workflowId, walkRoute);
}

async function walkRoute(document: FollowedDocument): Promise<void> {
  while (document.isRouting) {
    const { route } = document;
    if (document.isReadyToPost) {
      // If the ledger refuses it, the posting desk is asked, like any other desk.
      await document.post();
    } else if (route.desks.length > 0) {
      // An approval moves it on to the next desks, a return moves it back, and a rejection or a recall ends the walk.
      await waitFor(document, `At ${askedDesksOf(route)}`);
    } else if (route.added.length > 0) {
      // No further desk opens until whoever was added has approved.
      await waitFor(document, 'Paused for an added approval');
    } else {
      await waitFor(document, `Approved, and posts on ${route.postsOn}`);
    }
  }
}

/** Until someone acts, or until those who are asked have taken too long. */
async function waitFor(document: FollowedDocument, whereItIs: string): Promise<void> {
  const outcome = await document.wait(whereItIs);
  if (outcome === 'overdue') await document.remindAndEscalate();
}

const askedDesksOf = ({ desks, steps }: HeldRoute): string =>
  desks.map((code) => steps.find(({ desk }) => desk === code)?.deskName ?? code).join('; ');
