import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import type { RowProblem } from '../../../../domain/engine/imports/reading.ts';
import { quote, UnreadableFile, unsupportedFile, warningAt } from '../problems.ts';

const CHUNK_BYTES = 32 * 1024;
const SAMPLED_WORDS = 2000;
const REPLACEMENT = '\ufffd';
const ADVICE =
  'Save it as "CSV UTF-8", or name its encoding (such as --encoding windows-1250, windows-1251, macintosh or shift_jis).';

// UTF-32LE comes before UTF-16LE, whose mark begins its own.
const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

const WORD = /[A-Za-z\P{ASCII}]+/gu;
const NOT_ASCII = /\P{ASCII}/u;
// What other code pages look like in Windows-1252: runs of accents, symbols inside words, or stray capitals.
const GARBLED =
  /[^\p{ASCII}\u00a0‘’“”–—…•]{4}|\p{L}[‚ƒ„†‡ˆ‰‹˜›¡¢£¤¥¦§¨©¬¯±³¹¼¾¿¶¸]\p{L}|\p{Ll}[ŠŽŸŒ‚ƒ‡ˆ]|\p{L}[ŠŽŸŒ]\p{Ll}/u;
const GARBLED_BY_UTF8 = /[ÂÃ][\u00a1-\u00bf]|â€/;

export interface Encoding {
  readonly name: string;
  readonly warnings: readonly RowProblem[];
}

export function detectEncoding(file: Buffer, named: string | undefined): Encoding {
  if (named && !iconv.encodingExists(named)) {
    throw new UnreadableFile('unknown_encoding', `There is no encoding ${quote(named)} for the file. ${ADVICE}`);
  }
  const name = named || markedEncoding(file) || unmarkedUtf16(file);
  refuseBinary(iconv.decode(file.subarray(0, CHUNK_BYTES), name ?? 'latin1'));
  if (name) return { name, warnings: [] };
  return isUtf8(file) ? { name: 'utf-8', warnings: [] } : assumeWindows1252(file);
}

/** Decodes piece by piece, so that the whole text is never in memory. */
export function* decode(file: Buffer, encoding: string): Generator<string> {
  const decoder = iconv.getDecoder(encoding as iconv.Encoding);
  // In valid UTF-8 a replacement character was written by the author; anywhere else it marks a failure.
  const isSound = /^utf-?8$/i.test(encoding) && isUtf8(file);
  const checked = (text: string): string => {
    if (isSound || !text.includes(REPLACEMENT)) return text;
    throw new UnreadableFile('wrong_encoding', `The file is not valid ${encoding} text. ${ADVICE}`);
  };
  for (const chunk of chunksOf(file)) yield checked(decoder.write(chunk));
  yield checked(decoder.end() ?? '');
}

export const encode = (text: string, encoding: string): Buffer =>
  iconv.encode(text, encoding as iconv.Encoding, { addBOM: false });

function* chunksOf(file: Buffer): Generator<Buffer> {
  for (let start = 0; start < file.length; start += CHUNK_BYTES) yield file.subarray(start, start + CHUNK_BYTES);
}

function markedEncoding(file: Buffer): string | undefined {
  const start = file.toString('hex', 0, 4);
  return BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
}

/** Digits and separators in UTF-16 have a zero in every other byte. */
function unmarkedUtf16(file: Buffer): string | undefined {
  const sample = file.subarray(0, CHUNK_BYTES);
  let littleEndian = 0;
  let bigEndian = 0;
  for (let at = 0; at + 1 < sample.length; at += 2) {
    if (sample[at] !== 0 && sample[at + 1] === 0) littleEndian++;
    if (sample[at] === 0 && sample[at + 1] !== 0) bigEndian++;
  }
  if (Math.abs(littleEndian - bigEndian) <= sample.length / 10) return undefined;
  return littleEndian > bigEndian ? 'utf-16le' : 'utf-16be';
}

function refuseBinary(sample: string): void {
  // NUL does not count: some exports pad their fields with it.
  const controls = sample.match(/[^\P{Cc}\s\0\u0080-\u009f]/gu)?.length ?? 0;
  if (controls > 2 && controls > sample.length / 25) throw unsupportedFile('neither text nor a workbook');
}

function assumeWindows1252(file: Buffer): Encoding {
  const words = accentedWords(file);
  const impossible = words.find((word) => word.includes(REPLACEMENT) || GARBLED_BY_UTF8.test(word));
  const garbled = words.filter((word) => GARBLED.test(word));
  const witness = impossible ?? (garbled.length >= words.length / 4 ? garbled[0] : undefined);
  if (witness !== undefined) {
    const message = `The file is not all UTF-8, and as Windows-1252 it reads ${quote(witness)}. ${ADVICE}`;
    throw new UnreadableFile('wrong_encoding', message);
  }
  const message =
    `The file is not UTF-8, so it was read as Windows-1252, which gives ${quote(words[0] ?? '')}. ` +
    'If that is wrong, name its encoding (--encoding).';
  return { name: 'windows-1252', warnings: [warningAt({}, 'encoding_assumed', message)] };
}

function accentedWords(file: Buffer): string[] {
  const found: string[] = [];
  for (const chunk of chunksOf(file)) {
    if (isAscii(chunk)) continue;
    const words = iconv.decode(chunk, 'windows-1252').match(WORD) ?? [];
    found.push(...words.filter((word) => NOT_ASCII.test(word)));
    if (found.length >= SAMPLED_WORDS) break;
  }
  return found;
}
