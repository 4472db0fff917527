import { z } from 'zod';
import { readDashboard } from '../../../activities/engine/audit/dashboard.ts';
import { takeHead } from '../../../activities/engine/audit/head.ts';
import { packetOf } from '../../../activities/engine/audit/packet.ts';
import { publishKey } from '../../../activities/engine/audit/signing-key.ts';
import { verifyBooks } from '../../../activities/engine/verify.ts';
import { requirePermission } from '../../../domain/engine/access/actor.ts';
import { AGE_BANDS, DASHBOARD_PARAMETERS } from '../../../domain/engine/audit/dashboard.ts';
import { headSchema, linkSchema } from '../../../domain/engine/audit/head.ts';
import { SIGNATURE_ALGORITHM } from '../../../domain/engine/audit/signature.ts';
import { sendPacket } from '../downloads.ts';
import type { Services } from '../services.ts';
import { downloadOf, ZIP } from './responses.ts';
import { type Api, amountSchema, inputOf, instantSchema, listOf } from './schemas.ts';

const tags = ['Audit'];

const verificationSchema = z.object({
  ok: z.boolean(),
  checks: listOf(z.object({ name: z.string(), ok: z.boolean(), detail: z.string() })),
});

const publicKeySchema = z.object({
  algorithm: z.literal(SIGNATURE_ALGORITHM),
  fingerprint: z.string(),
  publicKey: z.string().describe('In PEM.'),
});

const namedSchema = z.object({ code: z.string(), name: z.string() });
const waitsSchema = z.object({ visits: z.int(), medianSeconds: z.int().nullable(), p90Seconds: z.int().nullable() });

const figuresSchema = z.object({
  backlog: z.object({
    count: z.int(),
    amount: amountSchema,
    byAge: listOf(z.int()).describe(AGE_BANDS.map(({ label }) => label).join('; ')),
    oldestSince: instantSchema.nullable(),
  }),
  waits: waitsSchema,
  trend: listOf(waitsSchema.extend({ week: z.string().describe('Its Monday.') })),
});

const dashboardSchema = z.object({
  offices: listOf(namedSchema),
  office: namedSchema.nullable(),
  from: z.string(),
  to: z.string(),
  overall: figuresSchema,
  desks: listOf(z.object({ ...namedSchema.shape, office: z.string(), ...figuresSchema.shape })),
});

export function auditRoutes(app: Api, { context }: Services): void {
  app.get(
    '/verify',
    { schema: { tags, summary: 'Check the books', response: { 200: verificationSchema } } },
    ({ actor }) => {
      requirePermission(actor, 'books.audit', 'check the books');
      return verifyBooks(context);
    },
  );

  app.get(
    '/verify/head',
    { schema: { tags, summary: 'Export the head of the hash chain', response: { 200: headSchema } } },
    ({ actor }) => {
      requirePermission(actor, 'books.audit', 'export the chain’s head');
      return takeHead(context);
    },
  );

  app.get(
    '/verify/key',
    {
      schema: { tags, summary: 'Get the public key that checks heads and packets', response: { 200: publicKeySchema } },
    },
    ({ actor }) => {
      requirePermission(actor, 'books.audit', 'get the public key');
      return publishKey(context);
    },
  );

  app.post(
    '/verify/head',
    {
      onRequest: async ({ actor }) => requirePermission(actor, 'books.audit', 'check the books'),
      schema: {
        tags,
        summary: 'Check the books against a head, or any link, that was kept',
        body: linkSchema,
        response: { 200: verificationSchema },
      },
    },
    ({ body }) => verifyBooks(context, [body]),
  );

  app.get(
    '/documents/:id/packet',
    {
      schema: {
        tags,
        summary: 'Download a document’s audit packet, as a ZIP',
        params: z.object({ id: z.string() }),
        response: downloadOf(ZIP),
      },
    },
    async ({ actor, params }, reply) => sendPacket(reply, await packetOf(context, actor, params.id)),
  );

  app.get(
    '/dashboard',
    {
      schema: {
        tags,
        summary: 'Backlog and waiting time by desk',
        querystring: inputOf(DASHBOARD_PARAMETERS),
        response: { 200: dashboardSchema },
      },
    },
    ({ actor, query }) => readDashboard(context, actor, query),
  );
}
