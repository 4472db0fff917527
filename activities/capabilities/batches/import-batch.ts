import { readCauses } from '../../../db/capabilities/batches/inquiry.ts';
import { findBatch } from '../../../db/capabilities/batches/store.ts';
import { CODING_FIELDS } from '../../../domain/capabilities/accounting/transaction.ts';
import {
  BATCH_FIELDS,
  BATCH_LINE_FIELDS,
  type Batch,
  type EnteredLine,
  headerProblems,
  MAX_BATCH_LINES,
} from '../../../domain/capabilities/batches/batch.ts';
import { type Field, optional, text } from '../../../domain/engine/fields.ts';
import { invalid, type Problem, problem, refuseErrors, warning } from '../../../domain/engine/problem.ts';
import { departments } from '../../../domain/engine/tables/organization.ts';
import type { ReferenceTable } from '../../../domain/engine/tables/reference-table.ts';
import { labelOf } from '../../../domain/engine/tables/row.ts';
import { tableNamed } from '../../../domain/engine/vocabulary.ts';
import { counted } from '../../../domain/engine/words.ts';
import { lookupsOf, newId } from '../../engine/context.ts';
import { lostZeros } from '../../engine/imports/codes.ts';
import { defineImport, type ImportRow, type ImportRun } from '../../engine/imports/import-kind.ts';
import { appendLines, writeBatch } from './keep-batches.ts';
import { MOST_CAUSES } from './read-batches.ts';
import { takeOn } from './receive-batch.ts';

/** Optional in a row, since only the first need have it. */
const ofHeader = <Value>(field: Field<Value>, label: string, ...aliases: string[]) =>
  optional({ ...field, label, aliases, untotalled: true, hint: 'A fixed value, or in the first row.' });

/** A whole number as a spreadsheet may dress it: `7020.0`, `7,020`, `7 020` or `7.020`. */
const DRESSED_NUMBER = /^(?:(\d+)\.0{1,2}|([1-9]\d{0,2}(?:[,.\s]\d{3})+)(?:\.0{1,2})?)$/;

function undressed(given: string): string {
  const [, plain, grouped] = DRESSED_NUMBER.exec(given) ?? [];
  return plain ?? grouped?.replace(/\D/g, '') ?? given;
}

const HEADER = {
  source: ofHeader(BATCH_FIELDS.source, 'Source', 'batch source', 'feeder'),
  reference: ofHeader(BATCH_FIELDS.reference, 'Batch reference', 'batch', 'batch number', 'batch id'),
  department: ofHeader(BATCH_FIELDS.department, 'Batch department'),
  batchDescription: ofHeader(BATCH_FIELDS.description, 'Batch description'),
  accountingDate: ofHeader(BATCH_FIELDS.accountingDate, 'Accounting date', 'batch date'),
  enteredCount: ofHeader(text('', 20), 'Entered count', 'batch count', 'line count', 'control count'),
  enteredAmount: ofHeader(BATCH_FIELDS.enteredAmount, 'Entered amount', 'batch amount', 'batch total', 'control total'),
};

const HEADER_NAMES = Object.keys(HEADER) as (keyof typeof HEADER)[];
const NEEDED = ['source', 'reference', 'department', 'enteredCount', 'enteredAmount'] as const;

const fields = { ...BATCH_LINE_FIELDS, ...HEADER };

type Run = ImportRun<typeof fields>;
type Row = ImportRow<typeof fields>;

/** The entered totals are the sender's word for what the file holds, so they are never worked out from it. */
async function headerOf({ codes }: Run, { values }: Row) {
  refuseErrors(
    NEEDED.filter((name) => values[name] === null).map((name) =>
      problem(
        'required',
        name,
        `${HEADER[name].label} is required.`,
        `Put it in the first row, or give it a fixed value (--set ${name}=…).`,
      ),
    ),
  );
  const { source, reference, accountingDate, enteredCount, enteredAmount } = values;
  return {
    source,
    reference,
    accountingDate,
    enteredAmount,
    enteredCount: undressed(enteredCount ?? ''),
    department: (await codes.resolve(departments, values.department ?? '', { field: 'department' })).code,
    description: values.batchDescription ?? `${source} ${reference}`,
  };
}

const differences = ({ values }: Row, first: Row): Problem[] =>
  HEADER_NAMES.filter((name) => values[name] !== null && values[name] !== first.values[name]).map((name) =>
    problem(
      'batch_rows_differ',
      name,
      `${HEADER[name].label} differs from row ${first.row}, and a file is one batch.`,
      'Make them agree, or load each batch by itself (--where).',
    ),
  );

