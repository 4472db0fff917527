import { readdirSync } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { historyToJSON } from '@temporalio/common/proto-utils';
import { describe, expect, test } from 'vitest';
import { formOf, succeeded } from '../support/api-client.ts';
import { CHECKOUT } from '../support/environment.ts';
import { changeRow } from '../support/fixture.ts';
import { addBank } from '../support/payments.ts';
import { replay } from '../support/replay.ts';
import { newOffice, REASON, routingOn } from '../support/routing.ts';
import { useSite } from '../support/site.ts';
import { pastClock } from '../support/timers.ts';
import { act, approve, approveToEnd, line, submit, voucher } from '../support/vouchers.ts';

// Saved histories stand for documents that are in flight during an upgrade, so one is never replaced.
// After changing a workflow, add new ones:  RECORD_HISTORIES=LABEL npx vitest run test/routing/replay
const FOLDER = join(CHECKOUT, 'test/fixtures/histories');
const label = process.env.RECORD_HISTORIES;

const RUNS = '/payments/-/runs';

const clock = pastClock();
const site = useSite({ now: clock.now });
const { take, approvedBy, told } = routingOn(site);

/** Each returns the id of a workflow, and whether that workflow ends. */
const SCENARIOS = {
  async posted() {
    return { id: (await approveToEnd(site, await submit(site))).id, ends: true };
  },
  async waiting() {
    const { id } = await approve(site, await submit(site));
    await site.dispatcher.wake(id);
    return { id, ends: false };
  },
  async rejected() {
    const document = await submit(site);
    await act(site, 'chem-head', document, 'reject');
    await act(site, 'chem-head', document, 'reject', { comment: 'Not ours.' });
    return { id: document.id, ends: true };
  },
  async retried() {
    const document = await submit(site, voucher([line('0010', '5.00')]));
    await changeRow(site.context, 'accounts', '0010', { frozen: true });
    const failed = await approveToEnd(site, document);
    await changeRow(site.context, 'accounts', '0010', { frozen: false });
    return { id: (await approve(site, failed)).id, ends: true };
  },
  async escalated() {
    const { a, b, route } = await newOffice(site, { b: { escalateAfter: 1, escalateTo: 'DEAN' } });
    const submitted = await route([a, b]);
    const document = await clock.aBusinessDayAgo(site, () => approve(site, submitted));
    await expect.poll(() => told(document, 'escalated')).toEqual(['dean']);
    return { id: (await approvedBy(document, 'dean', 'payables')).id, ends: true };
  },
  async returned() {
    const toDesk = await take('payables', await approve(site, await submit(site)), 'return', { ...REASON, to: 'CHEM' });
    return { id: (await take('chem-head', toDesk, 'return', REASON)).id, ends: true };
  },
  async 'ad-hoc'() {
    const asked = await take('chem-head', await submit(site), 'fra', { to: 'manager' });
    const added = await take('chem-head', await approvedBy(asked, 'manager'), 'fya', { to: 'dean' });
    return { id: (await approveToEnd(site, added)).id, ends: true };
  },
  async 'paused-for-approval'() {
    const added = await take('chem-head', await submit(site), 'fya', { to: 'dean' });
    return { id: (await approvedBy(added, 'chem-head')).id, ends: false };
  },
  async reminded() {
    const { a, b, route } = await newOffice(site, { b: { remindAfter: 1 } });
    const submitted = await route([a, b]);
    const document = await clock.aBusinessDayAgo(site, () => approve(site, submitted));
    await expect.poll(async () => (await told(document, 'reminder')).length).toBeGreaterThan(0);
    return { id: document.id, ends: false };
  },
  async 'all-at-once'() {
    const document = await submit(site);
    await Promise.all([
      act(site, 'chem-head', document, 'approve'),
      act(site, 'chem-deputy', document, 'approve'),
      site.dispatcher.wake(document.id),
      act(site, 'clerk', document, 'fyi', { to: 'dean' }),
    ]);
    return { id: document.id, ends: false };
  },
  async 'failed-action'() {
    const document = await submit(site);
    await site.sql`alter table desk_visits rename to mislaid`;
    await act(site, 'chem-head', document, 'approve').finally(
      () => site.sql`alter table mislaid rename to desk_visits`,
    );
    return { id: (await approveToEnd(site, document)).id, ends: true };
  },
  async 'database-failing'() {
    const document = await submit(site);
    const handle = site.dispatcher.client.workflow.getHandle(document.id);
    const hasPaused = async () =>
      (await handle.fetchHistory()).events.some(
        ({ timerStartedEventAttributes: timer }) => Number(timer?.startToFireTimeout.seconds) === 60,
      );
    await site.sql`alter table documents rename to mislaid`;
    try {
      await site.dispatcher.wake(document.id);
      await expect.poll(hasPaused).toBe(true);
    } finally {
      await site.sql`alter table mislaid rename to documents`;
    }
    // The same run carries on.
    expect((await handle.describe()).status.name).toBe('RUNNING');
    return { id: (await approveToEnd(site, document)).id, ends: true };
  },
  async imported() {
    const file = 'number,vendor,date,account,object,amount\n1,ACME,2025-01-15,CHEM-OPS,7010,5.00';
    const form = formOf('vouchers.csv', file, { kind: 'vouchers', mode: 'load', options: '{"submit": true}' });
    return { id: `import-${(await succeeded(site.as('clerk').post('/imports', form))).id}-0`, ends: true };
  },
  async paid() {
    await addBank(site.context);
    await approveToEnd(site, await submit(site));
    const { id } = await succeeded(site.as('disburser').post(RUNS, { bank: 'MAIN' }));
    await expect.poll(async () => (await succeeded(site.as('treasurer').get(`${RUNS}/${id}`))).status).toBe('ready');
    await succeeded(site.as('treasurer').post(`${RUNS}/${id}/release`, { version: 1 }));
    return { id: `payment-run-${id}`, ends: true };
  },
  async depreciated() {
    const { id } = await succeeded(site.as('property').post('/assets/-/depreciation', {}));
    return { id: `depreciation-${id}`, ends: true };
  },
  async fed() {
    await changeRow(site.context, 'funds', 'AUX', { feedProfile: 'STARS' });
    const { id } = await succeeded(site.as('controller').post('/feeds/runs', { profile: 'STARS' }));
    return { id: `feed-run-${id}`, ends: true };
  },
  async 'fed-when-due'() {
    await changeRow(site.context, 'funds', 'AUX', { feedProfile: 'STARS' });
    const options = { workflowId: crypto.randomUUID(), taskQueue: site.dispatcher.taskQueue };
    return { id: (await site.dispatcher.client.workflow.start('sendDueFeeds', options)).workflowId, ends: true };
  },
  async 'funding-queue'() {
    const options = { workflowId: crypto.randomUUID(), taskQueue: site.dispatcher.taskQueue };
    return { id: (await site.dispatcher.client.workflow.start('retryFundingQueue', options)).workflowId, ends: true };
  },
  async upkeep() {
    const options = { workflowId: crypto.randomUUID(), taskQueue: site.dispatcher.taskQueue };
    return { id: (await site.dispatcher.client.workflow.start('upkeep', options)).workflowId, ends: true };
  },
};

describe('the workflows replay', () => {
  test.each(Object.keys(SCENARIOS))('a new history: %s', async (name) => {
    const { id, ends } = await SCENARIOS[name]();
    const handle = site.dispatcher.client.workflow.getHandle(id);
    if (ends) await handle.result();
    const json = historyToJSON(await handle.fetchHistory())
      .replaceAll(`@${hostname()}`, '@host')
      .replaceAll(CHECKOUT, '/');
    await expect(replay(JSON.parse(json))).resolves.toBeUndefined();
    if (label)
      await writeFile(join(FOLDER, `${name}.${label}.json`), `${JSON.stringify(JSON.parse(json))}\n`, { flag: 'wx' });
  });

  test.each(readdirSync(FOLDER))('the saved history %s', async (name) => {
    await expect(replay(JSON.parse(await readFile(join(FOLDER, name), 'utf8')))).resolves.toBeUndefined();
  });
});
