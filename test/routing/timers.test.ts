import { describe, expect, test } from 'vitest';
import { lookupsOf } from '../../activities/engine/context.ts';
import { readRoutingState } from '../../activities/engine/routing/act.ts';
import { chase } from '../../activities/engine/routing/chase.ts';
import { afterBusinessDays } from '../../domain/engine/routing/business-days.ts';
import { WORKFLOW_CATALOG } from '../../workflows/capabilities/catalog.ts';
import { wakeStranded } from '../../workflows/engine/wake-stranded.ts';
import { activitiesOn } from '../support/activities.ts';
import { addTables } from '../support/fixture.ts';
import { newOffice, REASON, routingOn } from '../support/routing.ts';
import { useSite, useStore } from '../support/site.ts';
import { pastClock } from '../support/timers.ts';
import { actionsOf, approve, reread } from '../support/vouchers.ts';

describe('business days', () => {
  const store = useStore();

  test.each([
    ['a Monday', '2025-06-02T15:00:00.000Z', 3, '2025-06-05T15:00:00.000Z'],
    ['a Friday, over the weekend', '2025-06-06T15:00:00.000Z', 1, '2025-06-09T15:00:00.000Z'],
    ['a Saturday', '2025-06-07T15:00:00.000Z', 1, '2025-06-09T15:00:00.000Z'],
    ['a Thursday evening that is Friday in UTC', '2025-06-06T02:00:00.000Z', 1, '2025-06-07T02:00:00.000Z'],
  ])('are counted in the institution’s time zone from %s', async (_, from, days, due) => {
    expect(afterBusinessDays(await lookupsOf(store.context), from, days)).toBe(due);
  });

  test('leave out holidays', async () => {
    await addTables(store.context, { holidays: [{ date: '2025-07-04', name: 'Independence Day' }] });
    expect(afterBusinessDays(await lookupsOf(store.context), '2025-07-03T15:00:00.000Z', 1)).toBe(
      '2025-07-07T15:00:00.000Z',
    );
  });
});

describe('a document that waits', () => {
  const clock = pastClock();
  const site = useSite({ now: clock.now });
  const { take, approvedBy, told, delegate } = routingOn(site);

  const ESCALATING = { a: { remindAfter: 30, escalateAfter: 1, escalateTo: 'DEAN' } };
  const passedOnYesterday = (document) => clock.aBusinessDayAgo(site, () => approve(site, document));
  const nextChase = async ({ id }) => (await readRoutingState(site.context, id)).chaseAt;
  const timersFired = async ({ id }) =>
    (await site.dispatcher.client.workflow.getHandle(id).fetchHistory()).events?.filter(
      (event) => event.timerFiredEventAttributes,
    );

  test('has its workflow’s timer remind whoever is expected to act, and then sets the next', async () => {
    const { a, b, c, d, route, seat } = await newOffice(site, { a: { remindAfter: 1 } });
    await Promise.all([delegate(a, b), seat(a, c, 'substitute')]);
    const document = await passedOnYesterday(await route([d, a]));
    await expect.poll(() => told(document, 'reminder')).toEqual([b]);

    expect(await timersFired(document)).toHaveLength(1);
    const { version, history } = await reread(site, document);
    expect([version, history.at(-1).action, history.at(-1).actor]).toEqual([document.version, 'remind', null]);
    expect(Date.parse(String(await nextChase(document)))).toBeGreaterThan(Date.now());
  });

  test('is escalated to another desk, which can then decide as well as its own', async () => {
    const { a, b, route } = await newOffice(site, ESCALATING);
    const document = await passedOnYesterday(await route([b, a]));
    await expect.poll(() => told(document, 'escalated')).toEqual(['dean']);

    expect((await reread(site, document)).waitingOn).toEqual([a, 'dean']);
    const approved = await approvedBy(document, 'dean');
    expect(approved.route[1].approvals).toMatchObject([{ user: 'dean', capacity: 'escalation' }]);
    expect(approved.waitingOn).toEqual(['payables']);
  });

  test('is still escalated if its workflow was lost', async () => {
    const { a, b, route } = await newOffice(site, ESCALATING);
    const document = await route([b, a]);
    await site.dispatcher.client.workflow.getHandle(document.id).terminate();
    await clock.aBusinessDayAgo(site, () => activitiesOn(site.context).take('approve', document.id));
    await expect.poll(() => site.dispatcher.runningDocuments()).not.toContain(document.id);

    await wakeStranded(site.context, site.dispatcher, WORKFLOW_CATALOG.resumers);
    await expect.poll(() => told(document, 'escalated')).toEqual(['dean']);
  });

  test('is chased once for each time that falls due, however often the activity runs', async () => {
    const { a, route } = await newOffice(site);
    const document = await route([a]);
    const due = String(await nextChase(document));
    for (const asOf of [document.submittedAt, due, due]) await chase(site.context, document.id, asOf);
    expect(actionsOf(await reread(site, document))).toEqual(['create', 'submit', 'remind']);
  });

  test('for a recommendation reminds whoever was asked for it, and is not escalated meanwhile', async () => {
    const { a, b, route } = await newOffice(site, ESCALATING);
    const document = await take(a, await route([a]), 'fra', { to: b });
    await chase(site.context, document.id, '2099-01-01T00:00:00.000Z');
    expect([await told(document, 'reminder'), await told(document, 'escalated')]).toEqual([[b], []]);
  });

  test('at an empty desk reminds the administrators', async () => {
    const { a, route, unseat } = await newOffice(site);
    const document = await route([a]);
    await unseat(a);
    await chase(site.context, document.id, String(await nextChase(document)));
    expect(await told(document, 'stuck')).toEqual(['admin']);
  });

  test('has no timer once it is back with its preparer', async () => {
    const { a, route } = await newOffice(site);
    expect(await nextChase(await take(a, await route([a]), 'return', REASON))).toBeNull();
  });
});
