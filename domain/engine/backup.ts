import { z } from 'zod';
import { invalid } from './problem.ts';

export const BACKUP_FORMAT = 'countersign-backup/1';

export const backupManifestSchema = z.object({
  format: z.literal(BACKUP_FORMAT),
  takenAt: z.string(),
  /** The hash of each migration that had been applied, in order. Its tables have the shape that those give. */
  migrations: z.array(z.string()),
  /** Tells the key that sealed its secrets from any other. Null if it has none. */
  keyPrint: z.string().nullable(),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()), sha256: z.string() })),
  sequences: z.array(z.object({ name: z.string(), last: z.string() })),
});

export type BackupManifest = z.infer<typeof backupManifestSchema>;

export type Rows = AsyncIterable<Uint8Array>;

/** A whole database at one moment. Rows are in PostgreSQL's COPY text format, and are read one table at a time. */
export interface Snapshot extends Omit<BackupManifest, 'format' | 'tables'> {
  readonly tables: readonly { readonly name: string; readonly columns: readonly string[]; rows(): Promise<Rows> }[];
}

export const damagedBackup = (fault: string) =>
  invalid('backup_damaged', null, `The backup cannot be read: ${fault}.`, 'Nothing was restored. Use another copy.');
