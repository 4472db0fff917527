import type { FastifyInstance, FastifyReply } from 'fastify';
import { setPasswordOf } from '../../activities/access/passwords.ts';
import { changePassword } from '../../activities/access/sessions.ts';
import { issueToken, revokeToken, TOKEN_FIELDS } from '../../activities/access/tokens.ts';
import { booksOf } from '../../activities/context.ts';
import { readRow } from '../../activities/tables/read-rows.ts';
import { listTokens } from '../../db/access/credentials.ts';
import { requirePermission } from '../../domain/access/actor.ts';
import { ROLES } from '../../domain/access/roles.ts';
import { users } from '../../domain/access/tables.ts';
import { unique } from '../../domain/collections.ts';
import { text } from '../../domain/fields.ts';
import type { Problem } from '../../domain/problem.ts';
import { desks, offices } from '../../domain/routing/tables.ts';
import type { Services } from '../services.ts';
import { keepSession, redirectSaying } from './kit/cookies.ts';
import { controlsOf, errorsOf, postedBy, submitting } from './kit/forms.ts';
import { rowPath } from './kit/paths.ts';
import { render } from './kit/render.ts';
import { NEW_PASSWORD } from './set-up.ts';

const PASSWORD_CHANGE = { current: text('Current password', 200), ...NEW_PASSWORD };

export function profilePages(app: FastifyInstance, { context }: Services): void {
  async function show(reply: FastifyReply, problems: readonly Problem[] = [], newToken: string | null = null) {
    const { actor } = reply.request;
    const books = await booksOf(context);
    return render(reply, 'access/profile', {
      title: actor.name,
      errors: errorsOf(problems),
      roles: unique(actor.grants.map(({ role }) => ROLES[role].label)),
      desks: actor.desks
        .map((code) => books.get(desks, code))
        .map((desk) => `${desk.name}, ${books.get(offices, desk.office).name}`),
      passwordControls: controlsOf(PASSWORD_CHANGE, {}, problems),
      tokenControls: controlsOf(TOKEN_FIELDS, {}, problems),
      tokens: await listTokens(context.db, actor.user),
      newToken,
    });
  }

  app.get('/profile', (_request, reply) => show(reply));

  app.post('/profile/password', (request, reply) => {
    const { current = '', password = '' } = postedBy(request).typed;
    return submitting(
      reply,
      async () => {
        const secret = await changePassword(
          context,
          { user: request.actor.user, password: current, address: request.ip },
          password,
        );
        return redirectSaying(
          keepSession(reply, secret),
          '/profile',
          'Your password is changed, and your other sessions have ended.',
        );
      },
      (problems) => show(reply, problems),
    );
  });

  app.post('/profile/tokens', (request, reply) =>
    submitting(
      reply,
      async () =>
        show(reply, [], await issueToken(context, request.actor.user, request.actor, postedBy(request).typed)),
      (problems) => show(reply, problems),
    ),
  );

  app.post<{ Params: { id: string } }>('/profile/tokens/:id/revoke', async ({ actor, params }, reply) => {
    await revokeToken(context, actor, params.id);
    return redirectSaying(reply, '/profile', 'The token is revoked.');
  });

  async function showReset(reply: FastifyReply, code: string, problems: readonly Problem[] = []) {
    requirePermission(reply.request.actor, 'people.write', 'set other people’s passwords');
    const { name } = await readRow(context, users, code);
    return render(reply, 'form', {
      title: `Set a password for ${name}`,
      lead: 'It ends their sessions and lifts any lockout. They can change it on their own page.',
      trail: [
        { label: 'Users', href: '/tables/users' },
        { label: name, href: rowPath(users.name, code) },
      ],
      errors: errorsOf(problems),
      controls: controlsOf(NEW_PASSWORD, {}, problems),
      hidden: {},
      button: 'Set the password',
    });
  }

  app.get<{ Params: { code: string } }>('/tables/users/rows/:code/password', ({ params }, reply) =>
    showReset(reply, params.code),
  );

  app.post<{ Params: { code: string } }>('/tables/users/rows/:code/password', (request, reply) => {
    const { code } = request.params;
    return submitting(
      reply,
      async () => {
        await setPasswordOf(context, request.actor, code, postedBy(request).typed.password ?? '');
        return redirectSaying(reply, rowPath(users.name, code), 'The password is set.');
      },
      (problems) => showReset(reply, code, problems),
    );
  });
}
