import { z } from 'zod';
import {
  addPreliminary,
  addReading,
  editAsset,
  PRELIMINARY_FIELDS,
  REVISION_FIELD,
  readAsset,
  removePreliminary,
} from '../../../../activities/capabilities/assets/keep-assets.ts';
import {
  findAssets,
  findMovements,
  readAssetHistory,
  readVisibleAssets,
} from '../../../../activities/capabilities/assets/read-assets.ts';
import { ASSET_FIELDS, READING_FIELDS } from '../../../../domain/capabilities/assets/asset.ts';
import { ASSET_FILTER } from '../../../../domain/capabilities/assets/filter.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { NO_CONTENT } from '../../../engine/api/responses.ts';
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
} from '../../../engine/api/schemas.ts';
import type { Services } from '../../../engine/services.ts';
import { assetSchema, listedAssetSchema, movementSchema, presentAsset } from './schemas.ts';

const tags = ['Assets'];
const params = z.object({ tag: z.string() });
const oneAsset = { tags, params, response: { 200: assetSchema } };
const assetsPage = pageSchemaOf(listedAssetSchema);
const movementsPage = pageSchemaOf(movementSchema);

export function assetRoutes(app: Api, { context }: Services): void {
  const present = async (actor: Actor, tag: string) => presentAsset(await readAsset(context, actor, tag));

  app.get(
    '/assets',
    {
      schema: {
        tags,
        summary: 'List the assets of your departments',
        querystring: listQueryOf(ASSET_FILTER),
        response: { 200: assetsPage },
      },
    },
    async ({ actor, query }) =>
      assetsPage.parse(await findAssets(context, actor, ...readListQuery(ASSET_FILTER, query))),
  );

  app.post(
    '/assets',
    {
      schema: {
        tags,
        summary: 'Add a preliminary asset, or several alike',
        body: inputOf(PRELIMINARY_FIELDS),
        response: { 201: z.object({ items: z.array(assetSchema) }) },
      },
    },
    async (request, reply) => {
      const added = await addPreliminary(context, request.actor, request.body, keyOf(request));
      const assets = await readVisibleAssets(context, request.actor, added);
      return reply.code(201).send({ items: assets.map(presentAsset) });
    },
  );

  app.get('/assets/:tag', { schema: { ...oneAsset, summary: 'Read an asset' } }, ({ actor, params: { tag } }) =>
    present(actor, tag),
  );

  app.patch(
    '/assets/:tag',
    {
      schema: {
        ...oneAsset,
        summary: 'Change the fields given',
        description:
          'Once an asset is official, only a document changes its class, department, quantity or project, and only the property office its ownership or restriction.',
        body: described(objectOf({ ...ASSET_FIELDS, ...REVISION_FIELD }).partial()),
      },
    },
    async (request) => {
      await editAsset(context, request.actor, request.params.tag, request.body, keyOf(request));
      return present(request.actor, request.params.tag);
    },
  );

  app.delete(
    '/assets/:tag',
    { schema: { tags, params, summary: 'Delete an asset that is not yet official', response: NO_CONTENT } },
    async (request, reply) => {
      await removePreliminary(context, request.actor, request.params.tag, keyOf(request));
      return reply.code(204).send();
    },
  );

  app.get(
    '/assets/:tag/movements',
    {
      schema: {
        tags,
        params,
        summary: 'List the changes to an asset’s cost and depreciation, oldest first',
        querystring: listQueryOf({}),
        response: { 200: movementsPage },
      },
    },
    async ({ actor, params: { tag }, query }) => {
      const [, request] = readListQuery({}, query);
      return movementsPage.parse(await findMovements(context, actor, tag, request));
    },
  );

  app.get(
    '/assets/:tag/history',
    {
      schema: {
        tags,
        params,
        summary: 'List what has happened to an asset, oldest first',
        response: { 200: pageSchemaOf(eventSchema) },
      },
    },
    async ({ actor, params: { tag } }) => ({
      items: (await readAssetHistory(context, actor, tag)).map(presentEvent),
      next: null,
    }),
  );

  app.post(
    '/assets/:tag/readings',
    { schema: { ...oneAsset, summary: 'Add a meter reading', body: inputOf(READING_FIELDS) } },
    async (request) => {
      await addReading(context, request.actor, request.params.tag, request.body, keyOf(request));
      return present(request.actor, request.params.tag);
    },
  );
}
