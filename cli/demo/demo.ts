import assert from 'node:assert';
import { activeUser } from '../../activities/engine/access/tokens.ts';
import type { FullContext } from '../../activities/engine/catalog.ts';
import { readImport, receiveFile, runImport } from '../../activities/engine/imports/stored-imports.ts';
import { addRows, saveRows } from '../../activities/engine/tables/save-rows.ts';
import type { Actor } from '../../domain/engine/access/actor.ts';
import type { ReferenceTable } from '../../domain/engine/tables/reference-table.ts';
import { Random } from './random.ts';
import type { Timeline } from './timeline.ts';

export const ADMINISTRATOR = 'admin';
export const ACCOUNTANT = 'accountant';
export const CLERK = 'clerk';
export const CONTROLLER = 'controller';
export const BATCH_CLERK = 'keyer';
export const BUYER = 'wprewitt';
export const PAYABLES_OFFICER = 'payables';
export const TREASURER = 'treasurer';
export const PAYROLL_OFFICER = 'payroll';
export const PROPERTY_OFFICER = 'property';

const SEED = 1907;

type Input = Record<string, unknown>;

const quoted = (cell: string | number) => (String(cell).includes(',') ? `"${cell}"` : cell);

/** What every part of the demo works with: one transaction, whose clock is the timeline's. */
export class Demo {
  readonly tx: FullContext;
  readonly timeline: Timeline;
  readonly random = new Random(SEED);
  /** The numbers of the documents that later ones cite, by the names that their stories give them. */
  readonly numbers = new Map<string, string>();
  readonly #actors = new Map<string, Actor>();

  constructor(context: FullContext, timeline: Timeline) {
    this.tx = { ...context, now: () => timeline.now() };
    this.timeline = timeline;
  }

  /** Remembered, because nobody's roles or desks change once the year has begun. */
  async actor(user: string): Promise<Actor> {
    const actor = this.#actors.get(user) ?? (await activeUser(this.tx, user));
    this.#actors.set(user, actor);
    return actor;
  }

  async add(table: ReferenceTable, rows: readonly Input[]): Promise<void> {
    await addRows(this.tx, ADMINISTRATOR, table, rows);
  }

  async change(table: ReferenceTable, code: string, input: Input): Promise<void> {
    await saveRows(this.tx, ACCOUNTANT, table, [{ existing: { code }, input }]);
  }

  /** Loads rows as a CSV file, the first being its header. No cell may hold a quotation mark. */
  async importCsv(
    kind: string,
    name: string,
    rows: readonly (readonly (string | number)[])[],
    user = ACCOUNTANT,
  ): Promise<void> {
    const actor = await this.actor(user);
    const content = Buffer.from(rows.map((row) => `${row.map(quoted).join(',')}\n`).join(''));
    const run = await receiveFile(this.tx, actor, kind, { name, content }, { mode: 'load', options: {} });
    await runImport(this.tx, run);
    const { status, result } = await readImport(this.tx, actor, run.importId);
    assert(status === 'loaded', `${name} was refused: ${result?.problems[0]?.message}`);
  }
}
