import {
  drawFrom,
  listPopulation,
  measurePopulation,
  populationOf,
} from '../../../db/capabilities/audit-checks/sample.ts';
import { type Database, inSnapshot } from '../../../db/engine/connection.ts';
import {
  auditSampleFieldsOf,
  SAMPLE_METHOD,
  type Sample,
  typesHiddenFrom,
} from '../../../domain/capabilities/audit-checks/sample.ts';
import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import { requireValues } from '../../../domain/engine/fields.ts';
import { forbidden, invalid } from '../../../domain/engine/problem.ts';
import { spanOf } from '../../../domain/engine/reports/span.ts';
import { uncapitalize } from '../../../domain/engine/words.ts';
import { writeSample } from '../../../formats/capabilities/audit-checks/write-sample.ts';
import { type PacketDownload, packetOf } from '../../engine/audit/packet.ts';
import { type Context, lookupsOf } from '../../engine/context.ts';

type Input = Record<string, unknown>;

export const requireSampler = (actor: Actor): void => requirePermission(actor, 'books.audit', 'draw a sample');

async function planSample(context: Context, actor: Actor, input: Input) {
  requireSampler(actor);
  const { seed, size, type, minimum, ...period } = requireValues(auditSampleFieldsOf(context.catalog), input);
  const hidden = typesHiddenFrom(actor).filter(({ name }) => name === (type ?? name));
  if (type && hidden[0])
    throw forbidden(
      'not_permitted',
      `${actor.name} may not see every ${uncapitalize(hidden[0].title)}.`,
      'Choose another type, or ask an administrator for access.',
    );
  const lookups = await lookupsOf(context);
  const { from, to } = spanOf(lookups, period);
  const filters = { from, to, type, minimum, withoutTypes: hidden.map(({ name }) => name) };
  const population = populationOf(lookups, actor, filters);
  const draw = async (db: Database): Promise<Sample> => ({
    seed,
    size,
    filters,
    method: SAMPLE_METHOD,
    population: await measurePopulation(db, population),
    documents: await drawFrom(db, lookups, population, seed, size),
  });
  return { lookups, population, draw };
}

export async function drawSample(context: Context, actor: Actor, input: Input): Promise<Sample> {
  return inSnapshot(context.db, (await planSample(context, actor, input)).draw);
}

/** One ZIP of the sample's audit packets, with all that is needed to draw it again. */
export async function samplePackets(
  context: Context,
  actor: Actor,
  input: Input,
): Promise<PacketDownload & { readonly sample: Sample }> {
  const { lookups, population, draw } = await planSample(context, actor, input);
  const [sample, numbers] = await inSnapshot(context.db, (db) =>
    Promise.all([draw(db), listPopulation(db, population)]),
  );
  if (sample.documents.length === 0)
    throw invalid('empty_population', null, 'No posted document passes these filters.', 'Widen them.');
  const content = writeSample({
    sample,
    numbers,
    provenance: {
      institution: lookups.institution.name,
      exportedAt: context.now().toISOString(),
      exportedBy: actor.user,
    },
    packetOf: async ({ id }) => (await packetOf(context, actor, id)).content,
  });
  return { name: `audit-sample-${sample.filters.from}-to-${sample.filters.to}.zip`, content, sample };
}
