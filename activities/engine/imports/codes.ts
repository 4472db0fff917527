import { readRows } from '../../../db/engine/tables/rows.ts';
import type { Fields } from '../../../domain/engine/fields.ts';
import { CodeIndex } from '../../../domain/engine/imports/code-index.ts';
import { invalid, type Refusal } from '../../../domain/engine/problem.ts';
import type { ReferenceTable } from '../../../domain/engine/tables/reference-table.ts';
import type { CommonRow, Row } from '../../../domain/engine/tables/row.ts';
import { labelOf } from '../../../domain/engine/tables/row.ts';
import { listed } from '../../../domain/engine/words.ts';
import type { Context } from '../context.ts';
import { addRows } from '../tables/save-rows.ts';

export type NewRow = Record<string, unknown>;

export interface Lookup<F extends Fields> {
  /** The import's field, for the problem if there is one. */
  readonly field: string;
  /** Chooses among rows that share a name. */
  readonly prefer?: (row: Row<F>) => boolean;
  /** The other fields of a row to add if none matches. Without it, none is ever added. */
  readonly otherwise?: () => NewRow | Promise<NewRow>;
}

export function lostZeros(table: ReferenceTable, value: string, meant: CommonRow, field: string): Refusal {
  const remedy = `If ${labelOf(meant)} is meant, save the column as text, so that its zeros stay as they are.`;
  return invalid('leading_zeros', field, `There is no ${table.noun} "${value}".`, remedy);
}

/** Turns what a file calls things into codes and, if the import may, adds the rows that are missing. */
export class Codes {
  readonly createsMissing: boolean;
  /** How many rows were added to each table. */
  readonly added = new Map<ReferenceTable, number>();
  readonly #tx: Context;
  readonly #user: string;
  readonly #indexes = new Map<ReferenceTable, CodeIndex<Row>>();
  readonly #unsaved = new Map<ReferenceTable, NewRow[]>();

  constructor(tx: Context, user: string, createsMissing: boolean) {
    this.#tx = tx;
    this.#user = user;
    this.createsMissing = createsMissing;
  }

  async indexOf<F extends Fields>(table: ReferenceTable<F>): Promise<CodeIndex<Row<F>>> {
    const index = this.#indexes.get(table) ?? new CodeIndex(await readRows(this.#tx, table));
    this.#indexes.set(table, index);
    return index as CodeIndex<Row<F>>;
  }

  async resolve<F extends Fields>(
    table: ReferenceTable<F>,
    value: string,
    { field, prefer, otherwise }: Lookup<F>,
  ): Promise<Row<F>> {
    const index = await this.indexOf(table);
    const matches = index.matches(value);
    const [match, ...others] = matches.length > 1 && prefer && matches.some(prefer) ? matches.filter(prefer) : matches;
    if (match && others.length === 0) return match;
    if (match) {
      const message = `More than one ${table.noun} is called "${value}": ${listed(matches.map((row) => row.code))}.`;
      throw invalid('ambiguous_name', field, message, 'Use the code.');
    }
    const near = index.differingInZeros(value);
    if (near) throw lostZeros(table, value, near, field);
    if (otherwise && this.createsMissing) return this.add(table, { ...(await otherwise()), ...index.nameFor(value) });
    const remedy = otherwise
      ? 'Correct it, add it, or have the import add what is missing (--create-missing).'
      : 'Correct it, or add it.';
    throw invalid('unknown_code', field, `There is no ${table.noun} "${value}".`, remedy);
  }

  async add<F extends Fields>(table: ReferenceTable<F>, input: NewRow): Promise<Row<F>> {
    (await this.indexOf(table)).add(input as Row<F>);
    const unsaved = this.#unsaved.get(table) ?? [];
    unsaved.push(input);
    this.#unsaved.set(table, unsaved);
    this.added.set(table, (this.added.get(table) ?? 0) + 1);
    return input as Row<F>;
  }

  /** Writes the rows added so far. Call it before anything refers to them. */
  async save(): Promise<void> {
    const refersToUnsaved = ({ name, fields }: ReferenceTable) =>
      [...this.#unsaved.keys()].some(
        (other) => other.name !== name && Object.values(fields).some(({ table }) => table === other.name),
      );
    const tables = [...this.#unsaved].toSorted(([a], [b]) => Number(refersToUnsaved(a)) - Number(refersToUnsaved(b)));
    for (const [table, inputs] of tables) await addRows(this.#tx, this.#user, table, inputs);
    this.#unsaved.clear();
  }
}
