import type { Change } from '../history/changes.ts';
import { ACCESS_REQUEST } from '../tables/outline.ts';
import type { Alteration } from './alteration.ts';

/** A change to how someone else signs in, which would let its maker act as them. `exactly` tells it from any other. */
export const alterationOfCredential = (user: string, title: string, change: Change, exactly: unknown): Alteration => ({
  request: ACCESS_REQUEST,
  needsSecond: true,
  title,
  exactly: [user, change.label, exactly],
  concerns: [user],
  describe: () => [change],
});
