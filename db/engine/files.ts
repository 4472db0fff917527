import { and, eq } from 'drizzle-orm';
import { sha256 } from '../../domain/engine/history/digest.ts';
import type { Database } from './connection.ts';
import { fileChunks, files } from './schema/files.ts';

const CHUNK_BYTES = 1024 * 1024;

export type StoredFile = typeof files.$inferSelect;

export async function storeFile(tx: Database, id: string, name: string, content: Uint8Array): Promise<StoredFile> {
  const file = { id, name, size: content.length, sha256: sha256(content) };
  await tx.insert(files).values(file);
  for (let start = 0; start < content.length; start += CHUNK_BYTES) {
    const chunk = content.subarray(start, start + CHUNK_BYTES);
    await tx.insert(fileChunks).values({ fileId: id, position: start / CHUNK_BYTES, content: chunk });
  }
  return file;
}

export async function readFile(db: Database, file: StoredFile): Promise<Buffer> {
  const content = Buffer.alloc(file.size);
  for (let start = 0; start < file.size; start += CHUNK_BYTES) {
    const [chunk] = await db
      .select({ content: fileChunks.content })
      .from(fileChunks)
      .where(and(eq(fileChunks.fileId, file.id), eq(fileChunks.position, start / CHUNK_BYTES)));
    if (chunk) content.set(chunk.content, start);
  }
  if (sha256(content) !== file.sha256) throw new Error(`The stored file ${file.name} does not match its hash.`);
  return content;
}
