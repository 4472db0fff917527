import type { FastifyInstance, FastifyReply } from 'fastify';
import { changePassword } from '../../../../activities/engine/access/sessions.ts';
import { readAccess } from '../../../../activities/engine/access/user-access.ts';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { labelOfRole } from '../../../../domain/engine/access/roles.ts';
import { unique } from '../../../../domain/engine/collections.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { desks, offices } from '../../../../domain/engine/routing/tables.ts';
import type { Services } from '../../services.ts';
import { keepSession, redirectSaying } from '../kit/cookies.ts';
import { controlsOf, errorsOf, postedBy, submitting } from '../kit/forms.ts';
import { render } from '../kit/render.ts';
import { accessAdministrationPages } from './administration.ts';
import { CURRENT_PASSWORD, credentialsOf } from './controls.ts';
import { NEW_PASSWORD } from './set-up.ts';
import { linkingPages } from './single-sign-on.ts';
import { shownTokens, tokenPages } from './tokens.ts';
import { twoStepPages } from './two-step.ts';

const PASSWORD_CHANGE = { ...CURRENT_PASSWORD, ...NEW_PASSWORD };

export function profilePages(app: FastifyInstance, services: Services): void {
  const { context, oidc } = services;

  async function show(reply: FastifyReply, problems: readonly Problem[] = []) {
    const { actor } = reply.request;
    const [lookups, access] = await Promise.all([lookupsOf(context), readAccess(context, actor, actor.user)]);
    return render(reply, 'engine/access/profile', {
      title: actor.name,
      errors: errorsOf(problems),
      access,
      tokens: shownTokens(context.catalog, access.tokens),
      roles: unique(actor.grants.map(({ role }) => labelOfRole(context.catalog, role))),
      desks: actor.desks
        .map((code) => lookups.get(desks, code))
        .map((desk) => `${desk.name}, ${lookups.get(offices, desk.office).name}`),
      provider: oidc?.name ?? null,
      passwordControls: controlsOf(PASSWORD_CHANGE, {}, problems),
    });
  }

  app.get('/profile', (_request, reply) => show(reply));

  app.post('/profile/password', (request, reply) =>
    submitting(
      reply,
      async () => {
        const secret = await changePassword(context, credentialsOf(request), postedBy(request).typed.password ?? '');
        const saying = 'Your password is changed, and your other sessions have ended.';
        return redirectSaying(keepSession(reply, secret), '/profile', saying);
      },
      (problems) => show(reply, problems),
    ),
  );

  for (const register of [twoStepPages, linkingPages, tokenPages, accessAdministrationPages]) register(app, services);
}
