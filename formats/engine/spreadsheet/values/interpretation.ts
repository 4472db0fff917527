/** Why a cell cannot be read. `reason` continues a sentence that names the value, and ends with the remedy. */
export interface Fault {
  readonly code: string;
  readonly reason: string;
}

/** What a cell means under one convention; null if it is not written in that convention. */
export type Meaning = string | Fault | null;

/** What a cell means under each of two rival conventions, such as day first and month first. */
export type Interpretation<Convention extends string> = Readonly<Record<Convention, Meaning>>;

/** The rival conventions for one type of value, and the words with which to ask about them. */
export interface Rivalry<Convention extends string> {
  readonly conventions: readonly [Convention, Convention];
  /** Completes the codes `ambiguous_…` and `mixed_…`. */
  readonly code: string;
  readonly descriptions: Readonly<Record<Convention, string>>;
  readonly howToChoose: string;
  readonly unreadable: Fault;
}

/** A cell's value under the chosen convention or, when none could be chosen, the value that both allow. */
export function resolve<Convention extends string>(
  interpretation: Interpretation<Convention>,
  rivalry: Rivalry<Convention>,
  chosen: Convention | undefined,
): string | Fault {
  const [first, second] = rivalry.conventions;
  const a = interpretation[first];
  const b = interpretation[second];
  if (a === null && b === null) return rivalry.unreadable;
  if (chosen !== undefined) return interpretation[chosen] ?? againstConvention(rivalry, chosen);
  if (a !== null && b !== null && a !== b) return ambiguity(rivalry);
  return a ?? b ?? rivalry.unreadable;
}

export function ambiguity<Convention extends string>(rivalry: Rivalry<Convention>): Fault {
  const [first, second] = rivalry.conventions.map((convention) => rivalry.descriptions[convention]);
  return { code: `ambiguous_${rivalry.code}`, reason: `could have ${first} or ${second}. ${rivalry.howToChoose}` };
}

function againstConvention<Convention extends string>(rivalry: Rivalry<Convention>, chosen: Convention): Fault {
  return {
    code: rivalry.unreadable.code,
    reason: `cannot be read with ${rivalry.descriptions[chosen]}. Correct the value, or the option.`,
  };
}
