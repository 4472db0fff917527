import { beforeAll, describe, expect, test } from 'vitest';
import { releasePaymentRun } from '../../activities/capabilities/payables/payments/payment-runs.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { keyFor } from '../../cli/engine/key.ts';
import { WORKFLOW_CATALOG } from '../../workflows/capabilities/catalog.ts';
import { wakeStranded } from '../../workflows/engine/wake-stranded.ts';
import { activitiesOn } from '../support/activities.ts';
import { everyItemOf, succeeded } from '../support/api-client.ts';
import { openInstallation, type Server } from '../support/command-line.ts';
import { addTables, loadFixture } from '../support/fixture.ts';
import { addBank } from '../support/payments.ts';
import { expectSoundBooks, forSuite } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';

const RUNS = '/payments/-/runs';
/** A run issues this many payments at a time, and selects half as many vendors. */
const BATCH = 10;
/** Two members pay each, so both selecting and issuing take a second batch. */
const VENDORS = BATCH / 2 + 2;

const installation = forSuite(() => openInstallation({ COUNTERSIGN_PAYMENT_BATCH: `${BATCH}` }));
let server: Server;

beforeAll(async () => {
  server = await installation.start();
  await loadFixture(server.context);
  await addBank({ ...server.context, key: keyFor(installation.dataDir, null) });
});

const codesOf = (prefix: string, count: number) =>
  Array.from({ length: count }, (_, index) => `${prefix}${String(index).padStart(4, '0')}`);

/** New vendors, each owed 3.00 by one member and 2.00 by another. */
async function oweEach(codes: string[]) {
  await addTables(server.context, { vendors: codes.map((code) => ({ code, name: `Payee ${code}` })) });
  const lines = [line('CHEM-GIFTS', '3.00'), line('MARINE-OPS', '2.00')];
  for (const vendor of codes) await activitiesOn(server.context).spend(voucher(lines, { vendor }));
}

const start = () => succeeded(server.as('disburser').post(RUNS, { bank: 'MAIN' }));
const read = (id: string) => succeeded(server.as('auditor').get(`${RUNS}/${id}`));
const until = (id: string, status: string) => expect.poll(async () => (await read(id)).status).toBe(status);
const workflowOf = (id: string) => server.dispatcher.client.workflow.getHandle(`payment-run-${id}`);

/** Locks some rows, so that a run stops in the middle of the transaction that needs them. */
async function roadblock(statement: string, key: string) {
  const locker = await server.sql.reserve();
  await locker`begin`;
  const [{ pid }] = await locker`select pg_backend_pid() as pid`;
  expect(await locker.unsafe(`${statement} for update`, [key])).not.toHaveLength(0);
  const waiting = () => server.sql`select pid from pg_stat_activity where ${pid} = any(pg_blocking_pids(pid))`;
  const reached = () => expect.poll(waiting).not.toHaveLength(0);
  return {
    reached,
    async abortConnection() {
      await reached();
      for (const stuck of await waiting()) await server.sql`select pg_terminate_backend(${stuck.pid}, 10000)`;
    },
    lift: () => locker`rollback`.finally(() => locker.release()),
  };
}

/** Kills the same batch in three ways. `progress` must find only the batch before it, each time. */
async function killEveryWay(id: string, block: Awaited<ReturnType<typeof roadblock>>, progress: () => Promise<void>) {
  await block.abortConnection();
  await block.reached();
  await progress();

  await workflowOf(id).terminate();
  await block.abortConnection();
  await progress();
  await wakeStranded(server.context, server.dispatcher, WORKFLOW_CATALOG.resumers);
  await block.reached();
  await progress();

  await server.stop('SIGKILL');
  server = await installation.start();
}

async function expectPaidOnce(codes: string[]) {
  const paid = await server.sql`
    select vendor, member, count(*)::int as times, sum(amount) as amount from payments
    where vendor = any(${codes}) and status = 'issued' group by 1, 2 order by 1, 2`;
  expect(paid).toEqual(
    codes.flatMap((vendor) => [
      { vendor, member: '01', times: 1, amount: '3.00' },
      { vendor, member: '02', times: 1, amount: '2.00' },
    ]),
  );
  const numbers = (await server.sql`select number from payments order by number`).map(({ number }) => number);
  expect(numbers).toEqual(numbers.map((_, index) => 1001 + index));
  await expectSoundBooks(server);
}

describe('a payment run', () => {
  test('that is killed while it selects, waits and issues pays each voucher once, with no gap in its checks', async () => {
    const codes = codesOf('K', VENDORS);
    await oweEach(codes);
    const held = await activitiesOn(server.context).spend(
      voucher([line('CHEM-GIFTS', '9.00')], { vendor: codes.at(-1), hold: 'Disputed' }),
    );

    // The second batch has saved its payments by the time that it notes what it left out.
    const selecting = await roadblock('select from documents where id = $1', held.id);
    const { id } = await start();
    await killEveryWay(id, selecting, async () =>
      expect(await read(id)).toMatchObject({ status: 'selecting', count: BATCH, leftOut: [] }),
    );
    await until(id, 'ready');
    expect(await read(id)).toMatchObject({ count: 2 * VENDORS, leftOut: [{ cause: 'held', count: 1 }] });

    // The second batch has been numbered and posted by the time that it marks its vouchers paid.
    const [last] = await server.sql`select id from payments order by id desc limit 1`;
    const issuing = await roadblock('select from payables where payment_id = $1', last.id);
    // It loses its workflow while it waits, and the wake that should follow its release.
    await workflowOf(id).terminate();
    await releasePaymentRun(server.context, await activeUser(server.context, 'treasurer'), id, { version: 1 });
    await wakeStranded(server.context, server.dispatcher, WORKFLOW_CATALOG.resumers);
    await killEveryWay(id, issuing, async () =>
      expect(await read(id)).toMatchObject({
        status: 'issuing',
        methods: [{ issued: BATCH, lastNumber: 1000 + BATCH }],
      }),
    );

    expect(await workflowOf(id).result()).toBe('issued');
    expect(await read(id)).toMatchObject({ status: 'issued', amount: `${5 * VENDORS}.00` });
    await expectPaidOnce(codes);
  });

  test('shares no voucher with one that runs at the same moment', async () => {
    const codes = codesOf('T', BATCH / 2 - 1);
    await oweEach(codes);
    const block = await roadblock('select from payables where vendor = $1', codes[3]);
    const runs = await Promise.all([start(), start()]);
    await expect.poll(() => server.sql`select from pg_stat_activity where wait_event_type = 'Lock'`).toHaveLength(2);
    await block.lift();

    const statuses = async () => (await Promise.all(runs.map(({ id }) => read(id)))).map(({ status }) => status);
    await expect.poll(async () => (await statuses()).sort()).toEqual(['empty', 'ready']);
    const [winner, loser] = (await statuses())[0] === 'ready' ? runs : runs.toReversed();
    const busy = await everyItemOf(server.as('auditor'), `${RUNS}/${loser.id}/left-out?cause=busy`);
    expect(busy).toHaveLength(2 * codes.length);

    await succeeded(server.as('treasurer').post(`${RUNS}/${winner.id}/release`, { version: 1 }));
    await until(winner.id, 'issued');
    await expectPaidOnce(codes);
  });
});
