import { SaxesParser } from 'saxes';
import { MAX_ROW_LENGTH } from '../limits.ts';
import { cleanText } from '../text.ts';
import { asUnreadable, damagedWorkbook, workbookTooLarge } from './archive.ts';

const MAX_DEPTH = 64;

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Element names come without their namespace prefix, which differs from one program to the next. */
export interface XmlVisitor {
  open(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

export const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export const isTrue = (value: string | undefined): boolean => value === '1' || value === 'true';

/** Visits a document, pausing after each chunk so that the caller can pass on what it has gathered. */
export async function* visitInSteps(chunks: AsyncIterable<Buffer>, visitor: XmlVisitor): AsyncGenerator<void> {
  const parser = new SaxesParser({ xmlns: false, position: false });
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let depth = 0;
  let bytesSinceTag = 0;
  parser.on('opentag', (tag) => {
    if (++depth > MAX_DEPTH) throw damagedWorkbook();
    bytesSinceTag = 0;
    visitor.open(localName(tag.name), tag.attributes);
  });
  parser.on('closetag', (tag) => {
    depth--;
    visitor.close?.(localName(tag.name));
  });
  parser.on('text', (text) => visitor.text?.(text));
  parser.on('cdata', (text) => visitor.text?.(text));

  try {
    for await (const chunk of chunks) {
      bytesSinceTag += chunk.length;
      if (bytesSinceTag > MAX_ROW_LENGTH) throw workbookTooLarge('has a cell that is too long');
      parser.write(decoder.decode(chunk, { stream: true }));
      yield;
    }
    parser.close();
  } catch (error) {
    throw asUnreadable(error);
  }
}

export async function visit(chunks: AsyncIterable<Buffer>, visitor: XmlVisitor): Promise<void> {
  for await (const _step of visitInSteps(chunks, visitor));
}

/** Gathers a cell's value, or the runs of its rich text, leaving out formulas and phonetic guides. */
export class CellText implements XmlVisitor {
  #text = '';
  #inValue = false;
  #inPhonetics = false;

  open(name: string): void {
    if (name === 'rPh') this.#inPhonetics = true;
    this.#inValue = (name === 'v' || name === 't') && !this.#inPhonetics;
  }

  text(text: string): void {
    if (!this.#inValue) return;
    this.#text += text;
    if (this.#text.length > MAX_ROW_LENGTH) throw workbookTooLarge('has a cell that is too long');
  }

  close(name: string): void {
    if (name === 'rPh') this.#inPhonetics = false;
    this.#inValue = false;
  }

  take(): string {
    const text = this.#text;
    this.#text = '';
    return cleanText(text.includes('_x') ? unescapeCharacters(text) : text);
  }
}

/** The format writes characters that XML forbids as `_x000B_`. */
const unescapeCharacters = (text: string): string =>
  text.replace(/_x([0-9A-Fa-f]{4})_/g, (_escape, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
