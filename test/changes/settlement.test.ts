import { expect, test } from 'vitest';
import { succeeded } from '../support/api-client.ts';
import { changesOn } from '../support/changes.ts';
import { expectSoundBooks, useSite } from '../support/site.ts';
import { approveToEnd } from '../support/vouchers.ts';

const site = useSite({ template: 'demo' });

test('a settlement of payroll transfers waits, shows what it posts, and settles when it is approved', async () => {
  const settlements = async () => (await site.sql`select from payroll_settlements`).length;
  const before = await settlements();
  await succeeded(site.as('admin').post('/go-live'));

  const request = await changesOn(site).requestOf(
    site.as('admin').post('/payroll/settlements', { through: '2099-12-31' }),
  );

  expect(request.body.worked.sums.length).toBeGreaterThan(0);
  expect(await settlements()).toBe(before);
  expect((await approveToEnd(site, request)).status).toBe('posted');
  expect(await settlements()).toBe(before + 1);
  await expectSoundBooks(site);
});
