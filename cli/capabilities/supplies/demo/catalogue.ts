import {
  stockFundCodes,
  stockItems,
  stockOwners,
  warehouses,
} from '../../../../domain/capabilities/supplies/tables.ts';
import { objects } from '../../../../domain/engine/ledger/tables.ts';
import type { Amount } from '../../../../domain/engine/money.ts';
import type { AccountCode } from '../../../demo/accounts.ts';
import type { Demo } from '../../../demo/demo.ts';

export const STORES_ACCOUNT: AccountCode = '01-330100';
export const PURCHASES = '7090';

/** The central stores are kept at a counter. The plant shop has a system of its own, which sends records. */
export const [CENTRAL, SHOP] = ['CENTRAL', 'SHOP'];

type Item = readonly [name: string, unit: string, object: string, cost: Amount, opening: number, months?: number];

export const ITEMS = {
  '10-1001': ['Copy paper, letter', 'case', '7010', '41.50', 220],
  '10-1020': ['Whiteboard markers', 'box', '7010', '11.25', 90],
  '10-1045': ['Examination booklets', 'carton', '7010', '63.00', 40],
  '20-2001': ['Nitrile gloves, medium', 'box', '7020', '8.40', 400],
  '20-2010': ['Pipette tips, 200 µl', 'rack', '7020', '5.75', 600],
  '20-2030': ['Ethanol, 95%, 4 l', 'bottle', '7020', '28.00', 60, 36],
  '20-2044': ['Buffer solution, pH 7', 'bottle', '7020', '14.80', 36, 12],
  '20-2060': ['Beaker, 600 ml', 'each', '7020', '6.50', 2400],
  '20-2075': ['Safety goggles', 'pair', '7020', '7.20', 150],
  '30-3001': ['LED tube, 4 ft', 'each', '7060', '9.60', 500],
  '30-3012': ['Air filter, 20 × 25', 'each', '7060', '12.30', 240],
  '30-3040': ['Ice melt, 50 lb', 'bag', '7060', '17.90', 180],
  '30-3055': ['Cordless drill', 'each', '7060', '148.00', 8],
} as const satisfies Record<string, Item>;

export type ItemCode = keyof typeof ITEMS;

export const itemCoded = (code: string): Item => ITEMS[code as ItemCode];

export async function addStores(demo: Demo): Promise<void> {
  const supplies = { category: 'SUPPLIES', gl: '5200' };
  await demo.add(objects, [
    { code: PURCHASES, name: 'Purchases for stock', ...supplies },
    { code: '7095', name: 'Stock gains and losses', ...supplies },
  ]);
  await demo.add(stockOwners, [
    {
      code: 'STORES',
      name: 'Central Stores',
      account: STORES_ACCOUNT,
      adjustmentLimit: '250.00',
      purchaseObject: PURCHASES,
      lossObject: '7095',
      issueObject: '7010',
    },
  ]);
  await demo.add(warehouses, [
    { code: CENTRAL, name: 'Central warehouse', department: 'STORES', owner: 'STORES', desk: 'STORES' },
    { code: SHOP, name: 'Plant shop', department: 'STORES', owner: 'STORES', desk: 'STORES' },
  ]);
  await demo.add(
    stockItems,
    Object.keys(ITEMS).map((code) => {
      const [name, unit, object, , , shelfLifeMonths] = itemCoded(code);
      return { code, name, unit, object, shelfLifeMonths };
    }),
  );
  await demo.add(stockFundCodes, [{ code: 'BM', name: 'Building maintenance', account: '01-310100' }]);
}
