import type { AccessAction } from '../../../domain/engine/access/history-words.ts';
import { users } from '../../../domain/engine/access/tables.ts';
import { type Context, type Happening, record } from '../context.ts';

/** Adds to a user's own history. `by` is null for the command line and for Countersign itself. */
export const recordAccess = (
  tx: Context,
  by: string | null,
  user: string,
  action: AccessAction,
  more: Pick<Happening, 'comment' | 'detail'> = {},
): Promise<void> => record(tx, [{ actor: by, subjectType: users.name, subject: user, action, ...more }]);
