import { stat } from 'node:fs/promises';
import { CATALOG } from '../../../activities/capabilities/catalog.ts';
import { keyPrintOf } from '../../../activities/engine/access/vault.ts';
import { restoreSnapshot, withSnapshot } from '../../../db/engine/backup.ts';
import { conflict, invalid } from '../../../domain/engine/problem.ts';
import { readingBackup, writeBackup } from '../../../formats/engine/backup.ts';
import { openServices } from '../embedded/services.ts';
import { keepKey, keyFileOf, keyFor, readKey } from '../key.ts';
import { type CommonOptions, print, progress } from '../output.ts';
import { withInstitution } from '../runtime.ts';
import { saveFile } from '../save-file.ts';
import { readSettings } from '../settings/settings.ts';

const OWNER_ONLY = 0o600;

export function backup(file: string, options: CommonOptions): Promise<void> {
  return withInstitution(options, { temporal: false }, ({ services }) =>
    withSnapshot(services.databaseUrl, async (snapshot) => {
      await saveFile(writeBackup(snapshot), file, OWNER_ONLY);
      const { takenAt, keyPrint } = snapshot;
      const key = process.env.COUNTERSIGN_KEY ? 'COUNTERSIGN_KEY' : keyFileOf(options.data);
      const caution = keyPrint
        ? `\nIts tax ids and bank numbers open only with ${key}, which is not in it. Keep a copy elsewhere.`
        : '';
      print(
        options,
        { file, takenAt, bytes: (await stat(file)).size, needsKey: keyPrint !== null },
        `Wrote ${file}${caution}`,
      );
    }),
  );
}

interface RestoreOptions extends CommonOptions {
  readonly key?: string;
}

export function restore(file: string, options: RestoreOptions): Promise<void> {
  const settings = readSettings(process.env, CATALOG.limits);
  return readingBackup(file, async (snapshot) => {
    const opens = (key: Uint8Array) => snapshot.keyPrint === null || snapshot.keyPrint === keyPrintOf(key);
    const given = options.key === undefined ? undefined : readKey(options.key);
    if (given && !opens(given))
      throw invalid(
        'wrong_key',
        'key',
        `${options.key} is not the key of this backup.`,
        'Name the right one, or leave out --key.',
      );
    const services = await openServices({
      dataDir: options.data,
      role: 'command',
      temporal: false,
      onProgress: progress,
    });
    try {
      if (services.attached)
        throw conflict('running', `Countersign is running in ${options.data}.`, 'Stop it, or name another --data.');
      await restoreSnapshot(services.databaseUrl, snapshot);
    } finally {
      await services.close();
    }
    if (given) keepKey(options.data, given);
    const hasKey = opens(keyFor(options.data, settings.key));
    const caution = hasKey
      ? ''
      : `\nIts tax ids and bank numbers stay closed until its key is in ${keyFileOf(options.data)} or COUNTERSIGN_KEY.`;
    print(
      options,
      { file, takenAt: snapshot.takenAt, hasKey },
      `Restored the books as they were at ${snapshot.takenAt}.${caution}`,
    );
  });
}
