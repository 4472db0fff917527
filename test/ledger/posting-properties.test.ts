import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lookupsOf } from '../../activities/engine/context.ts';
import { chargeLine, entryOf } from '../../domain/engine/ledger/entry.ts';
import { chargesToHold } from '../../domain/engine/ledger/holds.ts';
import { referencesOfLines } from '../../domain/engine/ledger/references.ts';
import { activitiesOn, refusalCodes } from '../support/activities.ts';
import { amountOf, centsOf, total } from '../support/cents.ts';
import { addTables, loadCsv } from '../support/fixture.ts';
import { seed } from '../support/seed.ts';
import { expectSoundBooks, useStore } from '../support/site.ts';
import { line, voucher } from '../support/vouchers.ts';

const store = useStore();

const ACCOUNTS = ['CHEM-OPS', 'CHEM-GIFTS', 'PHYS-STATE', 'MARINE-OPS'];
const OBJECTS = ['7010', '7020', '7210'];

const charges = fc.array(
  fc.record({
    account: fc.constantFrom(...ACCOUNTS),
    object: fc.constantFrom(...OBJECTS),
    amount: fc.bigInt(-(10n ** 9n), 10n ** 9n).map(amountOf),
    memo: fc.constant(null),
  }),
);

const chart = () =>
  lookupsOf(
    store.context,
    referencesOfLines(ACCOUNTS.flatMap((account) => OBJECTS.map((object) => ({ account, object })))),
  );

const netOf = (lines, belongs) => total(lines.filter(belongs).map(({ amount }) => centsOf(amount)));
const atLeastZero = (cents) => (cents > 0n ? cents : 0n);

test('lines that add up to zero make an entry that balances in each member and fund, through due-to and due-from', async () => {
  const lookups = await chart();
  const property = fc.property(charges, (given) => {
    const rest = { ...line('CHEM-OPS', amountOf(-netOf(given, () => true))), memo: null };
    const coded = [...given, rest].map((charge) => chargeLine(lookups, charge));
    const { lines } = entryOf(lookups, { kind: 'actual', date: lookups.today, description: 'Transfer', lines: coded });

    for (const { member, fund } of lines) {
      expect(netOf(lines, (other) => other.member === member && other.fund === fund)).toBe(0n);
    }
    for (const { gl, amount } of lines.filter(({ account }) => account === null)) {
      expect(gl).toBe(centsOf(amount) > 0n ? '1400' : '2400');
    }
    expect(netOf(lines, ({ gl }) => gl === '1400')).toBe(-netOf(lines, ({ gl }) => gl === '2400'));
  });
  fc.assert(property, { seed });
});

test('a hold is each account’s net charge, is never negative, and takes no more of an object code than is charged', async () => {
  const lookups = await chart();
  const property = fc.property(charges, (given) => {
    const held = chargesToHold(lookups, given);
    for (const account of ACCOUNTS) {
      const onAccount = (charge) => charge.account === account;
      expect(netOf(held, onAccount)).toBe(atLeastZero(netOf(given, onAccount)));
    }
    for (const { account, object, amount } of held) {
      expect(centsOf(amount)).toBeGreaterThan(0n);
      expect(centsOf(amount)).toBeLessThanOrEqual(
        netOf(given, (one) => one.account === account && one.object === object),
      );
    }
  });
  fc.assert(property, { seed });
});

/** The rules of the funds check, on whole cents and with nothing stored. */
class Model {
  budgets = [];
  posted = [];
  routing = new Map();

  funds(account) {
    const net = (lines) => netOf(lines, (one) => one.account === account);
    const [budget, actual] = [net(this.budgets), net(this.posted)];
    const held = total([...this.routing.values()].map((lines) => atLeastZero(net(lines))));
    return { budget, actual, encumbered: 0n, held, available: budget - actual - held };
  }

  refusalsOf(lines) {
    if (netOf(lines, () => true) <= 0n) return ['total_not_positive'];
    return [...new Set(lines.map(({ account }) => account))].flatMap((account) => {
      const needed = netOf(lines, (one) => one.account === account);
      return needed > 0n && needed > this.funds(account).available ? ['insufficient_funds'] : [];
    });
  }
}

const someLine = fc.record({
  slot: fc.nat(2),
  object: fc.constantFrom(...OBJECTS),
  cents: fc.oneof({ arbitrary: fc.bigInt(1n, 40_000n), weight: 4 }, fc.bigInt(-20_000n, -1n)),
});

const steps = fc.array(
  fc.record({
    action: fc.constantFrom('submit', 'submit', 'submit', 'budget', 'approve', 'approve', 'reject', 'cancel'),
    lines: fc.array(someLine, { minLength: 1, maxLength: 4 }),
    choice: fc.nat(),
  }),
  { minLength: 10, maxLength: 25, size: 'max' },
);

let accountsMade = 0;

/** Every run starts from nothing, on accounts of its own in both members. */
async function newAccounts() {
  const accounts = ['CHEM', 'PHYS', 'MARINE'].map((department) => {
    return { code: `MODEL-${++accountsMade}`, name: 'Modelled', department, fund: 'GENERAL' };
  });
  await addTables(store.context, { accounts });
  return accounts.map(({ code }) => code);
}

async function addBudget(model, lines) {
  const rows = lines.map(({ account, object, amount }) => `${account},${object},${amount}`);
  await loadCsv(store.context, 'budget', ['account,object,amount', ...rows].join('\n'));
  model.budgets.push(...lines);
}

async function takeStep(lookups, model, action, lines, choice) {
  const id = [...model.routing.keys()][choice % model.routing.size];
  if (action === 'budget') await addBudget(model, lines);
  else if (action === 'submit' || id === undefined) {
    const expected = model.refusalsOf(lines);
    const submitting = lookups.submit(voucher(lines)).then((document) => model.routing.set(document.id, lines));
    expect(await refusalCodes(submitting)).toEqual(expected);
  } else {
    const { status } = await (action === 'approve' ? lookups.approveAndPost({ id }) : lookups.take(action, id));
    expect(status).toBe({ approve: 'posted', reject: 'rejected', cancel: 'cancelled' }[action]);
    if (action === 'approve') model.posted.push(...model.routing.get(id));
    model.routing.delete(id);
  }
}

test('after any sequence of budgets, submissions and decisions, the books agree with a simple model', async () => {
  const lookups = activitiesOn(store.context);
  const property = fc.asyncProperty(steps, async (sequence) => {
    const [accounts, model] = [await newAccounts(), new Model()];
    await addBudget(
      model,
      accounts.map((account) => line(account, '700.00')),
    );
    for (const { action, lines, choice } of sequence) {
      const charged = lines.map(({ slot, cents, object }) => line(accounts[slot], amountOf(cents), object));
      await takeStep(lookups, model, action, charged, choice);
      for (const account of accounts) {
        const expected = Object.entries(model.funds(account)).map(([measure, cents]) => [measure, amountOf(cents)]);
        expect(await lookups.funds(account)).toEqual(Object.fromEntries(expected));
      }
    }
  });
  await fc.assert(property, { seed, numRuns: 15 });
  await expectSoundBooks(store);
});
