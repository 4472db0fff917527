import cookie from '@fastify/cookie';
import csrf from '@fastify/csrf-protection';
import formbody from '@fastify/formbody';
import type { FastifyInstance, FastifyPluginAsync } from 'fastify';
import { actorOfSession } from '../../../activities/engine/access/sessions.ts';
import { SentForApproval } from '../../../activities/engine/changes/make-change.ts';
import { withProposal } from '../../../domain/engine/changes/request.ts';
import { isRecord } from '../../../domain/engine/fields.ts';
import { forbidden, notFound } from '../../../domain/engine/problem.ts';
import { failureOf } from '../failures.ts';
import type { PageRoutes } from '../manifest.ts';
import type { Services } from '../services.ts';
import { readMultipart } from '../uploads.ts';
import { setUpPages } from './access/set-up.ts';
import { signInPages } from './access/sign-in.ts';
import { showSent } from './changes/sent.ts';
import { COOKIE_OPTIONS, cookieNames } from './kit/cookies.ts';
import { render } from './kit/render.ts';
import { serveStaticFiles } from './kit/static-files.ts';

declare module 'fastify' {
  interface FastifyInstance {
    services: Services;
  }
}

const signedInPages =
  (services: Services, routes: readonly PageRoutes[]) =>
  async (app: FastifyInstance): Promise<void> => {
    app.addHook('onRequest', async (request, reply) => {
      if (request.actor) return;
      const returning = request.method === 'GET' && request.url !== '/' && !request.headers['hx-request'];
      const signIn = returning ? `/sign-in?${new URLSearchParams({ next: request.url })}` : '/sign-in';
      return request.headers['hx-request']
        ? reply.header('hx-redirect', signIn).code(204).send()
        : reply.redirect(signIn, 303);
    });
    app.addHook('preHandler', async (request) => {
      const { _approval, _reason } = isRecord(request.body) ? request.body : {};
      request.actor = withProposal(request.actor, Boolean(_approval), _reason);
    });
    for (const addPages of routes) addPages(app, services);
  };

const htmlPages =
  (services: Services, routes: readonly PageRoutes[]) =>
  async (app: FastifyInstance): Promise<void> => {
    const { context } = services;
    const names = cookieNames(services);
    await app.register(formbody);
    await app.register(cookie, { parseOptions: { secure: services.siteUrl?.startsWith('https:') || 'auto' } });
    await app.register(csrf, { cookieKey: names.csrf, cookieOpts: COOKIE_OPTIONS, logLevel: 'debug' });

    app.addHook('onRequest', async (request, reply) => {
      reply.header('cache-control', 'no-store');
      // Cookies are shared across the ports and subdomains of a site, so the token alone is not enough.
      const site = request.headers['sec-fetch-site'];
      if (request.method === 'POST' && site !== undefined && site !== 'same-origin') {
        throw forbidden('cross_site', 'That form was sent from another site.', 'Open the page here, and try again.');
      }
      const secret = request.cookies[names.session];
      const actor = secret ? await actorOfSession(context, secret) : undefined;
      if (actor) request.actor = actor;
      await app.countRequest(request, reply);
    });
    app.addHook('preValidation', readMultipart);
    app.addHook('preHandler', (request, reply, done) =>
      request.method === 'POST' ? app.csrfProtection(request, reply, done) : done(),
    );

    app.setErrorHandler((error, request, reply) => {
      if (error instanceof SentForApproval) return showSent(reply, error);
      const { status, problems } = failureOf(error, request);
      const title = { 403: 'You cannot do that', 404: 'Nothing is here' }[status] ?? 'That did not work';
      // The frame around a page needs the database, which may be what failed or is being spared.
      return render(reply.code(status), 'engine/failure', { title, problems }, { framed: status < 429 });
    });
    app.setNotFoundHandler(() => {
      throw notFound('page at this address');
    });

    signInPages(app, services);
    setUpPages(app, services);
    await app.register(signedInPages(services, routes));
  };

export const pages =
  (services: Services, routes: readonly PageRoutes[]): FastifyPluginAsync =>
  async (app) => {
    app.decorate('services', services);
    await app.register(serveStaticFiles);
    await app.register(htmlPages(services, routes));
  };
