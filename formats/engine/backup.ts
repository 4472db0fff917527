import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import yauzl, { type Entry } from 'yauzl';
import yazl from 'yazl';
import {
  BACKUP_FORMAT,
  type BackupManifest,
  backupManifestSchema,
  damagedBackup,
  type Rows,
  type Snapshot,
} from '../../domain/engine/backup.ts';
import { Refusal } from '../../domain/engine/problem.ts';

const MANIFEST = 'manifest.json';
const MAX_MANIFEST_BYTES = 2 ** 22;

const pathOf = (table: string): string => `tables/${table}.tsv`;

async function* hashed(rows: Rows, whenRead: (sha256: string) => void): Rows {
  const hash = createHash('sha256');
  for await (const chunk of rows) {
    hash.update(chunk);
    yield chunk;
  }
  whenRead(hash.digest('hex'));
}

/** A ZIP of each table's rows and, last, a manifest with their hashes. */
export function writeBackup({ tables, ...about }: Snapshot): Readable {
  const zip = new yazl.ZipFile();
  const output = zip.outputStream as Readable;
  const fail = (error: Error) => output.destroy(error);
  const manifest: BackupManifest = { format: BACKUP_FORMAT, ...about, tables: [] };
  const add = (path: string, open: () => Promise<Rows | Iterable<Uint8Array>>) =>
    zip.addReadStreamLazy(path, { mtime: new Date(about.takenAt), forceZip64Format: true }, (deliver) => {
      open().then((content) => deliver(null, Readable.from(content).on('error', fail)), fail);
    });
  zip.on('error', fail);
  for (const { name, columns, rows } of tables)
    add(pathOf(name), async () =>
      hashed(await rows(), (sha256) => manifest.tables.push({ name, columns: [...columns], sha256 })),
    );
  add(MANIFEST, async () => [Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`)]);
  zip.end();
  return output;
}

const CUT_SHORT = 'it is damaged or cut short, or is not a backup';

/** A table's rows fail as they end if they are not those that were saved. */
export async function readingBackup<Result>(
  file: string,
  work: (snapshot: Snapshot) => Promise<Result>,
): Promise<Result> {
  const zip = await yauzl.openPromise(file, { autoClose: false }).catch(({ code }) => {
    throw damagedBackup(code === 'ENOENT' ? `there is no file ${file}` : CUT_SHORT);
  });
  const entries = new Map<string, Entry>();

  async function readManifest(): Promise<BackupManifest> {
    for await (const entry of zip.eachEntry()) entries.set(entry.fileName, entry);
    const entry = entries.get(MANIFEST);
    if (!entry || entry.uncompressedSize > MAX_MANIFEST_BYTES) throw damagedBackup(CUT_SHORT);
    const parsed = backupManifestSchema.safeParse(await json(await zip.openReadStreamPromise(entry)));
    if (!parsed.success) throw damagedBackup(`it is not in the format ${BACKUP_FORMAT}`);
    return parsed.data;
  }

  async function* rowsOf({ name, sha256 }: BackupManifest['tables'][number]): Rows {
    const entry = entries.get(pathOf(name));
    let found = '';
    try {
      if (entry)
        yield* hashed(await zip.openReadStreamPromise(entry), (hash) => {
          found = hash;
        });
    } catch {
      // Refused below, like any other rows that do not match.
    }
    if (found !== sha256) throw damagedBackup(`its table ${name} is not as it was saved`);
  }

  try {
    const {
      format: _format,
      tables,
      ...about
    } = await readManifest().catch((error) => {
      throw error instanceof Refusal ? error : damagedBackup(CUT_SHORT);
    });
    const snapshot = { ...about, tables: tables.map((table) => ({ ...table, rows: async () => rowsOf(table) })) };
    // Read through once first, so that damage is named as such and not as a row that PostgreSQL cannot take.
    for (const table of tables) for await (const _chunk of rowsOf(table));
    return await work(snapshot);
  } finally {
    zip.close();
  }
}
