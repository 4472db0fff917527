import cookie from '@fastify/cookie';
import csrf from '@fastify/csrf-protection';
import formbody from '@fastify/formbody';
import type { FastifyInstance, FastifyPluginAsync } from 'fastify';
import { actorOfSession } from '../../../activities/engine/access/sessions.ts';
import { forbidden, notFound } from '../../../domain/engine/problem.ts';
import { accountingPages } from '../../capabilities/accounting/pages/pages.ts';
import { allocationPages } from '../../capabilities/allocation/pages/pages.ts';
import { assetPages } from '../../capabilities/assets/pages/pages.ts';
import { auditCheckPages } from '../../capabilities/audit-checks/pages/pages.ts';
import { batchPages } from '../../capabilities/batches/pages/pages.ts';
import { feedPages } from '../../capabilities/feeds/pages/pages.ts';
import { bankPages } from '../../capabilities/payables/pages/bank.ts';
import { paymentFilePages } from '../../capabilities/payables/pages/files.ts';
import { paymentPages } from '../../capabilities/payables/pages/pages.ts';
import { payrollOfficePages } from '../../capabilities/payroll/pages/office.ts';
import { payrollPages } from '../../capabilities/payroll/pages/pages.ts';
import { payLinePages } from '../../capabilities/payroll/pages/pay-lines.ts';
import { positionPages } from '../../capabilities/payroll/pages/positions.ts';
import { orderPages } from '../../capabilities/purchasing/pages/orders.ts';
import { inventoryPages } from '../../capabilities/supplies/pages/pages.ts';
import { failureOf } from '../failures.ts';
import type { Services } from '../services.ts';
import { readMultipart } from '../uploads.ts';
import { delegationPages } from './access/delegation.ts';
import { profilePages } from './access/profile.ts';
import { setUpPages } from './access/set-up.ts';
import { signInPages } from './access/sign-in.ts';
import { auditPages } from './audit/pages.ts';
import { closingPages } from './closing/pages.ts';
import { deliveryPages } from './deliveries/pages.ts';
import { documentAdjustPages } from './documents/adjust.ts';
import { documentFormPages } from './documents/form.ts';
import { inboxPages } from './documents/inbox.ts';
import { documentListPages } from './documents/lists.ts';
import { documentPages } from './documents/page.ts';
import { editPages } from './edits/pages.ts';
import { homePages } from './home/pages.ts';
import { importPages } from './imports/pages.ts';
import { COOKIE_OPTIONS, cookieNames } from './kit/cookies.ts';
import { render } from './kit/render.ts';
import { serveStaticFiles } from './kit/static-files.ts';
import { accountPages } from './ledger/accounts.ts';
import { ledgerPages } from './ledger/pages.ts';
import { noticePages } from './notices.ts';
import { pathPages } from './paths/pages.ts';
import { reportPages } from './reports/pages.ts';
import { tablePages } from './tables/pages.ts';
import { tableRowPages } from './tables/rows.ts';
import { suggestionPages } from './tables/suggestions.ts';

declare module 'fastify' {
  interface FastifyInstance {
    services: Services;
  }
}

const SIGNED_IN_PAGES = [
  homePages,
  inboxPages,
  delegationPages,
  documentListPages,
  documentFormPages,
  documentPages,
  documentAdjustPages,
  payrollPages,
  pathPages,
  noticePages,
  auditPages,
  payLinePages,
  positionPages,
  payrollOfficePages,
  assetPages,
  inventoryPages,
  orderPages,
  paymentPages,
  paymentFilePages,
  bankPages,
  batchPages,
  editPages,
  allocationPages,
  feedPages,
  closingPages,
  accountingPages,
  accountPages,
  ledgerPages,
  deliveryPages,
  auditCheckPages,
  reportPages,
  importPages,
  tablePages,
  tableRowPages,
  profilePages,
  suggestionPages,
];

async function signedInPages(app: FastifyInstance): Promise<void> {
  app.addHook('onRequest', async (request, reply) => {
    if (request.actor) return;
    const returning = request.method === 'GET' && request.url !== '/' && !request.headers['hx-request'];
    const signIn = returning ? `/sign-in?${new URLSearchParams({ next: request.url })}` : '/sign-in';
    return request.headers['hx-request']
      ? reply.header('hx-redirect', signIn).code(204).send()
      : reply.redirect(signIn, 303);
  });
  for (const register of SIGNED_IN_PAGES) register(app, app.services);
}

async function htmlPages(app: FastifyInstance): Promise<void> {
  const { context } = app.services;
  const names = cookieNames(app.services);
  await app.register(formbody);
  await app.register(cookie, { parseOptions: { secure: app.services.siteUrl?.startsWith('https:') || 'auto' } });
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
    const { status, problems } = failureOf(error, request);
    const title = { 403: 'You cannot do that', 404: 'Nothing is here' }[status] ?? 'That did not work';
    // The frame around a page needs the database, which may be what failed or is being spared.
    return render(reply.code(status), 'engine/failure', { title, problems }, { framed: status < 429 });
  });
  app.setNotFoundHandler(() => {
    throw notFound('page at this address');
  });

  signInPages(app, app.services);
  setUpPages(app, app.services);
  await app.register(signedInPages);
}

export const pages =
  (services: Services): FastifyPluginAsync =>
  async (app) => {
    app.decorate('services', services);
    await app.register(serveStaticFiles);
    await app.register(htmlPages);
  };
