import { expect, test } from 'vitest';
import { readAssetStory } from '../../activities/capabilities/assets/read-assets.ts';
import { openRegister, sale } from '../support/assets.ts';
import { forSuite } from '../support/site.ts';

const register = forSuite(() => openRegister('2026-10-15'));

async function storyOf(tag: string) {
  const { values, years } = await readAssetStory(register.context, register.admin, tag);
  return {
    values,
    on: Object.fromEntries(values.map(({ date, value, basis }) => [date, `${value} ${basis}`])),
    years: years.map(({ fiscalYear, charged, projected }) => `${fiscalYear} ${charged} ${projected}`),
  };
}

test('an imported asset’s past is spread over its years, and its future ends at salvage', async () => {
  const { on, values, years } = await storyOf(await register.bringIn({ lifeMonths: 36, salvage: '1200.00' }));
  expect(on).toMatchObject({
    '2025-01-10': '12000.00 estimated',
    '2025-06-30': '10200.00 estimated',
    '2026-09-30': '5700.00 recorded',
    '2027-06-30': '3000.00 projected',
  });
  expect(values.at(-1)).toMatchObject({ date: '2027-12-31', value: '1200.00' });
  expect(years).toEqual(['null 5400.00 0.00', '2027 900.00 2700.00', '2028 0.00 1800.00']);
});

test('a past that the old books charged otherwise still arrives at their figure', async () => {
  const { on } = await storyOf(await register.bringIn({ accumulated: '4200.00' }));
  expect(on).toMatchObject({ '2025-06-30': '10800.00 estimated', '2026-09-30': '7800.00 recorded' });
});

test('one that wore out long ago lies flat from then, with nothing to come', async () => {
  const { on, values } = await storyOf(await register.bringIn({ inServiceDate: '2010-07-01', lifeMonths: 24 }));
  expect(on).toMatchObject({ '2011-06-30': '6000.00 estimated', '2012-06-30': '0.00 estimated' });
  expect(values.at(-1)).toMatchObject({ value: '0.00', basis: 'recorded' });
});

test('use cannot be foreseen, and a controlled item has no book value at all', async () => {
  const byUse = await storyOf(await register.bringIn({ method: 'use', lifeUnits: 1000, meterReading: 250 }));
  expect(byUse.values.at(-1)).toMatchObject({ value: '9000.00', basis: 'recorded' });
  expect(await storyOf(await register.bringIn({ cost: '900.00' }))).toMatchObject({ values: [], years: [] });
});

test('what was projected is what is then charged, and a sold asset keeps its whole line', async () => {
  const tag = await register.bringIn({ method: 'double-declining', lifeMonths: 48 });
  const before = await storyOf(tag);
  await register.runMonths(3);
  const { bookValue } = await register.asset(tag);
  expect([before.on['2026-12-31'], (await storyOf(tag)).on['2026-12-31']]).toEqual([
    `${bookValue} projected`,
    `${bookValue} recorded`,
  ]);

  await register.goTo('2027-01-12');
  await register.spend(sale(tag, '100.00'));
  const { on, values } = await storyOf(tag);
  expect(on['2025-12-31']).toBe('6000.00 estimated');
  expect(values.at(-1)).toEqual({ date: '2027-01-12', value: '0.00', basis: 'recorded', cause: 'disposal' });
});
