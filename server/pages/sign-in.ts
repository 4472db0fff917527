import type { FastifyInstance, FastifyReply } from 'fastify';
import { openSession, signIn, signOut } from '../../activities/access/sessions.ts';
import { listPersonas, type Persona } from '../../db/access/actors.ts';
import { readInstance } from '../../db/instance.ts';
import { ROLES } from '../../domain/access/roles.ts';
import { groupBy } from '../../domain/collections.ts';
import { text } from '../../domain/fields.ts';
import { notFound, type Problem } from '../../domain/problem.ts';
import { isFromThisMachine } from '../loopback.ts';
import type { Services } from '../services.ts';
import { COOKIE_OPTIONS, cookieNames, keepSession } from './kit/cookies.ts';
import { controlsOf, errorsOf, postedBy, queryOf, submitting, type Typed } from './kit/forms.ts';
import { render } from './kit/render.ts';

const FIELDS = { user: text('User name', 100), password: text('Password', 200) };

/** Only a path on this site, so that a link to the sign-in page cannot lead elsewhere. */
const localPath = (next = ''): string => (/^\/(?![/\\])[\x21-\x7e]*$/.test(next) ? next : '/');

function groupOf({ roles }: Persona): string {
  if (roles.includes('approver')) return 'Approve';
  return roles.includes('preparer') ? 'Prepare' : 'Oversee';
}

function groupsOf(personas: readonly Persona[]) {
  const described = personas
    .map((persona) => ({
      ...persona,
      jobTitle: persona.jobTitle ?? persona.roles.map((role) => ROLES[role].label).join(', '),
    }))
    .toSorted((a, b) => b.waiting - a.waiting);
  const groups = groupBy(described, groupOf);
  return ['Prepare', 'Approve', 'Oversee'].map((label) => ({ label, personas: groups.get(label) ?? [] }));
}

export function signInPages(app: FastifyInstance, services: Services): void {
  const { context, demo } = services;
  const offersPersonas = (reply: FastifyReply) => demo && isFromThisMachine(reply.request);

  async function show(reply: FastifyReply, typed: Typed, problems: readonly Problem[] = []) {
    const page = { title: 'Sign in', next: localPath(typed.next), errors: errorsOf(problems) };
    if (offersPersonas(reply) && typed.password === undefined) {
      return render(
        reply,
        'access/personas',
        { ...page, groups: groupsOf(await listPersonas(context.db, 60)) },
        { framed: false },
      );
    }
    return render(
      reply,
      'access/sign-in',
      { ...page, controls: controlsOf(FIELDS, { user: typed.user }, problems) },
      { framed: false },
    );
  }

  async function endSession(reply: FastifyReply): Promise<void> {
    const secret = reply.request.cookies[cookieNames(services).session];
    if (secret) await signOut(context, secret);
  }

  async function enter(reply: FastifyReply, secret: string, next: string | undefined) {
    await endSession(reply);
    return keepSession(reply, secret).redirect(localPath(next), 303);
  }

  app.get('/sign-in', async (request, reply) =>
    (await readInstance(context.db)).isSetUp ? show(reply, queryOf(request)) : reply.redirect('/set-up', 303),
  );

  app.post('/sign-in', (request, reply) => {
    const { user = '', password = '', next } = postedBy(request).typed;
    return submitting(
      reply,
      async () => enter(reply, await signIn(context, { user, password, address: request.ip }), next),
      (problems) => show(reply, { user, password, next: next ?? '' }, problems),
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
}
