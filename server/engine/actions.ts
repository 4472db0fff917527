import { sealSecrets } from '../../activities/engine/access/vault.ts';
import { isId, newId } from '../../activities/engine/context.ts';
import type { Actor } from '../../domain/engine/access/actor.ts';
import { secretFieldsOf } from '../../domain/engine/catalog.ts';
import { inBatches } from '../../domain/engine/collections.ts';
import { choice, integer, optional, requireValues, text } from '../../domain/engine/fields.ts';
import { invalid, notFound, Refusal } from '../../domain/engine/problem.ts';
import { MAX_COMMENT_LENGTH } from '../../domain/engine/routing/authority.ts';
import { ACTIONS, type Command } from '../../domain/engine/routing/command.ts';
import type { Services } from './services.ts';

export const VERSION_FIELDS = {
  version: integer('Version', 0, 2 ** 31 - 1, { hint: 'The version of the document that you saw.' }),
  comment: optional(
    text('Comment', MAX_COMMENT_LENGTH, { hint: 'Rejecting, returning, reassigning and overriding need one.' }),
  ),
};

const { edit: _edit, adjust: _adjust, ...actionsWithoutBody } = ACTIONS;

export const ACTION_FIELDS = {
  action: choice('Action', actionsWithoutBody),
  ...VERSION_FIELDS,
  to: optional(
    text('To', 200, {
      hint: 'A user name. A return also takes an earlier desk’s code, and otherwise goes to the preparer.',
    }),
  ),
  request: optional(
    text('Request', 10, { hint: 'The id of a step or an ad hoc request, where more than one could be meant.' }),
  ),
};

interface Sender {
  readonly actor: Actor;
  readonly documentId: string;
  readonly key: string | undefined;
}

function send(
  { dispatcher }: Services,
  { actor, documentId, key }: Sender,
  what: Omit<Command, 'documentId' | 'user' | 'idempotencyKey'>,
) {
  if (!isId(documentId)) throw notFound('such document');
  // Without a key of the caller's, one is still needed, since Temporal may run the activity twice.
  return dispatcher.act({ ...what, documentId, user: actor.user, idempotencyKey: key ?? newId() });
}

export const sendAction = (services: Services, sender: Sender, input: Record<string, unknown>): Promise<void> =>
  send(services, sender, requireValues(ACTION_FIELDS, input));

export async function sendEdit(
  services: Services,
  sender: Sender,
  input: Record<string, unknown>,
  action: 'edit' | 'adjust' = 'edit',
): Promise<void> {
  const { version, comment, type: _type, ...given } = input;
  // Temporal keeps what it is sent.
  const body = await sealSecrets(services.context, secretFieldsOf(services.context.catalog), given);
  return send(services, sender, { action, ...requireValues(VERSION_FIELDS, { version, comment }), body });
}

export const MAX_BULK_APPROVALS = 50;
const APPROVALS_AT_ONCE = 4;

/** Each goes through its own workflow, like any single approval. Returns each one's refusal, or null. */
export async function approveEach(
  services: Services,
  actor: Actor,
  documents: readonly { id: string; version: unknown }[],
  key: string | undefined,
) {
  if (documents.length === 0 || documents.length > MAX_BULK_APPROVALS) {
    throw invalid('invalid', null, `Choose from 1 to ${MAX_BULK_APPROVALS} documents.`, 'Tick the ones to approve.');
  }
  const approveOne = async ({ id, version }: (typeof documents)[number]) => {
    try {
      const approval = { ...requireValues(ACTION_FIELDS, { action: 'approve', version }), inBulk: true };
      await send(services, { actor, documentId: id, key: key && `${key}/${id}` }, approval);
      return { id, refusal: null };
    } catch (error) {
      if (error instanceof Refusal) return { id, refusal: error };
      throw error;
    }
  };
  const outcomes: Awaited<ReturnType<typeof approveOne>>[] = [];
  for (const batch of inBatches(documents, APPROVALS_AT_ONCE)) {
    // Once Temporal has not answered, the rest would each wait as long.
    const stalled = outcomes.find(({ refusal }) => refusal?.kind === 'unconfirmed');
    outcomes.push(
      ...(stalled ? batch.map(({ id }) => ({ ...stalled, id })) : await Promise.all(batch.map(approveOne))),
    );
  }
  return outcomes;
}
