import type { RowProblem } from '../../../../domain/engine/imports/reading.ts';
import { errorAt, quote } from '../problems.ts';
import { currenciesOf } from './currencies.ts';
import { ambiguity, type Interpretation, type Rivalry } from './interpretation.ts';

/** A cell that a message can point to. */
export interface Witness {
  readonly row: number;
  readonly text: string;
}

const cite = ({ row, text }: Witness): string => `${quote(text)} in row ${row}`;

/** Gathers what the cells of one column show about its convention. */
export class ConventionEvidence<Convention extends string> {
  readonly #rivalry: Rivalry<Convention>;
  readonly #proofs = new Map<Convention, Witness>();
  /** From rows that are filtered out: they can settle a doubt, but cannot raise one. */
  readonly #hints = new Set<Convention>();
  #doubt: Witness | undefined;

  constructor(rivalry: Rivalry<Convention>) {
    this.#rivalry = rivalry;
  }

  note(interpretation: Interpretation<Convention>, witness: Witness, isSelected: boolean): void {
    const [first, second] = this.#rivalry.conventions;
    if (interpretation[first] === interpretation[second]) return;
    const proven = interpretation[second] === null ? first : interpretation[first] === null ? second : undefined;
    if (proven === undefined) {
      if (isSelected) this.#doubt ??= witness;
    } else if (!isSelected) this.#hints.add(proven);
    else if (!this.#proofs.has(proven)) this.#proofs.set(proven, witness);
  }

  decide(column: string): { convention?: Convention; problem?: RowProblem } {
    const { code, descriptions, howToChoose } = this.#rivalry;
    const [proof, rivalProof] = this.#proofs;
    if (proof && rivalProof) {
      const message =
        `Column ${quote(column)} contradicts itself: ${cite(proof[1])} has ${descriptions[proof[0]]}, but ` +
        `${cite(rivalProof[1])} has ${descriptions[rivalProof[0]]}. ${howToChoose} Then correct the rows that differ.`;
      return { problem: errorAt({ column }, `mixed_${code}`, message) };
    }
    const [hint, rivalHint] = this.#hints;
    const convention = proof?.[0] ?? (rivalHint === undefined ? hint : undefined);
    if (convention !== undefined) return { convention };
    if (!this.#doubt) return {};
    const fault = ambiguity(this.#rivalry);
    const message = `Nothing in column ${quote(column)} shows how to read it: ${cite(this.#doubt)} ${fault.reason}`;
    return { problem: errorAt({ column }, fault.code, message) };
  }
}

/** Checks that the signs and codes in one column can all mean the same currency. */
export class CurrencyEvidence {
  #known: { readonly possible: readonly string[]; readonly mark: string; readonly witness: Witness } | undefined;
  #clash: string | undefined;

  note(mark: string, witness: Witness): void {
    const known = this.#known;
    if (this.#clash || mark === known?.mark) return;
    const meant = currenciesOf(mark);
    if (meant.length === 0) return;
    const possible = known ? known.possible.filter((currency) => meant.includes(currency)) : meant;
    if (known && possible.length === 0) {
      this.#clash = `${known.mark} (${cite(known.witness)}) and ${mark} (${cite(witness)})`;
    } else if (possible.length !== known?.possible.length) this.#known = { possible, mark, witness };
  }

  problems(column: string): RowProblem[] {
    if (!this.#clash) return [];
    const message = `Column ${quote(column)} mixes currencies: ${this.#clash}. Convert every amount to one currency.`;
    return [errorAt({ column }, 'mixed_currencies', message)];
  }
}
