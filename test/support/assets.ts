import { carryOutRun, openRun, readRun } from '../../activities/capabilities/assets/depreciate.ts';
import { addReading } from '../../activities/capabilities/assets/keep-assets.ts';
import { readAssets } from '../../db/capabilities/assets/store.ts';
import { accumulatedOf, bookValueOf, costOf } from '../../domain/capabilities/assets/asset.ts';
import { endOfMonth } from '../../domain/engine/calendar.ts';
import { toAmount } from '../../domain/engine/money.ts';
import { openOffice } from './activities.ts';
import { loadCsv } from './fixture.ts';
import { voucher } from './vouchers.ts';

let made = 0;

export const csvOf = (...rows: Record<string, unknown>[]): string => {
  const headers = [...new Set(rows.flatMap(Object.keys))];
  return [headers, ...rows.map((row) => headers.map((name) => row[name] ?? ''))].join('\n');
};

/** Imports one capital asset into Chemistry, and returns its tag. */
export async function bringIn(context, fields: Record<string, unknown> = {}): Promise<string> {
  const row = {
    tag: `T${++made}`,
    description: 'Microscope',
    department: 'CHEM',
    inServiceDate: '2025-01-10',
    cost: '12000.00',
    ...fields,
  };
  await loadCsv(context, 'assets', csvOf(row));
  return String(row.tag);
}

export const sale = (asset: string, proceeds: string, header: object = {}, line: object = {}) => ({
  type: 'disposition',
  description: 'Sold',
  reason: 'sale',
  recipient: 'Harbor Labs',
  evidence: 'Bill of sale 12',
  ...header,
  lines: [{ asset, proceeds, ...line }],
});

/** A store whose clock the test sets, with ways to keep a register in it through the real activities. */
export async function openRegister(start: string) {
  const office = await openOffice(start);
  const { context, sql, admin, goTo, today } = office;

  async function depreciate(month: string = today()) {
    const id = await openRun(context, admin, { month });
    await carryOutRun(context, id);
    return readRun(context, admin, id);
  }

  async function asset(tag: string) {
    const [found] = await readAssets(context.db, [tag]);
    const { components } = found;
    const [cost, accumulated, bookValue] = [costOf, accumulatedOf, bookValueOf].map((total) =>
      toAmount(total(...components)),
    );
    return { ...found, cost, accumulated, bookValue };
  }

  return {
    ...office,
    depreciate,
    asset,
    bringIn: (fields?: Record<string, unknown>) => bringIn(context, fields),
    meter: (tag: string, units: number) => addReading(context, admin, tag, { date: today(), units }),

    /** Runs at the end of each of some months, starting with this one. Returns what each run charged. */
    async runMonths(count: number): Promise<string[]> {
      const first = today();
      const charged = [];
      for (let month = 0; month < count; month++) {
        await goTo(endOfMonth(first, month));
        charged.push((await depreciate()).thisYear);
      }
      return charged;
    },

    /** Posts a voucher on an account without a budget. Each line is an amount, or a whole line. */
    buy: (lines: (string | object)[], header: object = {}) =>
      office.spend(
        voucher(
          lines.map((line) => ({
            account: 'CHEM-GIFTS',
            object: '8010',
            ...(typeof line === 'string' ? { amount: line } : line),
          })),
          header,
        ),
      ),

    /** The tags that a posted document touched, oldest first. */
    tagsOf: async ({ id }): Promise<string[]> =>
      (await sql`select tag from asset_movements where document_id = ${id} group by tag order by min(id)`).map(
        ({ tag }) => tag,
      ),
  };
}

/** What a document posted, as net debits by GL account or, with `byFund`, by `member/fund/GL`. */
export function postedBy({ entries }, byFund = false): Record<string, string> {
  const cents = {};
  for (const { member, fund, gl, amount } of entries
    .filter(({ kind }) => kind === 'actual')
    .flatMap(({ lines }) => lines)) {
    const key = byFund ? `${member}/${fund}/${gl}` : gl;
    cents[key] = (cents[key] ?? 0) + Math.round(Number(amount) * 100);
  }
  return Object.fromEntries(
    Object.entries(cents).flatMap(([key, net]) => (net === 0 ? [] : [[key, (net / 100).toFixed(2)]])),
  );
}
