import { STATUS_CODES } from 'node:http';
import swagger from '@fastify/swagger';
import type { FastifyInstance, FastifyPluginAsync, FastifyReply, FastifyRequest } from 'fastify';
import { jsonSchemaTransform, jsonSchemaTransformObject } from 'fastify-type-provider-zod';
import { actorOfToken } from '../../../activities/engine/access/tokens.ts';
import { SentForApproval } from '../../../activities/engine/changes/make-change.ts';
import { invalid, isError, notFound, problem } from '../../../domain/engine/problem.ts';
import manifest from '../../../package.json' with { type: 'json' };
import { type Failure, failureOf } from '../failures.ts';
import type { ApiRoutes } from '../manifest.ts';
import type { Services } from '../services.ts';
import { startRouting } from '../start-routing.ts';
import { readMultipart } from '../uploads.ts';
import { describeWrite, readProposal } from './governed.ts';
import { type Api, problemDetailsSchema, validatorCompiler } from './schemas.ts';
import { requireScopeOfInput, requireScopeOfRoute } from './token-scopes.ts';

/** RFC 9457. */
function sendFailure(reply: FastifyReply, { status, problems }: Failure): FastifyReply {
  const detail = problems
    .filter(isError)
    .map((found) => found.message)
    .join(' ');
  return reply
    .code(status)
    .type('application/problem+json')
    .send({ type: 'about:blank', title: STATUS_CODES[status], status, detail, problems });
}

const NO_TOKEN: Failure = {
  status: 401,
  problems: [
    problem('not_signed_in', null, 'The token is missing, expired or revoked.', 'Send "Authorization: Bearer TOKEN".'),
  ],
};

const MAX_DEPTH = 10;

const isDeeperThan = (depth: number, value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  (depth === 0 || Object.values(value).some((part) => isDeeperThan(depth - 1, part)));

/** A body is hashed and sent to Temporal before its fields are read, and both would run out of stack. */
async function refuseDeepBody({ body }: FastifyRequest): Promise<void> {
  if (!isDeeperThan(MAX_DEPTH, body)) return;
  throw invalid('too_deep', null, `The body is nested more than ${MAX_DEPTH} deep.`, 'See /api/v1/openapi.json.');
}

const signedIn = (services: Services, routes: readonly ApiRoutes[]) => async (instance: FastifyInstance) => {
  const app: Api = instance.withTypeProvider();
  app.addHook('onRequest', async (request, reply) => {
    const [, token] = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '') ?? [];
    const actor = token === undefined ? undefined : await actorOfToken(services.context, token);
    reply.header('cache-control', 'no-store');
    if (actor) request.actor = actor;
    await app.countRequest(request, reply);
    if (!actor) return sendFailure(reply.header('www-authenticate', 'Bearer'), NO_TOKEN);
  });
  app.addHook('onRequest', requireScopeOfRoute(services));
  app.addHook('preHandler', requireScopeOfInput(services.context));
  app.addHook('preHandler', readProposal);
  app.addHook('preValidation', readMultipart);
  app.addHook('preValidation', refuseDeepBody);
  app.addHook('onRoute', (route) => {
    const writes = route.method !== 'GET' && route.method !== 'HEAD';
    const refusal = {
      description: 'Refused',
      content: { 'application/problem+json': { schema: problemDetailsSchema } },
    };
    const { headers, answers } = describeWrite(route);
    const response = { ...answers, ...(route.schema?.response as object), default: refusal };
    route.schema = { ...route.schema, ...(writes && { headers }), response };
  });
  for (const addRoutes of routes) addRoutes(app, services);
};

export const api =
  (services: Services, routes: readonly ApiRoutes[]): FastifyPluginAsync =>
  async (app) => {
    app.setValidatorCompiler(validatorCompiler);
    // The compiler checks responses against their schemas, so they are not checked again on every request.
    app.setSerializerCompiler(() => JSON.stringify);
    app.setErrorHandler(async (error, request, reply) => {
      if (!(error instanceof SentForApproval)) return sendFailure(reply, failureOf(error, request));
      await startRouting(services, error);
      return reply.code(202).send({ request: error.request, url: error.link });
    });
    app.setNotFoundHandler(() => {
      throw notFound('such route');
    });
    await app.register(swagger, {
      openapi: {
        openapi: '3.1.0',
        info: { title: 'Countersign', description: manifest.description, version: manifest.version },
        servers: [{ url: app.prefix }],
        components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
        security: [{ token: [] }],
      },
      transform: jsonSchemaTransform,
      transformObject: jsonSchemaTransformObject,
    });
    app.get('/openapi.json', { schema: { hide: true } }, async () => app.swagger());
    app.get('/healthz', { schema: { hide: true } }, async (_request, reply) => reply.redirect('/healthz', 308));
    await app.register(signedIn(services, routes));
  };
