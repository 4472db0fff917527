import type { Database } from '../../db/engine/connection.ts';
import type { CalendarDate } from '../../domain/engine/calendar.ts';
import type { Advice } from '../../domain/engine/closing/checklist.ts';
import type { Closing } from '../../domain/engine/closing/closing.ts';
import type { Lookups } from '../../domain/engine/tables/lookups.ts';
import type { TableRows } from '../../domain/engine/tables/reference-table.ts';
import type { ChangeKind } from './changes/change-kind.ts';
import type { Context, DocumentHooks } from './context.ts';
import type { ImportKind } from './imports/import-kind.ts';
import type { Mailer } from './notices/mailer.ts';

/** A small job that upkeep does every minute. It must be safe to repeat. */
export type Chore = (context: Context) => Promise<unknown>;

/** A ceiling that an operator can lower by setting a variable. */
export interface Limit {
  readonly variable: string;
  readonly most: number;
}

/** Mail that waits in a table of its own, beside the notices. */
export interface Mailing {
  /** Returns the errors that stopped any of it. */
  sendDue(context: Context, mailer: Mailer, signal?: AbortSignal): Promise<unknown[]>;
  nextTime(db: Database): Promise<string | null>;
  /** For an installation with no mail server. */
  discard(db: Database): Promise<unknown>;
}

/** Returns what it did, in sentences. */
export type ClosingWork = (tx: Context, closing: Closing) => Promise<string[]>;

/** What a capability brings to the activities. */
export interface ActivityManifest {
  /** By type of document. */
  readonly hooks?: Readonly<Record<string, DocumentHooks>>;
  readonly imports?: readonly ImportKind[];
  /** What its activities do through `makeChange`, so that an approved request can do it again. */
  readonly changes?: readonly ChangeKind[];
  readonly chores?: readonly Chore[];
  readonly mailings?: readonly Mailing[];
  readonly limits?: readonly Limit[];
  /** Done last in setting an institution up, in the name of its first administrator. */
  readonly setUpSteps?: readonly ((tx: Context, user: string) => Promise<void>)[];
  /** Items for the checklist of a close, given the last day that it closes. */
  readonly closingAdvice?: readonly ((context: Context, last: CalendarDate) => Promise<Advice>)[];
  /** By the names that its domain manifest gives the steps. */
  readonly closingWork?: Readonly<Record<string, ClosingWork>>;
  /** The rows that a year's close copies into the year after it. */
  readonly nextYearsRows?: readonly ((lookups: Lookups, closedYear: number) => TableRows[])[];
  /** Last entries for a year, made in the transaction that closes it. */
  readonly beforeYearCloses?: readonly ((tx: Context) => Promise<string[]>)[];
}
