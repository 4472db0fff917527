import type { ReadingOptions, RowProblem, WantedColumn } from '../../../../domain/engine/imports/reading.ts';
import { fileError, quote, quoteAll } from '../problems.ts';
import { cleanText, headerKey, singleSpaced } from '../text.ts';
import type { ExpectedHeaders, Header } from './find-table.ts';

export interface MappedColumn {
  readonly wanted: WantedColumn;
  readonly header: Header;
}

export interface Filter {
  readonly header: Header;
  readonly value: string;
}

export interface Mapping {
  readonly columns: readonly MappedColumn[];
  readonly filters: readonly Filter[];
  readonly problems: readonly RowProblem[];
}

const entriesOf = (pairs: Readonly<Record<string, string>> | undefined) => new Map(Object.entries(pairs ?? {}));

/** Best first. */
const keysOf = (wanted: WantedColumn): string[] => [wanted.name, wanted.label, ...wanted.aliases].map(headerKey);

function fieldsToGuess(columns: readonly WantedColumn[], { map = {}, set = {} }: ReadingOptions): WantedColumn[] {
  return columns.filter(({ name }) => !Object.hasOwn(map, name) && !Object.hasOwn(set, name));
}

export function expectedHeaders(columns: readonly WantedColumn[], options: ReadingOptions): ExpectedHeaders {
  const named = [...Object.values(options.map ?? {}), ...Object.keys(options.where ?? {})];
  return [...named.map((header) => [headerKey(header)]), ...fieldsToGuess(columns, options).map(keysOf)].map((keys) =>
    keys.filter((key) => key !== ''),
  );
}

export function mapColumns(
  headers: readonly Header[],
  columns: readonly WantedColumn[],
  options: ReadingOptions,
): Mapping {
  const map = entriesOf(options.map);
  const problems = checkFieldNames(columns, options);
  const findOrReport = (name: string, option: string): Header[] => {
    const header = findHeader(headers, name);
    if (!header) problems.push(unknownHeader(name, option, headers));
    return header ? [header] : [];
  };

  const given = columns.flatMap((wanted) => {
    const name = map.get(wanted.name)?.trim();
    return name ? findOrReport(name, '--map').map((header) => ({ wanted, header })) : [];
  });
  const filters = [...entriesOf(options.where)].flatMap(([name, value]) =>
    findOrReport(name, '--where').map((header) => ({ header, value })),
  );
  const unused = headers.filter((header) => given.every((column) => column.header !== header));
  const guesses = guessColumns(unused, fieldsToGuess(columns, options));

  const isAccountedFor = (wanted: WantedColumn) =>
    guesses.matched.has(wanted) || map.get(wanted.name)?.trim() || Object.hasOwn(options.set ?? {}, wanted.name);
  const missing = columns.filter((wanted) => wanted.required && !isAccountedFor(wanted));
  return {
    columns: [...given, ...guesses.columns].sort((a, b) => columns.indexOf(a.wanted) - columns.indexOf(b.wanted)),
    filters,
    problems: [...problems, ...guesses.problems, ...missing.map((wanted) => missingColumn(wanted, headers))],
  };
}

function findHeader(headers: readonly Header[], name: string): Header | undefined {
  const exact = headers.find((header) => header.name === singleSpaced(cleanText(name)));
  const [alike, alsoAlike] = headers.filter((header) => headerKey(header.name) === headerKey(name));
  return exact ?? (alsoAlike ? undefined : alike);
}

/** Every field's best name is tried before any field's next best, so a header goes to the field it suits most. */
function guessColumns(headers: readonly Header[], fields: readonly WantedColumn[]) {
  const columns: MappedColumn[] = [];
  const problems: RowProblem[] = [];
  const matched = new Set<WantedColumn>();
  const free = new Set(headers);
  const rankCount = Math.max(0, ...fields.map((wanted) => keysOf(wanted).length));

  for (let rank = 0; rank < rankCount; rank++) {
    const claims = fields
      .filter((wanted) => !matched.has(wanted))
      .flatMap((wanted) => {
        const key = keysOf(wanted)[rank];
        return [...free].filter((header) => header.key === key).map((header) => ({ wanted, header }));
      });
    for (const claim of claims) {
      const rivals = claims.filter(({ wanted, header }) => wanted === claim.wanted || header === claim.header);
      if (rivals.length === 1) columns.push(claim);
      else if (!matched.has(claim.wanted)) problems.push(ambiguousColumn(claim.wanted, rivals));
      matched.add(claim.wanted);
      free.delete(claim.header);
    }
  }
  return { columns, problems, matched };
}

function checkFieldNames(columns: readonly WantedColumn[], options: ReadingOptions): RowProblem[] {
  const fields = columns.map((wanted) => wanted.name);
  const map = entriesOf(options.map);
  const set = entriesOf(options.set);
  return [...new Set([...map.keys(), ...set.keys()])].flatMap((name) => {
    if (!fields.includes(name)) {
      return fileError('unknown_field', `There is no field ${quote(name)}. The fields are ${quoteAll(fields)}.`);
    }
    if (!map.get(name) || !set.has(name)) return [];
    const message = `Field ${quote(name)} has both a column (--map) and a fixed value (--set). Keep one of them.`;
    return fileError('mapped_and_set', message);
  });
}

const listHeaders = (headers: readonly Header[]): string =>
  `The file's columns are ${quoteAll(headers.map((header) => header.name))}.`;

function unknownHeader(name: string, option: string, headers: readonly Header[]): RowProblem {
  return fileError('unknown_header', `No one column is named ${quote(name)} (${option}). ${listHeaders(headers)}`);
}

function missingColumn({ name, label }: WantedColumn, headers: readonly Header[]): RowProblem {
  const message =
    `No column was found for ${label}. Choose its column (--map ${name}=HEADER), or give one value for every row ` +
    `(--set ${name}=VALUE). ${listHeaders(headers)}`;
  return fileError('missing_column', message);
}

function ambiguousColumn(wanted: WantedColumn, rivals: readonly MappedColumn[]): RowProblem {
  const readings = rivals.map((rival) => `${quote(rival.header.name)} could be ${rival.wanted.label}`);
  const message = `Column ${readings.join(', and ')}. Choose the column for ${wanted.label} (--map ${wanted.name}=HEADER).`;
  return fileError('ambiguous_column', message);
}
