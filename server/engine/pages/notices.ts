import type { FastifyInstance, FastifyReply } from 'fastify';
import { lookupsOf } from '../../../activities/engine/context.ts';
import { chooseMail, MAIL_CHOICE_FIELDS, readMailPreference } from '../../../activities/engine/notices/mail-choice.ts';
import { markRead } from '../../../activities/engine/notices/read-notices.ts';
import { KEEP_READ_DAYS } from '../../../activities/engine/notices/tidy-notices.ts';
import { countUnread, listNotices } from '../../../db/engine/notices/inbox.ts';
import { DIGEST_HOUR } from '../../../domain/engine/notices/digest.ts';
import type { NoticeKind } from '../../../domain/engine/notices/notice.ts';
import { headlineOf, sequelOf } from '../../../domain/engine/notices/summary.ts';
import type { Problem } from '../../../domain/engine/problem.ts';
import type { Services } from '../services.ts';
import type { Tone } from './kit/cells.ts';
import { redirectSaying } from './kit/cookies.ts';
import { controlsOf, errorsOf, postedBy, queryOf, submitting } from './kit/forms.ts';
import { withQuery } from './kit/paths.ts';
import { render } from './kit/render.ts';

const PAGE_SIZE = 25;

const MARKS: Readonly<Record<NoticeKind, { icon: string; tone: Tone }>> = {
  approval: { icon: 'arrow_forward', tone: 'info' },
  fya: { icon: 'arrow_forward', tone: 'info' },
  fra: { icon: 'comment', tone: 'info' },
  fyi: { icon: 'visibility', tone: 'neutral' },
  returned: { icon: 'undo', tone: 'caution' },
  reminder: { icon: 'schedule', tone: 'caution' },
  escalated: { icon: 'arrow_upward', tone: 'caution' },
  recommended: { icon: 'comment', tone: 'info' },
  stuck: { icon: 'warning', tone: 'bad' },
  overridden: { icon: 'check', tone: 'caution' },
  recalled: { icon: 'undo', tone: 'neutral' },
  rejected: { icon: 'close', tone: 'bad' },
  cancelled: { icon: 'close', tone: 'neutral' },
  posted: { icon: 'check', tone: 'good' },
  proposed: { icon: 'groups', tone: 'caution' },
  applied: { icon: 'groups', tone: 'info' },
};

export function noticePages(app: FastifyInstance, { context, dispatcher }: Services): void {
  async function show(reply: FastifyReply, problems: readonly Problem[] = []) {
    const { user } = reply.request.actor;
    const { cursor } = queryOf(reply.request);
    const shownAt = context.now().toISOString();
    const [page, unread, preference, { institution }] = await Promise.all([
      listNotices(context.db, user, {}, { cursor, limit: PAGE_SIZE }),
      countUnread(context.db, user),
      readMailPreference(context, user),
      lookupsOf(context),
    ]);
    return render(reply, 'engine/notices/notices', {
      title: 'Notices',
      errors: errorsOf(problems),
      notices: page.items.map((notice) => ({
        ...notice,
        headline: headlineOf(notice),
        sequel: sequelOf(notice),
        mark: MARKS[notice.kind],
      })),
      unread,
      shownAt,
      keptDays: KEEP_READ_DAYS,
      firstPage: cursor ? '/notices' : null,
      nextPage: page.next && withQuery('/notices', { cursor: page.next }),
      mail: {
        isSetUp: dispatcher.mail === 'on',
        address: preference.address,
        digestTime: `${DIGEST_HOUR}:00 AM, ${institution.timeZone} time`,
        controls: controlsOf(MAIL_CHOICE_FIELDS, preference, problems),
      },
    });
  }

  app.get('/notices', (_request, reply) => show(reply));

  app.post('/notices/read', async (request, reply) => {
    await markRead(context, request.actor.user, { before: postedBy(request).typed.before });
    return redirectSaying(reply, '/notices', 'Your notices are marked as read.');
  });

  app.post('/notices/mail', (request, reply) => {
    const { typed, key } = postedBy(request);
    return submitting(
      reply,
      async () => {
        await chooseMail(context, request.actor.user, { mail: typed.mail }, key);
        return redirectSaying(reply, '/notices', 'Your choice is saved.');
      },
      (problems) => show(reply, problems),
    );
  });
}
