import type { FastifyRequest } from 'fastify';
import type { Credentials } from '../../../../activities/engine/access/passwords.ts';
import { text } from '../../../../domain/engine/fields.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { controlsOf, postedBy } from '../kit/forms.ts';

export const CURRENT_PASSWORD = { current: text('Current password', 200) };

/** For a signed-in person's form that has `CURRENT_PASSWORD`. */
export const credentialsOf = (request: FastifyRequest): Credentials => ({
  user: request.actor.user,
  password: postedBy(request).typed.current ?? '',
  address: request.ip,
});

export const codeControls = (problems: readonly Problem[], hint = 'Six digits from your app, or a recovery code.') =>
  controlsOf({ code: text('Code', 40, { hint }) }, {}, problems).map((control) => ({
    ...control,
    autocomplete: 'one-time-code',
  }));

export const trailToProfile = ({ actor }: FastifyRequest) => [{ label: actor.name, href: '/profile' }];
