import type { Actor } from '../../../domain/engine/access/actor.ts';
import { requirePermission } from '../../../domain/engine/access/actor.ts';
import { readValues } from '../../../domain/engine/fields.ts';
import type { ReferenceTable } from '../../../domain/engine/tables/reference-table.ts';
import { completeRow } from '../../../domain/engine/tables/row-rules.ts';
import { tableNamed } from '../../../domain/engine/vocabulary.ts';
import { uncapitalize } from '../../../domain/engine/words.ts';
import { sealSecrets } from '../access/vault.ts';
import { defineChange } from '../changes/change-kind.ts';
import { makeChange } from '../changes/make-change.ts';
import type { Context } from '../context.ts';
import { lookupsOf } from '../context.ts';
import type { RowEdit } from './save-rows.ts';
import { dropRow, saveRows } from './save-rows.ts';

// What a person does to one row, on its page or through the API.

function writableTable(tx: Context, actor: Actor, name: string): ReferenceTable {
  const table = tableNamed(tx.catalog, name);
  requirePermission(actor, table.group.write, `change ${uncapitalize(table.title)}`);
  return table;
}

export const rowSaving = defineChange<{ table: string; edit: RowEdit }>({
  name: 'save-row',
  async apply(tx, actor, { table, edit }) {
    await saveRows(tx, actor.user, writableTable(tx, actor, table), [edit]);
  },
});

export const rowRemoval = defineChange<{ table: string; code: string }>({
  name: 'delete-row',
  apply: (tx, actor, { table, code }) => dropRow(tx, actor.user, writableTable(tx, actor, table), code),
});

/** Returns the row's code. */
export async function saveRow(context: Context, actor: Actor, table: ReferenceTable, given: RowEdit, key?: string) {
  writableTable(context, actor, table.name);
  const edit = { ...given, input: await sealSecrets(context, table.fields, given.input) };
  await makeChange(context, actor, rowSaving, { table: table.name, edit }, key);
  return (
    edit.existing?.code ??
    completeRow(table, readValues(table.fields, edit.input).values, await lookupsOf(context)).code
  );
}

export const removeRow = (context: Context, actor: Actor, table: ReferenceTable, code: string, key?: string) =>
  makeChange(context, actor, rowRemoval, { table: table.name, code }, key);
