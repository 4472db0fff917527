import { usersInRole } from '../../../db/engine/access/actors.ts';
import { lockNamed } from '../../../db/engine/connection.ts';
import { deleteRow, isInUse, lockTable, writeRows } from '../../../db/engine/tables/rows.ts';
import { alterationOfRow } from '../../../domain/engine/changes/alteration.ts';
import { inBatches } from '../../../domain/engine/collections.ts';
import { readValues, referencesIn } from '../../../domain/engine/fields.ts';
import { conflict, invalid, notFound, type Problem, problem, Refusal } from '../../../domain/engine/problem.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { PEOPLE_TABLES } from '../../../domain/engine/tables/outline.ts';
import type { ReferenceTable } from '../../../domain/engine/tables/reference-table.ts';
import type { Row } from '../../../domain/engine/tables/row.ts';
import { labelOf } from '../../../domain/engine/tables/row.ts';
import { changesBetween, completeRow, enteredValues, rowProblems } from '../../../domain/engine/tables/row-rules.ts';
import { tableNamed } from '../../../domain/engine/vocabulary.ts';
import { sealSecrets } from '../access/vault.ts';
import { declare } from '../changes/declare.ts';
import { type Context, lookupsOf, record } from '../context.ts';
import { outsideProblems } from './outside-rules.ts';

export interface RowEdit {
  /** Fields that are left out keep their values. */
  readonly input: Record<string, unknown>;
  /** The row to change, and the revision that the person saw. Without it, the row is new. */
  readonly existing?: { readonly code: string; readonly revision?: number | undefined } | undefined;
}

export interface PlannedRow {
  readonly before: Row | undefined;
  readonly after: Row;
  readonly problems: Problem[];
}

function currentRow(table: ReferenceTable, { existing }: RowEdit, lookups: Lookups): Row | undefined {
  if (!existing) return undefined;
  const row = lookups.find(table, existing.code);
  if (!row) throw notFound(`${table.noun} "${existing.code}"`);
  if (existing.revision === undefined || existing.revision === row.revision) return row;
  throw conflict(
    'stale_revision',
    `${labelOf(row)} was changed while you were editing it.`,
    'Reload it, and edit again.',
  );
}

async function changeProblems(tx: Context, table: ReferenceTable, before: Row, after: Row): Promise<Problem[]> {
  if (after.code !== before.code) {
    const message = `That would make it a different ${table.noun}.`;
    return [
      problem('identity_changed', 'code' in table.fields ? 'code' : null, message, 'Add a new one, and end this one.'),
    ];
  }
  const fixed = (table.fixedOnceUsed ?? []).filter((name) => before[name] !== after[name]);
  if (fixed.length === 0 || !(await isInUse(tx, table, before.code))) return [];
  return fixed.map((name) =>
    problem(
      'fixed_once_used',
      name,
      `${table.fields[name]?.label} cannot change now that the ${table.noun} is in use.`,
      table.singleRow ? 'Put it back as it was.' : 'End this one, and add a new one.',
    ),
  );
}

/** Works out what some edits would save and what is wrong with each. Rows may refer to each other. */
export async function planRows(tx: Context, table: ReferenceTable, given: readonly RowEdit[]): Promise<PlannedRow[]> {
  const edits: RowEdit[] = [];
  for (const edit of given) edits.push({ ...edit, input: await sealSecrets(tx, table.fields, edit.input) });
  await lockTable(tx.db, table);
  const own = (code: string) => ({ table: table.name, code });
  const stored = await lookupsOf(
    tx,
    edits.flatMap(({ existing }) => (existing ? [own(existing.code)] : [])),
  );
  const drafts = edits.map((edit) => {
    const before = currentRow(table, edit, stored);
    return { before, ...readValues(table.fields, { ...(before && enteredValues(table, before)), ...edit.input }) };
  });
  const sound = drafts.filter((draft) => draft.problems.length === 0);
  const lookups = await lookupsOf(
    tx,
    sound.flatMap(({ values }) => [
      ...referencesIn(table.fields, values),
      own(completeRow(table, values, stored).code),
    ]),
  );
  const withDrafts = (known: Lookups) =>
    lookups.with(
      table,
      new Map(sound.map(({ values }) => completeRow(table, values, known)).map((row) => [row.code, row])),
    );
  // Twice, so that a row can inherit from another that is saved with it.
  const lookupsAfter = withDrafts(withDrafts(lookups));

  const seen = new Set<string>();
  const planned: PlannedRow[] = [];
  for (const { before, values, problems } of drafts) {
    if (problems.length > 0) {
      planned.push({ before, after: values as Row, problems });
      continue;
    }
    const after = { ...completeRow(table, values, lookupsAfter), revision: (before?.revision ?? 0) + 1 };
    if (seen.has(after.code) || (!before && lookups.find(table, after.code))) {
      const field = 'code' in table.fields ? 'code' : null;
      problems.push(
        problem('exists', field, `There is already a ${table.noun} "${after.code}".`, 'Change that one instead.'),
      );
    }
    seen.add(after.code);
    if (before) problems.push(...(await changeProblems(tx, table, before, after)));
    problems.push(...(table.editRules?.(before, after) ?? []), ...outsideProblems(tx.catalog, table, after));
    planned.push({ before, after, problems: [...problems, ...rowProblems(table, after, lookupsAfter)] });
  }
  return planned;
}

