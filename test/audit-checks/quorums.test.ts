import { expect, test } from 'vitest';
import { succeeded } from '../support/api-client.ts';
import { changeRow } from '../support/fixture.ts';
import { useSite } from '../support/site.ts';

const site = useSite();

test('a signer who is taken off a desk that needs all is found, by either way, with who did it', async () => {
  await changeRow(site.context, 'desks', 'CHEM', { needs: 'all' });
  for (const seat of ['CHEM:chem-deputy', 'PHYS:phys-head'])
    await succeeded(site.as('admin').delete(`/tables/signers/${seat}`));
  await succeeded(site.as('admin').delete('/tables/roles/chem-head:approver::CHEM'));

  const { rows } = await succeeded(site.as('auditor').get('/reports/audit-checks?check=shrunk-quorums'));

  expect(rows).toHaveLength(2);
  for (const signer of ['Dev Patel', 'Hana Novak'])
    expect(JSON.stringify(rows)).toMatch(new RegExp(`Ada Minton[^"]* the seat of ${signer}[^"]* at Head of Chemistry`));
});
