import assert from 'node:assert';
import { sql } from 'drizzle-orm';
import { openSession } from '../activities/engine/access/sessions.ts';
import { connectDispatcher, type Runtime } from '../cli/engine/runtime.ts';
import { query } from '../db/engine/connection.ts';
import { SERVER_CATALOG } from '../server/capabilities/catalog.ts';
import { buildApp } from '../server/engine/app.ts';
import { cookieNames } from '../server/engine/pages/kit/cookies.ts';
import { addVouchers, DOCUMENTS_A_YEAR } from './document-data.ts';
import { withInstallation } from './installation.ts';
import { atMost, percentile, type Results, timeInPairs } from './measure.ts';
import { PEOPLE, type Visit, visitsOf } from './page-visits.ts';

const DOCUMENTS = 10 * DOCUMENTS_A_YEAR;
/** About a week's. */
const ROUTING = DOCUMENTS_A_YEAR / 50;
const WARM_UP = 40;
const TIMED = 200;
const MOST_TIMES_AS_LONG = 1.5;

/** Serves an installation's pages, and returns a way to open one. */
export async function browse(runtime: Runtime): Promise<(visit: Visit) => Promise<void>> {
  const { context, onClose } = runtime;
  const services = { context, dispatcher: await connectDispatcher(runtime, 'unknown'), demo: false, setUpCode: '' };
  const app = await buildApp(services, SERVER_CATALOG);
  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  onClose(async () => app.close());
  const sessions = new Map<string, string>();
  for (const user of PEOPLE) sessions.set(user, await openSession(context, user));

  return async ({ user, path, shows }) => {
    const headers = { cookie: `${cookieNames(services).session}=${sessions.get(user)}` };
    const response = await fetch(url + path, { headers, redirect: 'manual' });
    assert((await response.text()).includes(shows) && response.ok, `${path} must show ${user} "${shows}".`);
  };
}

async function sizeOf({ context }: Runtime): Promise<string> {
  const [counts] = await query<{ lines: number; documents: number }>(
    context.db,
    sql`select (select count(*)::int from lines) as lines, (select count(*)::int from documents) as documents`,
  );
  return `${counts?.lines.toLocaleString('en-US')} lines and ${counts?.documents.toLocaleString('en-US')} documents`;
}

/** Both have the same latest year, so their pages have the same to show. The large one has nine more years before it. */
export function benchPages(small: Runtime): Promise<Results> {
  return withInstallation(async (large) => {
    const vouchers = { end: DOCUMENTS, routing: ROUTING, desks: 3 };
    await Promise.all([
      addVouchers(small.context, { ...vouchers, first: DOCUMENTS - DOCUMENTS / 10 }),
      addVouchers(large.context, { ...vouchers, first: 0 }),
    ]);
    const size = await sizeOf(large);
    const sides = { small: await browse(small), large: await browse(large) };

    const pages = [];
    for (const [name, visits] of Object.entries(await visitsOf(small.context, WARM_UP + TIMED))) {
      const times = await timeInPairs(sides, visits.length, (open, index) => open(visits[index] as Visit));
      const p95 = (all: number[]) => percentile(all.slice(WARM_UP), 0.95);
      const [before, after] = [p95(times.small), p95(times.large)];
      pages.push({ ratio: after / before, detail: `${name} ${after.toFixed(1)} against ${before.toFixed(1)}` });
    }
    const detail = `ms at p95, with ${size}: ${pages.map((page) => page.detail).join(', ')}`;
    return { pages: atMost(MOST_TIMES_AS_LONG, Math.max(...pages.map(({ ratio }) => ratio)), detail) };
  });
}
