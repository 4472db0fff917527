import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { csvOf, openRegister } from '../support/assets.ts';
import { codesOf, errorsOf, importFile } from '../support/imports.ts';
import { expectSoundBooks, forSuite, forTest } from '../support/site.ts';

const SAMPLES = process.env.COUNTERSIGN_SAMPLE_DATA ?? '';

const register = forSuite(() => openRegister('2026-03-10'));

const rowOf = (tag: string, fields: object = {}) => ({
  tag,
  description: 'Microscope',
  department: 'CHEM',
  inServiceDate: '2025-01-10',
  cost: '12000.00',
  ...fields,
});

const load = (rows, options = {}) => importFile(register, 'assets', csvOf(...rows), options);

const lifeOf = async (tag: string) => (await register.asset(tag)).components[0].lifeMonths;

describe('what a row can say', () => {
  test('with only the required columns, it is general equipment, depreciated to the end of last month', async () => {
    const result = await load([rowOf('00017')]);
    expect(result.effects).toEqual(['1 asset', '12,000.00 of capital cost', '1,400.00 of depreciation']);
    expect(await register.asset('00017')).toMatchObject({ tag: '00017', class: 'EQUIPMENT', bookValue: '10600.00' });
  });

  test('details go by their usual headers, codes by their names, and only cost is in the control total', async () => {
    const file = `Asset Tag,Name,Dept,Placed in service,Original cost,Class,Make,Model,VIN,Building,Room,Condition,Insured value,Qty,Year
V1,Vans,Chemistry,2025-01-10,"$60,000.00",Vehicles,Redfern,Porter,00912,North Garage,02,Good,70000,2,2024`;
    expect(await importFile(register, 'assets', file, { createMissing: true })).toMatchObject({
      total: '60000.00',
      problems: [],
    });
    expect(await register.asset('V1')).toMatchObject({
      class: 'VEHICLE',
      department: 'CHEM',
      manufacturer: 'Redfern',
      model: 'Porter',
      serial: '00912',
      building: 'NORTH-GARAGE',
      room: '02',
      condition: 'good',
      insuredValue: '70000.00',
      quantity: 2,
    });
  });

  test('depreciation from the old books is kept, and what is left is spread over the months left', async () => {
    await load([rowOf('OLD', { accumulated: '9000.00', depreciatedThrough: '2025-12-31', monthsLeft: 10 })]);
    expect((await register.asset('OLD')).accumulated).toBe('9600.00');
  });

  test('a meter reading sets depreciation by use, and a column of units is not taken for one', async () => {
    await load([rowOf('USE', { method: 'By use', lifeUnits: 6000, meterReading: 2000, Units: 3 })]);
    expect((await register.asset('USE')).accumulated).toBe('4000.00');
  });

  test.each([
    ['COMMAS', '.', '12,000.00', '200,000', '50,000'],
    ['POINTS', ',', '12.000,00', '200.000', '50.000'],
    ['SPACES', ',', '12 000,00', '200 000', '50 000'],
  ])('counts may have their thousands marked, with %s', async (tag, decimalMark, ...numbers) => {
    const file = `tag;description;department;inServiceDate;method;cost;lifeUnits;meterReading
${tag};Bus;CHEM;2025-01-10;use;${numbers.join(';')}`;
    expect(await importFile(register, 'assets', file, { decimalMark })).toMatchObject({
      total: '12000.00',
      problems: [],
    });
    expect(await register.asset(tag)).toMatchObject({ accumulated: '3000.00', readings: [{ units: 50_000 }] });
  });

  test('200.000 is not taken for 200', async () => {
    const file = 'tag;description;department;inServiceDate;cost;lifeUnits\nDOT;Bus;CHEM;2025-01-10;9000;200.000';
    expect(codesOf(await importFile(register, 'assets', file))).toContain('ambiguous_decimal_mark');
  });

  test('an item below the threshold is controlled, unless it has depreciated or the row overrides it', async () => {
    const result = await load([
      rowOf('LOW1', { cost: '900.00' }),
      rowOf('LOW2', { cost: '900.00', accumulated: '300.00' }),
      rowOf('LOW3', { cost: '900.00', treatment: 'Capital', treatmentReason: 'Part of a system' }),
    ]);
    expect([result.effects[1], codesOf(result)]).toEqual(['1,800.00 of capital cost', ['controlled_items']]);
    expect((await register.asset('LOW1')).bookValue).toBe('0.00');
  });
});

describe('a life', () => {
  test.each([
    ['Useful life (years)', '7', 84],
    ['Life (yrs)', '7.5', 90],
    ['Useful life (months)', '7', 7],
  ])('under "%s", %s is %i months', async (header, life, months) => {
    await load([rowOf(`LIFE${months}`, { [header]: life })]);
    expect(await lifeOf(`LIFE${months}`)).toBe(months);
  });

  test('with no unit in its header is not guessed at', async () => {
    const rows = [rowOf('BARE', { 'Useful life': 7 })];
    expect(codesOf(await load(rows))).toContain('ambiguous_column');
    await load(rows, { map: { lifeYears: 'Useful life' } });
    expect(await lifeOf('BARE')).toBe(84);
  });

  test.each([
    ['lifeMonths', 'Useful life (years)'],
    ['monthsLeft', 'Yrs remaining'],
    ['lifeYears', 'Life in months'],
  ])('cannot be mapped to %s from "%s"', async (field, header) => {
    const result = await load([rowOf('UNIT', { [header]: 7 })], { map: { [field]: header }, skipInvalid: true });
    expect([result.ok, errorsOf(result)]).toEqual([false, [[null, header, 'wrong_unit']]]);
  });
});

