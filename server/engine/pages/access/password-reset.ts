import type { FastifyInstance, FastifyReply } from 'fastify';
import {
  askForPasswordLink,
  holderOfPasswordLink,
  MAILED_LINK_MINUTES,
  RESET_FIELDS,
  resetPassword,
} from '../../../../activities/engine/access/password-reset.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import type { Services } from '../../services.ts';
import { redirectSaying } from '../kit/cookies.ts';
import { controlsOf, postedBy, submitting, type Typed } from '../kit/forms.ts';
import { showSignIn, showStep } from './entrance.ts';
import { NEW_PASSWORD } from './set-up.ts';

type BySecret = { Params: { secret: string } };

export function passwordResetPages(app: FastifyInstance, { context, dispatcher }: Services): void {
  const title = 'Forgotten your password?';

  function ask(reply: FastifyReply, typed: Typed = {}, problems: readonly Problem[] = []) {
    if (dispatcher.mail === 'off')
      return showStep(reply, { title, lead: 'Ask an administrator for a link with which to choose a new one.' });
    const controls = controlsOf(RESET_FIELDS, typed, problems);
    const form = { action: '/sign-in/forgotten', hidden: {}, controls, button: 'Send me a link' };
    return showStep(
      reply,
      { title, lead: 'We will e-mail you a link with which to choose a new one.', form },
      problems,
    );
  }

  app.get('/sign-in/forgotten', (_request, reply) => ask(reply));

  app.post('/sign-in/forgotten', (request, reply) => {
    if (dispatcher.mail === 'off') return ask(reply);
    const { user = '' } = postedBy(request).typed;
    return submitting(
      reply,
      async () => {
        await askForPasswordLink(context, { user }, request.ip);
        dispatcher.wakeMail();
        const lead = `If that is someone who signs in with a password, a link is on its way. It works once, within ${MAILED_LINK_MINUTES} minutes. If none comes, ask an administrator.`;
        return showStep(reply, { title: 'Check your e-mail', lead });
      },
      (problems) => ask(reply, { user }, problems),
    );
  });

  const choose = (reply: FastifyReply, secret: string, problems: readonly Problem[] = []) =>
    submitting(
      reply,
      async () => {
        const { user, name } = await holderOfPasswordLink(context, secret);
        const controls = controlsOf(NEW_PASSWORD, {}, problems);
        const form = { action: `/sign-in/reset/${secret}`, hidden: {}, controls, button: 'Set my password' };
        return showStep(
          reply,
          { title: 'Choose a password', lead: `For ${name}, whose user name is ${user}.`, form },
          problems,
        );
      },
      (dead) => showSignIn(reply, {}, dead),
    );

  app.get<BySecret>('/sign-in/reset/:secret', ({ params }, reply) => choose(reply, params.secret));

  app.post<BySecret>('/sign-in/reset/:secret', (request, reply) =>
    submitting(
      reply,
      async () => {
        await resetPassword(context, request.params.secret, postedBy(request).typed.password ?? '');
        return redirectSaying(reply, '/sign-in?password', 'Your password is set. Sign in with it.');
      },
      (problems) => choose(reply, request.params.secret, problems),
    ),
  );
}
