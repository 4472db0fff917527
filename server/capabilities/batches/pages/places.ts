import type { FastifyRequest } from 'fastify';
import type { Seen } from '../../../../activities/capabilities/batches/keep-batches.ts';
import { mayListBatches } from '../../../../activities/capabilities/batches/read-batches.ts';
import type { Batch } from '../../../../domain/capabilities/batches/batch.ts';
import { REVISION_FIELDS } from '../../../../domain/capabilities/batches/corrections.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { requireValues } from '../../../../domain/engine/fields.ts';
import { postedBy } from '../../../engine/pages/kit/forms.ts';
import type { Link } from '../../../engine/pages/kit/link.ts';

export const BATCHES = '/batches';
export const ALL_BATCHES = `${BATCHES}/all`;
export const NEW_BATCH = `${BATCHES}/new`;

/** By its id or its number. */
export const batchPath = (id: string): string => `${BATCHES}/${id}`;

export const rulePath = (code: string): string => `/edits/${encodeURIComponent(code)}`;

/** An approver may see a batch, but not the list. */
export const batchesTrail = (actor: Actor): Link[] =>
  mayListBatches(actor) ? [{ label: 'Batches', href: BATCHES }] : [];

export const trailTo = (actor: Actor, { id, number }: Batch): Link[] => [
  ...batchesTrail(actor),
  { label: `Batch ${number}`, href: batchPath(id) },
];

export type ById = { Params: { id: string } };

/** The batch that a form was posted about, as it stood when the form was made. */
export function seenBy(request: FastifyRequest<ById>): Seen {
  const { typed, key } = postedBy(request);
  return { id: request.params.id, ...requireValues(REVISION_FIELDS, { revision: typed.revision }), key };
}
