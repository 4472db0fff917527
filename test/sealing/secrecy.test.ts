import { defaultPayloadConverter } from '@temporalio/common';
import { expect, test } from 'vitest';
import { succeeded } from '../support/api-client.ts';
import { routingOn } from '../support/routing.ts';
import { useSite } from '../support/site.ts';
import { line, submit, voucher } from '../support/vouchers.ts';
import { bareClientOf, textIn } from './support.ts';

const site = useSite();
const { take } = routingOn(site);

const handleOf = (id: string) => bareClientOf(site.dispatcher).workflow.getHandle(id);

test('the history of a confidential voucher has no trace of an edit or a comment', async () => {
  const body = voucher([line('CHEM-OPS', '654.32')], { confidential: true, invoiceNumber: 'HIDDEN-77' });
  const { id, version } = await submit(site, body);
  const edited = await succeeded(
    site.as('clerk').put(`/documents/${id}`, { ...body, description: 'Patient travel', version }),
  );
  await take('chem-head', edited, 'approve', { comment: 'For the trial.' });

  const text = textIn(await handleOf(id).fetchHistory());
  expect(text).toContain('edit by clerk');
  expect(text).not.toMatch(/Patient|HIDDEN-77|654\.32|CHEM-OPS|ACME|trial|json\/plain \{/);
});

test('the memo, the details, the summaries and the route are read without the key', async () => {
  const { id, number } = await submit(site);
  const handle = handleOf(id);
  expect((await handle.describe()).memo).toEqual({ number, type: 'voucher' });
  expect(await handle.query('route')).toMatchObject({ number, desks: ['CHEM'] });
  expect(await handle.query('__temporal_workflow_metadata')).toMatchObject({
    currentDetails: `${number} (voucher): At Head of Chemistry`,
  });
  const summaries = (await handle.fetchHistory()).events.flatMap(({ userMetadata }) => userMetadata?.summary ?? []);
  expect(summaries.map((summary) => defaultPayloadConverter.fromPayload(summary))).toEqual(['submit by clerk']);
});

test('the words and stack trace of a failure reach its caller, and not the history', async () => {
  const { id, version } = await submit(site);
  await site.sql`alter table desk_visits rename to mislaid`;
  const command = { documentId: id, version, user: 'chem-head', comment: null, idempotencyKey: 'failing' };
  const refusal = await site.dispatcher
    .act({ ...command, action: 'approve' })
    .catch((error) => error)
    .finally(() => site.sql`alter table mislaid rename to desk_visits`);
  expect(refusal.cause.cause.message).toContain('desk_visits');

  const text = textIn(await handleOf(id).fetchHistory());
  expect(text).toContain('Encoded failure');
  expect(text).not.toMatch(/desk_visits|\.ts:\d/);
});
