import type { RowProblem } from '../../../../domain/engine/imports/reading.ts';
import { fileError, quote, quoteAll, UnreadableFile, warningAt } from '../problems.ts';
import type { Sheet } from '../sheet.ts';
import { valueKey } from '../text.ts';
import { type ExpectedHeaders, findTable, type Table } from './find-table.ts';

export const sheetNames = (sheets: readonly Sheet[]): string[] => sheets.flatMap((sheet) => sheet.name ?? []);

/** The table on the named sheet, or else on the visible sheet whose headers fit best. */
export async function chooseTable(
  sheets: readonly Sheet[],
  named: string | undefined,
  expected: ExpectedHeaders,
): Promise<{ table: Table; problems: RowProblem[] }> {
  const candidates = named ? [namedSheet(sheets, named)] : sheets.filter((sheet) => !sheet.hidden);
  const tables: Table[] = [];
  for (const sheet of candidates) {
    const table = await findTable(sheet, expected);
    if (table) tables.push(table);
  }
  const [table, ...others] = tables.sort((a, b) => b.fit - a.fit);
  if (table) return { table, problems: rivalSheets(table, others) };

  const message = named ? `Sheet ${quote(named)} is empty. Choose another.` : 'The file is empty. Check the export.';
  throw new UnreadableFile('empty_file', message);
}

function namedSheet(sheets: readonly Sheet[], name: string): Sheet {
  const sheet =
    sheets.find((candidate) => candidate.name === name) ??
    sheets.find((candidate) => candidate.name !== null && valueKey(candidate.name) === valueKey(name));
  if (sheet) return sheet;
  const names = sheetNames(sheets);
  const remedy = names.length > 0 ? `Choose one of ${quoteAll(names)}.` : 'A CSV file has none: leave out --sheet.';
  throw new UnreadableFile('unknown_sheet', `There is no sheet ${quote(name)}. ${remedy}`);
}

function rivalSheets(best: Table, others: readonly Table[]): RowProblem[] {
  const namesOf = (tables: readonly Table[]) => quoteAll(sheetNames(tables.map((table) => table.sheet)));
  const close = others.filter((other) => other.fit > best.fit / 2);
  const equal = close.filter((other) => other.fit === best.fit);
  if (equal.length > 0) {
    const message = `The sheets ${namesOf([best, ...equal])} fit equally well. Choose one (--sheet NAME).`;
    return [fileError('ambiguous_sheet', message)];
  }
  if (close.length === 0) return [];
  const message = `Only sheet ${namesOf([best])} was read. To read ${namesOf(close)}, choose it (--sheet NAME).`;
  return [warningAt({}, 'other_sheets', message)];
}
