import { CODE_PATTERN, MAX_CODE_LENGTH } from '../fields.ts';

interface Named {
  readonly code: string;
  readonly name: string;
}

const plain = (text: string): string => text.normalize('NFKC').replace(/\s+/g, ' ').trim().toLowerCase();
const withoutZeros = (code: string): string => code.replace(/^0+(?=\d+$)/, '');
const looksLikeCode = (text: string): boolean =>
  CODE_PATTERN.test(text) && /\d/.test(text) && text.length <= MAX_CODE_LENGTH;

/** "1010 - General fund" and "General fund (1010)" give both halves. */
function halvesOf(value: string): Named | undefined {
  const { code, name } =
    (/^(?<code>\S+) [-–] (?<name>.+)$/.exec(value) ?? /^(?<name>.+) \((?<code>\S+)\)$/.exec(value))?.groups ?? {};
  return code !== undefined && name !== undefined ? { code, name } : undefined;
}

/** Finds a table's rows by what a file calls them: a code, a name, or both. */
export class CodeIndex<Row extends Named> {
  readonly rows: Row[] = [];
  readonly #byKey = new Map<string, Row[]>();

  constructor(rows: Iterable<Row>) {
    for (const row of rows) this.add(row);
  }

  add(row: Row): void {
    this.rows.push(row);
    const keys = [
      `exact ${row.code}`,
      `code ${plain(row.code)}`,
      `name ${plain(row.name)}`,
      `number ${withoutZeros(row.code)}`,
    ];
    for (const key of keys) {
      const sharing = this.#byKey.get(key);
      if (sharing) sharing.push(row);
      else this.#byKey.set(key, [row]);
    }
  }

  withCode(code: string): Row | undefined {
    return this.#byKey.get(`exact ${code}`)?.[0];
  }

  /** More than one means that the value is ambiguous. */
  matches(value: string): readonly Row[] {
    const direct =
      this.#byKey.get(`exact ${value}`) ??
      this.#byKey.get(`code ${plain(value)}`) ??
      this.#byKey.get(`name ${plain(value)}`);
    const halves = direct ? undefined : halvesOf(value);
    const half = halves && this.withCode(halves.code);
    return direct ?? (half && (looksLikeCode(half.code) || plain(half.name) === plain(halves.name)) ? [half] : []);
  }

  /** The row that was probably meant, if a spreadsheet took its code for a number: `10` or `10.0` for `0010`. */
  differingInZeros(value: string): Row | undefined {
    const [, digits] = /^(\d+)(?:\.0+)?$/.exec(value) ?? [];
    return digits === undefined ? undefined : this.#byKey.get(`number ${withoutZeros(digits)}`)?.[0];
  }

  /** A code that no row has, as close to `wanted` as can be. */
  freeCode(wanted: string): string {
    let code = wanted.slice(0, MAX_CODE_LENGTH);
    for (let n = 2; this.#byKey.has(`code ${plain(code)}`); n++) code = `${wanted.slice(0, MAX_CODE_LENGTH - 7)}-${n}`;
    return code;
  }

  /** The code and name of a new row for a value that matches none. The same value then finds it. */
  nameFor(value: string): Named {
    if (looksLikeCode(value)) return { code: value, name: value };
    const halves = halvesOf(value);
    if (halves && looksLikeCode(halves.code) && value.startsWith(halves.code)) return halves;
    const words = value
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toUpperCase()
      .match(/[A-Z0-9]+/g) ?? ['NEW'];
    const stem = words.reduce((kept, word) => (kept.length + word.length < 20 ? `${kept}-${word}` : kept));
    return { code: this.freeCode(stem), name: value };
  }
}
