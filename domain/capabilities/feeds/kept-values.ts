import { groupBy } from '../../engine/collections.ts';
import { standingOf } from '../../engine/tables/row.ts';
import { type FeedLine, sideOf } from './sources.ts';
import { type FeedValue, SELECTORS } from './tables.ts';

const precedenceOf = (value: FeedValue): string =>
  SELECTORS.map((name) => Number(value[name] !== null)).join('') + (value.effectiveFrom ?? '');

const placeOf = (account: string | null, partner: string | null): string => `${account}\n${partner?.toLowerCase()}`;

function applies(value: FeedValue, { origin, line }: FeedLine): boolean {
  return (
    (value.fund ?? line.fund) === line.fund &&
    (value.object ?? line.object) === line.object &&
    (value.gl ?? line.gl) === line.gl &&
    (value.side ?? sideOf(line.amount)) === sideOf(line.amount) &&
    (value.documentType ?? origin.documentType) === origin.documentType &&
    ['active', 'frozen'].includes(standingOf(value, origin.date))
  );
}

/** The values that are kept for one field. There can be one for every account or partner, so those are looked up. */
export class KeptValues {
  readonly #byPlace: ReadonlyMap<string, readonly FeedValue[]>;

  constructor(values: readonly FeedValue[]) {
    const ordered = values.toSorted((a, b) => (precedenceOf(a) < precedenceOf(b) ? 1 : -1));
    this.#byPlace = groupBy(ordered, ({ account, partner }) => placeOf(account, partner));
  }

  /** The most particular of those in effect on the line's date. A frozen one counts, so that it is not passed over. */
  for(fed: FeedLine): FeedValue | undefined {
    if (this.#byPlace.size === 0) return undefined;
    for (const partner of new Set([fed.origin.partner, null])) {
      for (const account of new Set([fed.line.account, fed.coding?.account.parent ?? null].filter(Boolean)).add(null)) {
        const found = this.#byPlace.get(placeOf(account, partner))?.find((value) => applies(value, fed));
        if (found) return found;
      }
    }
    return undefined;
  }
}
