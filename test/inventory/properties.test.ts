import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Refusal } from '../../domain/engine/problem.ts';
import { addStores, storesOn } from '../support/inventory.ts';
import { seed } from '../support/seed.ts';
import { expectSoundBooks, useStore } from '../support/site.ts';

const store = useStore();

const KINDS = [
  'buy',
  'buy',
  'issue',
  'ship',
  'transfer',
  'arrive',
  'return',
  'gain',
  'loss',
  'regrade',
  'reverse',
  'reverse',
];

const step = fc.record({
  kind: fc.constantFrom(...KINDS),
  warehouse: fc.constantFrom('MAIN', 'MAIN', 'ANNEX'),
  condition: fc.constantFrom('A', 'A', 'A', 'B'),
  quantity: fc.integer({ min: 1, max: 7 }),
  cents: fc.integer({ min: 1, max: 1400 }),
  pick: fc.nat(),
});

function take({ move, reverse }, item, made, { kind, warehouse, condition, quantity, cents, pick }) {
  const units = { item, quantity, condition };
  const oneOf = (...kinds) => {
    const fitting = made.filter((one) => kinds.length === 0 || kinds.includes(one.kind));
    return fitting[pick % fitting.length]?.number ?? 'NONE';
  };
  const issue = (delivery) => move('issue', { warehouse, account: 'CHEM-GIFTS', delivery }, units);
  const adjust = (more = {}) =>
    move('adjustment', { warehouse, description: 'Counted' }, { ...units, reason: kind, ...more });
  return {
    buy: () => move('receipt', { warehouse }, { item, quantity: quantity * 2, unitCost: (cents / 100).toFixed(2) }),
    issue: () => issue('counter'),
    ship: () => issue('carrier'),
    transfer: () => move('transfer', { warehouse, toWarehouse: warehouse === 'MAIN' ? 'ANNEX' : 'MAIN' }, units),
    arrive: () =>
      move('arrival', { follows: oneOf('transfer', 'shipment') }, { item, quantity: Math.ceil(quantity / 3) }),
    return: () => move('return', { follows: oneOf('issue') }, { ...units, quantity: 1 }),
    gain: adjust,
    loss: adjust,
    regrade: () => adjust({ toCondition: condition === 'A' ? 'B' : 'A' }),
    reverse: () => reverse({ number: oneOf() }),
  }[kind]();
}

test('after any movements, stock is worth what the ledger says, and only purchases have moved its average', async () => {
  await addStores(store.context);
  const stores = storesOn(store.context);
  const succeeded = new Set();

  const property = fc.asyncProperty(fc.array(step, { minLength: 30, maxLength: 30 }), async (steps) => {
    const item = await stores.newItem();
    const made = [await stores.buy(item, 20, '3.33')];
    let average = 3.33;
    for (const one of steps) {
      const done = await take(stores, item, made, one).catch((error) => {
        if (!(error instanceof Refusal)) throw error;
      });
      if (!done) continue;
      succeeded.add(one.kind);
      const [now] = await store.sql`
        select (select coalesce(sum(value), 0.00) from stock_values) as shelved,
          (select coalesce(sum(value), 0.00) from stock_in_transit) as moving,
          (select coalesce(sum(amount), 0.00) from lines where gl = '1450') as "shelvedGl",
          (select coalesce(sum(amount), 0.00) from lines where gl = '1455') as "movingGl",
          (select (value - quantity * average)::float8 from stock_values where item = ${item} and condition = 'A') as drift,
          average::float8
        from stock_costs where item = ${item}`;
      expect([now.shelved, now.moving]).toEqual([now.shelvedGl, now.movingGl]);
      const cited = made.find(({ number }) => number === done.follows);
      if (![done.kind, cited?.kind].includes('purchase')) expect(now.average).toBe(average);
      average = now.average;
      // Rounding alone parts the value from the average, by a cent or so for each movement.
      expect(Math.abs(now.drift)).toBeLessThan(0.01 * made.push(done));
    }
  });
  await fc.assert(property, { seed, numRuns: 5, endOnFailure: true, unbiased: true });
  expect(succeeded).toEqual(new Set(KINDS));
  await expectSoundBooks(store);
});
