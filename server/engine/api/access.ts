import { z } from 'zod';
import { DEACTIVATION_FIELDS, deactivate } from '../../../activities/engine/access/deactivate.ts';
import { issuePasswordLink } from '../../../activities/engine/access/password-reset.ts';
import { makeToken, revokeToken } from '../../../activities/engine/access/tokens.ts';
import { type Removable, readAccess, removeAccess } from '../../../activities/engine/access/user-access.ts';
import { tokenFieldsOf } from '../../../domain/engine/access/token-scopes.ts';
import type { Services } from '../services.ts';
import { siteUrlOf } from '../site-url.ts';
import { GOVERNED } from './governed.ts';
import { NO_CONTENT } from './responses.ts';
import { type Api, inputOf, instantSchema, keyOf, listOf, pageSchemaOf } from './schemas.ts';

const tags = ['Sign-in'];
const params = z.object({ user: z.string() });

const tokenFields = {
  id: z.string(),
  name: z.string(),
  scopes: listOf(z.string()),
  createdAt: instantSchema,
  expiresAt: instantSchema,
  isExpired: z.boolean(),
  usedAt: instantSchema.nullable().describe('When it was last used, to within an hour.'),
};
const tokenSchema = z.object(tokenFields).meta({ id: 'Token' });

const accessSchema = z.object({
  hasPassword: z.boolean(),
  authenticator: z.object({ since: instantSchema, recoveryCodes: z.int() }).nullable(),
  identity: z.object({ issuer: z.string(), subject: z.string(), since: instantSchema }).nullable(),
  sessions: z.int(),
  tokens: z.array(tokenSchema),
});

const REMOVALS: readonly (readonly [Removable, summary: string])[] = [
  ['authenticator', 'Turn off someone’s two-step sign-in'],
  ['identity', 'Unlink someone from single sign-on'],
  ['sessions', 'Sign someone out everywhere'],
];

function ownTokenRoutes(app: Api, { context }: Services): void {
  app.get(
    '/tokens',
    { schema: { tags, summary: 'List your API tokens', response: { 200: pageSchemaOf(tokenSchema) } } },
    async ({ actor }) => ({ items: (await readAccess(context, actor, actor.user)).tokens, next: null }),
  );

  app.post(
    '/tokens',
    {
      schema: {
        tags,
        summary: 'Make a token, which expires no later than the one that you send',
        body: inputOf(tokenFieldsOf(context.catalog)),
        response: { 201: z.object({ ...tokenFields, token: z.string().describe('It is not shown again.') }) },
      },
    },
    async (request, reply) =>
      reply.code(201).send(await makeToken(context, request.actor.user, request.actor, request.body, keyOf(request))),
  );

  app.delete(
    '/tokens/:id',
    {
      schema: { tags, summary: 'Revoke a token of yours', params: z.object({ id: z.string() }), response: NO_CONTENT },
    },
    async (request, reply) => {
      await revokeToken(context, request.actor, request.actor.user, request.params.id, keyOf(request));
      return reply.code(204).send();
    },
  );
}

export function accessRoutes(app: Api, services: Services): void {
  const { context } = services;
  ownTokenRoutes(app, services);

  app.get(
    '/users/:user/sign-in',
    {
      schema: { tags, params, summary: 'See how someone signs in, and their tokens', response: { 200: accessSchema } },
    },
    ({ actor, params: { user } }) => readAccess(context, actor, user),
  );

  app.delete(
    '/users/:user/tokens/:id',
    {
      schema: {
        tags,
        summary: 'Revoke someone’s token',
        params: params.extend({ id: z.string() }),
        response: NO_CONTENT,
      },
    },
    async (request, reply) => {
      await revokeToken(context, request.actor, request.params.user, request.params.id, keyOf(request));
      return reply.code(204).send();
    },
  );

  for (const [what, summary] of REMOVALS) {
    app.delete(
      `/users/:user/${what}`,
      { ...(what === 'authenticator' && GOVERNED), schema: { tags, summary, params, response: NO_CONTENT } },
      async (request, reply) => {
        await removeAccess(context, request.actor, request.params.user, what, keyOf(request));
        return reply.code(204).send();
      },
    );
  }

  app.post(
    '/users/:user/password-link',
    {
      ...GOVERNED,
      schema: {
        tags,
        params,
        summary: 'Make a link with which someone chooses a password',
        response: { 201: z.object({ url: z.string(), expiresAt: instantSchema }) },
      },
    },
    async (request, reply) => {
      const siteUrl = siteUrlOf(app, services);
      return reply
        .code(201)
        .send(await issuePasswordLink(context, request.actor, request.params.user, siteUrl, keyOf(request)));
    },
  );

  app.post(
    '/users/:user/deactivate',
    {
      ...GOVERNED,
      schema: {
        tags,
        params,
        summary: 'End someone’s sessions and tokens, and hand on their work',
        body: inputOf(DEACTIVATION_FIELDS),
        response: NO_CONTENT,
      },
    },
    async (request, reply) => {
      await deactivate(context, request.actor, request.params.user, request.body, keyOf(request));
      return reply.code(204).send();
    },
  );
}
