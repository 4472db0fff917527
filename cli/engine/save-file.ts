import { rename, rm, writeFile } from 'node:fs/promises';
import type { Readable } from 'node:stream';

/** A failure leaves no half-written file, and spares the one that was there. */
export async function saveFile(content: Readable | Buffer, file: string, mode = 0o666): Promise<void> {
  const partial = `${file}.${process.pid}.partial`;
  try {
    await writeFile(partial, content, { mode, flush: true });
    await rename(partial, file);
  } finally {
    await rm(partial, { force: true });
  }
}
