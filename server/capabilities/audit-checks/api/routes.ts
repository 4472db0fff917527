import { z } from 'zod';
import { readFlags } from '../../../../activities/capabilities/audit-checks/flags.ts';
import { drawSample, samplePackets } from '../../../../activities/capabilities/audit-checks/sample.ts';
import { auditSampleFieldsOf } from '../../../../domain/capabilities/audit-checks/sample.ts';
import { downloadOf, ZIP } from '../../../engine/api/responses.ts';
import { type Api, amountSchema, inputOf, listOf } from '../../../engine/api/schemas.ts';
import { sendPacket } from '../../../engine/downloads.ts';
import type { Services } from '../../../engine/services.ts';

const tags = ['Audit'];

const namedSchema = z.object({ id: z.string(), number: z.string() });

const flagSchema = z.object({
  check: z.string(),
  title: z.string(),
  reason: z.string(),
  others: listOf(namedSchema).describe('The other documents involved that you may open.'),
  unnamed: z.int().describe('How many more are involved.'),
});

const sampleSchema = z.object({
  seed: z.string(),
  size: z.int(),
  filters: z.object({
    from: z.string(),
    to: z.string(),
    type: z.string().nullable(),
    minimum: amountSchema.nullable(),
    withoutTypes: listOf(z.string()).describe('Left out, because you may not see all of them.'),
  }),
  method: z.string(),
  population: z.object({ count: z.int(), total: amountSchema }),
  documents: listOf(
    namedSchema.extend({
      rank: z.int(),
      hash: z.string(),
      type: z.string(),
      title: z.string(),
      party: z.string().nullable(),
      total: amountSchema,
      postedOn: z.string(),
    }),
  ),
});

export function auditCheckRoutes(app: Api, { context }: Services): void {
  app.get(
    '/documents/:id/flags',
    {
      schema: {
        tags,
        summary: 'What the audit checks find on a document, for its approvers and auditors',
        params: z.object({ id: z.string() }),
        response: { 200: z.object({ items: listOf(flagSchema) }) },
      },
    },
    async ({ actor, params }) => ({ items: await readFlags(context, actor, params.id) }),
  );

  const querystring = inputOf(auditSampleFieldsOf(context.catalog));

  app.get(
    '/audit-sample',
    {
      schema: {
        tags,
        summary: 'Draw a seeded sample of posted documents',
        querystring,
        response: { 200: sampleSchema },
      },
    },
    ({ actor, query }) => drawSample(context, actor, query),
  );

  app.get(
    '/audit-sample/packets',
    {
      schema: {
        tags,
        summary: 'Download a sample’s audit packets, as one ZIP',
        querystring,
        response: downloadOf(ZIP),
      },
    },
    async ({ actor, query }, reply) => sendPacket(reply, await samplePackets(context, actor, query)),
  );
}
