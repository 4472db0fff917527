import { defaultPayloadConverter } from '@temporalio/common';
import { historyToJSON } from '@temporalio/common/proto-utils';
import { expect, test } from 'vitest';
import { REASON, routingOn } from '../support/routing.ts';
import { useSite } from '../support/site.ts';
import { approve, approveToEnd, line, submit, voucher } from '../support/vouchers.ts';

const site = useSite();
const { take, approvedBy } = routingOn(site);

const handleOf = ({ id }) => site.dispatcher.client.workflow.getHandle(id);
const routeOf = (document) => handleOf(document).query('route');
const detailsOf = async (document) => (await handleOf(document).query('__temporal_workflow_metadata')).currentDetails;

/** What the UI writes beside each event that has a summary. */
async function summariesOf(document) {
  const { events } = await handleOf(document).fetchHistory();
  return events.flatMap(({ userMetadata }) =>
    userMetadata?.summary ? [defaultPayloadConverter.fromPayload(userMetadata.summary)] : [],
  );
}

const large = (header = {}) => voucher([line('CHEM-OPS', '6543.21')], header);

test('the workflow holds the route, and says which desks have the document as it moves on and back', async () => {
  const submitted = await submit(site, large());
  const standing = async () => (await routeOf(submitted)).steps.map(({ desk, status }) => `${desk} ${status}`);
  expect(await routeOf(submitted)).toMatchObject({
    number: submitted.number,
    type: 'voucher',
    status: 'routing',
    version: submitted.version,
    desks: ['CHEM'],
  });
  expect(await standing()).toEqual(['CHEM open', 'DEAN pending', 'REVIEW pending', 'POSTING pending']);
  expect(await detailsOf(submitted)).toBe(`${submitted.number} (voucher): At Head of Chemistry`);

  const atDean = await approve(site, submitted);
  expect(await standing()).toEqual(['CHEM done', 'DEAN open', 'REVIEW pending', 'POSTING pending']);
  expect(await detailsOf(submitted)).toBe(`${submitted.number} (voucher): At Dean of Science`);

  const returned = await take('dean', atDean, 'return', { ...REASON, to: 'CHEM' });
  expect((await routeOf(submitted)).desks).toEqual(['CHEM']);

  await approveToEnd(site, returned);
  expect(await handleOf(submitted).result()).toBe('posted');
  expect(await routeOf(submitted)).toMatchObject({ status: 'posted', desks: [] });
  expect(await detailsOf(submitted)).toBe(`${submitted.number} (voucher): posted`);
});

test('it pauses for an added approval, and then goes on to the next desk', async () => {
  const added = await take('chem-head', await submit(site), 'fya', { to: 'dean' });
  const paused = await approvedBy(added, 'chem-head');
  expect(await routeOf(paused)).toMatchObject({ desks: [], added: ['dean'] });
  expect(await detailsOf(paused)).toMatch(/: Paused for an added approval$/);
  await approvedBy(paused, 'dean');
  expect(await routeOf(paused)).toMatchObject({ desks: ['REVIEW'], added: [] });
});

test('a run that starts in the middle of the route holds all of it', async () => {
  const atDean = await approve(site, await submit(site, large()));
  const before = await routeOf(atDean);
  await handleOf(atDean).terminate();
  await site.dispatcher.wake(atDean.id);
  await expect.poll(() => routeOf(atDean)).toEqual(before);
});

test('Temporal shows the number, the type and who took each action, and nothing of what is paid to whom', async () => {
  const secret = large({ confidential: true, description: 'Patient travel', invoiceNumber: 'HIDDEN-77' });
  const posted = await approveToEnd(site, await submit(site, secret));
  await handleOf(posted).result();
  expect((await handleOf(posted).describe()).memo).toEqual({ number: posted.number, type: 'voucher' });
  expect(await summariesOf(posted)).toEqual([
    'submit by clerk',
    'approve by chem-deputy',
    'approve by dean',
    'approve by payables',
  ]);

  const history = historyToJSON(await handleOf(posted).fetchHistory());
  const payloads = [...history.matchAll(/"data": ?"([^"]+)"/g)].map(([, data]) => Buffer.from(data, 'base64'));
  const shown = [history, ...payloads, JSON.stringify(await routeOf(posted)), await detailsOf(posted)].join();
  expect(shown).toContain('Dean of Science');
  expect(shown).not.toMatch(/Acme Supply|"ACME"|Patient|HIDDEN-77|6,?543\.21|CHEM-OPS/);
});
