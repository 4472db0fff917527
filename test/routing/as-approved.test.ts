import { expect, test } from 'vitest';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { postDocument } from '../../activities/engine/routing/post-document.ts';
import { openOffice } from '../support/activities.ts';
import { forTest } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';

test('a document that would post another total than was approved does not post', async () => {
  const office = await forTest(openOffice('2026-09-14'));
  const { id } = await office.submit(voucher([line('CHEM-OPS', '75.00')]));
  while ((await office.read(id)).waitingOn.length > 0) await office.take('approve', id);
  // As a type that reads its price from a table would, once the price had changed.
  const repriced = (type) => ({
    ...type,
    facts: (body, lookups) => ({ ...type.facts(body, lookups), total: '1000.00' }),
  });

  await postDocument(
    { ...office.context, catalog: { ...CATALOG, documentTypes: CATALOG.documentTypes.map(repriced) } },
    id,
  );

  expect(await office.read(id)).toMatchObject({ status: 'routing', postingProblems: [{ code: 'total_changed' }] });
});
