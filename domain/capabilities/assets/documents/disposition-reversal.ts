import { unique } from '../../../engine/collections.ts';
import { text } from '../../../engine/fields.ts';
import { money, sum, toAmount, totalAmount } from '../../../engine/money.ts';
import { invalid } from '../../../engine/problem.ts';
import type { Lookups } from '../../../engine/tables/lookups.ts';
import { type Asset, accumulatedOf, bookValueOf, type Component, costOf, tagField } from '../asset.ts';
import { depreciatedTo, type Moved, rescheduled } from '../depreciation.ts';
import { reversed, withSources } from '../movements.ts';
import {
  type Change,
  changeTo,
  defineAssetDocument,
  eachLine,
  figuresOf,
  type Register,
  routedCosts,
  summaryOf,
} from './asset-document.ts';
import { allowanceOf } from './disposition.ts';

/** A part that comes back is charged for the months it missed, and then joins what stayed. */
function rejoined(lookups: Lookups, asset: Asset, part: Component): Moved {
  const stayed = asset.components.find(({ number }) => number === part.number);
  if (!stayed) return { component: part, movements: [] };
  const { component, movements } = depreciatedTo(lookups, asset, part, stayed.schedule?.through ?? lookups.today);
  const whole = {
    ...withSources(stayed, component.sources),
    salvage: toAmount(money(stayed.salvage).plus(part.salvage)),
  };
  return {
    component: rescheduled(lookups, whole, { readings: asset.readings, until: stayed.schedule?.until }),
    movements,
  };
}

function restored(lookups: Lookups, { assets, dispositions }: Register, tag: string, prefix: string) {
  const asset = assets.get(tag) as Asset;
  const id = asset.reversible.at(-1) ?? '';
  const disposition = dispositions.get(id);
  const done = disposition?.changes.find((change) => change.tag === asset.tag);
  if (!disposition || !done?.taken) {
    const message = `${tag} has no disposition to reverse, or another document has changed it since.`;
    throw invalid('nothing_to_reverse', `${prefix}asset`, message, 'See the asset’s page.');
  }
  const { taken } = done;
  const parts = taken.components.map((part) => rejoined(lookups, asset, part));
  const components = parts.map(({ component }) => component);
  const change: Change = {
    ...changeTo(asset),
    after: {
      status: 'active',
      components,
      quantity: taken.quantity + (asset.status === 'active' ? asset.quantity : 0),
    },
    movements: [
      ...done.movements.map((movement) => ({
        ...reversed(movement),
        forYear: movement.forYear ?? disposition.fiscalYear,
      })),
      ...parts.flatMap(({ movements }) => movements),
    ],
    note: `Reverses ${disposition.number}`,
    figures: figuresOf({
      'Cost restored': costOf(...taken.components),
      'Proceeds taken back': sum(done.movements.map(({ proceeds }) => proceeds)),
      'Depreciation after': accumulatedOf(...components),
      'Book value after': bookValueOf(...components),
    }),
  };
  return { id, change, routeBy: routedCosts(asset.department, taken.components) };
}

export const dispositionReversal = defineAssetDocument({
  name: 'disposition-reversal',
  title: 'Disposition reversal',
  description: 'Undo an asset’s latest disposition, and restore it.',
  prefix: 'DR',
  needs: ['dispositions'],
  header: { description: text('Reason', 500) },
  line: { asset: tagField() },

  derive({ lines }, lookups, register) {
    const each = eachLine(lines, ({ asset }, prefix) => restored(lookups, register, asset, prefix));
    const changes = each.map(({ change }) => change);
    const routeBy = each.flatMap((one) => one.routeBy);
    return {
      ...summaryOf(changes),
      changes,
      routeBy,
      adds: changes.flatMap(allowanceOf),
      date: register.dispositions.get(each[0]?.id ?? '')?.date ?? lookups.today,
      total: toAmount(totalAmount(routeBy)),
      follows: unique(each.map(({ id }) => id)).map((id) => ({ id, relation: 'reverses' })),
    };
  },
});
