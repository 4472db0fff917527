import { describe, expect, test } from 'vitest';
import { previewDepreciation } from '../../activities/capabilities/assets/depreciate.ts';
import { sum, toAmount } from '../../domain/engine/money.ts';
import { refusalCodes } from '../support/activities.ts';
import { openRegister, postedBy, sale } from '../support/assets.ts';
import { changeRow } from '../support/fixture.ts';
import { expectSoundBooks, forTest } from '../support/site.ts';

const total = (amounts) => toAmount(sum(amounts));
const yearly = (charges) =>
  Array.from({ length: charges.length / 12 }, (_, year) => total(charges.slice(year * 12, year * 12 + 12)));

/** A register in which one asset has just gone into service. */
async function withAsset(on, fields) {
  const register = await forTest(openRegister(on));
  return [register, await register.bringIn({ inServiceDate: on, ...fields })];
}

describe('published figures', () => {
  test('25,101.47 brought in with 3,346.86 and 52 months left charges 5,020.32 in a year', async () => {
    const [register, tag] = await withAsset('2001-07-02', {
      inServiceDate: '2000-10-01',
      cost: '25101.47',
      lifeMonths: 60,
      method: 'next-month',
      accumulated: '3346.86',
      monthsLeft: 52,
    });
    expect(total(await register.runMonths(12))).toBe('5020.32');
    expect((await register.asset(tag)).bookValue).toBe('16734.29');
    await expectSoundBooks(register);
  });

  test('1,000,000.00 over 100,000 miles charges 100.00 for 10 miles, then 2,500.00 for 250', async () => {
    const [register, tag] = await withAsset('2026-01-05', { cost: '1000000.00', method: 'use', lifeUnits: 100_000 });
    await register.meter(tag, 10);
    expect((await register.depreciate()).thisYear).toBe('100.00');
    await register.goTo('2026-02-20');
    await register.meter(tag, 260);
    expect((await register.depreciate()).thisYear).toBe('2500.00');
    await register.goTo('2026-03-20');
    await register.meter(tag, 150_000);
    await register.depreciate();
    expect((await register.asset(tag)).bookValue).toBe('0.00');
  });

  test('a building has 503,000 after 8 years, and 75,375 a year once 150,000 is added', async () => {
    const [register, tag] = await withAsset('2026-01-05', {
      inServiceDate: '2018-01-01',
      cost: '1257500.00',
      class: 'BUILDING',
      lifeMonths: 240,
      method: 'yearly',
    });
    expect((await register.asset(tag)).accumulated).toBe('503000.00');
    const { number } = await register.buy([{ amount: '150000.00', object: '8030' }]);
    await register.spend({
      type: 'capitalization',
      description: 'Wing',
      purchases: number,
      lines: [{ asset: tag, amount: '150000.00' }],
    });
    expect(yearly(await register.runMonths(24))).toEqual(['75375.00', '75375.00']);
    await register.goTo('2037-12-31');
    await register.depreciate();
    expect(await register.asset(tag)).toMatchObject({ cost: '1407500.00', bookValue: '0.00' });
    await expectSoundBooks(register);
  });

  test('100,000 with 10,000 of salvage over three years charges 30,000 a year, and then stops', async () => {
    const [register] = await withAsset('2030-01-01', { cost: '100000.00', salvage: '10000.00', lifeMonths: 36 });
    expect(yearly(await register.runMonths(48))).toEqual(['30000.00', '30000.00', '30000.00', '0.00']);
  });

  test('scrapped after four of ten months, it takes out 36,000 of depreciation and loses 64,000', async () => {
    const [register, asset] = await withAsset('2020-01-01', { cost: '100000.00', salvage: '10000.00', lifeMonths: 10 });
    await register.runMonths(4);
    const posted = await register.spend({
      type: 'disposition',
      description: 'Broken',
      reason: 'scrap',
      lines: [{ asset }],
    });
    expect(postedBy(posted)).toEqual({ 1645: '36000.00', 5950: '64000.00', 1640: '-100000.00' });
  });
});

describe('field cases', () => {
  test('sold on 30 April with March posted: 4,000 of depreciation, a gain of 1,000, and the status sold', async () => {
    const [register, tag] = await withAsset('2026-01-01', { lifeMonths: 12 });
    await register.runMonths(3);
    await register.goTo('2026-05-04');
    const posted = await register.spend(sale(tag, '9000.00', { date: '2026-04-30' }));
    expect(posted.body.worked.changes[0].figures.map(({ amount }) => amount)).toEqual([
      '12000.00',
      '4000.00',
      '8000.00',
      '9000.00',
      '1000.00',
    ]);
    expect(postedBy(posted)).toEqual({
      1350: '9000.00',
      1640: '-12000.00',
      1645: '3000.00',
      5900: '1000.00',
      4820: '-1000.00',
    });
    expect((await register.asset(tag)).status).toBe('sold');
    expect((await register.depreciate()).done).toBe(0);
    await expectSoundBooks(register);
  });

  test('1,000.00 over three months, each run twice, makes exactly three entries', async () => {
    const [register] = await withAsset('2026-01-01', {
      cost: '1000.00',
      lifeMonths: 3,
      treatment: 'capital',
      treatmentReason: 'Part of a set',
    });
    for (const month of ['2026-01-31', '2026-02-28', '2026-03-31', '2026-04-30']) {
      await register.goTo(month);
      await Promise.all([register.depreciate(), register.depreciate()]);
      await register.depreciate();
    }
    const lines = await register.sql`select amount from lines where gl = '5900' order by date`;
    expect(lines.map(({ amount }) => amount)).toEqual(['333.33', '333.33', '333.34']);
  });
});

