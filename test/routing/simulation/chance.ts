import { createHash } from 'node:crypto';

/** The same choices, in the same order, for the same seed. */
export function chanceFrom(seed: number) {
  let drawn = 0;
  const below = (limit: number) => createHash('sha256').update(`${seed}/${drawn++}`).digest().readUInt32BE() % limit;
  const pick = <Item>(items: readonly Item[]) => items[below(items.length)] as Item;
  return {
    pick,
    percent: (likelihood: number) => below(100) < likelihood,
    several: <Item>(most: number, make: () => Item): Item[] => Array.from({ length: 1 + below(most) }, make),
    weighted: (weights: Record<string, number>): string =>
      pick(Object.entries(weights).flatMap(([name, weight]) => Array(weight).fill(name))),
  };
}

export type Chance = ReturnType<typeof chanceFrom>;
