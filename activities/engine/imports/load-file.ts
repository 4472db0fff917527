import { isLive } from '../../../db/engine/changes/live.ts';
import { tentatively } from '../../../db/engine/connection.ts';
import type { StoredFile } from '../../../db/engine/files.ts';
import { type Actor, can, requirePermission } from '../../../domain/engine/access/actor.ts';
import { Witness } from '../../../domain/engine/changes/witness.ts';
import { readValues } from '../../../domain/engine/fields.ts';
import type { ImportedRecord, ImportMode, ImportOptions, ImportResult } from '../../../domain/engine/imports/import.ts';
import { maskLayout, maskProblem, maskRecord } from '../../../domain/engine/imports/masking.ts';
import type { WantedColumn } from '../../../domain/engine/imports/reading.ts';
import { toAmount, ZERO } from '../../../domain/engine/money.ts';
import { invalid, isError, problem, warning } from '../../../domain/engine/problem.ts';
import { counted, uncapitalize } from '../../../domain/engine/words.ts';
import { type Reading, readRecords } from '../../../formats/engine/spreadsheet/read-records.ts';
import { declare } from '../changes/declare.ts';
import { type Context, lookupsOf } from '../context.ts';
import { Codes } from './codes.ts';
import { alterationOfFile } from './file-alteration.ts';
import type { ImportKind, ImportRow } from './import-kind.ts';
import { totalledFieldsOf } from './import-kind.ts';
import { claimRows, type FileSource } from './load-once.ts';
import { holdsSecrets, refuseSecretOptions } from './sealed-files.ts';
import { Tally } from './tally.ts';

const ROWS_PER_BATCH = 2000;

export interface FileJob {
  readonly actor: Actor;
  readonly kind: ImportKind;
  readonly content: Uint8Array;
  readonly options: ImportOptions;
  readonly mode: ImportMode;
  readonly importId?: string;
  /** Where it is kept, for a change request to name. */
  readonly file?: StoredFile;
  /** How many parsed records a preview returns. */
  readonly recordsWanted: number;
  onProgress?(percent: number): void;
  /** Runs in the transaction that loads, so that the load and the record of it commit together. */
  beforeCommit?(tx: Context, result: ImportResult, source: FileSource): Promise<void>;
}

const permissionsOf = ({ permission, alsoNeeds }: ImportKind) => (alsoNeeds ? [permission, alsoNeeds] : [permission]);

export const mayImport = (actor: Actor, kind: ImportKind): boolean =>
  permissionsOf(kind).every((permission) => can(actor, permission));

export function requireImporter(actor: Actor, kind: ImportKind, options: ImportOptions): void {
  for (const permission of permissionsOf(kind))
    requirePermission(actor, permission, `import ${uncapitalize(kind.title)}`);
  refuseSecretOptions(kind, options);
  for (const [option, flag] of [
    ['createMissing', '--create-missing'],
    ['submit', '--submit'],
    ['skipInvalid', '--skip-invalid'],
  ] as const) {
    if (options[option] && !kind.offers.includes(option)) {
      throw invalid(
        'option_not_offered',
        option,
        `${flag} does not apply to ${uncapitalize(kind.title)}.`,
        'Leave it out.',
      );
    }
  }
  if (options.createMissing) requirePermission(actor, 'imports.add-codes', 'add missing codes through an import');
}

export const columnsOf = ({ fields }: ImportKind): WantedColumn[] =>
  Object.entries(fields).map(([name, { label, kind, required, aliases = [], isPercent = false }]) => {
    return { name, label, required, aliases, isPercent, type: kind === 'amount' || kind === 'date' ? kind : 'text' };
  });

/** Masks all but the values of the records, which the kind needs whole. */
const maskedReading = ({ fields }: ImportKind, reading: Reading): Reading => ({
  ...reading,
  ...maskLayout(fields, reading),
  problems: reading.problems.map(maskProblem),
  async *records() {
    for await (const record of reading.records()) yield { ...record, problems: record.problems.map(maskProblem) };
  },
});

/** Reads the rows for a kind to load, keeping the control total as it goes. */
class RowFeed {
  total = ZERO;
  /** The sum of the amounts that are above zero. Balanced rows add up to nothing, however much they move. */
  debits = ZERO;
  readonly records: ImportedRecord[] = [];
  readonly batches: AsyncGenerator<ImportRow[]>;

  constructor(job: FileJob, reading: Reading, tally: Tally) {
    this.batches = this.#read(job, reading, tally);
  }

