import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { lookupsOf } from '../../activities/engine/context.ts';
import { money, shares } from '../../domain/engine/money.ts';
import { amountOf, centsOf, total } from '../support/cents.ts';
import { addTables, loadCsv } from '../support/fixture.ts';
import { seed } from '../support/seed.ts';
import { expectSoundBooks, useStore } from '../support/site.ts';
import { addTransferFixture, type Payroll, transfer, transfersOn } from './pct-support.ts';

const store = useStore();
const { pay, post, settle, postedPay } = transfersOn(store);

/** Both members, each with local and state pay, in several banks and funds, under most charge codes. */
const ACCOUNTS = [
  'PAY-CHEM',
  'PAY-PHYS',
  'PAY-GRANT',
  'PAY-FEDERAL',
  'PAY-GENERAL-REV',
  'PAY-STATE',
  'PAY-POOLED',
  'PAY-MARINE',
  'PAY-COAST-STATE',
];

beforeAll(async () => {
  await addTransferFixture(store);
  const { fiscalYear } = await lookupsOf(store.context);
  const aaCode = `02:${fiscalYear}:HALF:PAY`;
  const range = { member: '02', fiscalYear, aa: 'HALF', name: 'Half of TRS', fromAccount: 'PAY', toAccount: 'PAZ' };
  await addTables(store.context, {
    accounts: [
      { code: 'PAY-POOLED', name: 'Pooled TRS', department: 'PHYS', fund: 'GENERAL', aa: 'CENTRAL' },
      { code: 'PAY-COAST-STATE', name: 'Coast state', department: 'MARINE', fund: 'TREASURY', aa: 'HALF' },
    ],
    'aa-codes': [{ ...range, payKind: 'state', bank: 'STATE', appropriation: 'RESEARCH', stateFund: '242' }],
    'aa-benefits': [
      { aaCode, benefit: 'trs', chargeCode: 6 },
      { aaCode, benefit: 'longevity', chargeCode: 3, bank: 'FEDERAL' },
    ],
  });
  await loadCsv(
    store.context,
    'budget',
    'account,object,amount\nPAY-POOLED,6010,1000000\nPAY-COAST-STATE,6010,1000000',
  );
});

const cents = (min: bigint, max: bigint) => fc.bigInt({ min, max }).map(amountOf);
const account = fc.constantFrom(...ACCOUNTS);

const payLine = fc.record({
  account,
  gross: cents(10_000n, 900_000n),
  longevity: cents(0n, 20_000n),
  trs: cents(1n, 60_000n),
  fica: cents(1n, 70_000n),
});

const step = fc.record({
  source: fc.nat(),
  to: fc.uniqueArray(fc.record({ account, weight: fc.integer({ min: 1, max: 9 }) }), {
    minLength: 1,
    maxLength: 3,
    selector: (one) => one.account,
  }),
  movesAll: fc.boolean(),
  settles: fc.boolean(),
});

/** Splits one posted line by weight: all of it in dollars, or a part by percent. */
async function linesFor(payroll: Payroll, { source, to, movesAll }) {
  const movable = (await postedPay(payroll)).filter(({ gross }) => centsOf(gross) >= 100n);
  const { account: from, line, gross } = movable[source % movable.length];
  const others = to.filter((one) => one.account !== from);
  const weights = total(others.map(({ weight }) => BigInt(weight)));
  const amounts = others.map(({ weight }) => (centsOf(gross) * BigInt(weight)) / weights);
  return others.map(({ account, weight }, index) => {
    const amount = amountOf(amounts[index] + (index === 0 ? centsOf(gross) - total(amounts) : 0n));
    return { from, line, account, ...(movesAll ? { amount } : { percent: `${weight * 3}.33` }) };
  });
}

const totalsOf = async (payroll: Payroll) => {
  const lines = await postedPay(payroll);
  const costs = lines.flatMap(({ benefits }) => benefits.map(({ cost }) => centsOf(cost)));
  return { gross: total(lines.map(({ gross }) => centsOf(gross))), benefits: total(costs) };
};

/** Each account and object code on which the payroll lines and the ledger differ. */
const disagreements = () => store.sql`
  select account, object, sum(amount) from (
    select account, object, gross as amount from payroll_lines
    union all
    select one ->> 'account', one ->> 'object', (one ->> 'charged')::numeric
    from payroll_lines, jsonb_array_elements(benefits) as one
    union all
    select account, object, -amount from lines where kind = 'actual' and account is not null) as both_sides
  group by account, object having sum(amount) <> 0`;

/** The members that have a balance in clearing, though the state has nothing to settle with them. */
const uncleared = () => store.sql`
  select member, sum(amount) from lines
  where gl = '2290' and member not in (
    select obligation ->> 'member' from payroll_obligations
    where settlement_id is null and obligation ->> 'kind' = 'state')
  group by member having sum(amount) <> 0`;

/** The members that are owed by another, or owe it. What a member's funds owe each other cancels out. */
const indebted = () => store.sql`
  select member, sum(amount) from lines where gl in ('1400', '2400') group by member having sum(amount) <> 0`;

test('any chain of transfers keeps its payroll’s totals, agrees with the ledger, and clears once settled', async () => {
  const chains = fc.asyncProperty(
    fc.array(payLine, { minLength: 1, maxLength: 2 }),
    fc.array(step, { minLength: 3, maxLength: 5 }),
    async (payLines, steps) => {
      const payroll = await pay(payLines.map((line) => ({ ...line, covered: line.gross })));
      const paid = await totalsOf(payroll);
      for (const next of steps) {
        const lines = await linesFor(payroll, next);
        if (lines.length > 0) expect((await post(transfer(payroll, lines))).status).toBe('posted');
        if (next.settles) await settle();
        expect(await totalsOf(payroll)).toEqual(paid);
        expect([...(await disagreements()), ...(await uncleared())]).toEqual([]);
        if (next.settles) expect([...(await indebted())]).toEqual([]);
      }
    },
  );
  await fc.assert(chains, { seed, numRuns: 8, endOnFailure: true });
  await expectSoundBooks(store);
});

test('shares have the sign of their whole, never exceed it, and add up to it when all of it moves', () => {
  const weights = fc.array(fc.integer({ min: 1, max: 1000 }), { minLength: 1, maxLength: 12 });
  const wholes = fc.oneof(fc.bigInt({ min: -20n, max: 20n }), fc.bigInt({ min: -(10n ** 11n), max: 10n ** 11n }));
  const property = fc.property(wholes, weights, fc.oneof(fc.constant(0), fc.nat(1000)), (whole, moved, kept) => {
    const all = moved.reduce((sum, one) => sum + one, kept);
    const fractions = moved.map((weight) => money(String(weight)).dividedBy(all));
    const sign = whole < 0n ? -1n : 1n;
    const parts = shares(amountOf(whole), fractions, kept === 0).map((part) => centsOf(part) * sign);
    const left = whole * sign - total(parts);
    expect([...parts, left].filter((part) => part < 0n)).toEqual([]);
    if (kept === 0) expect(left).toBe(0n);
    for (const [index, part] of parts.entries()) {
      const exact = (whole * sign * BigInt(moved[index])) / BigInt(all);
      expect(Math.abs(Number(part - exact))).toBeLessThanOrEqual(moved.length);
    }
  });
  fc.assert(property, { seed, numRuns: 1000 });
});
