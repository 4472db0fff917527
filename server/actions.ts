import { isId, newId } from '../activities/context.ts';
import type { Actor } from '../domain/access/actor.ts';
import { choice, integer, optional, requireValues, text } from '../domain/fields.ts';
import { notFound } from '../domain/problem.ts';
import { MAX_COMMENT_LENGTH } from '../domain/routing/authority.ts';
import type { Command } from '../domain/routing/command.ts';
import type { Services } from './services.ts';

export const VERSION_FIELDS = {
  version: integer('Version', 0, 2 ** 31 - 1, { hint: 'The version of the document that you saw.' }),
  comment: optional(text('Comment', MAX_COMMENT_LENGTH, { hint: 'A rejection needs one.' })),
};

export const ACTION_FIELDS = {
  action: choice('Action', { submit: 'Submit', approve: 'Approve', reject: 'Reject', cancel: 'Cancel' }),
  ...VERSION_FIELDS,
};

interface Sender {
  readonly actor: Actor;
  readonly documentId: string;
  readonly key: string | undefined;
}

function send(
  { engine }: Services,
  { actor, documentId, key }: Sender,
  what: Omit<Command, 'documentId' | 'user' | 'idempotencyKey'>,
) {
  if (!isId(documentId)) throw notFound('such document');
  // Without a key of the caller's, one is still needed, since Temporal may run the activity twice.
  return engine.act({ ...what, documentId, user: actor.user, idempotencyKey: key ?? newId() });
}

export const sendAction = (services: Services, sender: Sender, input: Record<string, unknown>): Promise<void> =>
  send(services, sender, requireValues(ACTION_FIELDS, input));

export function sendEdit(services: Services, sender: Sender, input: Record<string, unknown>): Promise<void> {
  const { version, comment, type: _type, ...body } = input;
  return send(services, sender, { action: 'edit', ...requireValues(VERSION_FIELDS, { version, comment }), body });
}
