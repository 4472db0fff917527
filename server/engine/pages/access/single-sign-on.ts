import type { FastifyInstance, FastifyReply } from 'fastify';
import { authorizationUrlOf, identityFrom, type OidcSettings } from '../../../../activities/engine/access/provider.ts';
import { newSecret } from '../../../../activities/engine/access/secrets.ts';
import { signInExpired } from '../../../../activities/engine/access/sessions.ts';
import { beginLinking, linkOwnIdentity, signInAs } from '../../../../activities/engine/access/single-sign-on.ts';
import { STEP_MINUTES } from '../../../../activities/engine/access/tickets.ts';
import { readInstance } from '../../../../db/engine/instance.ts';
import { notFound, type Problem } from '../../../../domain/engine/problem.ts';
import type { Services } from '../../services.ts';
import { siteUrlOf } from '../../site-url.ts';
import { COOKIE_OPTIONS, cookieNames, keepSession, redirectSaying } from '../kit/cookies.ts';
import { controlsOf, errorsOf, queryOf, submitting } from '../kit/forms.ts';
import { render } from '../kit/render.ts';
import { CURRENT_PASSWORD, credentialsOf, trailToProfile } from './controls.ts';
import { enter, localPath, showSignIn, showStep } from './entrance.ts';

const CALLBACK = '/sign-in/oidc/callback';
// Browsers drop a cookie of over 4 KB.
const MAX_NEXT_LENGTH = 1000;

const cookieOf = (services: Services): string => `${cookieNames(services).session}-visit`;

const visitOf = ({ server }: FastifyReply, secret: string) => ({
  secret,
  redirectUri: siteUrlOf(server, server.services) + CALLBACK,
});

function providerOf({ oidc }: Services): OidcSettings {
  if (!oidc) throw notFound('single sign-on here');
  return oidc;
}

/** Returns the provider's address. `then` is a path to go to afterwards, or `link`. */
async function setOut(reply: FastifyReply, secret: string, then: string): Promise<string> {
  const { services } = reply.server;
  const url = await authorizationUrlOf(providerOf(services), visitOf(reply, secret));
  // It must be Lax, since the browser comes back from another site.
  reply.setCookie(cookieOf(services), `${secret} ${then}`, {
    ...COOKIE_OPTIONS,
    sameSite: 'lax',
    maxAge: STEP_MINUTES * 60,
  });
  return url;
}

export function singleSignOnPages(app: FastifyInstance, services: Services): void {
  const { context } = services;

  app.get('/sign-in/oidc', async (request, reply) => {
    if (!(await readInstance(context.db)).isSetUp) return reply.redirect('/set-up', 303);
    const next = localPath(queryOf(request).next);
    return submitting(
      reply,
      async () => reply.redirect(await setOut(reply, newSecret(), next.length > MAX_NEXT_LENGTH ? '/' : next), 303),
      (problems) => showSignIn(reply, { next }, problems),
    );
  });

  app.get(CALLBACK, (request, reply) => {
    const provider = providerOf(services);
    const [secret, then] = request.cookies[cookieOf(services)]?.split(' ') ?? [];
    reply.clearCookie(cookieOf(services), COOKIE_OPTIONS);
    return submitting(
      reply,
      async () => {
        if (!secret) throw signInExpired();
        const identity = await identityFrom(provider, visitOf(reply, secret), new URLSearchParams(queryOf(request)));
        if (then !== 'link') return enter(reply, await signInAs(context, identity), then);
        keepSession(reply, await linkOwnIdentity(context, request.actor?.user, secret, identity));
        return redirectSaying(reply, '/profile', `From now on you sign in with ${provider.name}.`);
      },
      (problems) => showSignIn(reply, { next: then ?? '' }, problems),
    );
  });
}

/** For someone who is signed in with a password. */
export function linkingPages(app: FastifyInstance, services: Services): void {
  const show = (reply: FastifyReply, { name }: OidcSettings, problems: readonly Problem[] = []) =>
    render(reply, 'engine/form', {
      title: `Link to ${name}`,
      lead: 'You will sign in there next. Once the two are linked, your password here is removed.',
      trail: trailToProfile(reply.request),
      errors: errorsOf(problems),
      hidden: {},
      button: 'Continue',
      controls: controlsOf(CURRENT_PASSWORD, {}, problems),
    });

  app.get('/profile/identity', (_request, reply) =>
    services.oidc ? show(reply, services.oidc) : reply.redirect('/profile', 303),
  );

  app.post('/profile/identity', (request, reply) => {
    const provider = providerOf(services);
    return submitting(
      reply,
      async () => {
        const href = await setOut(reply, await beginLinking(services.context, credentialsOf(request)), 'link');
        // A redirect would count as the form's own, which the content security policy keeps on this site.
        return showStep(reply.header('refresh', `0; url=${href}`), {
          title: `Link to ${provider.name}`,
          lead: 'You are on your way there.',
          link: { label: `Continue to ${provider.name}`, href },
        });
      },
      (problems) => show(reply, provider, problems),
    );
  });
}
