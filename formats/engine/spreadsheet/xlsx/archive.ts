import { setImmediate as nextTurn } from 'node:timers/promises';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry } from 'yauzl';
import { MAX_EXPANDED_XLSX_BYTES, MAX_XLSX_PARTS, MEGABYTE } from '../limits.ts';
import { formatCount, UnreadableFile } from '../problems.ts';

/** The zip file around a workbook. Paths ignore case, as the format requires. */
export interface Archive {
  has(path: string): boolean;
  read(path: string, maxBytes: number): AsyncIterable<Buffer>;
}

export const damagedWorkbook = (): UnreadableFile =>
  new UnreadableFile('damaged_file', 'The workbook is damaged or incomplete. Open it, save it again and retry.');

export function workbookTooLarge(excess: string): UnreadableFile {
  const message = `The workbook ${excess}. Save the sheet as CSV, or split it into smaller files.`;
  return new UnreadableFile('workbook_too_large', message);
}

/** The zip and XML libraries report bad input as plain errors. */
export const asUnreadable = (error: unknown): UnreadableFile =>
  error instanceof UnreadableFile ? error : Object.assign(damagedWorkbook(), { cause: error });

const expandsBeyond = (bytes: number) => workbookTooLarge(`holds more than ${formatCount(bytes / MEGABYTE)} MB`);

export async function openArchive(file: Buffer): Promise<Archive> {
  // Checking the declared sizes is enough, because a part that outgrows its own fails as it is read.
  const zip = await yauzl.fromBufferPromise(file, { validateEntrySizes: true });
  if (zip.entryCount > MAX_XLSX_PARTS) throw workbookTooLarge(`has more than ${formatCount(MAX_XLSX_PARTS)} parts`);

  const entries = new Map<string, Entry>();
  let expandedBytes = 0;
  for await (const entry of zip.eachEntry()) {
    if (entry.isEncrypted()) {
      throw new UnreadableFile('encrypted_file', 'The file is encrypted. Save a copy without a password.');
    }
    entries.set(entry.fileName.toLowerCase(), entry);
    expandedBytes += entry.uncompressedSize;
  }
  if (expandedBytes > MAX_EXPANDED_XLSX_BYTES) throw expandsBeyond(MAX_EXPANDED_XLSX_BYTES);

  return {
    has: (path) => entries.has(path.toLowerCase()),
    async *read(path, maxBytes) {
      const entry = entries.get(path.toLowerCase());
      if (!entry) throw damagedWorkbook();
      if (entry.uncompressedSize > maxBytes) throw expandsBeyond(maxBytes);
      let checksum = 0;
      for await (const chunk of await zip.openReadStreamPromise(entry)) {
        checksum = crc32(chunk, checksum);
        yield chunk;
        await nextTurn();
      }
      if (checksum !== entry.crc32) throw damagedWorkbook();
    },
  };
}