  async *#read({ kind, recordsWanted }: FileJob, reading: Reading, tally: Tally): AsyncGenerator<ImportRow[]> {
    const totalled = totalledFieldsOf(kind);
    let batch: ImportRow[] = [];
    for await (const { row, values: cells, problems: unreadable } of reading.records()) {
      const { values, problems } = readValues(kind.fields, cells);
      // An unreadable cell is null, and need not be reported again as missing.
      const further = problems.filter(({ code }) => code !== 'required' || !unreadable.some(isError));
      tally.add(unreadable, 'row');
      tally.report(row, further);
      for (const name of totalled) {
        this.total = this.total.plus(cells[name] ?? 0);
        if (!String(cells[name]).startsWith('-')) this.debits = this.debits.plus(cells[name] ?? 0);
      }
      if (this.records.length < recordsWanted) this.records.push({ row, ...cells });
      if (batch.push({ row, values, sound: !unreadable.some(isError) && further.length === 0 }) === ROWS_PER_BATCH) {
        yield batch;
        batch = [];
      }
    }
    if (batch.length > 0) yield batch;
  }
}

async function loadRows(tx: Context, job: FileJob, reading: Reading): Promise<ImportResult> {
  const { actor, kind, options, importId } = job;
  const { sheets, sheet, headers, samples, mapping, rowCount: rows } = reading;
  const tally = new Tally(mapping, (loaded) => job.onProgress?.(Math.floor((100 * loaded) / rows)));
  const feed = new RowFeed(job, reading, tally);
  const codes = new Codes(tx, actor.user, options.createMissing ?? false);
  tally.add(reading.problems, 'file');
  if (rows > (kind.maxRows ?? rows)) {
    const message = `The file has ${counted(rows, 'row')}, and this import takes ${kind.maxRows?.toLocaleString('en-US')}.`;
    tally.report(null, [problem('too_many_rows', null, message, 'Split it.')]);
  }

  const source = tally.hasFileErrors ? undefined : await tally.attempt(null, () => claimRows(tx, job, reading));
  if (source) {
    const supplied = new Set([...Object.keys(mapping), ...Object.keys(options.set ?? {})]);
    const run = { tx, actor, options, importId, isPreview: job.mode === 'preview', supplied, codes, tally };
    // Lent without `return`, so that a kind which stops early does not close it.
    const batches = { [Symbol.asyncIterator]: () => ({ next: () => feed.batches.next() }) };
    await tally.attempt(null, () => kind.load({ ...run, format: reading.format, batches }));
  }
  // Whatever stopped the load, the control total covers the whole file.
  while (!(await feed.batches.next()).done);

  const skipped = source ? rows - tally.rowsLoaded : 0;
  const ok = !tally.hasFileErrors && (!tally.hasRowErrors || (options.skipInvalid === true && tally.rowsLoaded > 0));
  if (ok && skipped > 0) {
    tally.report(null, [
      warning(
        'rows_skipped',
        null,
        `${counted(skipped, 'row is', 'rows are')} left out.`,
        'Import them in a new file once mended.',
      ),
    ]);
  }
  const records = holdsSecrets(kind)
    ? feed.records.map((record) => maskRecord(kind.fields, record, tally.accepted(Number(record.row))))
    : feed.records;
  const result: ImportResult = {
    ok,
    rows,
    total: toAmount(feed.total),
    created: ok && job.mode === 'load' ? tally.created : 0,
    skipped,
    effects: [...tally.effects, ...[...codes.added].map(([{ noun }, count]) => counted(count, `new ${noun}`))],
    problems: tally.problems,
    sheets,
    sheet,
    headers,
    samples,
    mapping,
    ...(job.mode === 'preview' && { records }),
  };
  if (ok) await declare(tx, [await alterationOfFile(tx, job, { ...result, records }, feed.debits)]);
  if (ok && source && job.mode === 'load') await job.beforeCommit?.(tx, result, source);
  return result;
}

/** Loads a file in one transaction. A preview does exactly the same, and rolls it back. */
export async function loadFile(context: Context, job: FileJob): Promise<ImportResult> {
  requireImporter(job.actor, job.kind, job.options);
  const { today } = await lookupsOf(context);
  const { kind, content, options } = job;
  const read = await (kind.format?.read ?? readRecords)(content, columnsOf(kind), { ...options, today });
  const reading = holdsSecrets(kind) ? maskedReading(kind, read) : read;
  if (job.mode === 'load')
    return tentatively(
      context.db,
      (db) => loadRows({ ...context, db }, job, reading),
      ({ ok }) => ok,
    );

  const witness = new Witness();
  const result = await tentatively(
    context.db,
    (db) => loadRows({ ...context, db, witness }, job, reading),
    () => false,
  );
  return result.ok && witness.needsSecond && (await isLive(context.db)) ? { ...result, needsApproval: true } : result;
}
