import fc from 'fast-check';
import { expect, test } from 'vitest';
import { accumulatedOf, costOf } from '../../domain/capabilities/assets/asset.ts';
import { addDays } from '../../domain/engine/calendar.ts';
import { METHODS } from '../../domain/engine/ledger/depreciation-methods.ts';
import { money } from '../../domain/engine/money.ts';
import { Refusal } from '../../domain/engine/problem.ts';
import { openRegister } from '../support/assets.ts';
import { seed } from '../support/seed.ts';
import { expectSoundBooks, forTest } from '../support/site.ts';

const amount = (min, max) => fc.integer({ min: min * 100, max: max * 100 }).map((cents) => (cents / 100).toFixed(2));
const method = fc.constantFrom(...Object.keys(METHODS));
const lifeMonths = fc.integer({ min: 1, max: 40 });
const stepOf = (does, fields = {}) =>
  fc.record({ does: fc.constant(does), days: fc.integer({ min: 0, max: 45 }), ...fields });

const history = fc.record({
  start: fc.record({
    method,
    lifeMonths,
    cost: amount(4000, 30_000),
    salvage: amount(0, 900),
    age: fc.integer({ min: 0, max: 500 }),
  }),
  steps: fc.array(
    fc.oneof(
      { weight: 3, arbitrary: stepOf('run', { miles: fc.integer({ min: 0, max: 400 }) }) },
      stepOf('add', { amount: amount(1, 9000), addAs: fc.constantFrom('cost', 'improvement') }),
      stepOf('adjust', {
        line: fc.record(
          {
            amount: amount(-3000, 3000),
            salvage: amount(0, 2000),
            lifeMonths,
            method,
            class: fc.constantFrom('LAB', 'SOFTWARE'),
            treatment: fc.constantFrom('capital', 'controlled'),
          },
          { requiredKeys: [] },
        ),
      }),
      stepOf('transfer', { account: fc.constantFrom('CHEM-OPS', 'CHEM-GIFTS', 'CHEM-STATE') }),
      stepOf('dispose', {
        reason: fc.constantFrom('scrap', 'scrap', 'trade-in', 'error'),
        percent: fc.option(amount(1, 99), { freq: 3 }),
        back: fc.integer({ min: 0, max: 70 }),
      }),
      stepOf('reverse'),
    ),
    { minLength: 6, maxLength: 12 },
  ),
});

test('whatever happens to an asset, its book value stays between salvage and cost, and the register equals the ledger', async () => {
  const register = await forTest(openRegister('2026-01-05'));
  const done = new Set();
  const send = (type, line, header = {}) => register.spend({ type, description: 'Random', lines: [line], ...header });
  const STEPS = {
    async run(asset, { miles }) {
      const { status, readings } = await register.asset(asset);
      if (status === 'active') await register.meter(asset, (readings.at(-1)?.units ?? 0) + miles);
      await register.depreciate();
    },
    add: async (asset, { amount, addAs }) =>
      send('capitalization', { asset, amount, addAs }, { purchases: (await register.buy([amount])).number }),
    adjust: (asset, { line }) => send('asset-adjustment', { asset, ...line }),
    transfer: (asset, { account }) => send('asset-transfer', { asset }, { department: 'CHEM', account }),
    dispose: (asset, { reason, percent, back }) =>
      send('disposition', reason === 'error' ? { asset } : { asset, percent, proceeds: '777.77' }, {
        reason,
        date: addDays(register.today(), -back),
        recipient: 'Dealer',
        evidence: 'Quote',
      }),
    reverse: (asset) => send('disposition-reversal', { asset }),
  };

  await fc.assert(
    fc.asyncProperty(history, async ({ start: { age, ...start }, steps }) => {
      const asset = await register.bringIn({
        ...start,
        lifeUnits: 1000,
        inServiceDate: addDays(register.today(), -age),
      });
      for (const step of steps) {
        await register.goTo(addDays(register.today(), step.days));
        try {
          await STEPS[step.does](asset, step);
          done.add(step.does);
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
        }
        for (const component of (await register.asset(asset)).components) {
          expect(costOf(component).minus(accumulatedOf(component)).greaterThanOrEqualTo(component.salvage)).toBe(true);
          for (const { cost, accumulated } of component.sources)
            expect(money(accumulated).greaterThanOrEqualTo(0) && money(accumulated).lessThanOrEqualTo(cost)).toBe(true);
        }
      }
    }),
    { seed, numRuns: 25, endOnFailure: true },
  );
  expect(done).toEqual(new Set(Object.keys(STEPS)));
  expect(await register.sql`select number from documents where status = 'routing'`).toHaveLength(0);
  await expectSoundBooks(register);

  // In the end everything that goes by time has come down to its salvage, to the cent.
  await register.goTo(addDays(register.today(), 11 * 366));
  await register.depreciate();
  const left = await register.sql`
    select tag from assets, jsonb_array_elements(components) as component
    where component ->> 'method' <> 'use' and component -> 'schedule' <> 'null' and (component ->> 'salvage')::numeric <> (
      select sum(cost - accumulated) from jsonb_to_recordset(component -> 'sources') as source (cost numeric, accumulated numeric))`;
  expect(left).toHaveLength(0);
  await expectSoundBooks(register);
});
