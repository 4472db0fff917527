import { eq } from 'drizzle-orm';
import type { Database } from '../connection.ts';
import { documents } from '../schema/documents.ts';

export async function findDocumentId(db: Database, number: string): Promise<string | undefined> {
  const [document] = await db.select({ id: documents.id }).from(documents).where(eq(documents.number, number));
  return document?.id;
}