/** What matches no row, or more than one, stays as it is, for the edit to suspend. */
async function codeFor(
  { codes, tally }: Run,
  table: ReferenceTable,
  given: string,
  at: { row: number; field: string },
) {
  const index = await codes.indexOf(table);
  const [match, another] = index.matches(given);
  if (match) return another ? given : match.code;
  const meant = index.withCode(undressed(given));
  if (meant) {
    const message = `"${given}" is read as ${table.noun} ${labelOf(meant)}, here and below.`;
    tally.report(at.row, [warning('code_as_number', at.field, message, 'Save the column as text.')]);
    return meant.code;
  }
  const near = index.differingInZeros(given);
  if (near) tally.report(at.row, asWarnings(lostZeros(table, given, near, at.field).problems));
  return given;
}

/** Turns names into codes, each distinct one once. */
function coderOf(run: Run): (row: Row) => Promise<EnteredLine> {
  const references = Object.entries(CODING_FIELDS).flatMap(([name, { table }]) =>
    table ? [{ name, table: tableNamed(run.tx.catalog, table), known: new Map<string, string>() }] : [],
  );
  return async ({ row, values }) => {
    const line: Record<string, unknown> = { ...values };
    for (const { name, table, known } of references) {
      const given = line[name];
      if (typeof given !== 'string') continue;
      if (!known.has(given)) known.set(given, await codeFor(run, table, given, { row, field: name }));
      line[name] = known.get(given);
    }
    return line as EnteredLine;
  };
}

const asWarnings = (problems: readonly Problem[]): Problem[] =>
  problems.map((found) => ({ ...found, severity: 'warning' }));

/** Edits the batch or releases it, and says what a person will have to do about it. */
async function finish({ tx, actor, options, isPreview, tally }: Run, written: Batch): Promise<void> {
  // A release that is rolled back would still use up a document number.
  const refusal = await takeOn(tx, actor, written.id, options.submit && !isPreview ? 'release' : 'edit');
  const batch = (await findBatch(tx.db, written.id)) ?? written;
  const lookups = await lookupsOf(tx, [{ table: departments.name, code: batch.department }]);
  const causes = await readCauses(tx.db, batch, MOST_CAUSES);
  tally.report(null, [
    ...asWarnings(refusal.length > 0 ? refusal : headerProblems(batch, lookups)),
    ...causes.map(({ problem: { code, field, message }, count }) =>
      warning(code, field, `${counted(count, 'line')} in suspense: ${message}`, 'Correct it on the batch’s page.'),
    ),
  ]);
  tally.effects.push(`${isPreview ? 'a batch' : `batch ${batch.number}`} of ${counted(batch.count, 'line')}`);
  tally.effect(batch.suspended, 'line in suspense', 'lines in suspense');
  if (batch.status === 'routing') tally.effects.push('its release for approval');
}

export const batchImport = defineImport({
  name: 'batch',
  title: 'Batch',
  description: 'Makes one batch of the rows, and edits it. Lines with codes that are wrong wait in suspense.',
  permission: 'batches.enter',
  fields,
  offers: ['submit'],
  maxRows: MAX_BATCH_LINES,

  async load(run) {
    const { tx, actor, tally, importId, isPreview } = run;
    const parts = run.batches[Symbol.asyncIterator]();
    let part = await parts.next();
    const first: Row | undefined = part.value?.[0];
    if (!first) throw invalid('no_rows', null, 'The file has no lines.', 'Check that it is the right one.');
    // What is wrong with that row has been reported, and its header values may be among it.
    if (!first.sound) return;
    const coded = coderOf(run);

    const fill = async (batch: Batch) => {
      for (; !part.done; part = await parts.next()) {
        const lines: EnteredLine[] = [];
        for (const row of part.value.filter(({ sound }) => sound)) {
          tally.report(row.row, differences(row, first));
          lines.push(await coded(row));
        }
        await appendLines(tx, batch, lines);
        tally.loaded(lines.length, lines.length);
      }
    };

    // A preview uses up no batch number.
    const origin = { importId, number: isPreview ? `preview-${newId()}` : undefined };
    const batch = await writeBatch(tx, actor, await headerOf(run, first), fill, origin);
    if (!tally.hasRowErrors) await finish(run, batch);
  },
});
