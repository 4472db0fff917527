import { z } from 'zod';
import { removeRow, saveRow } from '../../../activities/engine/tables/edit-row.ts';
import {
  filterFieldsOf,
  findRows,
  historyOfRow,
  mayRead,
  readableTable,
  readRow,
} from '../../../activities/engine/tables/read-rows.ts';
import { requirePermission } from '../../../domain/engine/access/actor.ts';
import { integer, optional, requireValues } from '../../../domain/engine/fields.ts';
import type { ReferenceTable } from '../../../domain/engine/tables/reference-table.ts';
import type { Services } from '../services.ts';
import { GOVERNED } from './governed.ts';
import { NO_CONTENT } from './responses.ts';
import { rowSchemaOf } from './row-schemas.ts';
import {
  type Api,
  described,
  eventSchema,
  inputOf,
  keyOf,
  listQueryOf,
  objectOf,
  pageSchemaOf,
  presentEvent,
  readListQuery,
} from './schemas.ts';

const params = z.object({ code: z.string() });
const REVISION = {
  revision: optional(integer('Revision', 1, 2 ** 31 - 1, { hint: 'If given, a stale one is refused.' })),
};

function routesOfTable(app: Api, { context }: Services, table: ReferenceTable): void {
  const path = `/tables/${table.name}`;
  const tags = [`Table: ${table.title}`];
  const filter = filterFieldsOf(table);
  const rowSchema = rowSchemaOf(table);
  const oneRow = { tags, params, response: { 200: rowSchema } };

  app.get(
    path,
    {
      schema: {
        tags,
        summary: 'List rows',
        querystring: listQueryOf(filter),
        response: { 200: pageSchemaOf(rowSchema) },
      },
    },
    ({ actor, query }) => findRows(context, readableTable(context, actor, table.name), ...readListQuery(filter, query)),
  );

  app.get(`${path}/:code`, { schema: { ...oneRow, summary: 'Read a row' } }, ({ actor, params: { code } }) =>
    readRow(context, readableTable(context, actor, table.name), code),
  );

  app.get(
    `${path}/:code/history`,
    { schema: { tags, params, summary: 'List the changes to a row', response: { 200: pageSchemaOf(eventSchema) } } },
    async ({ actor, params: { code } }) => {
      const events = await historyOfRow(context, readableTable(context, actor, table.name), code);
      return { items: events.map(presentEvent), next: null };
    },
  );

  app.patch(
    `${path}/:code`,
    {
      ...GOVERNED,
      schema: {
        ...oneRow,
        summary: 'Change the fields given',
        body: described(objectOf({ ...table.fields, ...REVISION }).partial()),
      },
    },
    async (request) => {
      const { revision: given, ...input } = request.body;
      const existing = {
        code: request.params.code,
        revision: requireValues(REVISION, { revision: given }).revision ?? undefined,
      };
      return readRow(context, table, await saveRow(context, request.actor, table, { existing, input }, keyOf(request)));
    },
  );

  if (table.singleRow) return;

  app.post(
    path,
    { ...GOVERNED, schema: { tags, summary: 'Add a row', body: inputOf(table.fields), response: { 201: rowSchema } } },
    async (request, reply) => {
      const code = await saveRow(context, request.actor, table, { input: request.body }, keyOf(request));
      return reply.code(201).send(await readRow(context, table, code));
    },
  );

  app.delete(
    `${path}/:code`,
    { ...GOVERNED, schema: { tags, params, summary: 'Delete a row that is not in use', response: NO_CONTENT } },
    async (request, reply) => {
      await removeRow(context, request.actor, table, request.params.code, keyOf(request));
      return reply.code(204).send();
    },
  );
}

export function tableRoutes(app: Api, services: Services): void {
  const { tables } = services.context.catalog;
  const tableSchema = z.object({ name: z.string(), title: z.string(), description: z.string() });
  app.get(
    '/tables',
    {
      schema: {
        tags: ['Tables'],
        summary: 'List the tables that you may read',
        response: { 200: pageSchemaOf(tableSchema) },
      },
    },
    async ({ actor }) => {
      requirePermission(actor, 'tables.read', 'see the tables');
      return {
        items: tables.filter((table) => mayRead(actor, table)).map((table) => tableSchema.parse(table)),
        next: null,
      };
    },
  );
  for (const table of tables) routesOfTable(app, services, table);
}
