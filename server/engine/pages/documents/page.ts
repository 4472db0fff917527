import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { isId } from '../../../../activities/engine/context.ts';
import { addNote, attach, detach, MAX_ATTACHMENT_BYTES } from '../../../../activities/engine/documents/annotate.ts';
import { idOfDocumentNumbered } from '../../../../activities/engine/documents/look-up.ts';
import { readAttachment, readDossier } from '../../../../activities/engine/documents/read-document.ts';
import { revealSecrets } from '../../../../activities/engine/documents/reveal.ts';
import { markRead } from '../../../../activities/engine/notices/read-notices.ts';
import type { Dossier } from '../../../../db/engine/documents/dossier.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { users } from '../../../../domain/engine/access/tables.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { sendAction } from '../../actions.ts';
import { sendFile } from '../../downloads.ts';
import type { Services } from '../../services.ts';
import { redirectSaying } from '../kit/cookies.ts';
import { codeOf, errorsOf, postedBy, submitting, type Typed } from '../kit/forms.ts';
import { render } from '../kit/render.ts';
import { documentViewOf, nextInInbox, whereItIs } from './view.ts';

export type ById = { Params: { id: string; fileId: string } };

const DONE: Readonly<Record<string, string>> = {
  submit: 'Submitted.',
  approve: 'Approved.',
  return: 'Returned.',
  recall: 'Recalled.',
  fyi: 'Sent for information.',
  fya: 'The approval is added.',
  fra: 'Sent for a recommendation.',
  recommend: 'Your advice is sent.',
  acknowledge: 'Acknowledged.',
  revoke: 'The request is revoked.',
  claim: 'It is yours.',
  release: 'Given back.',
  reassign: 'Reassigned.',
  override: 'Moved on.',
  'override-funds': 'The funds check is overridden.',
};

function outcomeOf({ user }: Actor, document: Dossier): string {
  const { number, status } = document;
  const action = document.history.findLast((event) => event.actor === user)?.action ?? '';
  const done = DONE[action] ?? '';
  if (['fyi', 'fya', 'fra', 'acknowledge', 'claim', 'release'].includes(action)) return done;
  if (status === 'posted') return `${done} ${number} has posted${document.entries.length > 0 ? ' to the ledger' : ''}.`;
  const released = document.entries.some(({ kind }) => kind === 'hold') ? ', and holds no money' : '';
  if (status === 'draft' && action === 'override-funds') return `${done} Its preparer can submit ${number} now.`;
  if (status === 'draft') return `${done} ${number} is a draft${released}.`;
  if (status !== 'routing') return `${number} is ${status}${released}.`;
  return document.postingProblems.length > 0
    ? `${done} But ${number} could not post.`
    : `${done} ${whereItIs(document)}`;
}

/** A draft's page lists its obstacles anyway, with their rules and what can be done about them. */
function withoutRepeats(errors: readonly { text: string }[], obstacles: readonly { text: string }[]) {
  const others = errors.filter(({ text }) => !obstacles.some((obstacle) => obstacle.text === text));
  return others.length > 0 || errors.length === 0 ? others : [{ text: 'The reasons are listed below.' }];
}

async function show(
  reply: FastifyReply,
  id: string,
  problems: readonly Problem[] = [],
  typed: Typed = {},
  revealed: Typed = {},
) {
  const { actor } = reply.request;
  const { services } = reply.server;
  const { context } = services;
  const view = await documentViewOf(services, actor, await readDossier(context, actor, id), typed, problems, revealed);
  await markRead(context, actor.user, { documentId: id });
  // The fields that these problems name are on the form, not on this page.
  const errors = errorsOf(problems).map((error) => ({ ...error, href: null }));
  return render(reply, 'engine/documents/document', {
    ...view,
    errors: withoutRepeats(errors, view.obstacles.items),
  });
}

/** The handler of a form on a document's page. `work` returns what to tell the person. */
export const changing =
  (work: (request: FastifyRequest<ById>, typed: Typed, key: string | undefined) => Promise<string>) =>
  (request: FastifyRequest<ById>, reply: FastifyReply) => {
    const { typed, key } = postedBy(request);
    const { id } = request.params;
    return submitting(
      reply,
      async () => {
        const message = await work(request, typed, key);
        const next =
          typed.then === 'next' ? await nextInInbox(reply.server.services.context, request.actor, id) : { id };
        return redirectSaying(reply, next ? `/documents/${next.id}` : '/inbox', message);
      },
      (problems) => show(reply, id, problems, typed),
    );
  };

export function documentPages(app: FastifyInstance, services: Services): void {
  const { context } = services;

  // A field that cites a document holds only its number.
  app.get<ById>('/documents/:id', async ({ actor, params: { id } }, reply) =>
    isId(id) ? show(reply, id) : reply.redirect(`/documents/${await idOfDocumentNumbered(context, actor, id)}`, 303),
  );

  // It answers with the page itself, so that the numbers are in no address or cookie.
  app.post<ById>('/documents/:id/reveal', async ({ actor, params: { id } }, reply) =>
    show(reply, id, [], {}, await revealSecrets(context, actor, id)),
  );

  app.post<ById>(
    '/documents/:id/actions',
    changing(async ({ actor, params }, { then: _then, to = '', ...typed }, key) => {
      // A return chooses from a list. Anywhere else, a name is typed.
      const recipient = typed.action === 'return' || !to.trim() ? to : await codeOf(context, users.name, to);
      await sendAction(services, { actor, documentId: params.id, key }, { ...typed, to: recipient });
      return outcomeOf(actor, await readDossier(context, actor, params.id));
    }),
  );

  app.post<ById>(
    '/documents/:id/notes',
    changing(({ actor, params }, typed, key) =>
      addNote(context, actor, params.id, typed, key).then(() => 'Your note is added.'),
    ),
  );

  app.post<ById>(
    '/documents/:id/attachments',
    { config: { maxUploadBytes: MAX_ATTACHMENT_BYTES } },
    changing(({ actor, params, upload }, _typed, key) =>
      attach(context, actor, params.id, upload, key).then(() => 'The file is attached.'),
    ),
  );

  app.post<ById>(
    '/documents/:id/attachments/:fileId/remove',
    changing(({ actor, params }, _typed, key) =>
      detach(context, actor, params.id, params.fileId, key).then(() => 'The file is removed.'),
    ),
  );

  app.get<ById>('/documents/:id/attachments/:fileId', async ({ actor, params }, reply) =>
    sendFile(reply, await readAttachment(context, actor, params.id, params.fileId)),
  );
}
