import { readFile, storeFile } from '../../../db/engine/files.ts';
import {
  findImport,
  insertImport,
  lockImport,
  type StoredImport,
  updateImport,
} from '../../../db/engine/imports/store.ts';
import { type Actor, can, scopeOf } from '../../../domain/engine/access/actor.ts';
import { sha256 } from '../../../domain/engine/history/digest.ts';
import type { ImportMode, ImportOptions, ImportResult, ImportRunId } from '../../../domain/engine/imports/import.ts';
import { maskNumbers } from '../../../domain/engine/imports/masking.ts';
import { conflict, forbidden, notFound, Refusal } from '../../../domain/engine/problem.ts';
import { MAX_FILE_BYTES } from '../../../formats/engine/spreadsheet/limits.ts';
import { activeUser } from '../access/tokens.ts';
import { requireOwnKey } from '../access/vault.ts';
import type { FullContext } from '../catalog.ts';
import { importKindNamed } from '../catalog.ts';
import { type Context, inTransaction, isId, newId, record } from '../context.ts';
import { alreadyDone } from '../idempotency.ts';
import { fileNameOf, type Upload } from '../upload.ts';
import type { ImportKind } from './import-kind.ts';
import { type FileJob, loadFile, requireImporter } from './load-file.ts';
import { atRest, fromRest, holdsSecrets } from './sealed-files.ts';

const RECORDS_IN_PREVIEW = 20;
const PROGRESS_EVERY_MS = 400;

export interface ImportRequest {
  readonly mode: ImportMode;
  readonly options: ImportOptions;
}

const STARTING = { preview: 'previewing', load: 'loading' } as const;

export const isRunning = ({ status }: StoredImport): boolean => status === 'previewing' || status === 'loading';

/** Keeps the file, ready for the workflow that runs it. */
export function receiveFile(
  context: FullContext,
  actor: Actor,
  kind: string,
  upload: Upload,
  request: ImportRequest,
  key?: string,
) {
  const importKind = importKindNamed(context.catalog, kind);
  requireImporter(actor, importKind, request.options);
  const given = fileNameOf(upload, MAX_FILE_BYTES);
  // Banks name their downloads after the account.
  const name = holdsSecrets(importKind) ? maskNumbers(given) : given;
  const content = atRest(context, importKind, upload.content);
  return inTransaction(context, async (tx): Promise<ImportRunId> => {
    if (holdsSecrets(importKind)) await requireOwnKey(tx);
    const id = newId();
    const earlier = await alreadyDone(tx, { user: actor.user, key, input: [kind, sha256(content), request] }, id);
    if (earlier) return { importId: earlier, run: 0 };
    const file = await storeFile(tx.db, newId(), name, content);
    const { mode, options } = request;
    await insertImport(tx.db, {
      id,
      kind,
      fileId: file.id,
      user: actor.user,
      status: STARTING[mode],
      options,
      createdAt: tx.now().toISOString(),
    });
    return { importId: id, run: 0 };
  });
}

/** An import is its uploader's to run, and an auditor's to see. */
export function mayReadImport(actor: Actor, { toAudit = 'books.audit' }: ImportKind, user: string | null): boolean {
  return user === actor.user || (can(actor, 'books.audit') && scopeOf(actor, toAudit) === 'everything');
}

export async function readImport(context: FullContext, actor: Actor, id: string): Promise<StoredImport> {
  const stored = isId(id) ? await findImport(context.db, id) : undefined;
  if (!stored) throw notFound('such import');
  if (mayReadImport(actor, importKindNamed(context.catalog, stored.kind), stored.user)) return stored;
  throw forbidden('not_permitted', 'This is someone else’s import.', 'Ask them about it.');
}

/** Asks for another preview, or for the load. Without options, those of the last preview apply. */
export async function runAgain(
  context: FullContext,
  actor: Actor,
  id: string,
  request: Pick<ImportRequest, 'mode'> & Partial<ImportRequest>,
  key?: string,
) {
  const { mode, options: given } = request;
  const { user } = await readImport(context, actor, id);
  if (user !== actor.user)
    throw forbidden('not_permitted', 'Only the person who uploaded a file can load it.', 'Ask them to.');
  return inTransaction(context, async (tx): Promise<ImportRunId> => {
    const stored = await lockImport(tx.db, id);
    if (!stored) throw notFound('such import');
    if (await alreadyDone(tx, { user, key, input: [id, request] }, id)) return { importId: id, run: stored.run };
    if (stored.status === 'loaded')
      throw conflict('already_imported', 'This file was already imported.', 'Nothing was loaded again.');
    // A second click joins the load that the first began.
    if (stored.status === 'loading') return { importId: id, run: stored.run };
    const options = given ?? stored.options;
    requireImporter(actor, importKindNamed(context.catalog, stored.kind), options);
    const run = stored.run + 1;
    await updateImport(
      tx.db,
      { importId: id, run: stored.run },
      { run, options, status: STARTING[mode], percentDone: 0 },
    );
    return { importId: id, run };
  });
}

function failure(code: string, message: string): ImportResult {
  const problems = [{ row: null, column: null, code, severity: 'error' as const, message }];
  const unread = { sheets: [], sheet: null, headers: [], samples: [], mapping: {} };
  return { ok: false, rows: 0, total: '0.00', created: 0, skipped: 0, effects: [], problems, ...unread };
}

async function jobOf(context: FullContext, run: ImportRunId, stored: StoredImport): Promise<FileJob> {
  let reportedAt = Date.now();
  const kind = importKindNamed(context.catalog, stored.kind);
  return {
    actor: await activeUser(context, stored.user),
    kind,
    content: fromRest(context, kind, await readFile(context.db, stored.file)),
    options: stored.options,
    mode: stored.status === 'loading' ? 'load' : 'preview',
    importId: stored.id,
    recordsWanted: RECORDS_IN_PREVIEW,
    onProgress(percentDone) {
      if (Date.now() - reportedAt < PROGRESS_EVERY_MS) return;
      reportedAt = Date.now();
      // Outside the load's transaction, so that others can see it. A lost report harms nothing.
      updateImport(context.db, run, { percentDone }).catch(() => {});
    },
    async beforeCommit(tx, result, source) {
      if (!(await updateImport(tx.db, run, { ...source, status: 'loaded', percentDone: 100, result }))) {
        throw conflict('overtaken', 'This load was given up while it ran.', 'Load the file again.');
      }
      const { rows, total, effects } = result;
      const detail = { kind: kind.name, file: stored.file, options: stored.options, rows, total, effects };
      await record(tx, [{ actor: stored.user, subjectType: 'imports', subject: stored.id, action: 'load', detail }]);
    },
  };
}

/** Carries out a requested preview or load. Safe to repeat. */
export async function runImport(context: FullContext, run: ImportRunId): Promise<{ submitted: boolean }> {
  const stored = await findImport(context.db, run.importId);
  if (stored?.run === run.run && isRunning(stored)) {
    const result = await jobOf(context, run, stored)
      .then((job) => loadFile(context, job))
      .catch((error: unknown) => {
        if (error instanceof Refusal) return failure(error.problems[0]?.code ?? error.kind, error.message);
        throw error;
      });
    await updateImport(context.db, run, { result, status: stored.status === 'loading' ? 'refused' : 'previewed' });
  }
  return { submitted: stored?.options.submit === true && stored.status !== 'previewing' };
}

export async function abandonImport(context: Context, run: ImportRunId): Promise<void> {
  const result = failure('import_failed', 'The import failed, and nothing was loaded. The server’s log has the cause.');
  await updateImport(context.db, run, { result, status: 'refused' });
}
