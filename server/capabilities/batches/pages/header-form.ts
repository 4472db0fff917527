import type { FastifyInstance, FastifyReply } from 'fastify';
import { correctBatch } from '../../../../activities/capabilities/batches/correct-batch.ts';
import { readBatchToChange } from '../../../../activities/capabilities/batches/read-batches.ts';
import { receiveBatch } from '../../../../activities/capabilities/batches/receive-batch.ts';
import { BATCH_FIELDS } from '../../../../domain/capabilities/batches/batch.ts';
import { formatAmount } from '../../../../domain/engine/money.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { counted } from '../../../../domain/engine/words.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import { formPage } from '../../../engine/pages/kit/form-page.ts';
import {
  errorsOf,
  inputOf,
  namedControlsOf,
  postedBy,
  submitting,
  type Typed,
} from '../../../engine/pages/kit/forms.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { BATCHES, type ById, batchesTrail, batchPath, NEW_BATCH, seenBy, trailTo } from './places.ts';

export function batchHeaderPages(app: FastifyInstance, { context }: Services): void {
  formPage(app, NEW_BATCH, {
    needs: () => ['batches.enter', 'work on batches'],
    fields: BATCH_FIELDS,
    button: 'Go on to its lines',
    describe: async (actor) => ({
      title: 'Key a batch',
      lead: 'Count and add up the lines first. The batch is released only once what you key agrees with that.',
      trail: batchesTrail(actor),
    }),
    async submit(actor, _params, input, key) {
      const { id } = await receiveBatch(context, actor, input, key);
      return { to: `${batchPath(id)}/grid?new=yes`, saying: 'The batch is started, and is on hold.' };
    },
  });

  async function show(reply: FastifyReply, id: string, typed?: Typed, problems: readonly Problem[] = []) {
    const { actor } = reply.request;
    const batch = await readBatchToChange(context, actor, id);
    return render(reply, 'engine/form', {
      title: `Correct the header of ${batch.number}`,
      lead: `It has ${counted(batch.count, 'line')}, for ${formatAmount(batch.amount)}.`,
      trail: trailTo(actor, batch),
      hidden: { revision: typed?.revision ?? batch.revision },
      button: 'Save',
      errors: errorsOf(problems),
      controls: await namedControlsOf(context, BATCH_FIELDS, typed ?? batch, problems),
    });
  }

  app.get<ById>(`${BATCHES}/:id/header`, ({ params }, reply) => show(reply, params.id));

  app.post<ById>(`${BATCHES}/:id/header`, (request, reply) => {
    const { id } = request.params;
    const { typed } = postedBy(request);
    return submitting(
      reply,
      async () => {
        const header = await inputOf(context, BATCH_FIELDS, typed);
        await correctBatch(context, request.actor, seenBy(request), { header });
        return redirectSaying(reply, batchPath(id), 'The header is saved.');
      },
      (problems) => show(reply, id, typed, problems),
    );
  });
}
