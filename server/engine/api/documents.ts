import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import {
  addNote,
  attach,
  detach,
  MAX_ATTACHMENT_BYTES,
  NOTE_FIELDS,
} from '../../../activities/engine/documents/annotate.ts';
import { createDraft } from '../../../activities/engine/documents/create-draft.ts';
import { readAttachment, readDossier } from '../../../activities/engine/documents/read-document.ts';
import { type DocumentSummary, searchDocuments } from '../../../db/engine/documents/search.ts';
import type { Page } from '../../../db/engine/paging.ts';
import { documentFilterOf } from '../../../domain/engine/documents/filter.ts';
import { ACTION_FIELDS, sendAction, sendEdit, VERSION_FIELDS } from '../actions.ts';
import { FILE_TYPES, sendFile } from '../downloads.ts';
import type { Services } from '../services.ts';
import {
  bodyOfAnyType,
  documentSummarySchema,
  presentDocument,
  presentSummary,
  showDocument,
} from './document-schemas.ts';
import { downloadOf } from './responses.ts';
import {
  type Api,
  described,
  fileSchema,
  inputOf,
  keyOf,
  listQueryOf,
  pageSchemaOf,
  readListQuery,
} from './schemas.ts';

const tags = ['Documents'];
const params = z.object({ id: z.string() });
const attachmentParams = params.extend({ fileId: z.string() });

export const presentPage = ({ items, next }: Page<DocumentSummary>) => ({ items: items.map(presentSummary), next });

const BESIDE_A_DRAFT = {
  fyi: z.array(z.string()).optional().describe('Users to inform when it is submitted.'),
  copyOf: z.string().optional().describe('The id of the document that it was copied from.'),
};

type ById = FastifyRequest & { params: { id: string } };

export function documentRoutes(app: Api, services: Services): void {
  const { context } = services;
  const { documentSchema } = services.catalog;
  const filter = documentFilterOf(context.catalog);
  const oneDocument = { tags, params, response: { 200: documentSchema } };
  const list = { tags, querystring: listQueryOf(filter), response: { 200: pageSchemaOf(documentSummarySchema) } };
  const show = ({ actor, params: { id } }: ById) => showDocument(services, actor, id);
  const senderOf = (request: ById) => ({ actor: request.actor, documentId: request.params.id, key: keyOf(request) });

  app.post(
    '/documents',
    {
      schema: {
        tags,
        summary: 'Create a draft',
        body: bodyOfAnyType(context.catalog, {}, BESIDE_A_DRAFT),
        response: { 201: documentSchema },
      },
    },
    async (request, reply) => {
      const id = await createDraft(context, request.actor, request.body, keyOf(request));
      const document = presentDocument(await readDossier(context, request.actor, id));
      return reply.code(201).header('location', `${app.prefix}/documents/${id}`).send(document);
    },
  );

  app.get(
    '/documents',
    { schema: { ...list, summary: 'Search the documents that you may see' } },
    async ({ actor, query }) => presentPage(await searchDocuments(context.db, actor, ...readListQuery(filter, query))),
  );

  app.get('/documents/:id', { schema: { ...oneDocument, summary: 'Read a document' } }, show);

  app.put(
    '/documents/:id',
    {
      schema: {
        ...oneDocument,
        summary: 'Change a document. One that is routing starts its route again',
        body: bodyOfAnyType(context.catalog, VERSION_FIELDS),
      },
    },
    (request) => sendEdit(services, senderOf(request), request.body).then(() => show(request)),
  );

  app.post(
    '/documents/:id/adjustments',
    {
      schema: {
        ...oneDocument,
        summary: 'As its processing office, change the fields that are yours. Send the whole body',
        body: bodyOfAnyType(context.catalog, VERSION_FIELDS),
      },
    },
    (request) => sendEdit(services, senderOf(request), request.body, 'adjust').then(() => show(request)),
  );

  app.post(
    '/documents/:id/actions',
    { schema: { ...oneDocument, summary: 'Act on a document', body: inputOf(ACTION_FIELDS) } },
    (request) => sendAction(services, senderOf(request), request.body).then(() => show(request)),
  );

  app.post(
    '/documents/:id/notes',
    { schema: { ...oneDocument, summary: 'Add a note', body: inputOf(NOTE_FIELDS) } },
    (request) =>
      addNote(context, request.actor, request.params.id, request.body, keyOf(request)).then(() => show(request)),
  );

  app.post(
    '/documents/:id/attachments',
    {
      config: { maxUploadBytes: MAX_ATTACHMENT_BYTES },
      schema: {
        ...oneDocument,
        summary: 'Attach a file',
        consumes: ['multipart/form-data'],
        body: described(z.object({ file: fileSchema })),
      },
    },
    (request) =>
      attach(context, request.actor, request.params.id, request.upload, keyOf(request)).then(() => show(request)),
  );

  app.get(
    '/documents/:id/attachments/:fileId',
    {
      schema: {
        tags,
        summary: 'Download an attachment',
        params: attachmentParams,
        response: downloadOf(...FILE_TYPES),
      },
    },
    async ({ actor, params: { id, fileId } }, reply) =>
      sendFile(reply, await readAttachment(context, actor, id, fileId)),
  );

  app.delete(
    '/documents/:id/attachments/:fileId',
    { schema: { ...oneDocument, summary: 'Remove an attachment from a draft', params: attachmentParams } },
    (request) =>
      detach(context, request.actor, request.params.id, request.params.fileId, keyOf(request)).then(() =>
        show(request),
      ),
  );
}
