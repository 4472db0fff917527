import { expect, test } from 'vitest';
import { playAlone } from '../../chaos/lone-actor/play.ts';
import { succeeded } from '../support/api-client.ts';
import { changeRow } from '../support/fixture.ts';
import { seed } from '../support/seed.ts';
import { expectSoundBooks, forTest, openSite } from '../support/site.ts';

test('on a live institution, one person with any roles moves no cash, and gains no payee, budget or right', async () => {
  const site = await forTest(openSite({ template: 'demo' }));
  await succeeded(site.as('admin').post('/go-live'));

  const { gains, serverErrors, accepted, sentForApproval } = await playAlone({ ...site, seed, rounds: 2 });

  expect(gains, `The seed is ${seed}.`).toEqual([]);
  expect(serverErrors).toEqual([]);
  // Otherwise it would pass by being refused throughout.
  expect(accepted.length).toBeGreaterThan(50);
  expect(sentForApproval.length).toBeGreaterThan(30);
  expect(accepted).toEqual(expect.arrayContaining(['POST /documents/{id}/actions', 'POST /payments/-/runs']));
  expect(sentForApproval).toEqual(expect.arrayContaining(['POST /imports', 'POST /payments/-/owed/{id}/outside']));
  await expectSoundBooks(site);
});

test('before it is live, the same writes gain all four, so the trial can tell', async () => {
  const site = await forTest(openSite({ template: 'demo' }));
  // Going live is one of the writes, and this has it refused.
  await changeRow(site.context, 'desks', 'TREASURY', { frozen: true });

  const { gains } = await playAlone({ ...site, seed, rounds: 1 });

  expect(new Set(gains.map((gain) => gain.split(':')[0]))).toEqual(new Set(['cash', 'payees', 'budgets', 'rights']));
});
