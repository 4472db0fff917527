import { columnIndexOf } from '../../column-letters.ts';
import { MAX_COLUMNS } from '../limits.ts';
import { type Cell, type Row, tooManyColumns, withinLimits } from '../sheet.ts';
import { damagedWorkbook } from './archive.ts';
import type { NumberStyle } from './number-cells.ts';
import { type Attributes, CellText, isTrue, visitInSteps, type XmlVisitor } from './xml.ts';

/** What a sheet's cells refer to by index. */
export interface Lookups {
  readonly sharedText: readonly string[];
  readonly styles: readonly NumberStyle[];
  readonly generalStyle: NumberStyle;
}

export async function* worksheetRows(chunks: AsyncIterable<Buffer>, lookups: Lookups): AsyncGenerator<Row[]> {
  const visitor = new WorksheetVisitor(lookups);
  for await (const _step of visitInSteps(chunks, visitor)) yield visitor.finishedRows.splice(0);
}

class WorksheetVisitor implements XmlVisitor {
  readonly finishedRows: Row[] = [];
  readonly #lookups: Lookups;
  readonly #value = new CellText();
  #row = { number: 0, cells: [] as Cell[], hidden: false };
  #column = -1;
  #cell: Attributes | null = null;
  #hasFormula = false;
  #inData = false;

  constructor(lookups: Lookups) {
    this.#lookups = lookups;
  }

  open(name: string, attributes: Attributes): void {
    if (this.#cell) {
      this.#hasFormula ||= name === 'f';
      this.#value.open(name);
    } else if (name === 'sheetData') this.#inData = true;
    else if (this.#inData && name === 'c') this.#openCell(attributes);
    else if (this.#inData && name === 'row') this.#openRow(attributes);
  }

  text(text: string): void {
    this.#value.text(text);
  }

  close(name: string): void {
    if (this.#cell && name === 'c') this.#closeCell(this.#cell);
    else if (this.#cell) this.#value.close(name);
    else if (name === 'sheetData') this.#inData = false;
    else if (this.#inData && name === 'row' && this.#row.cells.length > 0) {
      this.finishedRows.push(withinLimits(this.#row));
    }
  }

  #openRow({ r: reference, hidden }: Attributes): void {
    const number = reference === undefined ? this.#row.number + 1 : Number(reference);
    if (!Number.isInteger(number) || number <= this.#row.number) throw damagedWorkbook();
    this.#row = { number, cells: [], hidden: isTrue(hidden) };
    this.#column = -1;
  }

  #openCell(attributes: Attributes): void {
    const column = attributes.r === undefined ? this.#column + 1 : columnIndexOf(attributes.r);
    if (column <= this.#column) throw damagedWorkbook();
    this.#column = column;
    this.#cell = attributes;
    this.#hasFormula = false;
  }

  #closeCell(attributes: Attributes): void {
    const cell = this.#toCell(this.#value.take(), attributes);
    this.#cell = null;
    if (cell === '') return;
    if (this.#column >= MAX_COLUMNS) throw tooManyColumns(this.#row.number);
    const { cells } = this.#row;
    while (cells.length < this.#column) cells.push('');
    cells.push(cell);
  }

  #toCell(value: string, { t: type = 'n', s: style = '0' }: Attributes): Cell {
    if (value === '') return this.#hasFormula && type !== 'str' ? { kind: 'error', text: '#UNCALCULATED' } : '';
    switch (type) {
      case 'n':
        return (this.#lookups.styles[Number(style)] ?? this.#lookups.generalStyle)(value);
      case 's': {
        const text = this.#lookups.sharedText[Number(value)];
        if (text === undefined) throw damagedWorkbook();
        return text;
      }
      case 'b':
        return isTrue(value) ? 'TRUE' : 'FALSE';
      case 'd':
        return { kind: 'date', text: value.slice(0, 10) };
      case 'e':
        return { kind: 'error', text: value };
      default:
        return value;
    }
  }
}
