import type { StoredPath } from '../../../../db/engine/routing/paths.ts';
import { groupBy } from '../../../../domain/engine/collections.ts';
import { ANY, type Field, type Fields } from '../../../../domain/engine/fields.ts';
import { canonicalJson } from '../../../../domain/engine/history/digest.ts';
import { type Problem, problem, warning } from '../../../../domain/engine/problem.ts';
import {
  type PathDefinition,
  pathFieldsOf,
  readDefinition,
  STEP_FIELDS,
} from '../../../../domain/engine/routing/paths/path.ts';
import { pathRowFieldsOf } from '../../../../domain/engine/routing/paths/path-rows.ts';
import type { Vocabulary } from '../../../../domain/engine/vocabulary.ts';
import { tableNamed } from '../../../../domain/engine/vocabulary.ts';
import { counted } from '../../../../domain/engine/words.ts';
import { allRows, defineImport, type ImportRow, type ImportRun } from '../../imports/import-kind.ts';
import { checkDefinition, lockPath, publishVersion } from './publish.ts';

type RowFields = ReturnType<typeof pathRowFieldsOf>;
type Run = ImportRun<RowFields>;
type Values = Record<string, unknown>;

/** A row with its names turned into codes. */
interface StepRow {
  readonly row: number;
  readonly number: number | null;
  readonly settings: Values;
  readonly step: Values;
}

interface ImportedPath {
  readonly stored: StoredPath;
  readonly definition: PathDefinition;
  /** In the order of the steps. */
  readonly rows: readonly StepRow[];
}

const FOR_ANYTHING = { documentType: ANY, member: ANY, department: ANY };

async function resolved(run: Run, fields: Fields, values: Values): Promise<Values> {
  const codeOf = async (field: string, { table, wildcard }: Field, value: unknown) =>
    table && typeof value === 'string' && !(wildcard && value === ANY)
      ? (await run.codes.resolve(tableNamed(run.tx.catalog, table), value, { field })).code
      : value;
  const input: Values = {};
  for (const [name, field] of Object.entries(fields).filter(([supplied]) => run.supplied.has(supplied)))
    input[name] = (await codeOf(name, field, values[name])) ?? Reflect.get(FOR_ANYTHING, name) ?? null;
  return input;
}

async function stepRowOf(run: Run, { row, values }: ImportRow<RowFields>): Promise<StepRow> {
  const settings = await resolved(run, pathFieldsOf(run.tx.catalog), values);
  return { row, number: values.step, settings, step: await resolved(run, STEP_FIELDS, values) };
}

/** The rows of one path must say the same about it, and number all of its steps or none. */
function disagreements({ tx }: Run, row: StepRow, earlier: readonly StepRow[]): Problem[] {
  const [first] = earlier;
  if (!first) return [];
  const problems = Object.entries(pathFieldsOf(tx.catalog))
    .filter(([name]) => row.settings[name] !== first.settings[name])
    .map(([name, { label }]) =>
      problem('rows_disagree', name, `${label} differs from row ${first.row}, of the same path.`, 'Make them agree.'),
    );
  if ((row.number === null) !== (first.number === null))
    problems.push(problem('invalid', 'step', 'Only some steps of this path have a number.', 'Number all, or none.'));
  const twin = row.number === null ? undefined : earlier.find(({ number }) => number === row.number);
  if (twin) problems.push(problem('duplicate', 'step', `Row ${twin.row} is also step ${row.number}.`, 'Renumber one.'));
  return problems;
}

/** A problem with a step goes on that step's row, and any other on the path's first. */
function reportOn({ tally }: Run, rows: readonly StepRow[], problems: readonly Problem[]): void {
  for (const found of problems) {
    const [, index = '0', field = found.field] = /^steps\.(\d+)\.(.+)$/.exec(found.field ?? '') ?? [];
    tally.report(rows[Number(index)]?.row ?? null, [{ ...found, field }]);
  }
}

async function pathOf(run: Run, code: string, given: readonly ImportRow<RowFields>[]) {
  const agreeing: StepRow[] = [];
  for (const source of given.filter(({ sound }) => sound)) {
    const row = await run.tally.attempt(source.row, () => stepRowOf(run, source));
    const problems = row ? disagreements(run, row, agreeing) : [];
    run.tally.report(source.row, problems);
    if (row && problems.length === 0) agreeing.push(row);
  }
  if (agreeing.length < given.length) return undefined;

  const rows = agreeing.toSorted((a, b) => (a.number ?? 0) - (b.number ?? 0));
  const steps = rows.map(({ step }) => step);
  const hasNoSteps = steps.length === 1 && steps.every((step) => !Object.values(step).some(Boolean));
  const stored = await lockPath(run.tx, code);
  // As in a table, a setting that the file has no column for keeps its value.
  const input = { ...FOR_ANYTHING, ...stored.live, ...rows[0]?.settings, steps: hasNoSteps ? [] : steps };
  const { values: definition, problems } = readDefinition(run.tx.catalog, input);
  reportOn(run, rows, problems);
  return problems.length === 0 ? { stored, definition, rows } : undefined;
}

/** Checked once all are live, since one may take over what another served. A retirement is judged by what it ends. */
async function publishTogether(run: Run, paths: readonly ImportedPath[]): Promise<void> {
  const check = async ({ stored, definition, rows }: ImportedPath) =>
    reportOn(run, rows, await checkDefinition(run.tx, stored.code, definition));
  for (const path of paths.filter(({ definition }) => definition.retired)) await check(path);
  for (const { stored, definition, rows } of paths) {
    await publishVersion(run.tx, run.actor.user, stored, definition);
    if (!stored.draft) continue;
    const message = `${definition.name} has a draft, which is kept.`;
    reportOn(run, rows, [warning('draft_kept', 'code', message, 'Publishing it would replace what this file says.')]);
  }
  for (const path of paths.filter(({ definition }) => !definition.retired)) await check(path);
}

export const pathImportOf = (vocabulary: Vocabulary) =>
  defineImport({
    name: 'paths',
    title: 'Paths',
    description: 'One row a step. A path that differs from its live version is checked and published as the next one.',
    permission: 'routing.write',
    fields: pathRowFieldsOf(vocabulary),
    offers: [],
    maxRows: 20_000,

    async load(run) {
      const paths: ImportedPath[] = [];
      for (const [code, rows] of groupBy(await allRows(run), ({ values }) => values.code)) {
        const path = await pathOf(run, code, rows);
        if (path) paths.push(path);
      }
      const changed = paths.filter(
        ({ stored, definition }) => canonicalJson(stored.live) !== canonicalJson(definition),
      );
      await publishTogether(run, changed);

      const { tally } = run;
      const added = changed.filter(({ stored }) => !stored.live).length;
      tally.loaded(paths.flatMap(({ rows }) => rows).length, added);
      if (added > 0) tally.effects.push(counted(added, 'new path'));
      if (changed.length > added) tally.effects.push(counted(changed.length - added, 'changed path'));
      if (paths.length > changed.length)
        tally.effects.push(`${counted(paths.length - changed.length, 'path')} with no change`);
    },
  });