describe('methods', () => {
  const TEXTBOOK = { cost: '10000.00', salvage: '1000.00', lifeMonths: 60 };

  test.each([
    ['double-declining', ['4000.00', '2400.00', '1440.00', '864.00', '296.00']],
    ['sum-of-years', ['3000.00', '2400.00', '1800.00', '1200.00', '600.00']],
  ])('%s', async (method, years) => {
    const [register] = await withAsset('2026-07-01', { ...TEXTBOOK, method });
    expect(yearly(await register.runMonths(60))).toEqual(years);
  });

  test('double declining turns to straight line when that is more', async () => {
    const [register] = await withAsset('2026-07-01', { cost: '10000.00', lifeMonths: 60, method: 'double-declining' });
    expect(yearly(await register.runMonths(60))).toEqual(['4000.00', '2400.00', '1440.00', '1080.00', '1080.00']);
  });

  test.each([
    ['monthly', '2026-08-20', ['1000.00', '1000.00', '1000.00']],
    ['next-month', '2026-08-20', ['0.00', '1000.00', '1000.00']],
    // 12, 30 and 31 days of 365.
    ['daily', '2026-08-20', ['394.52', '986.30', '1019.18']],
    ['half-year', '2026-11-20', ['0.00', '0.00', '1000.00']],
    ['half-year', '2027-04-20', ['4000.00', '1000.00', '1000.00']],
  ])('%s from %s', async (method, on, charges) => {
    const [register] = await withAsset(on, { lifeMonths: 12, method });
    expect(await register.runMonths(3)).toEqual(charges);
  });
});

describe('a run', () => {
  const gift = (header) => ({
    type: 'asset-receipt',
    description: 'Gift',
    origin: 'donation',
    from: 'A donor',
    account: 'CHEM-GIFTS',
    ...header,
    lines: [{ description: 'Laser', class: 'LAB', amount: '12000.00', lifeMonths: 12 }],
  });
  const balances = async ({ sql }) =>
    Object.fromEntries(
      (await sql`select gl, sum(amount) from lines where gl in ('3200', '5900') group by gl`).map(({ gl, sum }) => [
        gl,
        sum,
      ]),
    );

  test('splits a catch-up between this year and earlier ones, as its preview said', async () => {
    const register = await forTest(openRegister('2026-09-10'));
    await register.spend(gift({ inServiceOn: '2026-04-01' }));
    const figures = { thisYear: '2000.00', earlierYears: '3000.00' };
    expect(await previewDepreciation(register.context, register.admin, {})).toMatchObject({
      ...figures,
      due: 1,
      month: '2026-08-31',
    });
    expect(await balances(register)).toEqual({});
    expect(await register.depreciate('2026-08-01')).toMatchObject(figures);
    expect(await balances(register)).toEqual({ 3200: '3000.00', 5900: '2000.00' });
  });

  test('posts in its month while that is open, and otherwise today', async () => {
    const [register] = await withAsset('2026-08-03', { lifeMonths: 12 });
    await register.goTo('2026-10-05');
    await register.depreciate('2026-08-31');
    await changeRow(register.context, 'periods', 'FY2027-03', { status: 'closed' });
    await register.depreciate('2026-09-30');
    const lines = await register.sql`select date::text from lines where gl = '5900' order by date`;
    expect(lines.map(({ date }) => date)).toEqual(['2026-08-31', '2026-10-05']);
    expect(await refusalCodes(register.depreciate('2026-11-01'))).toEqual(['future_date']);
  });

  test('passes over a locked asset, and catches it up once it is free', async () => {
    const [register, tag] = await withAsset('2026-08-03', { lifeMonths: 12 });
    const { id } = await register.submit(sale(tag, '5.00'));
    expect(await register.runMonths(2)).toEqual(['0.00', '0.00']);
    await register.take('reject', id);
    await register.goTo('2026-10-31');
    expect((await register.depreciate()).thisYear).toBe('3000.00');
  });

  test('leaves what is not in service until an adjustment gives the date', async () => {
    const register = await forTest(openRegister('2026-08-03'));
    const [asset] = await register.tagsOf(await register.spend(gift({ notInService: true })));
    expect(await register.runMonths(2)).toEqual(['0.00', '0.00']);
    await register.spend({
      type: 'asset-adjustment',
      description: 'Installed',
      lines: [{ asset, inServiceOn: '2026-09-15' }],
    });
    expect(await register.runMonths(2)).toEqual(['1000.00', '1000.00']);
  });

  test('follows a change of life or cost from then on, and leaves the past alone', async () => {
    const [register, asset] = await withAsset('2026-07-01', { lifeMonths: 12 });
    await register.runMonths(4);
    await register.goTo('2026-11-05');
    await register.spend({ type: 'asset-adjustment', description: 'Lasts longer', lines: [{ asset, lifeMonths: 20 }] });
    expect(await register.runMonths(2)).toEqual(['500.00', '500.00']);
    await register.goTo('2027-01-05');
    await register.spend({ type: 'asset-adjustment', description: 'Rebate', lines: [{ asset, amount: '-1400.00' }] });
    expect(await register.runMonths(1)).toEqual(['400.00']);
    await expectSoundBooks(register);
  });
});
