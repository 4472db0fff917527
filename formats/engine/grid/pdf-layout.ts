import type { GridColumn } from '../../../domain/engine/reports/grid.ts';
import { isNumeric } from './rows.ts';

// Lengths are in points.
export const MARGIN = 40;
export const CELL_PADDING = 4;
const LETTER = { short: 612, long: 792 };
const FONT_SIZES = [9, 8, 7];
/** In ems: a little over the width of a digit, and of a capital. */
const CHARACTER_WIDTH = { figures: 0.58, text: 0.66 };
const WRAPPED_CHARACTERS = { least: 14, most: 36 };

export interface PageLayout {
  readonly pageSize: { readonly width: number; readonly height: number };
  readonly fontSize: number;
  /** Where the text of each column goes, inside its padding. */
  readonly columns: readonly { readonly left: number; readonly width: number; readonly align: 'left' | 'right' }[];
}

/** In ems: the least that a column can live with, and what it takes to wrap nothing. */
interface Need {
  readonly least: number;
  readonly most: number;
}

const total = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

/** Portrait if it fits, then landscape, then smaller type, and at last a wider page: a column is never cut off. */
export function layOutPage(columns: readonly GridColumn[], rows: readonly { texts: readonly string[] }[]): PageLayout {
  const needs = columns.map((column, index) => {
    const longest = rows.reduce((length, { texts }) => Math.max(length, texts[index]?.length ?? 0), 1);
    return needOf(column, longest);
  });
  const chrome = 2 * MARGIN + 2 * CELL_PADDING * columns.length;
  const widthFor = (size: number, kind: keyof Need) => chrome + size * total(needs.map((need) => need[kind]));

  const fontSize = FONT_SIZES.find((size) => widthFor(size, 'least') <= LETTER.long) ?? Math.min(...FONT_SIZES);
  const pageSize =
    widthFor(fontSize, 'most') <= LETTER.short
      ? { width: LETTER.short, height: LETTER.long }
      : { width: Math.max(LETTER.long, widthFor(fontSize, 'least')), height: LETTER.short };

  // Spare room goes first to the columns that wrap, and what is left is shared by all.
  const spare = pageSize.width - widthFor(fontSize, 'least');
  const wanted = widthFor(fontSize, 'most') - widthFor(fontSize, 'least');
  const granted = wanted === 0 ? 0 : Math.min(1, spare / wanted);
  const share = Math.max(0, spare - wanted) / columns.length;
  const widths = needs.map(({ least, most }) => fontSize * (least + granted * (most - least)) + share);
  return { pageSize, fontSize, columns: placeColumns(columns, widths) };
}

function placeColumns(columns: readonly GridColumn[], widths: readonly number[]): PageLayout['columns'] {
  return columns.map((column, index) => ({
    left: MARGIN + total(widths.slice(0, index)) + (2 * index + 1) * CELL_PADDING,
    width: widths[index] ?? 0,
    align: isNumeric(column) ? 'right' : 'left',
  }));
}

function needOf({ type, label }: GridColumn, longestCell: number): Need {
  const longestLabelWord = Math.max(...label.split(' ').map((word) => word.length));
  const labelWidth = CHARACTER_WIDTH.text * Math.min(longestLabelWord, WRAPPED_CHARACTERS.least);
  const widthUpTo = (characters: number) =>
    Math.max(
      labelWidth,
      type === 'text'
        ? CHARACTER_WIDTH.text * Math.min(longestCell, characters)
        : CHARACTER_WIDTH.figures * Math.min(longestCell, WRAPPED_CHARACTERS.most),
    );
  return { least: widthUpTo(WRAPPED_CHARACTERS.least), most: widthUpTo(WRAPPED_CHARACTERS.most) };
}
