import { describe, expect, test } from 'vitest';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { readImport, receiveFile } from '../../activities/engine/imports/stored-imports.ts';
import { WORKFLOW_CATALOG } from '../../workflows/capabilities/catalog.ts';
import { wakeStranded } from '../../workflows/engine/wake-stranded.ts';
import { activitiesOn } from '../support/activities.ts';
import { useSite } from '../support/site.ts';
import { approve, kindsOf, reread, submit } from '../support/vouchers.ts';

const site = useSite();

const workflowOf = ({ id }) => site.dispatcher.client.workflow.getHandle(id);
const sweep = () => wakeStranded(site.context, site.dispatcher, WORKFLOW_CATALOG.resumers);

describe('when Postgres is ahead of Temporal', () => {
  test('the next action brings back a workflow that was terminated', async () => {
    const document = await approve(site, await submit(site));
    await workflowOf(document).terminate();
    expect((await approve(site, document)).status).toBe('posted');
  });

  test('the sweep has a running workflow post an approval that it never heard of', async () => {
    const document = await approve(site, await submit(site));
    await activitiesOn(site.context).take('approve', document.id);
    await Promise.all([sweep(), sweep()]);
    expect(await workflowOf(document).result()).toBe('posted');
    expect(kindsOf(await reread(site, document))).toEqual(['hold', 'hold', 'actual']);
  });

  test('the sweep ends the workflow of a document that has finished', async () => {
    const document = await submit(site);
    await activitiesOn(site.context).take('cancel', document.id);
    await expect.poll(() => site.dispatcher.runningDocuments()).toContain(document.id);
    await sweep();
    expect(await workflowOf(document).result()).toBe('cancelled');
  });

  test('the sweep starts an import that was received and never run', async () => {
    const admin = await activeUser(site.context, 'admin');
    const upload = { name: 'banks.csv', content: Buffer.from('Code,Name\nB1,First Bank') };
    const { importId } = await receiveFile(site.context, admin, 'banks', upload, { mode: 'load', options: {} });
    await sweep();
    await expect.poll(async () => (await readImport(site.context, admin, importId)).status).toBe('loaded');
  });
});
