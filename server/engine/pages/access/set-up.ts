import type { FastifyInstance, FastifyReply } from 'fastify';
import { MIN_PASSWORD_LENGTH } from '../../../../activities/engine/access/passwords.ts';
import { openSession } from '../../../../activities/engine/access/sessions.ts';
import { SET_UP_FIELDS, setUp } from '../../../../activities/engine/set-up.ts';
import { readInstance } from '../../../../db/engine/instance.ts';
import { text } from '../../../../domain/engine/fields.ts';
import { sha256 } from '../../../../domain/engine/history/digest.ts';
import { invalid, type Problem } from '../../../../domain/engine/problem.ts';
import { isFromOperator } from '../../loopback.ts';
import type { Services } from '../../services.ts';
import { keepSession, redirectSaying } from '../kit/cookies.ts';
import { controlsOf, errorsOf, inputOf, postedBy, submitting, type Typed } from '../kit/forms.ts';
import { render } from '../kit/render.ts';

export const NEW_PASSWORD = {
  password: text('New password', 200, { hint: `At least ${MIN_PASSWORD_LENGTH} characters.` }),
};
const SET_UP_CODE = { setUpCode: text('Set-up code', 40, { hint: 'Countersign printed it when it started.' }) };

export function setUpPages(app: FastifyInstance, services: Services): void {
  const { context, setUpCode } = services;
  async function show(reply: FastifyReply, typed: Typed, problems: readonly Problem[] = []) {
    if ((await readInstance(context.db)).isSetUp) return reply.redirect('/', 303);
    const fields = { ...SET_UP_FIELDS, ...NEW_PASSWORD, ...(!isFromOperator(reply.request, services) && SET_UP_CODE) };
    const controls = controlsOf(fields, { ...typed, password: '' }, problems);
    return render(reply, 'engine/access/set-up', { title: 'Set up Countersign', controls, errors: errorsOf(problems) });
  }

  app.get('/set-up', (_request, reply) =>
    show(reply, { timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone, firstMonth: '7' }),
  );

  app.post('/set-up', (request, reply) => {
    const { typed } = postedBy(request);
    return submitting(
      reply,
      async () => {
        // Whoever gets here first becomes the administrator, so they must show that they run the server.
        if (!isFromOperator(request, services) && sha256(typed.setUpCode?.trim() ?? '') !== sha256(setUpCode)) {
          throw invalid(
            'wrong_code',
            'setUpCode',
            'That is not the set-up code.',
            'Copy it from where Countersign was started.',
          );
        }
        const user = await setUp(context, await inputOf(context, SET_UP_FIELDS, typed), typed.password ?? '');
        return redirectSaying(
          keepSession(reply, await openSession(context, user)),
          '/',
          'You are set up, with a standard chart of object codes.',
        );
      },
      (problems) => show(reply, typed, problems),
    );
  });
}
