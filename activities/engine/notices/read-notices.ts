import { setRead, type WhichNotices } from '../../../db/engine/notices/inbox.ts';
import { isCalendarDate } from '../../../domain/engine/calendar.ts';
import { invalid, notFound } from '../../../domain/engine/problem.ts';
import { type Context, isId } from '../context.ts';

function instantOf(text: string): string {
  if (isCalendarDate(text.slice(0, 10)) && !Number.isNaN(Date.parse(text))) return new Date(text).toISOString();
  throw invalid('invalid', 'before', 'That is not a date and time.', 'Write it like 2026-01-15T09:30:00Z.');
}

/** Marks a person's own notices as read: all of them, unless `which` narrows it. */
export async function markRead(context: Context, user: string, { documentId, before }: WhichNotices): Promise<void> {
  if (documentId !== undefined && !isId(documentId)) throw notFound('such document');
  const which = { documentId, before: before === undefined ? undefined : instantOf(before) };
  await setRead(context.db, user, which, context.now().toISOString());
}
