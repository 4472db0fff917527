import type { FastifyInstance, FastifyReply } from 'fastify';
import { openSession, signIn, signInWithCode } from '../../../../activities/engine/access/sessions.ts';
import { listPersonas, type Persona } from '../../../../db/engine/access/actors.ts';
import { readInstance } from '../../../../db/engine/instance.ts';
import type { Rights } from '../../../../domain/engine/access/roles.ts';
import { labelOfRole } from '../../../../domain/engine/access/roles.ts';
import { groupBy } from '../../../../domain/engine/collections.ts';
import { notFound, type Problem } from '../../../../domain/engine/problem.ts';
import { isFromThisMachine } from '../../loopback.ts';
import type { Services } from '../../services.ts';
import { COOKIE_OPTIONS, cookieNames } from '../kit/cookies.ts';
import { postedBy, queryOf, submitting, type Typed } from '../kit/forms.ts';
import { render } from '../kit/render.ts';
import { codeControls } from './controls.ts';
import { endSession, enter, localPath, providerLinkOf, showSignIn, showStep } from './entrance.ts';
import { passwordResetPages } from './password-reset.ts';
import { singleSignOnPages } from './single-sign-on.ts';

function groupOf({ roles }: Persona): string {
  if (roles.includes('approver')) return 'Approve';
  return roles.includes('preparer') ? 'Prepare' : 'Oversee';
}

function groupsOf(rights: Rights, personas: readonly Persona[]) {
  const described = personas
    .map((persona) => ({
      ...persona,
      jobTitle: persona.jobTitle ?? persona.roles.map((role) => labelOfRole(rights, role)).join(', '),
    }))
    .toSorted((a, b) => b.waiting - a.waiting);
  const groups = groupBy(described, groupOf);
  return ['Prepare', 'Approve', 'Oversee'].map((label) => ({ label, personas: groups.get(label) ?? [] }));
}

function askForCode(reply: FastifyReply, hidden: Typed, problems: readonly Problem[] = []) {
  const form = { action: '/sign-in/code', hidden, controls: codeControls(problems), button: 'Sign in' };
  const lead = 'If you have lost both your app and your recovery codes, ask an administrator.';
  return showStep(reply, { title: 'Enter your code', lead, form }, problems);
}

export function signInPages(app: FastifyInstance, services: Services): void {
  const { context, demo } = services;
  const offersPersonas = (reply: FastifyReply) => demo && isFromThisMachine(reply.request);

  app.get('/sign-in', async (request, reply) => {
    if (!(await readInstance(context.db)).isSetUp) return reply.redirect('/set-up', 303);
    const typed = queryOf(request);
    if (!offersPersonas(reply) || typed.password !== undefined) return showSignIn(reply, typed);
    const next = localPath(typed.next);
    const groups = groupsOf(context.catalog, await listPersonas(context.db, 60));
    const page = { title: 'Sign in', next, groups, provider: providerLinkOf(reply, next) };
    return render(reply, 'engine/access/personas', page, { framed: false });
  });

  app.post('/sign-in', (request, reply) => {
    const { user = '', password = '', next = '' } = postedBy(request).typed;
    return submitting(
      reply,
      async () => {
        const { secret, needsCode } = await signIn(context, { user, password, address: request.ip });
        return needsCode ? askForCode(reply, { ticket: secret, next }) : enter(reply, secret, next);
      },
      (problems) => showSignIn(reply, { user, next }, problems),
    );
  });

  app.post('/sign-in/code', (request, reply) => {
    const { ticket = '', code = '', next = '' } = postedBy(request).typed;
    return submitting(
      reply,
      async () => enter(reply, await signInWithCode(context, ticket, code, request.ip), next),
      (problems) =>
        problems.some((found) => found.code === 'sign_in_expired')
          ? showSignIn(reply, { next }, problems)
          : askForCode(reply, { ticket, next }, problems),
    );
  });

  app.post('/sign-in/demo', async (request, reply) => {
    if (!offersPersonas(reply)) throw notFound('page at this address');
    const { user = '', next } = postedBy(request).typed;
    return enter(reply, await openSession(context, user), next);
  });

  app.post('/sign-out', async (_request, reply) => {
    await endSession(reply);
    return reply.clearCookie(cookieNames(services).session, COOKIE_OPTIONS).redirect('/sign-in', 303);
  });

  singleSignOnPages(app, services);
  passwordResetPages(app, services);
}
