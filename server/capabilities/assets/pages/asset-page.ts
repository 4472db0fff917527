import type { FastifyInstance, FastifyReply } from 'fastify';
import { addReading, removePreliminary } from '../../../../activities/capabilities/assets/keep-assets.ts';
import { readAssetStory } from '../../../../activities/capabilities/assets/read-assets.ts';
import { isUnofficial, READING_FIELDS } from '../../../../domain/capabilities/assets/asset.ts';
import { hasLeft } from '../../../../domain/capabilities/assets/filter.ts';
import { requirePermission } from '../../../../domain/engine/access/actor.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import { controlsOf, errorsOf, inputOf, postedBy, submitting, type Typed } from '../../../engine/pages/kit/forms.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { statusFlagOf } from './asset-cells.ts';
import { valueChartOf } from './asset-chart.ts';
import { documentLinkOf, historyViewOf } from './asset-history.ts';
import {
  componentViewsOf,
  departureOf,
  detailSectionsOf,
  headlineFiguresOf,
  readingsTableOf,
  yearsTableOf,
} from './asset-view.ts';
import { documentStepsOf, mayChange, recordStepsOf } from './next-steps.ts';
import { ASSETS, ASSETS_TRAIL, assetPath, HOLD_FILE } from './places.ts';

type ByTag = { Params: { tag: string } };

export function assetStoryPages(app: FastifyInstance, { context }: Services): void {
  async function show(reply: FastifyReply, tag: string, reading?: Typed, problems: readonly Problem[] = []) {
    const { actor } = reply.request;
    const story = await readAssetStory(context, actor, tag);
    const { asset, lookups, holder, payment } = story;
    const departure = departureOf(story);
    const changes = mayChange(actor, asset);
    const goesByUse = asset.components.some(({ method }) => method === 'use');
    return render(reply, 'capabilities/assets/asset', {
      title: asset.description,
      lead: `Tag ${asset.tag}`,
      flag: statusFlagOf(asset),
      trail: ASSETS_TRAIL,
      actions: recordStepsOf(actor, asset),
      errors: errorsOf(problems),
      asset,
      path: assetPath(asset.tag),
      holdFile: HOLD_FILE,
      holder: holder && documentLinkOf(lookups.vocabulary, holder),
      payment: payment && {
        link: documentLinkOf(lookups.vocabulary, payment.voucher),
        isWaiting: payment.waiting.length > 0,
      },
      departure: departure?.document && {
        link: documentLinkOf(lookups.vocabulary, departure.document),
        date: departure.date,
      },
      figures: headlineFiguresOf(story),
      steps: documentStepsOf(actor, story),
      chart: valueChartOf(lookups, story.values, !hasLeft(asset)),
      components: componentViewsOf(story),
      sections: detailSectionsOf(actor, story),
      years: yearsTableOf(story),
      meter: (goesByUse || asset.readings.length > 0) && {
        table: readingsTableOf(asset),
        controls: changes && goesByUse && controlsOf(READING_FIELDS, reading ?? { date: lookups.today }, problems),
      },
      deletes: changes && isUnofficial(asset),
      history: await historyViewOf(context, story.history),
    });
  }

  app.get<ByTag>(`${ASSETS}/:tag`, ({ params }, reply) => show(reply, params.tag));

  app.post<ByTag>(`${ASSETS}/:tag/readings`, async (request, reply) => {
    requirePermission(request.actor, 'assets.keep', 'change assets');
    const { tag } = request.params;
    const { typed, key } = postedBy(request);
    // The page shows readings with commas, so they will be typed that way.
    const units = (typed.units ?? '').replace(/(?<=\d),(?=\d{3}\b)/g, '');
    const input = await inputOf(context, READING_FIELDS, { ...typed, units });
    return submitting(
      reply,
      async () => {
        await addReading(context, request.actor, tag, input, key);
        return redirectSaying(reply, assetPath(tag), 'The reading is saved.');
      },
      (problems) => show(reply, tag, input, problems),
    );
  });

  app.post<ByTag>(`${ASSETS}/:tag/delete`, (request, reply) => {
    requirePermission(request.actor, 'assets.keep', 'change assets');
    const { tag } = request.params;
    return submitting(
      reply,
      async () => {
        await removePreliminary(context, request.actor, tag, postedBy(request).key);
        return redirectSaying(reply, ASSETS, `${tag} is deleted.`);
      },
      (problems) => show(reply, tag, undefined, problems),
    );
  });
}
