import type { FastifyInstance } from 'fastify';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { definitionOf, listPaths, type PathSummary } from '../../../../activities/engine/routing/paths/read-paths.ts';
import { can } from '../../../../domain/engine/access/actor.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import { conditionsOf } from '../../../../domain/engine/routing/paths/conditions.ts';
import { occasionOf } from '../../../../domain/engine/routing/paths/describe.ts';
import { groupsOf, PATH_STAGES, type PathDefinition } from '../../../../domain/engine/routing/paths/path.ts';
import { pathColumnsOf, rowsOfPath } from '../../../../domain/engine/routing/paths/path-rows.ts';
import { desks } from '../../../../domain/engine/routing/tables.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { isGridFormat, sendGrid } from '../../downloads.ts';
import type { Services } from '../../services.ts';
import { queryOf } from '../kit/forms.ts';
import { downloadsOf } from '../kit/lists.ts';
import { render } from '../kit/render.ts';
import { pathEditorPages } from './editor.ts';
import { addressOf, NEW_PATH, PATHS_LINK, SIMULATOR } from './links.ts';
import { pathSimulatorPages } from './simulator.ts';
import { pathVersionPages } from './versions.ts';
import { flagOfPath, showPath } from './view.ts';

const STAGE_LEADS: Readonly<Record<PathDefinition['stage'], string>> = {
  department: 'For each department that is charged. The nearest one with a path decides.',
  research: 'When a sponsored account is charged.',
  intermediate: 'For each member but the last. Without one, the steps of its final path are used.',
  final: 'For the last member. It ends at the posting desk.',
};

function glanceAt(path: PathSummary, lookups: Lookups) {
  const definition = definitionOf(path, 'live');
  const nameOf = (desk: string) => lookups.get(desks, desk).name;
  return {
    stage: definition.stage,
    name: definition.name,
    serves: path.serves,
    version: path.liveVersion,
    href: addressOf(path.code),
    flag: flagOfPath(path),
    postingDesk: definition.postingDesk && nameOf(definition.postingDesk),
    groups: groupsOf(definition.steps).map((group) =>
      group.map((step) => ({
        name: nameOf(step.desk) + (step.informOnly ? ' (FYI)' : ''),
        occasion: conditionsOf(step).length > 0 ? occasionOf(step) : null,
      })),
    ),
  };
}

export function pathPages(app: FastifyInstance, services: Services): void {
  const { context } = services;

  app.get(PATHS_LINK.href, async (request, reply) => {
    const { actor } = request;
    const [paths, lookups] = await Promise.all([listPaths(context, actor), lookupsOf(context)]);
    const { format } = queryOf(request);
    if (isGridFormat(format)) {
      const rows = paths.flatMap(({ code, live }) => (live ? rowsOfPath(context.catalog, code, live) : []));
      const subtitle = `${lookups.institution.name} · ${formatDate(lookups.today)}`;
      return sendGrid(reply, { title: 'Paths', subtitle, columns: pathColumnsOf(context.catalog), rows }, format);
    }
    const glances = paths.map((path) => glanceAt(path, lookups)).sort((a, b) => a.name.localeCompare(b.name));
    const changes = [
      { label: 'Import', href: '/imports/new/paths' },
      { label: 'Add a path', href: NEW_PATH },
    ];
    return render(reply, 'engine/paths/list', {
      title: 'Paths',
      lead: 'The desks that a document visits, stage by stage.',
      actions: [{ label: 'Simulator', href: SIMULATOR }, ...(can(actor, 'routing.write') ? changes : [])],
      stages: Object.entries(STAGE_LEADS).map(([stage, lead]) => ({
        title: Reflect.get(PATH_STAGES, stage),
        lead,
        paths: glances.filter((path) => path.stage === stage),
      })),
      // So many columns cannot be read on paper.
      downloads: downloadsOf(PATHS_LINK.href, {}).filter(({ label }) => label !== 'PDF'),
    });
  });

  app.get<{ Params: { code: string } }>('/paths/:code', ({ params }, reply) => showPath(reply, params.code));

  for (const pages of [pathEditorPages, pathVersionPages, pathSimulatorPages]) pages(app, services);
}
