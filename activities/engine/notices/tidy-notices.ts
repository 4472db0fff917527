import { discardRunMail } from '../../../db/engine/delivery/notices.ts';
import { deleteReadNotices } from '../../../db/engine/notices/inbox.ts';
import { discardWaitingMail } from '../../../db/engine/notices/outbox.ts';
import type { FullContext } from '../catalog.ts';

export const KEEP_READ_DAYS = 90;

/** Whether the installation sends mail. A command cannot tell, since only the server has the settings. */
export type MailStatus = 'on' | 'off' | 'unknown';

export async function tidyNotices(context: FullContext, mail: MailStatus): Promise<void> {
  await deleteReadNotices(context.db, new Date(context.now().getTime() - KEEP_READ_DAYS * 86_400_000).toISOString());
  // Otherwise it would all go out on the day that mail is set up.
  if (mail !== 'off') return;
  const discards = [discardWaitingMail, discardRunMail, ...context.catalog.mailings.map(({ discard }) => discard)];
  await Promise.all(discards.map((discard) => discard(context.db)));
}
