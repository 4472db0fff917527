import { defaultPayloadConverter, type Payload } from '@temporalio/common';
import { describe, expect, test } from 'vitest';
import { lookupsOf, newId } from '../../activities/engine/context.ts';
import type { Command } from '../../domain/engine/routing/command.ts';
import { WORKFLOW_CATALOG } from '../../workflows/capabilities/catalog.ts';
import { ORDER_LASTS_MS, Orders } from '../../workflows/engine/orders.ts';
import { activitiesOn } from '../support/activities.ts';
import type { Json } from '../support/api-client.ts';
import { importFile } from '../support/imports.ts';
import { routingOn } from '../support/routing.ts';
import { useSite } from '../support/site.ts';
import { actionsOf, approve, reread, submit, voucher } from '../support/vouchers.ts';
import { bareClientOf } from './support.ts';

const site = useSite();
const { take } = routingOn(site);

const bare = () => bareClientOf(site.dispatcher);
const plain = (value: unknown): Payload => defaultPayloadConverter.toPayload(value);
const BROKEN_JSON = { ...plain(''), data: Buffer.from('{') };
const BROKEN_SEAL = { metadata: { encoding: Buffer.from('binary/countersign-sealed-1') }, data: Buffer.alloc(64) };

const approvalOf = ({ id, version }: Json): Command => ({
  documentId: id,
  version,
  action: 'approve',
  user: 'chem-head',
  comment: null,
  idempotencyKey: newId(),
});

const COMPLETED = 3;

/** Sends the payload just as it is, and says whether the workflow let it in. */
async function sendUpdate({ id }: Json, payload: Payload): Promise<'accepted' | 'rejected'> {
  const { outcome } = await bare().workflowService.updateWorkflowExecution({
    namespace: 'default',
    workflowExecution: { workflowId: id },
    waitPolicy: { lifecycleStage: COMPLETED },
    request: { meta: { updateId: newId() }, input: { name: 'act', args: { payloads: [payload] } } },
  });
  return outcome.failure ? 'rejected' : 'accepted';
}

async function lastUpdateOf({ id }: Json): Promise<Payload> {
  const { events } = await bare().workflow.getHandle(id).fetchHistory();
  const accepted = events.flatMap((event) => event.workflowExecutionUpdateAcceptedEventAttributes ?? []);
  return accepted.at(-1).acceptedRequest.input.args.payloads[0];
}

const runOf = async ({ id }: Json) => (await bare().workflow.getHandle(id).describe()).runId;

/** Nothing has changed, and the same run takes the next real action. */
async function expectUnharmedBy(document: Json, attempt: () => Promise<unknown>): Promise<void> {
  const [before, run] = [await reread(site, document), await runOf(document)];
  await attempt();
  expect(await reread(site, document)).toEqual(before);
  expect((await approve(site, before)).version).toBe(before.version + 1);
  expect(await runOf(document)).toBe(run);
}

describe('an Update does nothing', () => {
  const ours = (command: Command, issuedAt?: number) => site.dispatcher.orders.issue(command, issuedAt);

  test.each<[string, (command: Command) => Payload, string]>([
    ['a bare command, as release 1 sent it', plain, 'rejected'],
    ['null', () => plain(null), 'rejected'],
    ['not JSON', () => BROKEN_JSON, 'rejected'],
    ['falsely sealed', () => BROKEN_SEAL, 'rejected'],
    ['labelled at great length', (command) => plain({ ...ours(command), user: 'x'.repeat(5000) }), 'rejected'],
    ['made with another key', (command) => plain(new Orders('another').issue(command)), 'accepted'],
    ['without its MAC', (command) => plain({ ...ours(command), mac: '' }), 'accepted'],
    ['altered', (command) => plain({ ...ours(command), mac: ours({ ...command, user: 'clerk' }).mac }), 'accepted'],
    ['too old', (command) => plain(ours(command, Date.now() - ORDER_LASTS_MS - 1000)), 'accepted'],
  ])('that is %s', async (_, forge, fate) => {
    const document = await submit(site);
    await expectUnharmedBy(document, async () =>
      expect(await sendUpdate(document, forge(approvalOf(document)))).toBe(fate),
    );
  });

  test('that is copied from the history of another document', async () => {
    const [source, target] = [await approve(site, await submit(site)), await submit(site)];
    await expectUnharmedBy(target, async () =>
      expect(await sendUpdate(target, await lastUpdateOf(source))).toBe('rejected'),
    );
  });

  test('that is a true order for another document', async () => {
    const [named, target] = [await submit(site), await submit(site)];
    await expectUnharmedBy(named, () => sendUpdate(target, plain(ours(approvalOf(named)))));
  });

  test('that is sent again', async () => {
    const document = await take('clerk', await submit(site), 'fyi', { to: 'dean' });
    await expectUnharmedBy(document, async () => sendUpdate(document, await lastUpdateOf(document)));
  });
});

test('a signal that cannot be read does not stall a document', async () => {
  const document = await submit(site);
  await expectUnharmedBy(document, () =>
    bare().workflowService.signalWorkflowExecution({
      namespace: 'default',
      workflowExecution: { workflowId: document.id },
      signalName: 'wake',
      input: { payloads: [BROKEN_JSON, BROKEN_SEAL] },
    }),
  );
});

test('a workflow that is started on another document still follows its own', async () => {
  const [document, other] = [await activitiesOn(site.context).submit(voucher()), await submit(site)];
  const { taskQueue } = site.dispatcher;
  await bare().workflow.start('routeDocument', { workflowId: document.id, taskQueue, args: [other.id] });
  await expectUnharmedBy(other, () => approve(site, document));
});

describe('an activity that is scheduled by someone else', () => {
  const activities = () => WORKFLOW_CATALOG.activitiesOf(site.context, site.dispatcher);

  test('does not act on a bare command', async () => {
    const document = await submit(site);
    await expectUnharmedBy(document, async () => {
      const { refusal } = await activities().act(document.id, approvalOf(document));
      expect(refusal.problems).toMatchObject([{ code: 'not_authentic' }]);
    });
  });

  test.each(['2099-01-01T00:00:00.000Z', 'whenever'])('does not remind or escalate as of %s', async (asOf) => {
    const document = await submit(site);
    await activities().chase(document.id, asOf);
    expect(actionsOf(await reread(site, document))).toEqual(['create', 'submit']);
  });

  test('does not post what lacks an approval', async () => {
    const document = await submit(site);
    await expectUnharmedBy(document, () => activities().postDocument(document.id));
  });

  test('does not abandon an import that is not running', async () => {
    await importFile(site, 'budget', 'account,object,amount\nCHEM-OPS,7010,5.00', { mode: 'preview' });
    const [{ id, run }] = await site.sql`select id, run from imports`;
    await activities().abandonImport({ importId: id, run });
    expect(await site.sql`select status from imports`).toEqual([{ status: 'previewed' }]);
  });

  test('does not abandon a depreciation run that has finished', async () => {
    const id = await activities().openMonthlyRun();
    await activities().carryOutDepreciation(id);
    await activities().abandonDepreciation(id);
    expect(await site.sql`select problem from depreciation_runs`).toEqual([{ problem: null }]);
  });

  test('adjusts positions only once in a month', async () => {
    await Promise.all([activities().autoAdjustPositions(), activities().autoAdjustPositions()]);
    const month = (await lookupsOf(site.context)).today.slice(0, 7);
    const runs = await site.sql`select subject from history where subject_type = 'auto-adjustments'`;
    expect(runs).toEqual([{ subject: month }]);
  });
});
