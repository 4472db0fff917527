import { beforeAll, describe, expect, test } from 'vitest';
import { carryOutRun, openRun, readRun } from '../../activities/capabilities/assets/depreciate.ts';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { voidPayment } from '../../activities/capabilities/payables/payments/close-payments.ts';
import { runAutoAdjust, runRetry, runSavings } from '../../activities/capabilities/payroll/positions/jobs.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { lookupsOf } from '../../activities/engine/context.ts';
import { keepHouse } from '../../activities/engine/keep-house.ts';
import { findLines } from '../../activities/engine/ledger/read-ledger.ts';
import { reportNamed } from '../../db/engine/catalog.ts';
import { addDays, datesOfPeriod } from '../../domain/engine/calendar.ts';
import { isChangeRequest } from '../../domain/engine/documents/outline.ts';
import { requireValues } from '../../domain/engine/fields.ts';
import { LINE_FILTER } from '../../domain/engine/ledger/line-filter.ts';
import { money, sum, toAmount } from '../../domain/engine/money.ts';
import { loadCsv } from '../support/fixture.ts';
import { openPayables } from '../support/payments.ts';
import { expectSoundBooks, forSuite } from '../support/site.ts';
import { closeThrough } from './support.ts';
import { GIFTS, type Note, storyOfYear } from './year-story.ts';

const office = forSuite(() => openPayables('2020-07-10'));

/** Net debits in cents by member and fund, then by GL account, with revenue and expense as fund balance. */
const expected: Record<string, Record<string, number>> = {};

const note: Note = (lookups, debit, credit, dollars) => {
  expected[lookups] ??= {};
  for (const [gl, sign] of [
    [debit, 1],
    [credit, -1],
  ] as const) {
    const opensAs = gl >= '4000' ? '3100' : gl;
    expected[lookups][opensAs] = (expected[lookups][opensAs] ?? 0) + sign * Math.round(dollars * 100);
  }
};

async function depreciate(month: string) {
  const id = await openRun(office.context, office.admin, { month });
  await carryOutRun(office.context, id);
  return readRun(office.context, office.admin, id);
}

async function report(name: string, given: Record<string, unknown>) {
  const { parameters, query } = reportNamed(CATALOG, name);
  const values = requireValues(parameters, given);
  const rows = [];
  for await (const row of (
    await query(office.context.db, values, await lookupsOf(office.context), 'everything', String)
  ).rows)
    rows.push(row);
  return rows;
}

async function openingBalances() {
  const found = {};
  for (const { member, fund } of await office.sql`select distinct member, fund from lines where kind = 'actual'`) {
    const rows = await report('trial-balance', { fiscalYear: 2022, member, fund });
    const opening = rows.filter(({ cells, emphasis }) => !emphasis && cells.opening !== '0.00');
    found[`${member}/${fund}`] = Object.fromEntries(
      opening.map(({ cells }) => [cells.gl, money(cells.opening).times(100).toNumber()]),
    );
  }
  return found;
}

const expectedBalances = () =>
  Object.fromEntries(
    Object.entries(expected).map(([lookups, cents]) => [
      lookups,
      Object.fromEntries(Object.entries(cents).filter(([, net]) => net !== 0)),
    ]),
  );

let left: ReturnType<typeof storyOfYear>['left'];

beforeAll(async () => {
  const story = storyOfYear(office, note);
  left = story.left;
  const days = { ...story.days, '2021-07-20': () => closeThrough(office.context, 2021, 13) };
  for (let period = 1; period <= 12; period++) {
    const { last } = datesOfPeriod({ fiscalYear: 2021, period }, 7);
    days[addDays(last, 5)] = async () => {
      // June's is left to be caught up after the year has closed.
      if (period < 12) await depreciate(last);
      await closeThrough(office.context, 2021, period);
    };
  }
  // 12,000.00 over 60 months from November, and 120,000.00 over 480 from January, both through May.
  note(GIFTS, '5900', '1645', 7 * 200);
  note(GIFTS, '5900', '1625', 5 * 250);

  for (const day of Object.keys(days).sort()) {
    await office.goTo(day);
    await keepHouse(office.context);
    await days[day]();
  }
});

