import assert from 'node:assert';
import { postMovements } from '../activities/capabilities/assets/book-movements.ts';
import { CATALOG } from '../activities/capabilities/catalog.ts';
import { type Context, inTransaction, lookupsOf } from '../activities/engine/context.ts';
import type { Runtime } from '../cli/engine/runtime.ts';
import { insertAssets } from '../db/capabilities/assets/store.ts';
import { registerMatchesLedger } from '../db/capabilities/assets/verify.ts';
import { BROUGHT_IN_FIELDS, type BroughtIn, broughtIn } from '../domain/capabilities/assets/brought-in.ts';
import { arrivalOf } from '../domain/capabilities/assets/movements.ts';
import { addMonths } from '../domain/engine/calendar.ts';
import { inBatches } from '../domain/engine/collections.ts';
import { requireValues } from '../domain/engine/fields.ts';
import { ACCOUNTS } from './institution.ts';
import type { Results } from './measure.ts';
import { compareSizes } from './scaling.ts';

const METHODS = ['monthly', 'next-month', 'half-year', 'yearly', 'daily', 'double-declining', 'sum-of-years'];
const CLASSES = ['EQUIPMENT', 'LAB', 'SOFTWARE'];
const ASSETS_PER_BATCH = 2000;

/** One on each account, with eight to ten years of life, up to five of them gone, and charged through last month. */
async function modelAssets(context: Context) {
  const lookups = await lookupsOf(
    context,
    ACCOUNTS.map((code) => ({ table: 'accounts', code })),
  );
  const models = ACCOUNTS.map((account, n) => {
    const row = requireValues(BROUGHT_IN_FIELDS, {
      tag: account,
      description: `Instrument ${n}`,
      department: 'D1',
      account,
      class: CLASSES[n % CLASSES.length],
      method: METHODS[n % METHODS.length],
      lifeMonths: 96 + (n % 25),
      cost: `${5000 + n * 37}.19`,
      inServiceDate: addMonths(lookups.today, -13 - (n % 48)),
    });
    const { asset } = broughtIn(lookups, row as BroughtIn);
    // One movement for its cost and its past, where an import makes three, keeps the set-up short.
    const cause = { kind: 'opening', class: asset.class, against: 'prior-years', forYear: null } as const;
    return { asset, movements: asset.components.flatMap((component) => arrivalOf(component, cause)) };
  });
  return { lookups, models };
}

/** Copies of the models, with their opening movements and entries. */
async function addAssets(context: Context, first: number, end: number): Promise<void> {
  const { lookups, models } = await modelAssets(context);
  const numbers = Array.from({ length: end - first }, (_, index) => first + index);
  for (const batch of inBatches(numbers, ASSETS_PER_BATCH)) {
    const copies = batch.map((n) => {
      const { asset, movements } = models[n % models.length] as (typeof models)[number];
      const tag = String(n).padStart(7, '0');
      return { tag, asset: { ...asset, tag }, movements };
    });
    await inTransaction(context, async (tx) => {
      await insertAssets(
        tx.db,
        copies.map(({ asset }) => asset),
      );
      await postMovements(tx, lookups, copies, 'Assets brought in', { date: lookups.today });
    });
  }
}

export async function benchDepreciation(runtime: Runtime): Promise<Results> {
  const { today } = await lookupsOf(runtime.context);
  let added = 0;
  const results = await compareSizes(runtime, {
    name: 'depreciation',
    unit: 'assets',
    small: 20_000,
    runner: new URL('depreciation-run.ts', import.meta.url),
    async prepare(assets) {
      // The first run's assets are charged already, so the second needs a full count of its own.
      await addAssets(runtime.context, added, added + assets);
      added += assets;
      return JSON.stringify({ month: today, assets });
    },
  });
  assert.deepEqual((await registerMatchesLedger.find(runtime.context.db, new Date(), CATALOG)).faults, []);
  return results;
}
