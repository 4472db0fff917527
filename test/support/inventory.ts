import { moveStock } from '../../activities/capabilities/supplies/move-stock.ts';
import { findStock, readTransaction } from '../../activities/capabilities/supplies/read-stock.ts';
import { sendRecords } from '../../activities/capabilities/supplies/take-records.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { type Context, newId } from '../../activities/engine/context.ts';
import { addTables } from './fixture.ts';

/**
 * The library keeps warehouse MAIN and Physics keeps ANNEX. Their stock is the library's, on account 0010, and needs
 * approval above 100.00. `keeper` keeps MAIN alone.
 */
export function addStores(context: Context): Promise<void> {
  const supplies = { category: 'SUPPLIES', gl: '5200' };
  const coding = { purchaseObject: '7090', lossObject: '7095', issueObject: '7010' };
  return addTables(context, {
    objects: [
      { code: '7090', name: 'Purchases for stock', ...supplies },
      { code: '7095', name: 'Stock gains and losses', ...supplies },
    ],
    'stock-owners': [{ code: 'STORES', name: 'Stores', account: '0010', adjustmentLimit: '100.00', ...coding }],
    warehouses: [
      { code: 'MAIN', name: 'Main warehouse', department: '007', owner: 'STORES' },
      { code: 'ANNEX', name: 'Annex', department: 'PHYS', owner: 'STORES' },
    ],
    'stock-items': [{ code: 'PAPER', name: 'Copy paper', unit: 'ream' }],
    'stock-fund-codes': [{ code: 'CH', name: 'Chemistry', account: 'CHEM-OPS' }],
    users: [{ code: 'keeper', name: 'Kit Sandoval' }],
    roles: [{ user: 'keeper', role: 'storekeeper', department: '007' }],
  });
}

export function storesOn(context: Context, user = 'admin') {
  const actor = () => activeUser(context, user);

  async function move(operation: string, header: object, ...lines: object[]) {
    const place = 'follows' in header ? {} : { warehouse: 'MAIN' };
    const number = await moveStock(context, await actor(), { operation, ...place, ...header, lines });
    return readTransaction(context, await actor(), number);
  }

  return {
    move,
    buy: (item, quantity, unitCost, more = {}) => move('receipt', {}, { item, quantity, unitCost, ...more }),
    issue: (item, quantity, more = {}) => move('issue', { account: 'CHEM-OPS', ...more }, { item, quantity }),
    adjust: (item, quantity, reason, more = {}) =>
      move('adjustment', { description: 'Counted' }, { item, quantity, reason, ...more }),
    reverse: ({ number }) => move('reversal', { follows: number, description: 'A mistake' }),
    shelves: async (item) => (await findStock(context, await actor(), { item }, { limit: 50 })).items,
    send: async (...records: object[]) =>
      sendRecords(context, await actor(), { records: records.map((one) => ({ warehouse: 'MAIN', ...one })) }),
    /** A stock number that nothing else has used. */
    async newItem(more = {}) {
      const code = newId().slice(-12).toUpperCase();
      await addTables(context, { 'stock-items': [{ code, name: 'Supply', unit: 'box', ...more }] });
      return code;
    },
  };
}

/** What some entries come to, by object code or else by GL account. */
export function postedBy({ entries }) {
  const cents: Record<string, number> = {};
  for (const { object, gl, amount } of entries.flatMap(({ lines }) => lines))
    cents[object ?? gl] = (cents[object ?? gl] ?? 0) + Math.round(amount * 100);
  return Object.fromEntries(Object.entries(cents).map(([code, net]) => [code, (net / 100).toFixed(2)]));
}

/** At MAIN: a purchase, a daily balance, and a record in suspense. Gives its parameters' values, as `fillIn` takes them. */
export async function addStockRecords(context: Context, reference: string) {
  await addStores(context);
  const stores = storesOn(context);
  const { number, date } = await stores.move(
    'receipt',
    { reference },
    { item: 'PAPER', quantity: 10, unitCost: '4.00' },
  );
  const [, bad] = await stores.send(
    { type: 'balance', date, item: 'PAPER', quantity: 9 },
    { type: 'issue', documentNumber: reference },
  );
  return {
    '/inventory/transactions/:number': number,
    '/inventory/records/:id': bad.id,
    '/inventory/items/:code': 'PAPER',
  };
}
