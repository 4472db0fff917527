import type { FastifyInstance } from 'fastify';
import { DEACTIVATION_FIELDS, deactivate, workIn } from '../../../../activities/engine/access/deactivate.ts';
import { ISSUED_LINK_HOURS, issuePasswordLink } from '../../../../activities/engine/access/password-reset.ts';
import { setPasswordOf } from '../../../../activities/engine/access/passwords.ts';
import { revokeToken } from '../../../../activities/engine/access/tokens.ts';
import { type Removable, readAccess, removeAccess } from '../../../../activities/engine/access/user-access.ts';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { holdingsOf } from '../../../../activities/engine/routing/hand-over.ts';
import { readRow } from '../../../../activities/engine/tables/read-rows.ts';
import { requirePermission } from '../../../../domain/engine/access/actor.ts';
import { users } from '../../../../domain/engine/access/tables.ts';
import { standingOf } from '../../../../domain/engine/tables/row.ts';
import type { Services } from '../../services.ts';
import { siteUrlOf } from '../../site-url.ts';
import { redirectSaying } from '../kit/cookies.ts';
import { formPage } from '../kit/form-page.ts';
import { postedBy } from '../kit/forms.ts';
import { rowPath } from '../kit/paths.ts';
import { render } from '../kit/render.ts';
import { standingFlagOf } from '../tables/pages.ts';
import { NEW_PASSWORD } from './set-up.ts';
import { shownTokens } from './tokens.ts';

type User = { code: string };

const USER = '/tables/users/rows/:code';

const REMOVED: readonly (readonly [Removable, saying: string])[] = [
  ['authenticator', 'Their two-step sign-in is off. They can set it up again on their own page.'],
  ['identity', 'They are unlinked, and no longer have the roles that their groups gave.'],
  ['sessions', 'They are signed out everywhere.'],
];

const accessPath = (code: string): string => `${rowPath(users.name, code)}/sign-in`;

/** What an administrator does about someone else's way in. */
export function accessAdministrationPages(app: FastifyInstance, services: Services): void {
  const { context } = services;

  async function personOf(code: string) {
    const row = await readRow(context, users, code);
    const trail = [
      { label: 'Users', href: '/tables/users' },
      { label: row.name, href: rowPath(users.name, code) },
    ];
    return { row, name: row.name, trail, longTrail: [...trail, { label: 'Sign-in', href: accessPath(code) }] };
  }

  app.get<{ Params: User }>(`${USER}/sign-in`, async ({ actor, params: { code } }, reply) => {
    requirePermission(actor, 'people.write', 'change how other people sign in');
    const { row, name, trail } = await personOf(code);
    const access = await readAccess(context, actor, code);
    return render(reply, 'engine/access/user', {
      title: `How ${name} signs in`,
      trail,
      access,
      tokens: shownTokens(context.catalog, access.tokens),
      flag: standingFlagOf(standingOf(row, (await lookupsOf(context)).today)),
      path: rowPath(users.name, code),
    });
  });

  for (const [what, saying] of REMOVED) {
    app.post<{ Params: User }>(`${USER}/${what}/remove`, async (request, reply) => {
      await removeAccess(context, request.actor, request.params.code, what, postedBy(request).key);
      return redirectSaying(reply, accessPath(request.params.code), saying);
    });
  }

  app.post<{ Params: User & { id: string } }>(`${USER}/tokens/:id/revoke`, async (request, reply) => {
    const { code, id } = request.params;
    requirePermission(request.actor, 'people.write', 'revoke other people’s tokens');
    await revokeToken(context, request.actor, code, id, postedBy(request).key);
    return redirectSaying(reply, accessPath(code), 'The token is revoked.');
  });

  app.post<{ Params: User }>(`${USER}/password-link`, async (request, reply) => {
    const { code } = request.params;
    const { url } = await issuePasswordLink(
      context,
      request.actor,
      code,
      siteUrlOf(app, services),
      postedBy(request).key,
    );
    const { name, longTrail } = await personOf(code);
    return render(reply, 'engine/access/shown-once', {
      title: `A link for ${name}`,
      lead: `Whoever opens it can choose their password. It works once, within ${ISSUED_LINK_HOURS} hours.`,
      advice: 'Copy it now, and give it only to them.',
      trail: longTrail,
      secrets: [url],
    });
  });

  formPage<User>(app, `${USER}/password`, {
    needs: () => ['people.write', 'set other people’s passwords'],
    fields: NEW_PASSWORD,
    button: 'Set the password',
    governed: true,
    async describe(_actor, { code }) {
      const { name, longTrail } = await personOf(code);
      const lead = 'It ends their sessions and lifts any lockout. They can change it on their own page.';
      return { title: `Set a password for ${name}`, lead, trail: longTrail };
    },
    async submit(actor, { code }, { password = '' }) {
      await setPasswordOf(context, actor, code, password);
      return { to: rowPath(users.name, code), saying: 'The password is set.' };
    },
  });

  formPage<User>(app, `${USER}/deactivate`, {
    needs: () => ['people.write', 'deactivate people'],
    fields: DEACTIVATION_FIELDS,
    button: 'Deactivate',
    governed: 'They are deactivated at once, but handing on their work',
    async describe(_actor, { code }) {
      const { name, trail } = await personOf(code);
      const work = workIn(await holdingsOf(context, code));
      const handed = work
        ? `They have ${work}, which their successor takes.`
        : 'They have no desk and no unfinished document.';
      const lead = `They can no longer sign in, and their sessions, API tokens and delegations end for good. ${handed} Their past decisions stay theirs.`;
      return { title: `Deactivate ${name}`, lead, trail };
    },
    async submit(actor, { code }, input, key) {
      await deactivate(context, actor, code, input, key);
      const saying = input.to ? 'They are deactivated, and their work is handed over.' : 'They are deactivated.';
      return { to: rowPath(users.name, code), saying };
    },
  });
}
