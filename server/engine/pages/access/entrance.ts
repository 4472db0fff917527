import type { FastifyReply } from 'fastify';
import { signOut } from '../../../../activities/engine/access/sessions.ts';
import { text } from '../../../../domain/engine/fields.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { cookieNames, keepSession } from '../kit/cookies.ts';
import { controlsOf, errorsOf, type Typed } from '../kit/forms.ts';
import { withQuery } from '../kit/paths.ts';
import { render } from '../kit/render.ts';

// What the ways of signing in have in common.

const FIELDS = { user: text('User name', 100), password: text('Password', 200) };

/** Only a path on this site, so that a link to the sign-in page cannot lead elsewhere. */
export const localPath = (next = ''): string => (/^\/(?![/\\])[\x21-\x7e]*$/.test(next) ? next : '/');

/** It is a link and not a form, since the content security policy stops a form from being redirected to another site. */
export function providerLinkOf({ server }: FastifyReply, next: string) {
  const { oidc } = server.services;
  return oidc && { name: oidc.name, href: withQuery('/sign-in/oidc', { next: next === '/' ? null : next }) };
}

export function showSignIn(reply: FastifyReply, typed: Partial<Typed>, problems: readonly Problem[] = []) {
  const next = localPath(typed.next);
  const page = {
    title: 'Sign in',
    next,
    errors: errorsOf(problems),
    provider: providerLinkOf(reply, next),
    controls: controlsOf(FIELDS, { user: typed.user }, problems),
  };
  return render(reply, 'engine/access/sign-in', page, { framed: false });
}

interface Step {
  readonly title: string;
  readonly lead: string;
  readonly form?: { action: string; hidden: Typed; controls: readonly object[]; button: string };
  readonly link?: { label: string; href: string };
}

/** A page of one question, or of one answer, for someone who is not signed in yet. */
export const showStep = (reply: FastifyReply, step: Step, problems: readonly Problem[] = []) =>
  render(
    reply,
    'engine/access/step',
    { form: null, link: { label: 'Back to sign-in', href: '/sign-in' }, ...step, errors: errorsOf(problems) },
    { framed: false },
  );

export async function endSession({ request, server }: FastifyReply): Promise<void> {
  const secret = request.cookies[cookieNames(server.services).session];
  if (secret) await signOut(server.services.context, secret);
}

export async function enter(reply: FastifyReply, secret: string, next: string | undefined) {
  await endSession(reply);
  return keepSession(reply, secret).redirect(localPath(next), 303);
}
