import { carryOutRun, openRun } from '../../../../activities/capabilities/assets/depreciate.ts';
import { addReading } from '../../../../activities/capabilities/assets/keep-assets.ts';
import { assetRestrictions, buildings, disposalReasons } from '../../../../domain/capabilities/assets/tables.ts';
import { addDays, addMonths, endOfMonth } from '../../../../domain/engine/calendar.ts';
import { unique } from '../../../../domain/engine/collections.ts';
import { type Demo, PROPERTY_OFFICER } from '../../../demo/demo.ts';
import type { Hour, Timeline } from '../../../demo/timeline.ts';
import { BUILDINGS, type Holding, INVENTORIES, type Particulars, TAGS } from './holdings.ts';

const KEPT_IN_ROOMS = ['LAB', 'COMPUTER', 'EQUIPMENT', 'COLLECTION'];
const WARRANTY_MONTHS = 36;

/** What each meter adds in a month. */
const METERED = { [TAGS.shuttle]: 1900, [TAGS.vessel]: 65 };

const conditionAt = (age: number) => (age < 12 ? 'new' : age < 84 ? 'good' : 'fair');

function rowsOf({ timeline, random }: Demo, usual: Particulars, holding: Holding): Particulars[] {
  const [first, description, assetClass, cost, age, particulars] = holding;
  const { alike = 1, ...columns } = { ...usual, ...particulars };
  const inServiceDate = addDays(addMonths(timeline.dateAt(0), -age), -random.integer(0, 28));
  const hasRoom = KEPT_IN_ROOMS.includes(assetClass) && columns.building !== 'YARD';
  const maker = String(columns.manufacturer ?? '');
  return Array.from({ length: alike }, (_, index) => ({
    tag: String(Number(first) + index).padStart(first.length, '0'),
    description,
    class: assetClass,
    cost,
    inServiceDate,
    ...(hasRoom && { room: 100 * random.integer(1, 4) + random.integer(1, 30) }),
    ...(maker && {
      serial: `${maker.slice(0, 2).toUpperCase()}${random.integer(1_000_000, 10_000_000)}`,
      warrantyEnds: addMonths(inServiceDate, WARRANTY_MONTHS),
      condition: conditionAt(age),
    }),
    ...columns,
  }));
}

/** The buildings, the extra desks, and the register as the old books had it. */
export async function addRegister(demo: Demo): Promise<void> {
  await demo.add(
    buildings,
    Object.entries(BUILDINGS).map(([code, [name, address]]) => ({ code, name, address })),
  );
  await demo.change(disposalReasons, 'theft', { desk: 'RISK' });
  for (const code of ['SPONSOR-TITLE', 'SPONSOR-SHARE']) await demo.change(assetRestrictions, code, { desk: 'GRANTS' });

  const rows = INVENTORIES.flatMap(({ holdings, ...usual }) => holdings.flatMap((one) => rowsOf(demo, usual, one)));
  const header = unique(rows.flatMap(Object.keys));
  const cells = rows.map((row) => header.map((name) => Reflect.get(row, name) ?? ''));
  await demo.importCsv('assets', 'register-brought-forward.csv', [header, ...cells], PROPERTY_OFFICER);
}

/** The first morning of each month but the demo's first. */
function monthStartsOf(timeline: Timeline): Hour[] {
  return Array.from({ length: 13 }, (_, month) => addDays(endOfMonth(timeline.dateAt(0), month), 1))
    .map((date) => timeline.morningOf(date))
    .filter((hour) => hour < timeline.end);
}

/** As each month begins, the meters are entered and the last month is depreciated, as the Schedule would have it. */
export function scheduleDepreciation(demo: Demo): void {
  const { tx, timeline } = demo;
  const holdings = INVENTORIES.flatMap((inventory) => inventory.holdings);
  const openingUnitsOf = (tag: string) => Number(holdings.find(([own]) => own === tag)?.[5]?.meterReading);
  monthStartsOf(timeline).forEach((hour, month) => {
    timeline.at(hour, async () => {
      const date = endOfMonth(timeline.dateAt(hour), -1);
      for (const [tag, monthly] of Object.entries(METERED)) {
        const units = openingUnitsOf(tag) + Math.round(monthly * (month + demo.random.between(0.7, 1.3)));
        await addReading(tx, await demo.actor(PROPERTY_OFFICER), tag, { date, units });
      }
      await carryOutRun(tx, await openRun(tx, null, {}));
    });
  });
}
