import type { FastifyRequest } from 'fastify';
import { hasZodFastifySchemaValidationErrors } from 'fastify-type-provider-zod';
import { isDatabaseDown, isUnstorableText } from '../../db/engine/connection.ts';
import {
  type Problem,
  problem,
  Refusal,
  type RefusalKind,
  unavailable,
  unconfirmed,
} from '../../domain/engine/problem.ts';
import { documentIdOf } from './request-log.ts';

export interface Failure {
  readonly status: number;
  readonly problems: readonly Problem[];
}

export const STATUS_OF: Record<RefusalKind, number> = {
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  invalid: 422,
  throttled: 429,
  unconfirmed: 503,
};

const single = (status: number, code: string, message: string, remedy: string): Failure => ({
  status,
  problems: [problem(code, null, message, remedy)],
});

/** What to tell the caller about anything that was thrown. Faults of our own are logged, and not shown. */
export function failureOf(error: unknown, request: FastifyRequest): Failure {
  if (isDatabaseDown(error))
    return failureOf(request.method === 'GET' ? unavailable(error) : unconfirmed(error), request);
  if (error instanceof Refusal) {
    if (error.cause) request.log.warn({ err: error.cause, documentId: documentIdOf(request) }, error.message);
    return { status: STATUS_OF[error.kind], problems: error.problems };
  }
  if (hasZodFastifySchemaValidationErrors(error)) {
    const problems = error.validation.map(({ instancePath, message }) => {
      const field = instancePath.slice(1).replaceAll('/', '.') || null;
      return problem('invalid', field, `${field ?? 'The request'}: ${message}.`, 'See /api/v1/openapi.json.');
    });
    return { status: 422, problems };
  }
  if (isUnstorableText(error))
    return single(422, 'invalid', 'Text must not contain control characters.', 'Remove them.');

  const { statusCode = 500, code = '', message } = error as Error & { statusCode?: number; code?: string };
  if (code.startsWith('FST_CSRF'))
    return single(403, 'form_expired', 'This form has expired.', 'Go back, reload the page and try again.');
  if (statusCode === 413)
    return single(413, 'too_large', 'That is more than can be sent at once.', 'Send it in parts.');
  if (statusCode < 500)
    return single(statusCode, 'bad_request', `${message.replace(/\.$/, '')}.`, 'Correct the request.');
  request.log.error({ err: error, documentId: documentIdOf(request) }, 'A request failed.');
  return single(
    500,
    'server_error',
    'Something went wrong on our side.',
    `Try again. The log has the cause under ${request.id}.`,
  );
}
