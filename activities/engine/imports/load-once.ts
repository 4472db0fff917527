import { lockNamed } from '../../../db/engine/connection.ts';
import { findEarlierLoad } from '../../../db/engine/imports/store.ts';
import { formatInstant } from '../../../domain/engine/calendar.ts';
import { sha256 } from '../../../domain/engine/history/digest.ts';
import type { ImportOptions } from '../../../domain/engine/imports/import.ts';
import { conflict } from '../../../domain/engine/problem.ts';
import type { Reading } from '../../../formats/engine/spreadsheet/read-records.ts';
import { type Context, lookupsOf } from '../context.ts';
import type { ImportKind } from './import-kind.ts';
import { atRest } from './sealed-files.ts';

/** Which rows of which file. A workbook can be loaded sheet by sheet, or a year at a time, but no row twice. */
export interface FileSource {
  readonly source: string;
  readonly sourceRows: string;
}

/** As a Postgres multirange. */
async function rowsRead(reading: Reading): Promise<string> {
  const ranges: [first: number, last: number][] = [];
  for await (const { row } of reading.records()) {
    const current = ranges.at(-1);
    if (current?.[1] === row - 1) current[1] = row;
    else ranges.push([row, row]);
  }
  return `{${ranges.map((range) => `[${range}]`)}}`;
}

const EVERY_ROW = '{[0,)}';

export async function claimRows(
  tx: Context,
  { kind, content, options }: { kind: ImportKind; content: Uint8Array; options: ImportOptions },
  reading: Reading,
): Promise<FileSource> {
  const variant = kind.loadsOncePer ? [options.set?.[kind.loadsOncePer] ?? null] : [];
  const source = JSON.stringify([kind.name, sha256(atRest(tx, kind, content)), reading.sheet, ...variant]);
  const sourceRows = Object.keys(options.where ?? {}).length > 0 ? await rowsRead(reading) : EVERY_ROW;
  await lockNamed(tx.db, source);
  const earlier = await findEarlierLoad(tx.db, source, sourceRows);
  if (!earlier) return { source, sourceRows };
  const when = formatInstant(new Date(earlier.createdAt), (await lookupsOf(tx)).institution.timeZone);
  throw conflict(
    'already_imported',
    `This file was already imported by ${earlier.userName} on ${when}.`,
    'Nothing was loaded again.',
  );
}
