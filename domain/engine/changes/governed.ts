import type { Fields } from '../fields.ts';
import type { CommonRow, Row } from '../tables/row.ts';
import { DATED } from '../tables/row.ts';

/** What in a table decides where money goes, how much may be spent or who may approve, and so needs a second person. */
export interface Governed {
  /** The fields that decide it. Without this, all do, and so does deleting a row. */
  readonly fields?: readonly string[];
  /** A new row waits only if it fills in one of these. Without this, every new row waits. */
  readonly whenAdding?: readonly string[];
  /** A row gives a right, or a way to spend or to pay. Ending, freezing or deleting one never waits, and bringing one back does. */
  readonly gives?: boolean;
  /** By field: whether a change to it only takes something away, and so never waits. */
  readonly narrows?: Readonly<Record<string, (from: never, to: never) => boolean>>;
  /** The fields that name users who are told of a change. */
  readonly concerns?: readonly string[];
  /** The fields that name users who gain by a change, and so never approve it. They are told too. */
  readonly favours?: readonly string[];
}

const STANDING = Object.keys(DATED);

function isInForceLonger(before: CommonRow, after: CommonRow): boolean {
  const startsSooner = before.effectiveFrom !== null && (after.effectiveFrom ?? '') < before.effectiveFrom;
  const endsLater = before.effectiveTo !== null && (after.effectiveTo ?? '9999') > before.effectiveTo;
  return startsSooner || endsLater || (before.frozen && !after.frozen);
}

/** `before` is undefined for a new row, and `after` for one that is deleted. */
export function needsSecondPerson(
  { governed, fields: all }: { readonly governed?: Governed; readonly fields: Fields },
  before: Row | undefined,
  after: Row | undefined,
): boolean {
  if (!governed) return false;
  const { fields = Object.keys(all), whenAdding, gives, narrows = {} } = governed;
  if (!after) return !gives && governed.fields === undefined;
  if (!before) return whenAdding?.some((name) => after[name] !== null && after[name] !== false) ?? true;
  if (gives && isInForceLonger(before, after)) return true;
  return fields
    .filter((name) => before[name] !== after[name] && !(gives && STANDING.includes(name)))
    .some((name) => !narrows[name]?.(before[name] as never, after[name] as never));
}