async function keepingAnAdministrator(tx: Context, table: ReferenceTable, write: () => Promise<void>): Promise<void> {
  const anyone = async () => (await usersInRole(tx.db, 'administrator')).length > 0;
  // Users and roles are locked apart, and a change to each could otherwise remove one of the last two.
  if (table.group === PEOPLE_TABLES) await lockNamed(tx.db, 'administrators');
  const hadOne = table.group === PEOPLE_TABLES && (await anyone());
  await write();
  if (hadOne && !(await anyone())) {
    throw invalid(
      'last_administrator',
      null,
      'That would leave no administrator.',
      'Give someone else the role first.',
    );
  }
}

/** Saves sound rows with their history, and returns those that differed. */
export async function writePlanned(
  tx: Context,
  user: string | null,
  table: ReferenceTable,
  planned: readonly PlannedRow[],
) {
  const changed = planned
    .map((row) => ({ ...row, changes: changesBetween(table, row.before, row.after) }))
    .filter(({ changes }) => Object.keys(changes).length > 0);
  if (changed.length === 0) return changed;
  await declare(
    tx,
    changed.map(({ before, after }) => alterationOfRow(table, before, after)),
  );
  await keepingAnAdministrator(tx, table, () =>
    writeRows(
      tx,
      table,
      changed.map((row) => row.after),
    ),
  );
  for (const batch of inBatches(changed, 5000)) {
    await record(
      tx,
      batch.map(({ before, after, changes }) => ({
        actor: user,
        subjectType: table.name,
        subject: after.code,
        action: before ? 'change' : 'add',
        detail: { changes },
      })),
    );
  }
  return changed;
}

/** All or nothing, for callers that have already settled who may. */
export async function saveRows(tx: Context, user: string | null, { name }: ReferenceTable, edits: readonly RowEdit[]) {
  // The catalog's copy, which has the choices that capabilities bring.
  const table = tableNamed(tx.catalog, name);
  const planned = await planRows(tx, table, edits);
  const problems = planned.flatMap((row) => row.problems);
  if (problems.length > 0)
    throw new Refusal(problems.every(({ code }) => code === 'exists') ? 'conflict' : 'invalid', problems);
  await writePlanned(tx, user, table, planned);
  return planned.map((row) => row.after);
}

export const addRows = (
  tx: Context,
  user: string | null,
  table: ReferenceTable,
  inputs: readonly Record<string, unknown>[],
) =>
  saveRows(
    tx,
    user,
    table,
    inputs.map((input) => ({ input })),
  );

/** For callers that have already settled who may. */
export async function dropRow(tx: Context, user: string | null, table: ReferenceTable, code: string): Promise<void> {
  await lockTable(tx.db, table);
  const row = (await lookupsOf(tx, [{ table: table.name, code }])).find(table, code);
  if (!row) throw notFound(`${table.noun} "${code}"`);
  if (await isInUse(tx, table, code)) {
    throw invalid('in_use', null, `${labelOf(row)} is in use, so it cannot be deleted.`, 'End it instead.');
  }
  await declare(tx, [alterationOfRow(table, row, undefined)]);
  await keepingAnAdministrator(tx, table, () => deleteRow(tx, table, code));
  const detail = { changes: changesBetween(table, row, undefined) };
  await record(tx, [{ actor: user, subjectType: table.name, subject: code, action: 'delete', detail }]);
}
