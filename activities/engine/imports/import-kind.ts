import type { Actor } from '../../../domain/engine/access/actor.ts';
import type { Permission } from '../../../domain/engine/access/permissions.ts';
import type { Fields, Values } from '../../../domain/engine/fields.ts';
import type { ImportOptions } from '../../../domain/engine/imports/import.ts';
import type { FileReader } from '../../../formats/engine/spreadsheet/read-records.ts';
import type { Context } from '../context.ts';
import type { Codes } from './codes.ts';
import type { Tally } from './tally.ts';

export interface ImportRow<F extends Fields = Fields> {
  readonly row: number;
  readonly values: Values<F>;
  /** If not, its problems have been reported, and some of its values are null whatever their type says. */
  readonly sound: boolean;
}

/** What a kind has to work with. Everything that it writes is rolled back unless the whole file is acceptable. */
export interface ImportRun<F extends Fields = Fields> {
  readonly tx: Context;
  readonly actor: Actor;
  readonly options: ImportOptions;
  readonly importId: string | undefined;
  readonly isPreview: boolean;
  /** What the file turned out to be, such as `table`. */
  readonly format: string;
  /** The fields that have a column or a fixed value. */
  readonly supplied: ReadonlySet<string>;
  readonly codes: Codes;
  readonly tally: Tally;
  /** Can be read once. */
  readonly batches: AsyncIterable<readonly ImportRow<F>[]>;
}

/** For a kind whose files are not, or not only, tables. */
interface OwnFormat {
  /** As in "Choose a NACHA file". */
  readonly name: string;
  readonly hint: string;
  readonly readsTables: boolean;
  readonly read: FileReader;
}

/** From this come an import's reader, column mapping, preview, row errors and progress. */
export interface ImportKind<F extends Fields = Fields> {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly permission: Permission;
  readonly alsoNeeds?: Permission;
  /** What an auditor also needs, for the whole institution, since a result quotes its rows. */
  readonly toAudit?: Permission;
  /** If any is a secret, the file is sealed at rest, and whatever is shown of it is masked. */
  readonly fields: F;
  readonly format?: OwnFormat;
  /** The fields that can be given one value for all, even when the file is not a table. */
  readonly settable?: readonly string[];
  /** The same file may load again with another fixed value of this field. The kind itself must then add nothing twice. */
  readonly loadsOncePer?: string;
  readonly offers: readonly ('createMissing' | 'submit' | 'skipInvalid')[];
  /** The type of change request that each of its files needs, once the institution is live. Any file may need one for its rows. */
  readonly governedBy?: string;
  /** For a kind that must see all its rows together. */
  readonly maxRows?: number;
  /** Reports each row to the tally as loaded or refused. */
  load(run: ImportRun<F>): Promise<void>;
}

export const defineImport = <const F extends Fields>(kind: ImportKind<F>): ImportKind<F> => kind;

export async function allRows<F extends Fields>(run: ImportRun<F>): Promise<ImportRow<F>[]> {
  const rows: ImportRow<F>[] = [];
  for await (const batch of run.batches) rows.push(...batch);
  return rows;
}

/** The fields whose amounts go into the control total. */
export const totalledFieldsOf = ({ fields }: ImportKind): string[] =>
  Object.keys(fields).filter((name) => fields[name]?.kind === 'amount' && !fields[name].untotalled);
