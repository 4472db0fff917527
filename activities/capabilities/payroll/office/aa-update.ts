import { lockTable } from '../../../../db/engine/tables/rows.ts';
import {
  digestOf,
  type ListedGrid,
  PREVIEWED,
  requireAsPreviewed,
} from '../../../../domain/capabilities/payroll/office/preview.ts';
import { type Actor, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { type Fields, readValues, referencesIn, requireValues, type Values } from '../../../../domain/engine/fields.ts';
import { refuseErrors } from '../../../../domain/engine/problem.ts';
import type { GridColumn, GridRow } from '../../../../domain/engine/reports/grid.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import type { ReferenceTable } from '../../../../domain/engine/tables/reference-table.ts';
import { unknownReferences } from '../../../../domain/engine/tables/row-rules.ts';
import { type Context, inTransaction, lookupsOf } from '../../../engine/context.ts';
import { alreadyDone } from '../../../engine/idempotency.ts';
import { type RowEdit, saveRows } from '../../../engine/tables/save-rows.ts';

export interface AaPlan {
  readonly subtitle: string;
  readonly rows: readonly GridRow[];
  /** By table name. */
  readonly edits: Readonly<Record<string, readonly RowEdit[]>>;
}

/** A change to many AA codes at once. From this come its page, preview, download and API. */
export interface AaUpdate<F extends Fields = Fields> {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly fields: F;
  readonly columns: readonly GridColumn[];
  /** What it writes, in the order in which that must be saved. */
  readonly tables: readonly ReferenceTable[];
  plan(context: Context, values: Values<F>, lookups: Lookups): Promise<AaPlan>;
}

export interface AaPreview extends ListedGrid {
  /** How many rows of the tables would be added or changed. */
  readonly changes: number;
  readonly digest: string;
}

type Input = Record<string, unknown>;

export const requireAaUpdater = (actor: Actor): void => requirePermission(actor, 'payroll.write', 'update AA codes');

async function planOf(context: Context, update: AaUpdate, input: Input) {
  const { values, problems } = readValues(update.fields, input);
  const references = referencesIn(update.fields, values);
  const lookups = await lookupsOf(context, references);
  refuseErrors([...problems, ...unknownReferences(lookups, references)]);
  const plan = await update.plan(context, values, lookups);
  return { ...plan, changes: Object.values(plan.edits).flat().length, digest: digestOf(plan.edits) };
}

export async function previewAaUpdate(
  context: Context,
  actor: Actor,
  update: AaUpdate,
  input: Input,
): Promise<AaPreview> {
  requireAaUpdater(actor);
  const { subtitle, rows, changes, digest } = await planOf(context, update, input);
  return { title: update.title, subtitle, columns: update.columns, rows, changes, digest };
}

/** Each row is saved as an edit of its table would be, with its history. Returns how many there were. */
export async function applyAaUpdate(
  context: Context,
  actor: Actor,
  update: AaUpdate,
  { previewed: given, ...input }: Input,
  key?: string,
): Promise<number> {
  requireAaUpdater(actor);
  const { user } = actor;
  const { previewed } = requireValues(PREVIEWED, { previewed: given });
  return inTransaction(context, async (tx) => {
    for (const table of update.tables) await lockTable(tx.db, table);
    const { edits, changes, digest } = await planOf(tx, update, input);
    const earlier = await alreadyDone(tx, { user, key, input: [update.name, input, previewed] }, String(changes));
    if (earlier !== undefined) return Number(earlier);
    requireAsPreviewed(digest, previewed);
    for (const table of update.tables) await saveRows(tx, user, table, edits[table.name] ?? []);
    return changes;
  });
}
