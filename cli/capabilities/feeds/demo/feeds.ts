import { makeFeedFile } from '../../../../activities/capabilities/feeds/make-file.ts';
import { openDueFeedRuns } from '../../../../activities/capabilities/feeds/open-runs.ts';
import { feedValues } from '../../../../domain/capabilities/feeds/tables.ts';
import { endOfMonth, startOfMonth } from '../../../../domain/engine/calendar.ts';
import { feedProfiles } from '../../../../domain/engine/ledger/feed-profiles.ts';
import { funds } from '../../../../domain/engine/ledger/tables.ts';
import type { AccountCode } from '../../../demo/accounts.ts';
import type { Demo } from '../../../demo/demo.ts';

const PROFILE = 'FAMIS-GF';
const FUND = 'SPON';
const MONTHS_SENT = 3;

const OF_FUND = {
  'cost-center': 'WRENFIELD RESEARCH',
  'job-order': 'RES_GENERAL',
  'depreciation-cost-center': 'WRENFIELD RESEARCH',
  'depreciation-job-order': 'RES_DEPRECIATION',
  obligation: 'COOP-0417',
};

const OF_ASSET_TRANSFERS = { partner: 'DoDZ99417', 'transfer-type': '5' };

const JOB_ORDERS: readonly (readonly [AccountCode, string])[] = [
  ['01-110500', 'RES_CATALYSTS'],
  ['01-120500', 'RES_POLLINATORS'],
  ['01-120510', 'RES_SOIL_FUNGI'],
  ['02-520500', 'RES_OYSTER_REEF'],
];

const valuesOf = (byKey: Record<string, string>, selectors: object) =>
  Object.entries(byKey).map(([key, value]) => ({ field: `${PROFILE}.${key}`, value, ...selectors }));

/** Sponsored research has gone to its sponsor's books each month for a quarter. This month's lines are waiting. */
export function scheduleFeeds(demo: Demo): void {
  const { timeline, tx } = demo;
  const firstOf = (monthsAgo: number) => startOfMonth(endOfMonth(timeline.today, -monthsAgo));
  timeline.at(timeline.morningOf(firstOf(MONTHS_SENT)), async () => {
    await demo.add(feedValues, [
      ...valuesOf(OF_FUND, { fund: FUND }),
      ...valuesOf(OF_ASSET_TRANSFERS, { fund: FUND, gl: '4830' }),
      ...JOB_ORDERS.map(([account, value]) => ({ field: `${PROFILE}.job-order`, account, value })),
    ]);
    await demo.change(feedProfiles, PROFILE, { frequency: 'monthly' });
    await demo.change(funds, FUND, { feedProfile: PROFILE, feedFrom: firstOf(MONTHS_SENT) });
  });
  for (let monthsAgo = MONTHS_SENT - 1; monthsAgo >= 0; monthsAgo--) {
    const hour = timeline.morningOf(firstOf(monthsAgo));
    if (hour >= timeline.end) continue;
    timeline.at(hour, async () => {
      for (const id of await openDueFeedRuns(tx)) await makeFeedFile(tx, id);
    });
  }
}
