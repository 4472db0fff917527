import type { FastifyInstance } from 'fastify';
import { findFeedRuns, readFeed, readFeeds } from '../../../../activities/capabilities/feeds/read-feeds.ts';
import { mayWrite } from '../../../../activities/engine/tables/read-rows.ts';
import { feedFields, feedRules, feedValues } from '../../../../domain/capabilities/feeds/tables.ts';
import { feedProfiles } from '../../../../domain/engine/ledger/feed-profiles.ts';
import { tableOf } from '../../../engine/pages/kit/lists.ts';
import { rowPath, withQuery } from '../../../engine/pages/kit/paths.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { FEED_COLUMNS, fieldColumns, layoutOf, RUN_COLUMNS, ruleColumns, UNUSED_COLUMNS } from './columns.ts';
import { FEEDS, PROFILES, previewPath, RUNS, TRAIL } from './places.ts';
import { runPages } from './runs.ts';

const LATEST = { limit: 10 };

export function feedPages(app: FastifyInstance, services: Services): void {
  const { context } = services;

  app.get(FEEDS, async ({ actor }, reply) => {
    const feeds = await readFeeds(context, actor);
    const runs = await findFeedRuns(context, actor, { profile: null }, LATEST);
    return render(reply, 'capabilities/feeds/overview', {
      title: 'Feeds',
      lead: 'Files for other accounting systems. Each line of a fund that names a profile is sent once.',
      actions: [
        { label: 'Feed values', href: `/tables/${feedValues.name}` },
        { label: 'Reconciliation', href: '/reports/feed-reconciliation' },
      ],
      used: tableOf(
        FEED_COLUMNS,
        feeds.filter(({ funds }) => funds.length > 0),
      ),
      unused: tableOf(
        UNUSED_COLUMNS,
        feeds.filter(({ funds }) => funds.length === 0),
      ),
      addProfile: mayWrite(actor, feedProfiles) && `/tables/${feedProfiles.name}/new`,
      runs: tableOf(RUN_COLUMNS, runs.items),
    });
  });

  app.get<{ Params: { code: string } }>(`${PROFILES}/:code`, async ({ actor, params }, reply) => {
    const { lookups, feed, funds } = await readFeed(context, actor, params.code);
    const { code, name } = feed.profile;
    const writes = mayWrite(actor, feedProfiles);
    return render(reply, 'capabilities/feeds/profile', {
      title: name,
      lead: `${code} · ${layoutOf(feed.profile)}`,
      trail: TRAIL,
      actions: [
        ...(writes ? [{ label: 'Edit', href: `${rowPath(feedProfiles.name, code)}/edit` }] : []),
        { label: 'Runs', href: withQuery(RUNS, { profile: code }) },
        ...(funds.length > 0 ? [{ label: 'Preview the next file', href: previewPath(code) }] : []),
      ],
      problems: feed.obstacles,
      funds: funds.map((fund) => ({ ...fund, href: rowPath('funds', fund.code) })),
      fields: tableOf(fieldColumns(lookups, writes), feed.fields),
      rules: tableOf(ruleColumns(feed), feed.rules),
      addField: writes && withQuery(`/tables/${feedFields.name}/new`, { profile: code }),
      addRule: writes && `/tables/${feedRules.name}/new`,
    });
  });

  runPages(app, services);
}
