import { describe, expect, inject, test } from 'vitest';
import { SERVER_CATALOG } from '../../server/capabilities/catalog.ts';
import { buildApp } from '../../server/engine/app.ts';
import { WORKFLOW_CATALOG } from '../../workflows/capabilities/catalog.ts';
import { workflowBundle } from '../../workflows/engine/bundle.ts';
import { Dispatcher } from '../../workflows/engine/dispatcher.ts';
import { mailActivitiesOf } from '../../workflows/engine/mail-activities.ts';
import { startWorker } from '../../workflows/engine/worker.ts';
import { activitiesOn } from '../support/activities.ts';
import { PAYLOAD_KEY } from '../support/databases.ts';
import { clientsOf, forSuite, openStore, SET_UP_CODE } from '../support/site.ts';
import { signedIn } from '../support/visitor.ts';
import { approveToEnd, line, submit, voucher } from '../support/vouchers.ts';
import { openMailServer } from './mail-server.ts';
import { giveAddresses } from './people.ts';

/** As `countersign start` runs with SMTP_URL. */
async function openMailingSite() {
  const [store, server] = await Promise.all([openStore(), openMailServer()]);
  const { context } = store;
  await giveAddresses(context);
  const address = inject('temporalAddress');
  const dispatcher = new Dispatcher({ address }, { id: store.instanceId, payloadKey: PAYLOAD_KEY }, 'on');
  const app = await buildApp({ context, dispatcher, demo: false, setUpCode: SET_UP_CODE }, SERVER_CATALOG);
  const url = await app.listen({ host: '127.0.0.1', port: 0 });
  const shared = {
    address,
    dataConverter: dispatcher.dataConverter,
    workflowBundle: await workflowBundle(inject('bundleFile')),
  };
  const mailActivities = mailActivitiesOf(context, server.mailer(url));
  const workers = [
    await startWorker({
      ...shared,
      taskQueue: dispatcher.taskQueue,
      activities: WORKFLOW_CATALOG.activitiesOf(context, dispatcher),
    }),
    await startWorker({ ...shared, taskQueue: dispatcher.mailQueue, activities: mailActivities }),
  ];

  async function close(): Promise<void> {
    app.server.closeAllConnections();
    await Promise.all([app.close(), ...workers.map((worker) => worker.stop())]);
    await Promise.all([dispatcher.close(), server.close(), store.close()]);
  }
  return { context, dispatcher, app, url, server, as: clientsOf(context, url), close };
}

const site = forSuite(openMailingSite);

const physics = () => voucher([line('PHYS-OPS', '10.00')]);
const mailAbout = ({ id }: { id: string }, user: string) =>
  site.server.to(user).filter(({ text }) => text.includes(id));

describe('the mail workflow', () => {
  test('mails a request at once, with a link that opens the document', async () => {
    const document = await submit(site, physics());
    await expect.poll(() => mailAbout(document, 'phys-head')).toHaveLength(1);

    const link = String(/http:\S+/.exec(mailAbout(document, 'phys-head')[0].text));
    expect(link).toBe(`${site.url}/documents/${document.id}`);
    const page = await (await signedIn(site, 'phys-head')).get(new URL(link).pathname);
    expect(page.statusCode).toBe(200);
    expect(page.body).toContain(document.number);
  });

  test('lets a document post while the mail server hangs', async () => {
    const { waiting, release } = site.server.hang();
    const document = await submit(site, physics());
    await expect.poll(() => waiting.length).toBeGreaterThan(0);
    expect((await approveToEnd(site, document)).status).toBe('posted');
    expect(mailAbout(document, 'phys-head')).toEqual([]);

    release();
    await expect.poll(() => mailAbout(document, 'clerk')).toHaveLength(1);
    expect(mailAbout(document, 'phys-head')).toHaveLength(1);
  });

  test('is woken by upkeep for a notice that it never heard of', async () => {
    const document = await activitiesOn(site.context).submit(physics());
    const { client, taskQueue } = site.dispatcher;
    await client.workflow.execute('upkeep', { workflowId: crypto.randomUUID(), taskQueue });
    await expect.poll(() => mailAbout(document, 'phys-head')).toHaveLength(1);
  });
});
