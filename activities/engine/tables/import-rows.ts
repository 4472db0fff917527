import type { Fields } from '../../../domain/engine/fields.ts';
import { ANY } from '../../../domain/engine/fields.ts';
import type { ReferenceTable } from '../../../domain/engine/tables/reference-table.ts';
import type { Row } from '../../../domain/engine/tables/row.ts';
import { completeRow } from '../../../domain/engine/tables/row-rules.ts';
import { tableNamed } from '../../../domain/engine/vocabulary.ts';
import { counted } from '../../../domain/engine/words.ts';
import { lookupsOf } from '../context.ts';
import { lostZeros } from '../imports/codes.ts';
import { allRows, type ImportKind, type ImportRow, type ImportRun } from '../imports/import-kind.ts';
import { planRows, type RowEdit, writePlanned } from './save-rows.ts';

/** The supplied fields, with names turned into codes. Columns that the file lacks keep their values. */
async function inputOf(run: ImportRun, fields: Fields, { values }: ImportRow): Promise<Record<string, unknown>> {
  const input: Record<string, unknown> = {};
  for (const [field, { table, wildcard }] of Object.entries(fields)) {
    const value = values[field];
    if (!run.supplied.has(field)) continue;
    const names = table !== undefined && typeof value === 'string' && !(wildcard && value === ANY);
    input[field] = names ? (await run.codes.resolve(tableNamed(run.tx.catalog, table), value, { field })).code : value;
  }
  return input;
}

async function editsOf(run: ImportRun, table: ReferenceTable): Promise<(RowEdit & { row: number })[]> {
  const rows = (await allRows(run)).filter((row) => row.sound);
  const lookups = await lookupsOf(run.tx);
  const index = await run.codes.indexOf(table);
  const stored = new Set(index.rows.map((row) => row.code));
  // A row may name a parent that is further down the file.
  for (const { values } of 'code' in table.fields ? rows : []) {
    if (!index.withCode(String(values.code))) index.add(values as Row);
  }
  const inFile = new Set(rows.map(({ values }) => values.code));
  const edits = [];
  for (const row of rows) {
    const input = await run.tally.attempt(row.row, () => inputOf(run, table.fields, row));
    if (!input) continue;
    const { code } = completeRow(table, { ...row.values, ...input }, lookups);
    // A list that has been through a spreadsheet would otherwise add 7 beside 007.
    const near = stored.has(code) ? undefined : index.differingInZeros(code);
    if (near && !inFile.has(near.code)) run.tally.report(row.row, lostZeros(table, code, near, 'code').problems);
    else edits.push({ row: row.row, input, existing: stored.has(code) ? { code } : undefined });
  }
  return edits;
}

/** A list from another system heads its columns "Vendor number" and "Vendor name". */
function fieldsToImport({ fields, noun }: ReferenceTable): Fields {
  const entries = Object.entries(fields).map(([name, field]) => {
    if (name !== 'code' && name !== 'name') return [name, field];
    const aliases = field.aliases ?? [];
    return [name, { ...field, aliases: [...aliases, ...[name, ...aliases].map((word) => `${noun} ${word}`)] }];
  });
  return Object.fromEntries(entries);
}

/** Every reference table imports alike: a row whose code exists is changed, and any other is added. */
export const tableImport = (table: ReferenceTable): ImportKind => ({
  name: table.name,
  title: table.title,
  description: table.description,
  permission: table.group.write,
  fields: fieldsToImport(table),
  offers: ['skipInvalid'],
  maxRows: 200_000,

  async load(run) {
    const { tx, actor, tally } = run;
    let edits = await editsOf(run, table);
    let planned = await planRows(tx, table, edits);
    // Leaving one row out can strand another that refers to it.
    while (planned.some(({ problems }) => problems.length > 0)) {
      for (const [index, { row }] of edits.entries()) tally.report(row, planned[index]?.problems ?? []);
      edits = edits.filter((_, index) => planned[index]?.problems.length === 0);
      planned = await planRows(tx, table, edits);
    }
    const saved = await writePlanned(tx, actor.user, table, planned);
    const added = saved.filter(({ before }) => !before).length;
    tally.loaded(edits.length, added);
    if (added > 0) tally.effects.push(counted(added, `new ${table.noun}`));
    if (saved.length > added) tally.effects.push(counted(saved.length - added, `changed ${table.noun}`));
    if (edits.length > saved.length)
      tally.effects.push(`${counted(edits.length - saved.length, 'row')} with no change`);
  },
});
