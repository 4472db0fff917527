import assert from 'node:assert';
import { isNull, sql } from 'drizzle-orm';
import type { Database } from './connection.ts';
import { instance } from './schema/instance.ts';
import { institution } from './schema/tables.ts';

export interface Instance {
  readonly id: string;
  readonly demo: boolean;
  readonly isSetUp: boolean;
  /** Of the key that has sealed its secrets, if any has. */
  readonly keyPrint: string | null;
}

export async function readInstance(db: Database): Promise<Instance> {
  const [row] = await db
    .select({
      id: instance.id,
      demo: instance.demo,
      keyPrint: instance.keyPrint,
      isSetUp: sql<boolean>`exists (select from ${institution})`,
    })
    .from(instance);
  assert(row, 'The migrations make this row.');
  return row;
}

/** Apart from the rest, so that it is read only by what talks to Temporal. */
export async function readPayloadKey(db: Database): Promise<string> {
  const [row] = await db.select({ payloadKey: instance.payloadKey }).from(instance);
  assert(row, 'The migrations make this row.');
  return row.payloadKey;
}

export async function markAsDemo(db: Database): Promise<void> {
  await db.update(instance).set({ demo: true });
}

/** Returns the print of the key that this installation uses, which is the given one if it had none. */
export async function claimKeyPrint(db: Database, print: string): Promise<string | null> {
  await db.update(instance).set({ keyPrint: print }).where(isNull(instance.keyPrint));
  return (await db.select({ keyPrint: instance.keyPrint }).from(instance))[0]?.keyPrint ?? null;
}

/** After a large load, so that queries are not planned for empty tables. */
export async function refreshStatistics(db: Database): Promise<void> {
  await db.execute(sql`analyze`);
}
