import { beforeAll, describe, expect, test } from 'vitest';
import { addPreliminary } from '../../activities/capabilities/assets/keep-assets.ts';
import { CATALOG } from '../../activities/capabilities/catalog.ts';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import { runReport } from '../../activities/engine/reports/run-report.ts';
import { reportNamed } from '../../db/engine/catalog.ts';
import { money, negate, sum, toAmount } from '../../domain/engine/money.ts';
import { refusalCodes } from '../support/activities.ts';
import { csvOf, openRegister, sale } from '../support/assets.ts';
import { addTables, loadCsv } from '../support/fixture.ts';
import { expectSoundBooks, forSuite, forTest } from '../support/site.ts';

const COST_GLS = ['1610', '1620', '1640', '1690'];
const ACCUMULATED_GLS = ['1625', '1645'];
const PERIODS = [
  { fiscalYear: 2025, period: 10 },
  { fiscalYear: 2025, period: 11 },
  { fiscalYear: 2025, period: 12 },
  { fiscalYear: 2026, period: 1 },
  { fiscalYear: 2026, period: 2 },
  { fiscalYear: 2026, period: 3 },
];

async function reportOf({ context }, name: string, input: object = {}, user = 'auditor') {
  const grid = await runReport(context, await activeUser(context, user), reportNamed(CATALOG, name), { ...input });
  const all = [];
  for await (const row of grid.rows) all.push(row);
  const cellsOf = (emphasis?: string) => all.filter((row) => row.emphasis === emphasis).map(({ cells }) => cells);
  return { ...grid, all, rows: cellsOf(), subtotals: cellsOf('subtotal'), total: cellsOf('total')[0] };
}

const totalOf = (rows, column: string) => toAmount(sum(rows.map((row) => row[column])));
const tagsOf = ({ rows }) => rows.map(({ tag }) => tag);

