import { setRead, type WhichNotices } from '../../db/notices/inbox.ts';
import type { Context } from '../context.ts';

export function markRead(context: Context, user: string, which: WhichNotices): Promise<void> {
  return setRead(context.db, user, which, context.now().toISOString());
}
