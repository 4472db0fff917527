import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { readPath, saveDraft } from '../../../../activities/engine/routing/paths/publish.ts';
import { listVersions, lookupsOfPaths } from '../../../../activities/engine/routing/paths/read-paths.ts';
import { can } from '../../../../domain/engine/access/actor.ts';
import { notFound } from '../../../../domain/engine/problem.ts';
import { differencesOf } from '../../../../domain/engine/routing/paths/differences.ts';
import type { Services } from '../../services.ts';
import { redirectSaying } from '../kit/cookies.ts';
import { submitting } from '../kit/forms.ts';
import { render } from '../kit/render.ts';
import { type ByPath, editOf, forWriters } from './editor.ts';
import { addressOf, PATHS_LINK } from './links.ts';
import { pictureOf } from './picture.ts';
import { showPath } from './view.ts';

export function pathVersionPages(app: FastifyInstance, { context }: Services): void {
  async function versionsAt({ actor, params }: FastifyRequest<ByPath>) {
    const versions = await listVersions(context, actor, params.code);
    const shown = versions.find(({ version }) => String(version) === params.number);
    if (!shown) throw notFound(`such version of the path "${params.code}"`);
    return { versions, shown, previous: versions.find(({ version }) => version === shown.version - 1) };
  }

  async function show(request: FastifyRequest<ByPath>, reply: FastifyReply) {
    const { versions, shown, previous } = await versionsAt(request);
    const path = await readPath(context, request.params.code);
    const lookups = await lookupsOfPaths(context, [shown.definition, previous?.definition ?? null]);
    const differences = previous ? differencesOf(previous.definition, shown.definition, lookups) : [];
    const address = addressOf(path.code);
    const isLive = shown.version === path.liveVersion;
    return render(reply, 'engine/paths/version', {
      title: `${shown.definition.name}, version ${shown.version}`,
      lead: 'A published version never changes. The people shown are those at each desk today.',
      trail: [PATHS_LINK, { label: path.live?.name ?? path.code, href: address }],
      flag: isLive ? { text: 'Live', tone: 'good' } : { text: 'Superseded', tone: 'neutral' },
      path,
      address,
      versions,
      differences,
      shownVersion: shown.version,
      writes: false,
      editor: null,
      restorable: !isLive && can(request.actor, 'routing.write'),
      picture: await pictureOf(context, shown.definition, { differences }),
    });
  }

  app.get<ByPath>('/paths/:code/versions/:number', show);

  app.post<ByPath>('/paths/:code/versions/:number/restore', forWriters, async (request, reply) => {
    const { shown } = await versionsAt(request);
    const edit = editOf(request);
    return submitting(
      reply,
      async () => {
        await saveDraft(context, request.actor, edit, shown.definition);
        return redirectSaying(reply, addressOf(edit.code), `The draft is now a copy of version ${shown.version}.`);
      },
      (problems) => showPath(reply, edit.code, problems),
    );
  });
}
