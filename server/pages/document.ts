import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { addNote, attach, detach, MAX_ATTACHMENT_BYTES } from '../../activities/documents/annotate.ts';
import { readAttachment, readDossier } from '../../activities/documents/read-document.ts';
import type { Dossier } from '../../db/documents/dossier.ts';
import type { Problem } from '../../domain/problem.ts';
import { askedStepOf } from '../../domain/routing/authority.ts';
import { sendAction } from '../actions.ts';
import { sendFile } from '../downloads.ts';
import type { Services } from '../services.ts';
import { documentViewOf } from './document-view.ts';
import { redirectSaying } from './kit/cookies.ts';
import { errorsOf, postedBy, submitting, type Typed } from './kit/forms.ts';
import { render } from './kit/render.ts';

type ById = { Params: { id: string; fileId: string } };

function outcomeOf(action: string | undefined, document: Dossier): string {
  const { number, status } = document;
  const step = askedStepOf(document);
  const done = action === 'submit' ? 'Submitted' : 'Approved';
  if (status === 'posted') return `${done}. ${number} has posted to the ledger.`;
  if (status !== 'routing') return `${number} is ${status}, and holds no money.`;
  if (document.postingProblems.length > 0) return `Your action is recorded, but ${number} could not post.`;
  return step
    ? `${done}. ${number} is now at ${step.deskName}, ${step.officeName}.`
    : `${done}. ${number} is being posted.`;
}

export function documentPages(app: FastifyInstance, services: Services): void {
  const { context } = services;

  async function show(reply: FastifyReply, id: string, problems: readonly Problem[] = [], typed: Typed = {}) {
    const { actor } = reply.request;
    const view = await documentViewOf(context, actor, await readDossier(context, actor, id));
    // The fields that these problems name are on the form, not on this page.
    const errors = errorsOf(problems).map((error) => ({ ...error, href: null }));
    return render(reply, 'documents/document', { ...view, errors, typed });
  }

  /** `work` returns what to tell the person. */
  const changing =
    (work: (request: FastifyRequest<ById>, typed: Typed, key: string | undefined) => Promise<string>) =>
    (request: FastifyRequest<ById>, reply: FastifyReply) => {
      const { typed, key } = postedBy(request);
      const { id } = request.params;
      return submitting(
        reply,
        async () => redirectSaying(reply, `/documents/${id}`, await work(request, typed, key)),
        (problems) => show(reply, id, problems, typed),
      );
    };

  app.get<ById>('/documents/:id', ({ params }, reply) => show(reply, params.id));

  app.post<ById>(
    '/documents/:id/actions',
    changing(async ({ actor, params }, typed, key) => {
      await sendAction(services, { actor, documentId: params.id, key }, typed);
      return outcomeOf(typed.action, await readDossier(context, actor, params.id));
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
