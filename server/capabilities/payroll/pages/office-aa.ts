import type { FastifyInstance, FastifyReply } from 'fastify';
import {
  type AaPreview,
  type AaUpdate,
  applyAaUpdate,
  previewAaUpdate,
  requireAaUpdater,
} from '../../../../activities/capabilities/payroll/office/aa-update.ts';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { counted } from '../../../../domain/engine/words.ts';
import { isGridFormat, sendGrid } from '../../../engine/downloads.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import {
  errorsOf,
  inputOf,
  namedControlsOf,
  postedBy,
  queryOf,
  submitting,
  type Typed,
} from '../../../engine/pages/kit/forms.ts';
import { downloadsOf } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { tableOfListed } from './office-kit.ts';
import { PAYROLL_TRAIL } from './pages.ts';

const UNDER = { account: 'name', parent: 'name', member: 'name', from: 'aa', to: 'aa' };

export function aaUpdatePages(app: FastifyInstance, { context }: Services, update: AaUpdate): void {
  const path = `/payroll/aa/${update.name}`;

  async function show(reply: FastifyReply, input: Typed, preview: AaPreview | null, problems: readonly Problem[] = []) {
    return render(reply, 'capabilities/payroll/office/aa-update', {
      title: update.title,
      lead: update.description,
      trail: PAYROLL_TRAIL,
      errors: errorsOf(problems),
      controls: await namedControlsOf(context, update.fields, input, problems),
      path,
      input,
      preview,
      table: preview && tableOfListed(preview, UNDER),
      downloads: downloadsOf(path, input),
    });
  }

  /** `refused` is why an earlier preview was not applied. */
  const showPreview = (reply: FastifyReply, input: Typed, refused: readonly Problem[] = []) =>
    submitting(
      reply,
      async () => show(reply, input, await previewAaUpdate(context, reply.request.actor, update, input), refused),
      (problems) => show(reply, input, null, problems),
    );

  app.get(path, async (request, reply) => {
    requireAaUpdater(request.actor);
    const query = queryOf(request);
    if (Object.keys(query).length === 0)
      return show(reply, { fiscalYear: String((await lookupsOf(context)).fiscalYear) }, null);
    const input = await inputOf(context, update.fields, query);
    return isGridFormat(query.format)
      ? sendGrid(reply, await previewAaUpdate(context, request.actor, update, input), query.format)
      : showPreview(reply, input);
  });

  app.post(path, async (request, reply) => {
    requireAaUpdater(request.actor);
    const { typed, key } = postedBy(request);
    const input = await inputOf(context, update.fields, typed);
    return submitting(
      reply,
      async () => {
        const made = await applyAaUpdate(context, request.actor, update, { ...input, previewed: typed.previewed }, key);
        return redirectSaying(reply, withQuery(path, input), `${counted(made, 'change')} saved.`);
      },
      (problems) => showPreview(reply, input, problems),
    );
  });
}
