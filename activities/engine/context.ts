import { v7 as uuidV7, validate } from 'uuid';
import type { DbCatalog } from '../../db/engine/catalog.ts';
import { type Database, transact } from '../../db/engine/connection.ts';
import { appendEvents } from '../../db/engine/history/events.ts';
import { loadLookups } from '../../db/engine/tables/lookups.ts';
import type { Witness } from '../../domain/engine/changes/witness.ts';
import type { Reference } from '../../domain/engine/fields.ts';
import type { HistoryEvent } from '../../domain/engine/history/event.ts';
import type { Lookups } from '../../domain/engine/tables/lookups.ts';
import type { HooksIn } from './documents/hooks.ts';

export type DocumentHooks = HooksIn<Context>;

/** All that an activity knows of the world. The demo passes a clock of its own, to make its past. */
export interface Context {
  readonly db: Database;
  readonly catalog: DbCatalog & {
    /** By type of document. */
    readonly hooks: Readonly<Record<string, DocumentHooks>>;
  };
  /** Seals tax ids and bank numbers. Without it, they can be neither stored nor read. */
  readonly key: Uint8Array | null;
  /** By variable: the limits of capabilities that an operator has lowered. */
  readonly limits?: Readonly<Record<string, number | undefined>>;
  /** Is told of each change that may need a second person: see `declare`. */
  readonly witness?: Witness;
  /** The approved change request that is being carried out. The history names it. */
  readonly request?: { readonly id: string; readonly number: string };
  now(): Date;
}

export const contextOf = <Catalog extends Context['catalog']>(
  db: Database,
  catalog: Catalog,
  key: Context['key'] = null,
) => ({
  db,
  catalog,
  key,
  now: () => new Date(),
});

export const inTransaction = <Given extends Context, Result>(
  context: Given,
  work: (tx: Given) => Promise<Result>,
): Promise<Result> => transact(context.db, (db) => work({ ...context, db }));

export const hooksOf = ({ catalog }: Context, type: string): DocumentHooks => catalog.hooks[type] ?? {};

export const lookupsOf = (context: Context, wanted?: Iterable<Reference>): Promise<Lookups> =>
  loadLookups(context, context.now(), wanted);

/** Ids rise with time, which keeps new rows together in their indexes. */
export const newId = (): string => uuidV7();

export const isId = (text: string): boolean => validate(text) && text === text.toLowerCase();

export type Happening = Pick<HistoryEvent, 'actor' | 'subjectType' | 'subject' | 'action'> &
  Partial<Pick<HistoryEvent, 'comment' | 'detail'>>;

/** Adds to the history, in the transaction that made the change. */
export function record(tx: Context, happenings: readonly Happening[]): Promise<void> {
  const at = tx.now().toISOString();
  return appendEvents(
    tx.db,
    happenings.map(({ detail = {}, ...happening }) => ({
      id: newId(),
      at,
      comment: null,
      ...happening,
      detail: tx.request ? { ...detail, approvedIn: tx.request } : detail,
    })),
  );
}