describe('a whole year, closed month by month', () => {
  test('posted every type of document', async () => {
    // A change request makes no entries of its own.
    const types = CATALOG.documentTypes.filter((type) => !isChangeRequest(type));
    const posted = await office.sql`select distinct type from documents where status = 'posted'`;
    expect(posted.map(({ type }) => type).sort()).toEqual(types.map(({ name }) => name).sort());
    expect(await office.sql`select from closed_periods`).toHaveLength(13);
  });

  test('opens the next with the right balances in every member and fund', async () => {
    expect(await openingBalances()).toEqual(expectedBalances());
    // Gifts of 405,000.00, less 16,103.35 spent and 2,650.00 of depreciation.
    expect(expected[GIFTS][3100]).toBe(-38_624_665);
  });

  test('cancelled the transfer that had not posted', async () =>
    expect((await office.read(left.pct)).status).toBe('cancelled'));

  test('carried orders and the grant’s budget, and lapsed the rest', async () => {
    expect(await office.funds('CHEM-OPS', 2022)).toMatchObject({ budget: '1500.00', encumbered: '1500.00' });
    expect(await office.funds('CHEM-GRANT', 2022)).toMatchObject({ budget: '700.00' });
    expect(await office.funds('PHYS-OPS', 2022)).toMatchObject({ budget: '0.00' });
    expect(await office.funds('PAY-CHEM', 2021)).toMatchObject({ encumbered: '0.00', held: '0.00' });
    const rows = await report('year-end-encumbrances', {});
    expect(
      rows.map(({ cells: { account, ended, carried, lapsed, remaining } }) => [
        account,
        ended,
        carried,
        lapsed,
        remaining,
      ]),
    ).toEqual([
      ['CHEM-OPS', '300.00', '300.00', '0.00', '0.00'],
      ['CHEM-OPS', '1200.00', '1200.00', '0.00', '0.00'],
      ['PAY-CHEM', '10000.00', '0.00', '10000.00', '0.00'],
      ...Array(2).fill([null, '11500.00', '1500.00', '10000.00', '0.00']),
    ]);
  });

  test('is verified', () => expectSoundBooks(office));
});

describe('after it is closed for good', () => {
  beforeAll(() => office.goTo('2021-08-03'));

  test('depreciation is caught up in the new year, as a correction of the old', async () =>
    expect(await depreciate('2021-07-31')).toMatchObject({
      problem: null,
      thisYear: '450.00',
      earlierYears: '450.00',
    }));

  test('positions are encumbered in the new year alone', async () => {
    const officer = await activeUser(office.context, 'payroll');
    const { waiting } = await runAutoAdjust(office.context, officer);
    expect(waiting).toMatchObject([{ fiscalYear: 2022 }]);
    await loadCsv(office.context, 'budget', 'account,object,amount\nPAY-CHEM,6010,20000.00');
    expect((await runRetry(office.context, officer)).changes).toMatchObject([{ fiscalYear: 2022 }]);
    expect(await runSavings(office.context, officer)).toEqual([]);
  });

  test('upkeep reverses the accrual, and carries nothing twice', async () => {
    await keepHouse(office.context);
    expect(await office.funds('CHEM-GIFTS', 2022)).toMatchObject({ actual: '-50.00' });
    expect(await office.funds('CHEM-OPS', 2022)).toMatchObject({ budget: '1500.00', encumbered: '1500.00' });
  });

  test('a carried order is changed, and a voucher that was routing posts', async () => {
    await office.spend({
      type: 'change-order',
      order: left.order,
      description: 'Fewer',
      lines: [{ line: 1, quantity: '5' }],
    });
    expect(await office.funds('CHEM-OPS', 2022)).toMatchObject({ encumbered: '800.00' });
    await office.approveAndPost({ id: left.voucher });
    expect(await office.funds('CHEM-GRANT', 2022)).toMatchObject({ actual: '25.00', available: '675.00' });
  });

  test('an old payment is voided, and paid again', async () => {
    await voidPayment(office.context, office.disburser, left.payment, { reason: 'Lost', reissue: true });
    const { payments } = await office.pay();
    expect(payments.find(({ vendor }) => vendor === 'ZURICH')).toMatchObject({ status: 'issued', amount: '132800.00' });
  });

  test.each([2021, 2022])(
    'every figure of the trial balance of %i is the sum of the lines it links to',
    async (fiscalYear) => {
      const rows = (await report('trial-balance', { fiscalYear })).filter(({ emphasis }) => !emphasis);
      async function linesAt(link: string) {
        const filter = requireValues(LINE_FILTER, Object.fromEntries(new URLSearchParams(link.split('?')[1])));
        return toAmount(
          sum(
            (await findLines(office.context, office.admin, filter, { limit: 500 })).items.map(({ amount }) => amount),
          ),
        );
      }
      const net = (debit: string | null, credit: string | null) => toAmount(money(debit ?? '0').minus(credit ?? '0'));
      expect(rows.length).toBeGreaterThan(10);
      for (const { cells, links } of rows)
        expect([cells.gl, ...(await Promise.all([links.opening, links.debits, links.debit].map(linesAt)))]).toEqual([
          cells.gl,
          cells.opening,
          net(cells.debits, cells.credits),
          net(cells.debit, cells.credit),
        ]);
    },
  );

  test('none of which has changed it', async () => {
    expect(await openingBalances()).toEqual(expectedBalances());
    await expectSoundBooks(office);
  });
});
