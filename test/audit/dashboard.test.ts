import { beforeAll, describe, expect, test } from 'vitest';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { readDashboard } from '../../activities/engine/audit/dashboard.ts';
import { useStore } from '../support/site.ts';
import { submitted, take } from './support.ts';

const DAY_SECONDS = 86_400;
const NOW = new Date();
const store = useStore({ now: () => NOW });

const daysAgo = (days: number) => ({
  ...store.context,
  now: () => new Date(NOW.getTime() - days * DAY_SECONDS * 1000),
});

const dashboardOf = async (input: Record<string, unknown>) =>
  readDashboard(store.context, await activeUser(store.context, 'auditor'), input);

const deskIn = async (code: string, input = {}) => (await dashboardOf(input)).desks.find((desk) => desk.code === code);

// Three wait at Chemistry. Physics took 1, 2 and 6 days over three that now wait at review, and 9 days long ago.
beforeAll(async () => {
  for (const days of [0, 2, 15]) await submitted(daysAgo(days), 'CHEM-OPS', '10.05');
  for (const took of [1, 2, 6])
    await take(daysAgo(7), await submitted(daysAgo(7 + took), 'PHYS-OPS', '1.00'), 'phys-head', 'approve');
  await store.sql`
    insert into desk_visits (desk, opened_at, closed_at) values ('PHYS', now() - interval '69 days', now() - interval '60 days')`;
});

describe('the office dashboard', () => {
  test('gives each desk’s backlog by age', async () => {
    expect((await deskIn('CHEM'))?.backlog).toEqual({
      count: 3,
      amount: '30.15',
      byAge: [1, 1, 0, 1],
      oldestSince: daysAgo(15).now().toISOString(),
    });
    expect((await deskIn('DEAN'))?.backlog).toMatchObject({ count: 0, amount: '0.00', oldestSince: null });
  });

  test('gives the median and 90th percentile within the span, and by week', async () => {
    const waits = { visits: 3, medianSeconds: 2 * DAY_SECONDS, p90Seconds: 449_280 };
    const physics = await deskIn('PHYS', { weeks: '4' });
    expect(physics?.waits).toEqual(waits);
    expect(physics?.trend).toMatchObject([{ visits: 0 }, { visits: 0 }, waits, { visits: 0, medianSeconds: null }]);
    expect((await deskIn('PHYS', { weeks: '13' }))?.waits).toMatchObject({ visits: 4, medianSeconds: 4 * DAY_SECONDS });
  });

  test('adds up only the office that is chosen', async () => {
    expect((await dashboardOf({})).overall.backlog).toMatchObject({ count: 6, amount: '33.15' });
    expect((await dashboardOf({ office: 'FINANCE' })).overall).toMatchObject({
      backlog: { count: 3, amount: '3.00', byAge: [0, 0, 3, 0] },
      waits: { visits: 0 },
    });
  });
});
