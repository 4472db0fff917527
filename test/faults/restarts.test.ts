import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { activitiesOn } from '../support/activities.ts';
import { succeeded } from '../support/api-client.ts';
import { openInstallation, type Server } from '../support/command-line.ts';
import { loadFixture } from '../support/fixture.ts';
import { expectSoundBooks, forSuite } from '../support/site.ts';
import {
  actionsOf,
  approve,
  approveToEnd,
  fundsOf,
  kindsOf,
  line,
  reread,
  submit,
  voucher,
} from '../support/vouchers.ts';

const installation = forSuite(openInstallation);

let server: Server;

beforeAll(async () => {
  server = await installation.start();
  await loadFixture(server.context);
});

const sendApproval = ({ id, version, waitingOn }) =>
  server.as(waitingOn[0]).send('POST', `/documents/${id}/actions`, { action: 'approve', version }, `approve-${id}`);

/** Sends an approval, lets it run until it needs a row of `table`, and kills the server there. */
async function killWhenApprovalReaches(table, document) {
  const { sql } = server;
  const locker = await sql.reserve();
  await locker`begin`;
  await locker`select from ${sql(table)} for update`;
  const unanswered = sendApproval(document).catch(() => {});
  await expect.poll(() => sql`select from pg_stat_activity where wait_event_type = 'Lock'`).not.toHaveLength(0);

  const lastSeen = await reread(server, document);
  await Promise.all([server.stop('SIGKILL'), unanswered]);
  return lastSeen;
}

async function expectPostedOnce(document, account) {
  const posted = await reread(server, document);
  expect(actionsOf(posted)).toEqual(['create', 'submit', 'approve', 'approve', 'post']);
  expect(kindsOf(posted)).toEqual(['hold', 'hold', 'actual']);
  expect(await fundsOf(server, account)).toMatchObject({ actual: document.total, held: '0.00' });
  await expectSoundBooks(server);
}

/** Reading never reaches a workflow, so this prompts nothing. */
const untilPosted = (document) => expect.poll(async () => (await reread(server, document)).status).toBe('posted');

describe('after kill -9', () => {
  test('in the middle of an approval, the retried request approves once', async () => {
    const document = await submit(server, voucher([line('PHYS-OPS', '10.00')]));
    expect(await killWhenApprovalReaches('requests', document)).toEqual(document);

    server = await installation.start();
    await expect.poll(async () => (await sendApproval(document)).status).toBe(200);
    await approveToEnd(server, await succeeded(sendApproval(document)));
    await expectPostedOnce(document, 'PHYS-OPS');
  });

  test('between the last approval and its posting, the document posts unprompted, once', async () => {
    const document = await approve(server, await submit(server, voucher([line('0010', '20.00')])));
    const lastSeen = await killWhenApprovalReaches('control_totals', document);
    expect(lastSeen).toMatchObject({ status: 'routing', version: document.version + 1, waitingOn: [] });

    server = await installation.start();
    await untilPosted(document);
    expect((await succeeded(sendApproval(document))).status).toBe('posted');
    await expectPostedOnce(document, '0010');
  });

  test('and the loss of Temporal’s store, every document carries on unprompted', async () => {
    const waiting = await submit(server, voucher([line('CHEM-SEED', '30.00')]));
    const owed = await approve(server, await submit(server, voucher([line('MARINE-OPS', '40.00')])));
    await killWhenApprovalReaches('control_totals', owed);
    await rm(join(installation.dataDir, 'temporal'), { recursive: true, maxRetries: 10 });

    server = await installation.start();
    await untilPosted(owed);
    await expect.poll(() => server.dispatcher.runningDocuments()).toEqual(new Set([waiting.id]));
    await approveToEnd(server, waiting);
    await expectPostedOnce(owed, 'MARINE-OPS');
    await expectPostedOnce(waiting, 'CHEM-SEED');
  });
});

test('after an orderly stop, a command starts what it needs and finds the books as they were', async () => {
  await activitiesOn(server.context).spend(voucher([line('CHEM-GIFTS', '12.34')]));
  expect(await server.stop()).toBe(0);
  const { json } = await installation.run(['report', 'trial-balance', '--set', 'fund=GIFTS', '--json']);
  expect(json.total).toMatchObject({ debit: '12.34', credit: '12.34' });
});