describe('over a year end, with a part sale, transfers, a reversal and construction', () => {
  const register = forSuite(() => openRegister('2025-04-15'));
  const run = (name: string, input?: object, user?: string) => reportOf(register, name, input, user);
  const made = { hall: '', works: '', press: '', idle: '' };

  function follow(link: string) {
    const url = new URL(link, 'http://localhost');
    return run(url.pathname.replace('/reports/', ''), Object.fromEntries(url.searchParams));
  }

  /** The balance of some GL accounts at the end of a period. */
  async function ledger(gls: string[], { fiscalYear, period }, { member = null, since = [0, 0] } = {}) {
    const [{ balance }] = await register.sql`
      select coalesce(sum(debit - credit), 0.00) as balance from balances
      where kind = 'actual' and gl = any(${gls}) and member = coalesce(${member}, member)
        and (fiscal_year, period) between (${since[0]}::int, ${since[1]}::int) and (${fiscalYear}::int, ${period}::int)`;
    return balance;
  }

  async function capitalize(amount: string, line: object, header: object = {}) {
    const { number } = await register.buy([amount]);
    const body = { type: 'capitalization', description: 'Bought', purchases: number, lines: [{ amount, ...line }] };
    return (await register.tagsOf(await register.spend({ ...body, ...header })))[0];
  }

  beforeAll(async () => {
    const { bringIn, spend, goTo, runMonths, context } = register;
    const documentOn = (type: string, asset: string, header: object = {}, line: object = {}) =>
      spend({ type, description: 'So', ...header, lines: [{ asset, ...line }] });
    await addTables(context, {
      users: [{ code: 'phys-accountant', name: 'Phil Ames' }],
      roles: [{ user: 'phys-accountant', role: 'accountant', department: 'PHYS' }],
    });
    await bringIn({ tag: 'SCOPE', inServiceDate: '2024-01-10' });
    await bringIn({ tag: 'BENCHES', cost: '48000.00', quantity: 4 });
    await bringIn({ tag: 'LASER', cost: '24000.00', department: 'PHYS' });
    await bringIn({ tag: 'VAN', cost: '30000.00', class: 'VEHICLE' });
    await bringIn({ tag: 'TABLET', cost: '900.00' });
    await bringIn({ tag: 'FREE', cost: '0.00' });
    await bringIn({ tag: 'FIELD', cost: '70000.00', class: 'LAND' });
    await bringIn({ tag: 'TWICE', cost: '6000.00' });
    await bringIn({ tag: 'TRUCK', cost: '40000.00', class: 'VEHICLE', method: 'use', lifeUnits: 100000 });
    made.works = await capitalize('150000.00', { description: 'New hall', class: 'CONSTRUCTION' });
    await runMonths(2);

    await goTo('2025-06-10');
    await spend(sale('BENCHES', '9000.00', {}, { quantity: 1 }));
    await spend(sale('LASER', '20000.00'));
    await runMonths(1);

    await goTo('2025-07-10');
    await documentOn('disposition-reversal', 'LASER');
    await documentOn('asset-transfer', 'SCOPE', { department: 'CHEM', account: 'CHEM-GRANT' });
    made.press = await capitalize('9600.00', { description: 'Press', class: 'LAB' }, { inServiceOn: '2025-07-10' });
    await capitalize('50000.00', { asset: made.works });
    await runMonths(1);

    await goTo('2025-08-10');
    await documentOn('asset-transfer', 'VAN', { department: 'MARINE', account: 'MARINE-OPS' });
    await documentOn('asset-adjustment', 'SCOPE', {}, { class: 'LAB' });
    await documentOn('disposition', 'TWICE', { reason: 'error', evidence: 'The same serial' });
    await documentOn('disposition', 'FREE', { reason: 'scrap' });
    await spend(sale('BENCHES', '15000.00', {}, { quantity: 1 }));
    const closeout = await spend({
      type: 'construction-closeout',
      description: 'Finished',
      construction: made.works,
      lines: [{ description: 'Hall', class: 'BUILDING', amount: '120000.00' }],
    });
    made.hall = (await register.tagsOf(closeout))[1];
    await runMonths(1);

    await goTo('2025-09-10');
    made.idle = await capitalize('7000.00', { description: 'Kiln', class: 'LAB' }, { notInService: true });
    await register.submit(sale('LASER', '100.00'));
    const planned = { description: 'Oven', class: 'LAB', department: 'CHEM', expectedCost: '8000.00' };
    await addPreliminary(context, register.admin, { ...planned, tag: 'OVEN' });
    await addPreliminary(context, register.admin, { ...planned, tag: 'PAID', vendor: 'ACME', purchaseNumber: 'P-1' });
    await register.buy(['8000.00'], { vendor: 'ACME', invoiceNumber: 'P-1' });
    await expectSoundBooks(register);
  });

  test.each(PERIODS)('the register equals the ledger at $fiscalYear period $period', async (when) => {
    const { rows, subtotals, total } = await run('asset-register', when);
    expect(toAmount(money(total.cost).minus(total.expensed))).toBe(await ledger(COST_GLS, when));
    expect(negate(total.accumulated)).toBe(await ledger(ACCUMULATED_GLS, when));
    expect(total.bookValue).toBe(await ledger([...COST_GLS, ...ACCUMULATED_GLS], when));
    expect([totalOf(rows, 'cost'), totalOf(subtotals, 'cost')]).toEqual([total.cost, total.cost]);
  });

  test('the register has what was held then, as it was classed then', async () => {
    const [may, june, now] = await Promise.all([PERIODS[1], PERIODS[2], {}].map((when) => run('asset-register', when)));
    const rowOf = ({ rows }, tag: string) => rows.find((row) => row.tag === tag);
    expect(rowOf(may, 'SCOPE')).toEqual({
      tag: 'SCOPE',
      description: 'Microscope',
      class: 'EQUIPMENT',
      department: 'CHEM',
      inServiceDate: '2024-01-10',
      cost: '12000.00',
      expensed: '0.00',
      accumulated: '1700.00',
      bookValue: '10300.00',
    });
    expect(rowOf(now, 'SCOPE').class).toBe('LAB');
    expect([may, june, now].map((at) => rowOf(at, 'BENCHES').cost)).toEqual(['48000.00', '36000.00', '24000.00']);
    expect([may, june, now].map((at) => tagsOf(at).includes('LASER'))).toEqual([true, false, true]);
    expect([may, now].map((at) => tagsOf(at).includes('FREE'))).toEqual([true, false]);
    expect(rowOf(may, 'TWICE').inServiceDate).toBe('2025-01-10');
    expect(now.subtotals.map(({ description }) => description)).toEqual(['Chemistry', 'Marine Biology', 'Physics']);
    expect(now.subtitle).toBe('Lakeside University · As of Sep 10, 2025');
  });

  test('the register narrows by treatment, fund, class and department', async () => {
    const controlled = await run('asset-register', { treatment: 'controlled' });
    expect(controlled.rows).toMatchObject([{ tag: 'TABLET', cost: '900.00', expensed: '900.00', bookValue: '0.00' }]);
    expect(tagsOf(await run('asset-register', { fund: 'GRANTS' }))).toEqual(['SCOPE']);
    expect(tagsOf(await run('asset-register', { class: 'VEHICLE' }))).toEqual(['TRUCK', 'VAN']);
    expect(tagsOf(await run('asset-register', { class: 'VEHICLE', department: 'SCI' }))).toEqual(['TRUCK']);
    expect(await refusalCodes(run('asset-register', { class: 'BOATS' }))).toEqual(['unknown_code']);
  });

  test.each(PERIODS)(
    'the roll-forward adds across, and ties at both ends, at $fiscalYear period $period',
    async (when) => {
      const { rows, subtotals } = await run('asset-roll-forward', when);
      for (const { opening, additions, adjustments, disposals, closing } of rows)
        expect(toAmount(sum([opening, additions, adjustments, disposals]))).toBe(closing);
      const yearBefore = { fiscalYear: when.fiscalYear - 1, period: 12 };
      expect(subtotals).toMatchObject([
        { opening: await ledger(COST_GLS, yearBefore), closing: await ledger(COST_GLS, when) },
        {
          opening: await ledger(ACCUMULATED_GLS, yearBefore),
          additions: negate(await ledger(['5900'], when, { since: [when.fiscalYear, 1] })),
          closing: await ledger(ACCUMULATED_GLS, when),
        },
      ]);
    },
  );

  test('the roll-forward puts each change in its column', async () => {
    const costs = (await run('asset-roll-forward')).rows.filter(({ measure }) => measure === 'Cost');
    expect(costs.map((row) => [row.class, row.additions, row.adjustments, row.disposals])).toEqual([
      ['BUILDING', '0.00', '120000.00', '0.00'],
      ['CONSTRUCTION', '50000.00', '-120000.00', '0.00'],
      // Reclassified and entered in error; the laser came back, and a bench went.
      ['EQUIPMENT', '0.00', '-18000.00', '12000.00'],
      ['LAB', '16600.00', '12000.00', '0.00'],
      ['LAND', '0.00', '0.00', '0.00'],
      ['VEHICLE', '0.00', '0.00', '0.00'],
    ]);
    expect((await run('asset-roll-forward', { fund: 'GRANTS' })).subtotals[0].adjustments).toBe('12000.00');
  });

  test('every figure of the roll-forward leads to assets that add up to it', async () => {
    const { all } = await run('asset-roll-forward');
    for (const { cells, links = {} } of all) {
      for (const [step, link] of Object.entries<string>(links)) {
        const { total } = await follow(link);
        const held = () => (cells.measure === 'Cost' ? total.cost : negate(total.accumulated));
        expect(total[step] ?? held(), link).toBe(cells[step]);
      }
    }
  });

  test.each(PERIODS)('depreciation is the expense of $fiscalYear period $period', async (when) => {
    const { total } = await run('asset-depreciation', when);
    expect(total.thisYear).toBe(await ledger(['5900'], when, { since: [when.fiscalYear, when.period] }));
  });

  test('depreciation keeps catch-up for earlier years apart', async () => {
    const { rows } = await run('asset-depreciation', { fiscalYear: 2025 });
    expect(rows[rows.findIndex(({ tag }) => tag === 'SCOPE')]).toMatchObject({
      thisYear: '1200.00',
      earlierYears: '600.00',
      total: '1800.00',
    });
    expect(tagsOf({ rows })).not.toContain('FIELD');
  });

  test('says why an asset is not depreciating, until it does', async () => {
    const { rows, total } = await run('assets-not-depreciating');
    expect(rows.map(({ tag, why, document }) => [tag, why, document?.split('-')[0]])).toEqual([
      ['OVEN', 'Preliminary', undefined],
      ['PAID', 'Pending', 'V'],
      ['LASER', 'Locked', 'AD'],
      [made.idle, 'Not in service', undefined],
      ['TRUCK', 'No meter reading', undefined],
    ]);
    expect(total).toMatchObject({ expectedCost: '16000.00', cost: '71000.00' });
    await register.meter('TRUCK', 500);
    expect((await run('assets-not-depreciating', { why: 'no-reading' })).rows).toEqual([]);
  });

  test('construction in progress rolls forward to its GL account', async () => {
    const { rows, total } = await run('construction-in-progress');
    expect(rows).toMatchObject([
      { tag: made.works, opening: '150000.00', additions: '50000.00', completed: '-120000.00', adjustments: '0.00' },
    ]);
    expect(total.closing).toBe(await ledger(['1690'], PERIODS[5]));
  });

  test.each(PERIODS)('the reconciliation has no difference at $fiscalYear period $period', async (when) => {
    const { all, rows, total, subtitle } = await run('asset-reconciliation', when);
    expect(new Set(rows.map(({ difference }) => difference))).toEqual(new Set(['0.00']));
    expect(total.register).toBe(await ledger([...COST_GLS, ...ACCUMULATED_GLS], when));
    expect(subtitle).toContain('No differences');
    const { cells, links } = all.find((row) => row.cells.gl === '1640');
    expect((await follow(links.register)).total.cost).toBe(cells.register);
  });

  test('a member’s accountant gets that member’s books, and a department’s only its assets', async () => {
    for (const when of [PERIODS[3], PERIODS[5]]) {
      const lookups = await ledger([...COST_GLS, ...ACCUMULATED_GLS], when, { member: '02' });
      expect((await run('asset-roll-forward', when, 'coast-accountant')).total.closing).toBe(lookups);
      expect((await run('asset-register', when, 'coast-accountant')).total.bookValue).toBe(lookups);
      expect((await run('asset-reconciliation', when, 'coast-accountant')).total.ledger).toBe(lookups);
    }
    for (const name of ['asset-register', 'asset-changes', 'asset-depreciation', 'assets-not-depreciating'])
      expect(tagsOf(await run(name, {}, 'phys-accountant')), name).toEqual(['LASER']);
    expect((await run('asset-roll-forward', {}, 'phys-accountant')).subtotals[0].closing).toBe('24000.00');
    for (const name of ['asset-reconciliation', 'construction-in-progress'])
      expect((await run(name, {}, 'phys-accountant')).rows).toEqual([]);
    expect((await run('asset-register', { department: 'CHEM' }, 'phys-accountant')).rows).toEqual([]);
    expect(await refusalCodes(run('asset-register', {}, 'chem-clerk'))).toEqual(['not_permitted']);
  });

  test('the reconciliation counts differences that cancel in its total', async () => {
    await register.sql`update balances set debit = debit + 5 where gl = '1610' and kind = 'actual'`;
    await register.sql`update balances set credit = credit + 5 where gl = '1620' and kind = 'actual'`;
    const { rows, total, subtitle } = await run('asset-reconciliation');
    const differing = rows.filter(({ difference }) => difference !== '0.00');
    expect(differing).toMatchObject([
      { gl: '1610', difference: '-5.00' },
      { gl: '1620', difference: '5.00' },
    ]);
    expect([total.difference, subtitle]).toEqual(['0.00', expect.stringContaining('2 differences')]);
  });
});

test('every report runs on an empty register, and a long one loses nothing between batches', async () => {
  const register = await forTest(openRegister('2025-04-15'));
  for (const { name } of CATALOG.reports.filter(({ group }) => group === 'Assets'))
    expect(await reportOf(register, name), name).toMatchObject({ rows: [], total: {} });

  const rows = Array.from({ length: 2100 }, (_, index) => ({
    tag: `N${index}`,
    description: 'Chair',
    inServiceDate: '2025-04-01',
    cost: '10.00',
    department: index % 3 ? 'CHEM' : 'PHYS',
  }));
  await loadCsv(register.context, 'assets', csvOf(...rows));
  const listed = await reportOf(register, 'asset-register');
  expect(new Set(tagsOf(listed)).size).toBe(2100);
  expect(listed.subtotals.map(({ cost }) => cost)).toEqual(['14000.00', '7000.00']);
});
