import type { RowProblem } from '../../../domain/engine/imports/reading.ts';
import { isError, type Problem, Refusal } from '../../../domain/engine/problem.ts';
import { counted } from '../../../domain/engine/words.ts';

const MOST_PROBLEMS = 1000;
/** Every code has this much room however full the list is, so that one fault cannot hide another. */
const ROOM_FOR_EACH_CODE = 50;

/** What an import has done so far, and what it has found wrong. */
export class Tally {
  rowsLoaded = 0;
  created = 0;
  hasRowErrors = false;
  /** An error in the file as a whole, which skipping rows cannot mend. */
  hasFileErrors = false;
  readonly effects: string[] = [];
  readonly #kept: Record<RowProblem['severity'], RowProblem[]> = { error: [], warning: [] };
  readonly #keptByCode = new Map<string, number>();
  readonly #refusedRows = new Set<number | null>();
  #unlisted = 0;
  readonly #mapping: Readonly<Record<string, string>>;
  readonly #onLoaded: (rows: number) => void;

  constructor(mapping: Readonly<Record<string, string>>, onLoaded: (rows: number) => void) {
    this.#mapping = mapping;
    this.#onLoaded = onLoaded;
  }

  loaded(rows: number, created: number): void {
    this.rowsLoaded += rows;
    this.created += created;
    this.#onLoaded(this.rowsLoaded);
  }

  add(problems: readonly RowProblem[], about: 'file' | 'row'): void {
    for (const found of problems) {
      if (isError(found)) this[about === 'file' ? 'hasFileErrors' : 'hasRowErrors'] = true;
      const kept = this.#kept[found.severity];
      const alike = this.#keptByCode.get(found.code) ?? 0;
      if (isError(found)) this.#refusedRows.add(found.row);
      if (kept.length < MOST_PROBLEMS || alike < ROOM_FOR_EACH_CODE || about === 'file') {
        kept.push(found);
        this.#keptByCode.set(found.code, alike + 1);
      } else this.#unlisted++;
    }
  }

  accepted(row: number): boolean {
    return !this.hasFileErrors && !this.#refusedRows.has(row);
  }

  /** Problems that a rule found in one row or, with no row, in the whole file. */
  report(row: number | null, problems: readonly Problem[]): void {
    const placed = problems.map(({ code, field, severity, message, remedy }) => {
      return { row, column: this.#mapping[field ?? ''] ?? null, code, severity, message: `${message} ${remedy}` };
    });
    this.add(placed, row === null ? 'file' : 'row');
  }

  /** Returns nothing if the work was refused, and reports why against the row. */
  async attempt<Result>(row: number | null, work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.report(row, error.problems);
      return undefined;
    }
  }

  /** Says how many there are of something, unless there are none. */
  effect(count: number, one: string, many?: string): void {
    if (count > 0) this.effects.push(counted(count, one, many));
  }

  /** Errors first, each sort in the order of the file. */
  get problems(): RowProblem[] {
    const inOrder = (problems: RowProblem[]) => problems.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0));
    const message = `${counted(this.#unlisted, 'more problem is', 'more problems are')} not listed.`;
    const rest =
      this.#unlisted > 0
        ? [{ row: null, column: null, code: 'more_problems', severity: 'warning' as const, message }]
        : [];
    return [...inOrder(this.#kept.error), ...inOrder(this.#kept.warning), ...rest];
  }
}
