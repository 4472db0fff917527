import type { z } from 'zod';
import type { FullContext } from '../../activities/engine/catalog.ts';
import type { Context } from '../../activities/engine/context.ts';
import type { Dossier } from '../../db/engine/documents/dossier.ts';
import type { Pile } from '../../db/engine/home/piles.ts';
import type { Report } from '../../db/engine/reports/report.ts';
import type { Actor } from '../../domain/engine/access/actor.ts';
import type { CalendarDate } from '../../domain/engine/calendar.ts';
import type { ChecklistItem } from '../../domain/engine/closing/checklist.ts';
import type { Problem } from '../../domain/engine/problem.ts';
import type { Lookups } from '../../domain/engine/tables/lookups.ts';
import type { ReferenceTable } from '../../domain/engine/tables/reference-table.ts';
import type { FormLayout } from './pages/documents/form-layout.ts';
import type { Link } from './pages/kit/link.ts';

/** A template of a capability's, with what it shows, to be placed in a page of the engine's. */
export interface Part {
  readonly view: string;
  readonly data: object;
}

export interface MenuItem {
  readonly group: 'Work' | 'Books' | 'Oversight' | 'Set-up';
  readonly label: string;
  readonly href: string;
  readonly icon: string;
  /** The address of the engine's item that it goes above. Without one, it goes last in its group. */
  readonly above?: string;
  isFor(actor: Actor, context: FullContext): boolean;
}

/** A document on its page. `typed` and `problems` are of a form there that was just refused. */
export interface OpenDocument {
  readonly context: FullContext;
  readonly actor: Actor;
  readonly document: Dossier;
  readonly lookups: Lookups;
  readonly typed: Readonly<Record<string, string>>;
  readonly problems: readonly Problem[];
}

/** By where on a document's page each goes. */
export interface DocumentParts {
  /** A button in the heading. */
  readonly followUp?: Link | null;
  /** Among the notices. */
  readonly notice?: Part;
  /** Under the notices, above the route. */
  readonly warning?: Part;
  /** Under what is asked. */
  readonly card?: Part;
}

/** A field that the API adds to a document. */
export interface DocumentField {
  readonly schema: z.ZodType;
  read(context: Context, document: Dossier): Promise<unknown>;
}

/** Records that are no reference table, such as orders. */
export interface Register {
  /** Where one is shown, for the lists beside a document. */
  pathOf?(code: string): string;
  /** For a field that names one. `any` includes those that can no longer be used. */
  suggest?(context: Context, actor: Actor, words: string, any: boolean, most: number): Promise<object>;
}

/** A count on the home page. It reads as the count, the noun, and the rest. */
export interface Tile extends Pile {
  readonly noun: string;
  readonly rest: string;
  hrefOn(today: CalendarDate): string;
}

/** A short list on the home page. One with no rows is left out, unless it says what to show when `empty`. */
export interface HomeList {
  readonly title: string;
  readonly href: string;
  readonly empty?: string;
  readonly table: { readonly rows: readonly unknown[] };
}

/** A table that a new institution should fill before its first document. */
export interface SetUpTable {
  readonly table: ReferenceTable;
  readonly title: string;
  readonly text: string;
}

/** What a capability adds to the engine's own pages and routes. */
export interface Additions {
  readonly menu?: readonly MenuItem[];
  /** By `METHOD /route` of the API: the token scopes that may use it. */
  readonly scopesOfRoutes?: readonly (readonly [RegExp, readonly string[]])[];
  /** Stylesheets and scripts, by their paths under `views/`. */
  readonly staticFiles?: readonly string[];

  /** By type of document, in place of the generated form. */
  readonly formLayouts?: Readonly<Record<string, FormLayout>>;
  readonly documentParts?: readonly ((open: OpenDocument) => DocumentParts | Promise<DocumentParts>)[];
  /** By document id: what to show beside each of several that are about to be approved together. */
  readonly bulkParts?: readonly ((
    context: Context,
    actor: Actor,
    documents: readonly Dossier[],
  ) => Promise<ReadonlyMap<string, Part>>)[];
  readonly documentFields?: Readonly<Record<string, DocumentField>>;
  readonly registers?: Readonly<Record<string, Register>>;

  readonly tiles?: readonly Tile[];
  /** These come above the engine's own lists. */
  readonly homeLists?: readonly ((context: Context, actor: Actor) => Promise<HomeList | null>)[];
  /** These come above the latest documents. */
  readonly homeParts?: readonly ((context: Context, actor: Actor, lookups: Lookups) => Promise<Part | null>)[];
  readonly setUpTables?: readonly SetUpTable[];

  /** By table: pages that are about one of its rows. */
  readonly rowLinks?: Readonly<Record<string, (code: string, mayWrite: boolean) => Link[]>>;
  /** By kind of import: where to see what it loaded. */
  readonly importResults?: Readonly<Record<string, string>>;
  /** By item of a close's checklist: where to put it right. `last` is the last day that would close. */
  readonly checklistLinks?: Readonly<Record<string, (item: ChecklistItem, actor: Actor, last: CalendarDate) => Link[]>>;
  /** Offered beside a fiscal year's periods. Each takes `fiscalYear`. */
  readonly closingReports?: readonly Report[];
  readonly ledgerTabs?: readonly Link[];
  readonly closingTabs?: readonly Link[];
}
