import type { FastifyRequest, RouteOptions } from 'fastify';
import { z } from 'zod';
import { withProposal } from '../../../domain/engine/changes/request.ts';
import { invalid } from '../../../domain/engine/problem.ts';
import { writeHeadersSchema } from './schemas.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** What it does may need a second person. It then changes nothing, and answers 202 with a change request. */
    isGoverned?: boolean;
  }
}

/** For the options of a route whose activity goes through `makeChange`. */
export const GOVERNED = { config: { isGoverned: true } };

export const requestSchema = z
  .object({ id: z.string(), number: z.string() })
  .describe('A document, which is approved like any other.');

const sentSchema = z
  .object({
    request: requestSchema,
    url: z
      .string()
      .optional()
      .describe('For a password link. It works once the request posts, and is not shown again.'),
  })
  .meta({ id: 'SentForApproval', description: 'Nothing has changed yet. It waits for a second person.' });

const headersSchema = writeHeadersSchema.extend({
  'countersign-approval': z.literal('requested').optional().describe('Sends it for approval even if it need not be.'),
  'countersign-reason': z.string().optional().describe('For whoever approves it.'),
});

/** The headers of a write, and the answers that it has beside its own. */
export const describeWrite = ({ config }: RouteOptions) =>
  config?.isGoverned
    ? { headers: headersSchema, answers: { 202: sentSchema } }
    : { headers: writeHeadersSchema, answers: {} };

export async function readProposal(request: FastifyRequest): Promise<void> {
  const byChoice = request.headers['countersign-approval'] !== undefined;
  // Otherwise it would be done at once, for someone who believed that it would wait.
  if (byChoice && !request.routeOptions.config.isGoverned)
    throw invalid('not_governed', null, 'This cannot be sent for approval.', 'Leave out Countersign-Approval.');
  request.actor = withProposal(request.actor, byChoice, request.headers['countersign-reason']);
}