describe('refusals', () => {
  test.each([
    [{ cost: '-5.00' }, 'cost', 'invalid'],
    [{ accumulated: '-100.00' }, 'accumulated', 'invalid'],
    [{ accumulated: '12000.01' }, 'accumulated', 'below_zero'],
    [{ accumulated: '', monthsLeft: 4 }, 'accumulated', 'required'],
    [{ salvage: '12000.01' }, 'salvage', 'below_salvage'],
    [{ inServiceDate: '2026-03-11' }, 'inServiceDate', 'future_date'],
    [{ method: 'use', lifeUnits: '' }, 'lifeUnits', 'life_required'],
    [{ quantity: '2.5' }, 'quantity', 'invalid'],
    [{ lifeYears: '0' }, 'lifeYears', 'invalid'],
    [{ lifeYears: '5', lifeMonths: 48 }, 'lifeYears', 'lives_disagree'],
    [{ class: 'LAND', accumulated: '10.00' }, 'class', 'not_depreciable'],
    [{ class: 'Spacecraft' }, 'class', 'unknown_code'],
    [{ treatment: 'controlled', treatmentReason: '' }, 'treatmentReason', 'note_required'],
    [{ department: 'MARINE', account: 'CHEM-OPS' }, 'account', 'other_member'],
  ])('%j is refused', async (fields, column, code) => {
    const result = await load([rowOf('BAD', fields)]);
    expect([result.ok, errorsOf(result)]).toEqual([false, [[2, column, code]]]);
  });

  test('a repeated tag is named in any case, and even if its first row is bad', async () => {
    const rows = [rowOf('twin'), rowOf('TWIN'), rowOf('PAIR', { inServiceDate: '' }), rowOf('PAIR')];
    const result = await load(rows, { skipInvalid: true });
    expect([result.created, errorsOf(result)]).toEqual([
      1,
      [
        [3, 'tag', 'repeated_tag'],
        [4, 'inServiceDate', 'required'],
        [5, 'tag', 'repeated_tag'],
      ],
    ]);
  });

  test('an unknown department on many rows does not hide the other problems', async () => {
    const strays = Array.from({ length: 1200 }, (_, n) => rowOf(`STRAY${n}`, { department: 'Nowhere' }));
    const result = await load([...strays, rowOf('LAST', { inServiceDate: '2031-01-01' })]);
    expect(codesOf(result)).toEqual([...Array(5).fill('unknown_code'), 'future_date', 'more_problems']);
    expect(result.problems.at(-1).message).toContain('1,200 rows');
  });

  test('nothing loads twice: not the file, nor its rows in another, nor those rows without their zeros', async () => {
    const rows = [rowOf('00451')];
    expect((await load(rows)).created).toBe(1);
    expect(codesOf(await load(rows))).toEqual(['already_imported']);
    expect(codesOf(await load([rowOf('00451', { room: '12' })]))).toEqual(['exists']);
    expect(codesOf(await load([rowOf('451')]))).toEqual(['leading_zeros']);
    expect((await load([rowOf('451', { description: 'Kiln' })])).created).toBe(1);
  });

  test('a preparer may not import assets', () =>
    expect(load([rowOf('MINE')], { user: 'clerk' })).rejects.toThrow('may not import assets'));

  test('opening balances leave the register’s GL accounts to it', async () => {
    const file = 'fund,gl,amount\nGENERAL,1640,500.00\nGENERAL,1645,-100.00\nGENERAL,3100,-400.00';
    expect(errorsOf(await importFile(register, 'opening-balances', file)).filter(([row]) => row !== null)).toEqual([
      [2, 'gl', 'gl_of_register'],
      [3, 'gl', 'gl_of_register'],
    ]);
  });
});

test('the register agrees with the ledger afterwards', () => expectSoundBooks(register));

describe.skipIf(SAMPLES === '')('a city’s published fleet', () => {
  const map = {
    tag: 'EquipID',
    description: 'Description',
    department: 'Dept',
    inServiceDate: 'InServiceDate',
    cost: 'InServiceCost',
  };
  const importFleet = (store, options) =>
    importFile(store, 'assets', readFileSync(join(SAMPLES, 'seattle-active-fleet.csv')), options);

  test.each([
    ['mapped', { map }],
    ['left to be guessed', {}],
  ])('previews with its repeated tags and missing dates, its columns %s', async (_, options) => {
    const result = await importFleet(register, { mode: 'preview', ...options });
    expect(result).toMatchObject({ ok: false, rows: 4109, total: '248590740.01' });
    expect(result.mapping).toEqual({ ...map, manufacturer: 'Make', model: 'Model' });
    const rowsWith = (column) => errorsOf(result).filter((error) => error[1] === column).length;
    expect([rowsWith('EquipID'), rowsWith('InServiceDate')]).toEqual([105, 6]);
  });

  test('loads without its bad rows, depreciates further, and agrees with the ledger', async () => {
    const city = await forTest(openRegister('2016-03-10'));
    const result = await importFleet(city, { map, set: { lifeMonths: '96' }, skipInvalid: true, createMissing: true });
    expect(result).toMatchObject({ ok: true, created: 3998, skipped: 111 });
    expect(await city.asset('01035')).toMatchObject({ tag: '01035', cost: '14190.13' });
    const [{ first, last }] = await city.sql`
      select min(components -> 0 ->> 'inServiceOn') as first, max(components -> 0 ->> 'inServiceOn') as last from assets`;
    expect([first, last]).toEqual(['1946-01-01', '2015-07-31']);

    const run = await city.depreciate();
    expect(run).toMatchObject({ done: run.due, problem: null, earlierYears: '0.00' });
    expect(Number(run.thisYear)).toBeGreaterThan(1_000_000);
    await expectSoundBooks(city);
  });
});
