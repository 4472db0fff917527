import type { FastifyInstance, FastifyReply } from 'fastify';
import { goLive, LEAVING_FIELDS, leaveLive, readLiveState } from '../../../../activities/engine/changes/go-live.ts';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { can } from '../../../../domain/engine/access/actor.ts';
import { users } from '../../../../domain/engine/access/tables.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import type { Services } from '../../services.ts';
import { redirectSaying } from '../kit/cookies.ts';
import { formPage } from '../kit/form-page.ts';
import { errorsOf, submitting } from '../kit/forms.ts';
import { render } from '../kit/render.ts';

const GO_LIVE = '/go-live';

export function goLivePages(app: FastifyInstance, { context }: Services): void {
  async function show(reply: FastifyReply, problems: readonly Problem[] = []) {
    const { actor } = reply.request;
    const state = await readLiveState(context, actor);
    const signers = state.requests.flatMap(({ desks }) => desks.flatMap((desk) => desk.signers));
    const lookups = await lookupsOf(
      context,
      signers.map((code) => ({ table: users.name, code })),
    );
    return render(reply, 'engine/changes/go-live', {
      title: 'Change control',
      lead: 'Once it is live, no one person can change where money goes, how much may be spent or who may approve.',
      errors: errorsOf(problems),
      ...state,
      nameOf: (user: string) => lookups.get(users, user).name,
      isReady: state.requests.every((request) => request.problems.length === 0),
      mayChange: can(actor, 'people.write'),
    });
  }

  app.get(GO_LIVE, (_request, reply) => show(reply));

  app.post(GO_LIVE, ({ actor }, reply) =>
    submitting(
      reply,
      () => goLive(context, actor).then(() => redirectSaying(reply, GO_LIVE, 'You are live.')),
      (problems) => show(reply, problems),
    ),
  );

  formPage(app, `${GO_LIVE}/leave`, {
    needs: () => ['people.write', 'leave live'],
    fields: LEAVING_FIELDS,
    button: 'Send for approval',
    describe: async () => ({
      title: 'Leave live',
      lead: 'One person could then change any payee, budget or role. A second person must approve this.',
      trail: [{ label: 'Change control', href: GO_LIVE }],
    }),
    async submit(actor, _params, input, key) {
      await leaveLive(context, actor, input, key);
      return { to: GO_LIVE, saying: 'That has already been asked for.' };
    },
  });
}
