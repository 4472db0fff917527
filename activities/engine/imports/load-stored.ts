import assert from 'node:assert';
import { readFile } from '../../../db/engine/files.ts';
import type { StoredImport } from '../../../db/engine/imports/store.ts';
import { lockImport, updateImport } from '../../../db/engine/imports/store.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import type { ImportResult, ImportRunId } from '../../../domain/engine/imports/import.ts';
import { conflict, problem, Refusal } from '../../../domain/engine/problem.ts';
import { defineChange } from '../changes/change-kind.ts';
import type { Context } from '../context.ts';
import { record } from '../context.ts';
import type { ImportKind } from './import-kind.ts';
import type { FileJob } from './load-file.ts';
import { loadFile } from './load-file.ts';
import { fromRest } from './sealed-files.ts';

const RECORDS_SHOWN = 20;

/** A file with errors. Throwing it takes back whatever its sound rows had declared. */
export class FileRefused extends Refusal {
  readonly result: ImportResult;

  constructor(result: ImportResult) {
    const [first] = result.problems;
    super('invalid', [
      problem('file_refused', null, `The file cannot be loaded. ${first?.message}`, 'Mend it, and import it again.'),
    ]);
    this.result = result;
  }
}

export async function updateOwnRun(
  tx: Context,
  run: ImportRunId,
  changes: Parameters<typeof updateImport>[2],
): Promise<void> {
  if (!(await updateImport(tx.db, run, changes)))
    throw conflict('overtaken', 'This load was given up while it ran.', 'Load the file again.');
}

/** The job that loads a kept file, and records that it did. */
export async function jobOf(context: Context, kind: ImportKind, actor: Actor, stored: StoredImport): Promise<FileJob> {
  const { id, run, file, options, user } = stored;
  return {
    actor,
    kind,
    options,
    file,
    content: fromRest(context, kind, await readFile(context.db, file)),
    mode: 'load',
    importId: id,
    recordsWanted: RECORDS_SHOWN,
    async beforeCommit(tx, result, source) {
      await updateOwnRun(tx, { importId: id, run }, { ...source, status: 'loaded', percentDone: 100, result });
      const { rows, total, effects } = result;
      const detail = { kind: kind.name, file, options, rows, total, effects };
      await record(tx, [{ actor: user, subjectType: 'imports', subject: id, action: 'load', detail }]);
    },
  };
}

export async function loadWhole(tx: Context, job: FileJob): Promise<ImportResult> {
  const result = await loadFile(tx, job);
  if (!result.ok) throw new FileRefused(result);
  return result;
}

export const fileLoadingOf = (kinds: readonly ImportKind[]) =>
  defineChange<ImportRunId, ImportResult>({
    name: 'load-file',
    async apply(tx, actor, { importId }) {
      const stored = await lockImport(tx.db, importId);
      const kind = kinds.find(({ name }) => name === stored?.kind);
      assert(stored && kind, 'An import that has been sent for approval is kept.');
      return loadWhole(tx, await jobOf(tx, kind, actor, stored));
    },
    async onStopped(tx, run) {
      await updateImport(tx.db, run, { status: 'refused' });
    },
  });
