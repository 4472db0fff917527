import { openSession } from '../../activities/engine/access/sessions.ts';
import { addMissingPeriods } from '../../activities/engine/ledger/open-year.ts';
import { cookieNames } from '../../server/engine/pages/kit/cookies.ts';
import type { Services } from '../../server/engine/services.ts';
import { activitiesOn } from './activities.ts';
import { bringIn } from './assets.ts';
import { addTables } from './fixture.ts';
import { openSite } from './site.ts';
import { visitorOf } from './visitor.ts';

/** A site on October 15, 2026, with one building, and a clerk in Physics to match the one in Chemistry. */
export async function openAssetSite() {
  const site = await openSite({ now: () => new Date('2026-10-15T18:00:00Z') });
  const { context } = site;
  await addMissingPeriods(context);
  await addTables(context, {
    buildings: [{ code: 'HALL', name: 'Science Hall' }],
    roles: [{ user: 'phys-head', role: 'preparer', department: 'PHYS' }],
  });

  async function visitor(user: string) {
    const visiting = visitorOf(site);
    const { session } = cookieNames({ dispatcher: site.dispatcher } as Services);
    visiting.cookies[session] = await openSession(context, user);
    await visiting.get('/assets');
    return visiting;
  }

  return {
    ...site,
    visitor,
    ...activitiesOn(context),
    bringIn: (fields?: Record<string, unknown>) => bringIn(context, fields),
  };
}
