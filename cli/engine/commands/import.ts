import assert from 'node:assert';
import { readFile, stat } from 'node:fs/promises';
import { CATALOG } from '../../../activities/capabilities/catalog.ts';
import { importKindNamed } from '../../../activities/engine/catalog.ts';
import type { SentRequest } from '../../../activities/engine/changes/make-change.ts';
import { loadFile } from '../../../activities/engine/imports/load-file.ts';
import { readImport, receiveFile } from '../../../activities/engine/imports/stored-imports.ts';
import { tooLarge, type Upload } from '../../../activities/engine/upload.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { withProposal } from '../../../domain/engine/changes/request.ts';
import type { ImportOptions, ImportResult } from '../../../domain/engine/imports/import.ts';
import { formatAmount } from '../../../domain/engine/money.ts';
import { invalid } from '../../../domain/engine/problem.ts';
import { counted, listed } from '../../../domain/engine/words.ts';
import { MAX_FILE_BYTES } from '../../../formats/engine/spreadsheet/limits.ts';
import { type CommonOptions, print, progress } from '../output.ts';
import { actingAs, type Runtime, startDispatcher, withInstitution } from '../runtime.ts';

const PROBLEMS_SHOWN = 30;

interface Options extends CommonOptions, ImportOptions {
  readonly as?: string;
  readonly dryRun?: boolean;
  readonly forApproval?: boolean;
  readonly reason?: string;
}

/** With a request, nothing is loaded until that posts. */
type Outcome = ImportResult & { readonly request?: SentRequest };

async function readUpload(file: string): Promise<Upload> {
  const unreadable = ({ code }: NodeJS.ErrnoException) => {
    const reason = code === 'ENOENT' ? 'does not exist' : `cannot be read (${code})`;
    throw invalid('file_unreadable', null, `${file} ${reason}.`, 'Check the path.');
  };
  if ((await stat(file).catch(unreadable)).size > MAX_FILE_BYTES) throw tooLarge(MAX_FILE_BYTES);
  return { name: file, content: await readFile(file).catch(unreadable) };
}

async function load(
  runtime: Runtime,
  actor: Actor,
  kind: string,
  upload: Upload,
  options: ImportOptions,
): Promise<Outcome> {
  const { dispatcher, failed } = await startDispatcher(runtime);
  const run = await receiveFile(runtime.context, actor, kind, upload, { mode: 'load', options });
  const current = () => readImport(runtime.context, actor, run.importId);
  const reporter = setInterval(() => {
    current().then(
      ({ status, percentDone }) =>
        progress(status === 'loading' ? `Loading: ${percentDone}%` : 'Starting the workflows…'),
      () => {},
    );
  }, 2000);
  await Promise.race([(await dispatcher.startImport(run)).result(), failed]).finally(() => clearInterval(reporter));
  const { result, requestId: id, requestNumber: number } = await current();
  assert(result, 'A finished import has a result.');
  return id && number ? { ...result, request: { id, number } } : result;
}

function describe(
  { ok, rows, total, effects, problems, mapping, request, needsApproval }: Outcome,
  dryRun: boolean,
  hasTotal: boolean,
): string {
  const shown = problems.slice(0, PROBLEMS_SHOWN).map(({ severity, row, column, message }) => {
    const place = [row && `row ${row}`, column].filter(Boolean).join(', ');
    return `${severity}${place && ` (${place})`}: ${message}`;
  });
  return [
    ...Object.entries(mapping).map(([field, header]) => `${field} is read from "${header}"`),
    ...shown,
    ...(problems.length > shown.length ? [`${problems.length - shown.length} more are listed with --json.`] : []),
    `Read ${counted(rows, 'row')}${hasTotal ? `, with a control total of ${formatAmount(total)}` : ''}.`,
    ok ? `${dryRun || request ? 'Would load' : 'Loaded'} ${listed(effects, 10)}.` : 'Nothing was loaded.',
    ...(needsApproval ? ['It would first wait for a second person.'] : []),
    ...(request ? [`Nothing is loaded until a second person approves ${request.number}.`] : []),
  ].join('\n');
}

export async function importFile(kindName: string, file: string, given: Options): Promise<void> {
  const { data: _data, json, as, dryRun = false, forApproval = false, reason, ...options } = given;
  const kind = importKindNamed(CATALOG, kindName);
  const upload = await readUpload(file);
  const result = await withInstitution(given, { temporal: !dryRun }, async (runtime) => {
    const actor = withProposal(await actingAs(runtime, as), forApproval, reason);
    if (!dryRun) return load(runtime, actor, kind.name, upload, options);
    const recordsWanted = json ? Number.POSITIVE_INFINITY : 0;
    return loadFile(runtime.context, { actor, kind, content: upload.content, options, mode: 'preview', recordsWanted });
  });
  const hasTotal = Object.values(kind.fields).some((field) => field.kind === 'amount' && !field.untotalled);
  const { sheets: _sheets, samples: _samples, ...shown } = result;
  print(given, shown, describe(result, dryRun, hasTotal));
  if (!result.ok) process.exitCode = 1;
}
