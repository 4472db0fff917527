import { z } from 'zod';
import { chooseMail, MAIL_CHOICE_FIELDS, readMailPreference } from '../../../activities/engine/notices/mail-choice.ts';
import { markRead } from '../../../activities/engine/notices/read-notices.ts';
import { countUnread, listNotices } from '../../../db/engine/notices/inbox.ts';
import { boolean } from '../../../domain/engine/fields.ts';
import { NOTICE_WORDS, type NoticeKind } from '../../../domain/engine/notices/notice.ts';
import { headlineOf } from '../../../domain/engine/notices/summary.ts';
import type { Services } from '../services.ts';
import { documentSummarySchema } from './document-schemas.ts';
import { NO_CONTENT } from './responses.ts';
import {
  type Api,
  amountSchema,
  inputOf,
  instantSchema,
  keyOf,
  listQueryOf,
  pageSchemaOf,
  readListQuery,
} from './schemas.ts';

const tags = ['Notices'];
const NOTICE_FILTER = { unread: boolean('Only unread') };

const noticeSchema = z
  .object({
    id: z.int(),
    kind: z.enum(Object.keys(NOTICE_WORDS) as NoticeKind[]),
    headline: z.string(),
    createdAt: instantSchema,
    readAt: instantSchema.nullable(),
    actor: z.string().nullable().describe('Whose action caused it.'),
    actorName: z.string().nullable(),
    comment: z.string().nullable(),
    documentId: z.string(),
    number: z.string(),
    status: documentSummarySchema.shape.status.describe('The document’s, as it is now.'),
    title: z.string(),
    party: z.string().nullable(),
    total: amountSchema,
  })
  .meta({ id: 'Notice' });

const whichSchema = z.strictObject({
  documentId: z.string().max(40).optional().describe('Only those about this document.'),
  before: instantSchema.max(40).optional().describe('Only those made before this.'),
});

const preferenceSchema = z
  .object({
    mail: MAIL_CHOICE_FIELDS.mail.schema,
    address: z.string().nullable().describe('Null if you have no usable address.'),
    isSetUp: z.boolean().describe('Whether this installation sends mail at all.'),
  })
  .meta({ id: 'MailPreference' });

export function noticeRoutes(app: Api, { context, dispatcher }: Services): void {
  const preferenceOf = async (user: string) => ({
    ...(await readMailPreference(context, user)),
    isSetUp: dispatcher.mail === 'on',
  });

  app.get(
    '/notices',
    {
      schema: {
        tags,
        summary: 'Your notices, newest first',
        querystring: listQueryOf(NOTICE_FILTER),
        response: { 200: pageSchemaOf(noticeSchema) },
      },
    },
    async ({ actor, query }) => {
      const { items, next } = await listNotices(context.db, actor.user, ...readListQuery(NOTICE_FILTER, query));
      return { items: items.map((notice) => ({ ...notice, headline: headlineOf(notice) })), next };
    },
  );

  app.get(
    '/notices/counts',
    { schema: { tags, summary: 'How many you have not read', response: { 200: z.object({ unread: z.int() }) } } },
    async ({ actor }) => ({ unread: await countUnread(context.db, actor.user) }),
  );

  app.post(
    '/notices/read',
    { schema: { tags, summary: 'Mark your notices as read', body: whichSchema, response: NO_CONTENT } },
    async ({ actor, body }, reply) => {
      await markRead(context, actor.user, body);
      return reply.code(204).send();
    },
  );

  app.get(
    '/notices/mail',
    { schema: { tags, summary: 'How your notices are mailed', response: { 200: preferenceSchema } } },
    ({ actor }) => preferenceOf(actor.user),
  );

  app.put(
    '/notices/mail',
    {
      schema: {
        tags,
        summary: 'Choose how your notices are mailed',
        body: inputOf(MAIL_CHOICE_FIELDS),
        response: { 200: preferenceSchema },
      },
    },
    async (request) => {
      await chooseMail(context, request.actor.user, request.body, keyOf(request));
      return preferenceOf(request.actor.user);
    },
  );
}
