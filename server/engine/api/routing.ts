import { z } from 'zod';
import { findExceptions } from '../../../activities/engine/documents/read-document.ts';
import {
  delegate,
  delegationFieldsOf,
  delegationsWhere,
  endDelegation,
} from '../../../activities/engine/routing/delegate.ts';
import { HAND_OVER_FIELDS, handOver } from '../../../activities/engine/routing/hand-over.ts';
import { readRow } from '../../../activities/engine/tables/read-rows.ts';
import { countInbox, listInbox } from '../../../db/engine/routing/inbox.ts';
import { documentFilterOf } from '../../../domain/engine/documents/filter.ts';
import { choice, optional } from '../../../domain/engine/fields.ts';
import { INBOX_VIEWS } from '../../../domain/engine/routing/inbox.ts';
import { delegations } from '../../../domain/engine/routing/tables.ts';
import { tableNamed } from '../../../domain/engine/vocabulary.ts';
import { approveEach, MAX_BULK_APPROVALS } from '../actions.ts';
import { STATUS_OF } from '../failures.ts';
import type { Services } from '../services.ts';
import { documentSummarySchema } from './document-schemas.ts';
import { presentPage } from './documents.ts';
import { GOVERNED } from './governed.ts';
import { NO_CONTENT } from './responses.ts';
import { rowSchemaOf } from './row-schemas.ts';
import {
  type Api,
  inputOf,
  keyOf,
  listOf,
  listQueryOf,
  pageSchemaOf,
  problemSchema,
  readListQuery,
} from './schemas.ts';

const tags = ['Routing'];
const documents = { 200: pageSchemaOf(documentSummarySchema) };

const bulkSchema = z.object({
  documents: z.array(z.object({ id: z.string().max(40), version: z.int() })).max(MAX_BULK_APPROVALS),
});
const outcomeSchema = z.object({
  id: z.string(),
  status: z.int().describe('As the single action would answer.'),
  problems: listOf(problemSchema),
});

export function routingRoutes(app: Api, services: Services): void {
  const { context } = services;
  const documentFilter = documentFilterOf(context.catalog);
  const inboxFilter = { view: optional(choice('View', INBOX_VIEWS, { hint: 'If blank, all.' })), ...documentFilter };
  const delegationSchema = rowSchemaOf(tableNamed(context.catalog, delegations.name));

  app.get(
    '/inbox',
    {
      schema: {
        tags,
        summary: 'What you can act on, longest first',
        querystring: listQueryOf(inboxFilter),
        response: documents,
      },
    },
    async ({ actor, query }) => {
      const [{ view, ...filter }, page] = readListQuery(inboxFilter, query);
      return presentPage(await listInbox(context.db, actor, view ?? 'all', filter, page));
    },
  );

  app.get(
    '/inbox/counts',
    {
      schema: {
        tags,
        summary: 'How much is in each view',
        response: { 200: z.object({ mine: z.int(), covering: z.int(), fyi: z.int() }) },
      },
    },
    ({ actor }) => countInbox(context.db, actor),
  );

  app.post(
    '/inbox/approvals',
    {
      schema: {
        tags,
        summary: 'Approve several documents, each on its own merits',
        body: bulkSchema,
        response: { 200: z.object({ items: z.array(outcomeSchema) }) },
      },
    },
    async (request) => {
      const outcomes = await approveEach(services, request.actor, request.body.documents, keyOf(request));
      return {
        items: outcomes.map(({ id, refusal }) => ({
          id,
          status: refusal ? STATUS_OF[refusal.kind] : 200,
          problems: refusal?.problems ?? [],
        })),
      };
    },
  );

  app.get(
    '/exceptions',
    {
      schema: {
        tags,
        summary: 'What waits where nobody can act',
        querystring: listQueryOf(documentFilter),
        response: documents,
      },
    },
    async ({ actor, query }) =>
      presentPage(await findExceptions(context, actor, ...readListQuery(documentFilter, query))),
  );

  app.get(
    '/delegations',
    { schema: { tags, summary: 'List your delegations', response: { 200: pageSchemaOf(delegationSchema) } } },
    async ({ actor }) => ({
      items: await delegationsWhere(context, 'user', actor.user),
      next: null,
    }),
  );

  app.post(
    '/delegations',
    {
      schema: {
        tags,
        summary: 'Have someone decide for you',
        body: inputOf(delegationFieldsOf(context.catalog)),
        response: { 201: delegationSchema },
      },
    },
    async (request, reply) =>
      reply
        .code(201)
        .send(
          await readRow(context, delegations, await delegate(context, request.actor, request.body, keyOf(request))),
        ),
  );

  app.delete(
    '/delegations/:code',
    {
      schema: {
        tags,
        summary: 'End a delegation of yours',
        params: z.object({ code: z.string() }),
        response: NO_CONTENT,
      },
    },
    async (request, reply) => {
      await endDelegation(context, request.actor, request.params.code, keyOf(request));
      return reply.code(204).send();
    },
  );

  app.post(
    '/users/:user/hand-over',
    {
      ...GOVERNED,
      schema: {
        tags,
        summary: 'Give all that someone holds to another',
        params: z.object({ user: z.string() }),
        body: inputOf(HAND_OVER_FIELDS),
        response: NO_CONTENT,
      },
    },
    async (request, reply) => {
      await handOver(context, request.actor, request.params.user, request.body, keyOf(request));
      return reply.code(204).send();
    },
  );
}
