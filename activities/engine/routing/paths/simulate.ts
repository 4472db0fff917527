import { searchDocuments } from '../../../../db/engine/documents/search.ts';
import { readPaths, type StoredPath } from '../../../../db/engine/routing/paths.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { referencesOf } from '../../../../domain/engine/documents/body.ts';
import type { Document } from '../../../../domain/engine/documents/document.ts';
import type { DocumentType } from '../../../../domain/engine/documents/document-type.ts';
import { code, isBlank, optional, requireValues, text } from '../../../../domain/engine/fields.ts';
import { invalid, isError, refuseErrors } from '../../../../domain/engine/problem.ts';
import { type Contrast, contrastWith } from '../../../../domain/engine/routing/paths/compare-routes.ts';
import type { Path } from '../../../../domain/engine/routing/paths/path.ts';
import { type Plan, planRoute, type Routable } from '../../../../domain/engine/routing/paths/plan-route.ts';
import { readSample, referencesOfSample } from '../../../../domain/engine/routing/paths/sample.ts';
import type { RouteStep } from '../../../../domain/engine/routing/route.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { unknownReferences } from '../../../../domain/engine/tables/row-rules.ts';
import { documentTypeNamed } from '../../../../domain/engine/vocabulary.ts';
import { type Context, lookupsOf } from '../../context.ts';
import { readDossier } from '../../documents/read-document.ts';
import { checkDefinition } from './publish.ts';
import { requirePathReader } from './read-paths.ts';

export const SIMULATION_FIELDS = {
  document: optional(text('Document number', 40, { hint: 'Routed as if it were submitted today.' })),
  path: optional(code('Draft to try', { hint: 'The code of a path. If blank, every draft is tried together.' })),
};

export interface ContrastedPlan extends Plan {
  readonly route: readonly (RouteStep & { readonly contrast: Contrast })[];
}

export interface Simulation {
  readonly document: Pick<Document, 'id' | 'number' | 'title'> | null;
  readonly live: ContrastedPlan;
  /** As it would be with the drafts published. Null if there are none. */
  readonly draft: ContrastedPlan | null;
  readonly drafts: readonly { readonly code: string; readonly name: string; readonly publishable: boolean }[];
  readonly differs: boolean;
}

interface Subject {
  readonly document: Simulation['document'];
  readonly type: DocumentType;
  readonly routable: Routable;
  readonly lookups: Lookups;
}

async function pastDocument(context: Context, actor: Actor, number: string): Promise<Subject> {
  const [found] = (await searchDocuments(context.db, actor, { number }, { limit: 1 })).items;
  if (!found)
    throw invalid('unknown_document', 'document', `There is no document ${number} that you may see.`, 'Check it.');
  const dossier = await readDossier(context, actor, found.id);
  const type = documentTypeNamed(context.catalog, dossier.type);
  const lookups = await lookupsOf(context, referencesOf(type, dossier.body));
  const document = { id: dossier.id, number: dossier.number, title: dossier.title };
  return { document, type, lookups, routable: type.facts(dossier.body, lookups) };
}

async function sampleDocument(context: Context, input: Record<string, unknown>): Promise<Subject> {
  const { values, problems } = readSample(context.catalog, input);
  const references = referencesOfSample(values.lines);
  const lookups = await lookupsOf(context, references);
  refuseErrors([...problems, ...unknownReferences(lookups, references)]);
  const routable = { routeBy: values.lines, chargeDate: values.chargeDate, approvalLevel: values.approvalLevel ?? 0 };
  return { document: null, type: documentTypeNamed(context.catalog, values.type), lookups, routable };
}

const asPublished = ({ code, draft, liveVersion }: StoredPath): Path[] =>
  draft ? [{ ...draft, code, version: (liveVersion ?? 0) + 1 }] : [];

async function draftsToTry(context: Context, only: string | null): Promise<Path[]> {
  const paths = await readPaths(context.db, only ?? undefined);
  if (only !== null && paths.length === 0)
    throw invalid('unknown_code', 'path', `There is no path "${only}".`, 'Choose another.');
  return paths.flatMap(asPublished);
}

function contrasted(plan: Plan, other: Plan): ContrastedPlan {
  const contrastOf = contrastWith(other.route, plan.route);
  return { ...plan, route: plan.route.map((step) => ({ ...step, contrast: contrastOf(step) })) };
}

/** Where a sample or a past document would go, by the live paths and by the drafts. Writes nothing. */
export async function simulate(context: Context, actor: Actor, input: Record<string, unknown>): Promise<Simulation> {
  requirePathReader(actor);
  const { document: number, path, ...sample } = input;
  const asked = requireValues(SIMULATION_FIELDS, { document: number, path });
  if (asked.document !== null && !Object.values(sample).every(isBlank))
    throw invalid('not_allowed', 'document', 'A past document cannot be given with a sample.', 'Give one of them.');
  const { document, type, routable, lookups } = await (asked.document === null
    ? sampleDocument(context, sample)
    : pastDocument(context, actor, asked.document));

  const drafts = await draftsToTry(context, asked.path);
  const untouched = lookups.paths.filter((live) => !drafts.some((draft) => draft.code === live.code));
  const byLive = planRoute(lookups, type, routable);
  const byDrafts = planRoute(lookups, type, routable, [...drafts.filter((draft) => !draft.retired), ...untouched]);
  const [live, draft] = [contrasted(byLive, byDrafts), contrasted(byDrafts, byLive)];
  return {
    document,
    live,
    draft: drafts.length > 0 ? draft : null,
    drafts: await Promise.all(
      drafts.map(async (tried) => {
        const checks = await checkDefinition(context, tried.code, tried);
        return { code: tried.code, name: tried.name, publishable: !checks.some(isError) };
      }),
    ),
    differs: [...live.route, ...draft.route].some((step) => step.contrast !== 'same'),
  };
}
