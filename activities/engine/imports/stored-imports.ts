import { storeFile } from '../../../db/engine/files.ts';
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
import { applyOrRequest } from '../changes/make-change.ts';
import { type Context, inTransaction, isId, newId } from '../context.ts';
import { alreadyDone } from '../idempotency.ts';
import { fileNameOf, type Upload } from '../upload.ts';
import type { ImportKind } from './import-kind.ts';
import { loadFile, requireImporter } from './load-file.ts';
import { FileRefused, fileLoadingOf, jobOf, loadWhole, updateOwnRun } from './load-stored.ts';
import { atRest, holdsSecrets } from './sealed-files.ts';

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
      proposal: actor.proposal ?? null,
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
    if (stored.status === 'loading' || stored.status === 'waiting') return { importId: id, run: stored.run };
    const options = given ?? stored.options;
    requireImporter(actor, importKindNamed(context.catalog, stored.kind), options);
    const run = stored.run + 1;
    await updateImport(
      tx.db,
      { importId: id, run: stored.run },
      { run, options, status: STARTING[mode], percentDone: 0, proposal: actor.proposal ?? null },
    );
    return { importId: id, run };
  });
}

function failure(code: string, message: string): ImportResult {
  const problems = [{ row: null, column: null, code, severity: 'error' as const, message }];
  const unread = { sheets: [], sheet: null, headers: [], samples: [], mapping: {} };
  return { ok: false, rows: 0, total: '0.00', created: 0, skipped: 0, effects: [], problems, ...unread };
}

/** Outside the load's transaction, so that others can see it. A lost report harms nothing. */
function progressOf(context: Context, run: ImportRunId) {
  let reportedAt = Date.now();
  return (percentDone: number): void => {
    if (Date.now() - reportedAt < PROGRESS_EVERY_MS) return;
    reportedAt = Date.now();
    updateImport(context.db, run, { percentDone }).catch(() => {});
  };
}

/** Returns a preview. A load records its own result, whether it loads the file or sends it for approval. */
async function previewOrLoad(context: FullContext, run: ImportRunId, stored: StoredImport) {
  const actor = { ...(await activeUser(context, stored.user)), proposal: stored.proposal };
  const job = await jobOf(context, importKindNamed(context.catalog, stored.kind), actor, stored);
  const onProgress = progressOf(context, run);
  if (stored.status === 'previewing') return loadFile(context, { ...job, mode: 'preview', onProgress });

  await inTransaction(context, async (tx) => {
    const change = { kind: fileLoadingOf(tx.catalog.imports), input: run };
    const { result, request } = await applyOrRequest(tx, actor, change, (watched) =>
      loadWhole(watched, { ...job, onProgress }),
    );
    if (request && result)
      await updateOwnRun(tx, run, { status: 'waiting', requestId: request.id, result: { ...result, created: 0 } });
  });
  return undefined;
}

/** Carries out a requested preview or load. Safe to repeat. */
export async function runImport(context: FullContext, run: ImportRunId): Promise<{ submitted: boolean }> {
  const stored = await findImport(context.db, run.importId);
  if (stored?.run === run.run && isRunning(stored)) {
    const result = await previewOrLoad(context, run, stored).catch((error: unknown) => {
      if (error instanceof FileRefused) return error.result;
      if (error instanceof Refusal) return failure(error.problems[0]?.code ?? error.kind, error.message);
      throw error;
    });
    const status = stored.status === 'loading' ? 'refused' : 'previewed';
    if (result) await updateImport(context.db, run, { result, status });
  }
  const sentAnything =
    stored?.options.submit === true || Boolean((await findImport(context.db, run.importId))?.requestId);
  return { submitted: sentAnything && stored?.status !== 'previewing' };
}

export async function abandonImport(context: Context, run: ImportRunId): Promise<void> {
  const result = failure('import_failed', 'The import failed, and nothing was loaded. The server’s log has the cause.');
  await updateImport(context.db, run, { result, status: 'refused' });
}
