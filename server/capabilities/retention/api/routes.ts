import { z } from 'zod';
import { archive, restore } from '../../../../activities/capabilities/retention/keep-archives.ts';
import { previewRetention } from '../../../../activities/capabilities/retention/preview-retention.ts';
import {
  ARCHIVE_FIELDS,
  ARCHIVE_KINDS,
  ARCHIVE_STANDINGS,
  MOST_ARCHIVED_AT_ONCE,
  RESTORE_FIELDS,
  RETENTION_FILTER,
} from '../../../../domain/capabilities/retention/archive.ts';
import {
  type Api,
  described,
  instantSchema,
  keyOf,
  listOf,
  listQueryOf,
  objectOf,
  pageSchemaOf,
  readListQuery,
  writeHeadersSchema,
} from '../../../engine/api/schemas.ts';
import type { Services } from '../../../engine/services.ts';

const tags = ['Closing'];
const RETENTION = '/closing/retention';

const candidateSchema = z
  .object({
    kind: z.enum(Object.keys(ARCHIVE_KINDS)),
    code: z.string(),
    name: z.string(),
    endsOn: z.string().nullable(),
    standing: z.enum(Object.keys(ARCHIVE_STANDINGS)),
    obstacles: listOf(z.object({ cause: z.string(), message: z.string() })).describe('Why it must stay.'),
    archive: z.object({ by: z.string(), at: instantSchema, reason: z.string() }).nullable(),
  })
  .meta({ id: 'ArchiveCandidate' });

const codes = z.array(z.string()).min(1).max(MOST_ARCHIVED_AT_ONCE).describe('A fiscal year’s code is its number.');

const TURNS = [
  { action: 'archive', summary: 'Archive all of these, or none', fields: ARCHIVE_FIELDS, take: archive },
  { action: 'restore', summary: 'Restore all of these, or none', fields: RESTORE_FIELDS, take: restore },
];

export function retentionRoutes(app: Api, { context }: Services): void {
  app.get(
    RETENTION,
    {
      schema: {
        tags,
        summary: 'What is archived, what may be, and why the rest may not',
        querystring: listQueryOf(RETENTION_FILTER),
        response: { 200: pageSchemaOf(candidateSchema) },
      },
    },
    ({ actor, query }) => previewRetention(context, actor, ...readListQuery(RETENTION_FILTER, query)),
  );

  for (const { action, summary, fields, take } of TURNS) {
    app.post(
      `${RETENTION}/${action}`,
      {
        schema: {
          tags,
          summary,
          headers: writeHeadersSchema,
          body: described(objectOf(fields).extend({ codes })),
          response: { 200: pageSchemaOf(candidateSchema) },
        },
      },
      async (request) => ({ items: await take(context, request.actor, request.body, keyOf(request)), next: null }),
    );
  }
}
