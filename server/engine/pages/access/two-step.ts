import type { FastifyInstance, FastifyReply } from 'fastify';
import {
  addAuthenticator,
  describeOffer,
  newOffer,
  removeOwnAuthenticator,
  renewRecoveryCodes,
} from '../../../../activities/engine/access/authenticator.ts';
import { openSession } from '../../../../activities/engine/access/sessions.ts';
import { readAccess } from '../../../../activities/engine/access/user-access.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { qrCodeOf } from '../../../../formats/engine/qr-code.ts';
import type { Services } from '../../services.ts';
import { keepSession, redirectSaying } from '../kit/cookies.ts';
import { controlsOf, errorsOf, postedBy, submitting } from '../kit/forms.ts';
import { render } from '../kit/render.ts';
import { CURRENT_PASSWORD, codeControls, credentialsOf, trailToProfile } from './controls.ts';

const PATH = '/profile/two-step';

const showCodes = (reply: FastifyReply, secrets: readonly string[]) =>
  render(reply, 'engine/access/shown-once', {
    title: 'Your recovery codes',
    lead: 'Two-step sign-in is on. If you lose your app, each of these takes the place of its code, once.',
    advice: 'Print them, or keep them somewhere other than your phone.',
    trail: trailToProfile(reply.request),
    secrets,
  });

export function twoStepPages(app: FastifyInstance, { context }: Services): void {
  /** A form that comes back keeps its `offer`, which the person's app may have already. */
  async function show(reply: FastifyReply, problems: readonly Problem[] = [], kept?: string) {
    const { actor } = reply.request;
    const { authenticator } = await readAccess(context, actor, actor.user);
    const page = { title: 'Two-step sign-in', trail: trailToProfile(reply.request), errors: errorsOf(problems) };
    const password = controlsOf(CURRENT_PASSWORD, {}, problems);
    if (authenticator)
      return render(reply, 'engine/access/two-step-on', {
        ...page,
        authenticator,
        controls: [...password, ...codeControls(problems)],
      });
    const offer = kept || newOffer(context, actor.user);
    const { uri, key } = await describeOffer(context, actor.user, offer);
    return render(reply, 'engine/access/two-step-off', {
      ...page,
      offer,
      key,
      picture: `data:image/svg+xml;base64,${Buffer.from(await qrCodeOf(uri)).toString('base64')}`,
      controls: [...password, ...codeControls(problems, 'The six digits that the app shows.')],
    });
  }

  /** Turning it on or off ends every session, and this one takes the place of their own. */
  async function stayIn(reply: FastifyReply): Promise<void> {
    keepSession(reply, await openSession(context, reply.request.actor.user));
  }

  app.get(PATH, (_request, reply) => show(reply));

  app.post(PATH, (request, reply) => {
    const { offer = '', code = '' } = postedBy(request).typed;
    return submitting(
      reply,
      async () => {
        const codes = await addAuthenticator(context, credentialsOf(request), offer, code);
        await stayIn(reply);
        return showCodes(reply, codes);
      },
      (problems) => show(reply, problems, offer),
    );
  });

  app.post(`${PATH}/codes`, (request, reply) =>
    submitting(
      reply,
      async () =>
        showCodes(reply, await renewRecoveryCodes(context, credentialsOf(request), postedBy(request).typed.code ?? '')),
      (problems) => show(reply, problems),
    ),
  );

  app.post(`${PATH}/off`, (request, reply) =>
    submitting(
      reply,
      async () => {
        await removeOwnAuthenticator(context, credentialsOf(request), postedBy(request).typed.code ?? '');
        await stayIn(reply);
        return redirectSaying(reply, '/profile', 'Two-step sign-in is off.');
      },
      (problems) => show(reply, problems),
    ),
  );
}
