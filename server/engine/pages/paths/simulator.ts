import type { FastifyInstance } from 'fastify';
import { type Context, lookupsOf } from '../../../../activities/engine/context.ts';
import { definitionOf, listPaths } from '../../../../activities/engine/routing/paths/read-paths.ts';
import { SIMULATION_FIELDS, type Simulation, simulate } from '../../../../activities/engine/routing/paths/simulate.ts';
import { choice, isBlank, optional } from '../../../../domain/engine/fields.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import {
  referencesOfSample,
  SAMPLE_LINE_FIELDS,
  sampleFieldsOf,
} from '../../../../domain/engine/routing/paths/sample.ts';
import { columnsOf } from '../../../../domain/engine/routing/route.ts';
import type { Services } from '../../services.ts';
import { controlsOf, errorsOf, inputOf, queryOf, submitting, type Typed } from '../kit/forms.ts';
import { withQuery } from '../kit/paths.ts';
import { render } from '../kit/render.ts';
import { addressOf, PATHS_LINK, SIMULATOR } from './links.ts';

/** The form travels in the address, so that a result can be shared. */
const MOST_LINES = 20;

async function linesOf(context: Context, query: Typed): Promise<Typed[]> {
  const prefixes = Array.from({ length: MOST_LINES }, (_, index) => `lines.${index}.`);
  const sent = prefixes.filter((prefix) => `${prefix}account` in query);
  return Promise.all(sent.map((prefix) => inputOf(context, SAMPLE_LINE_FIELDS, query, prefix)));
}

const orOneBlank = (lines: Typed[]): Typed[] => (lines.length > 0 ? lines : [{}]);

export function pathSimulatorPages(app: FastifyInstance, { context }: Services): void {
  app.get(SIMULATOR, async (request, reply) => {
    const query = queryOf(request);
    const drafted = (await listPaths(context, request.actor)).filter(({ draft }) => draft);
    const choices = Object.fromEntries(drafted.map((path) => [path.code, definitionOf(path, 'draft').name]));
    const isPast = 'document' in query;
    const isAddingLine = query.intent === 'add-line';
    const typed = orOneBlank(await linesOf(context, query));
    const filled = orOneBlank(typed.filter((line) => !Object.values(line).every(isBlank)));
    const lines = isAddingLine ? [...typed, {}] : filled;
    const { path, document, chargeDate, approvalLevel, type = context.catalog.documentTypes[0]?.name } = query;

    async function show(simulation: Simulation | null, problems: readonly Problem[] = []) {
      const lookups = await lookupsOf(context, referencesOfSample(lines));
      const fields = {
        ...(isPast ? { document: { ...SIMULATION_FIELDS.document, required: true } } : sampleFieldsOf(context.catalog)),
        ...(drafted.length > 0 && { path: optional(choice(SIMULATION_FIELDS.path.label, choices)) }),
      };
      return render(reply, 'engine/paths/simulator', {
        title: 'Simulator',
        lead: 'See where a document would go, and why. Nothing is saved.',
        trail: [PATHS_LINK, ...(path && choices[path] ? [{ label: choices[path], href: addressOf(path) }] : [])],
        errors: errorsOf(problems),
        modes: [
          { label: 'A sample', href: withQuery(SIMULATOR, { path }), current: !isPast },
          {
            label: 'A past document',
            href: `${SIMULATOR}?${new URLSearchParams({ document: '', path: path ?? '' })}`,
            current: isPast,
          },
        ],
        controls: controlsOf(fields, { path, document, type, chargeDate, approvalLevel }, problems),
        lines: isPast
          ? []
          : lines.map((line, index) => controlsOf(SAMPLE_LINE_FIELDS, line, problems, lookups, `lines.${index}.`)),
        hasRoom: !isPast && lines.length < MOST_LINES,
        isAddingLine,
        simulation,
        columnsOf,
        addressOf,
      });
    }

    if (isPast ? isBlank(document) : isAddingLine || !('type' in query)) return show(null);
    const input = isPast ? { path, document } : { path, type, chargeDate, approvalLevel, lines };
    return submitting(
      reply,
      async () => show(await simulate(context, request.actor, input)),
      (problems) => show(null, problems),
    );
  });
}
