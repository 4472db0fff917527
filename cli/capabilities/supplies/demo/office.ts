import { installPath } from '../../../../activities/engine/routing/paths/publish.ts';
import { roleGrants } from '../../../../domain/engine/access/tables.ts';
import { desks, offices, signers } from '../../../../domain/engine/routing/tables.ts';
import { ADMINISTRATOR, type Demo } from '../../../demo/demo.ts';
import { hire } from '../../../demo/people.ts';
import { ANYTHING } from '../../../demo/routing.ts';

export const STOREKEEPER = 'storekeeper';
const MANAGER = 'dmarrow';

/** The counter's approval issues a requisition. An adjustment is reviewed outside the stores. */
function storesPaths(office: string, campus: string, member: string) {
  const path = { ...ANYTHING, stage: 'final', member, postingDesk: 'POST-SYSTEM' };
  return [
    {
      ...path,
      code: `STORES-${office}`,
      name: `${campus} supplies`,
      documentType: 'stock-requisition',
      steps: [{ desk: 'STORES' }],
    },
    {
      ...path,
      code: `STOCK-${office}`,
      name: `${campus} stock adjustments`,
      documentType: 'inventory-adjustment',
      steps: [{ desk: 'LEDGER' }],
    },
  ];
}

export async function addStoresOffice(demo: Demo): Promise<void> {
  const inStores = { department: 'STORES' } as const;
  await hire(demo, [
    [STOREKEEPER, 'Sunniva Oakhurst', 'Storekeeper', 'storekeeper', inStores],
    [MANAGER, 'Desmond Marrow', 'Stores manager', 'approver', inStores],
  ]);
  await demo.add(roleGrants, [{ user: STOREKEEPER, role: 'approver', ...inStores }]);
  await demo.add(offices, [{ code: 'STORES', name: 'Central Stores', kind: 'processing' }]);
  await demo.add(desks, [{ code: 'STORES', name: 'Stores counter', office: 'STORES' }]);
  await demo.add(
    signers,
    [STOREKEEPER, MANAGER].map((user) => ({ desk: 'STORES', user })),
  );
  for (const path of [...storesPaths('01', 'Wrenfield', '01'), ...storesPaths('02', 'Port Ansel', '02')])
    await installPath(demo.tx, ADMINISTRATOR, path);
}
