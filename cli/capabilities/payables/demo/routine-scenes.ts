import assert from 'node:assert';
import { addDays, MONTH_NAMES } from '../../../../domain/engine/calendar.ts';
import { type Amount, money, toAmount } from '../../../../domain/engine/money.ts';
import { FROZEN_ACCOUNT } from '../../../demo/accounts.ts';
import type { Demo } from '../../../demo/demo.ts';
import { POSTED } from '../../../demo/fates.ts';
import type { Random } from '../../../demo/random.ts';
import { HOURS_PER_DAY } from '../../../demo/timeline.ts';
import type { Scene } from '../../payees/demo/scene.ts';
import { ACADEMIC_PURCHASES } from './academic-purchases.ts';
import { OPERATING_PURCHASES } from './operating-purchases.ts';
import type { Purchase } from './purchase.ts';

const FREIGHT_OBJECT = '7170';
const FREIGHT_CHANCE = 0.4;
/** Long enough for routine vouchers to have posted before the account is frozen. */
const WORKDAYS_CLEAR_OF_FREEZE = 20;

const amountBetween = (random: Random, least: number, most: number): Amount =>
  toAmount(money(String(random.integer(least * 100, most * 100))).dividedBy(100));

function inTurn<Item>(items: readonly Item[], turn: number): Item {
  const item = items[turn % items.length];
  assert(item !== undefined, 'There is nothing to take turns.');
  return item;
}

function sceneOf({ random, timeline }: Demo, purchase: Purchase, turn: number): Scene {
  const { vendor, object, timesAYear, dollars, isShipped } = purchase;
  const account = inTurn(purchase.accounts, turn);
  const latest = account === FROZEN_ACCOUNT ? WORKDAYS_CLEAR_OF_FREEZE : 1;
  const interval = (timeline.end / HOURS_PER_DAY - latest - 1) / timesAYear;
  const isMonthly = timesAYear === 12;
  const workdaysAgo = latest + interval * (turn + (isMonthly ? 0.5 : random.between(0, 1)));
  const date = timeline.dateAt(timeline.workdaysAgo(workdaysAgo));
  const lastMonth = Number(addDays(`${date.slice(0, 7)}-01`, -1).slice(5, 7));
  const description = inTurn(purchase.descriptions, turn).replace('{month}', inTurn(MONTH_NAMES, lastMonth - 1));
  const amount = amountBetween(random, ...dollars);
  const lines: Scene['lines'] =
    isShipped && random.chance(FREIGHT_CHANCE)
      ? [
          [account, object, amount, description],
          [account, FREIGHT_OBJECT, amountBetween(random, 24, 140), 'Shipping'],
        ]
      : [[account, object, amount]];
  return { workdaysAgo, vendor, description, lines, fate: POSTED };
}

/** Spreads each repeated purchase over the year. */
export const routineScenes = (demo: Demo): Scene[] =>
  [...ACADEMIC_PURCHASES, ...OPERATING_PURCHASES].flatMap((purchase) =>
    Array.from({ length: purchase.timesAYear }, (_, turn) => sceneOf(demo, purchase, turn)),
  );
