import type { CsvHints } from './csv/open-csv.ts';
import { MAX_FILE_BYTES, MEGABYTE } from './limits.ts';
import { UnreadableFile, unsupportedFile } from './problems.ts';
import type { OpenFile } from './sheet.ts';

const ZIP = Buffer.from('PK\x03\x04', 'latin1');
const PDF = Buffer.from('%PDF-', 'latin1');
// The container of both old .xls files and password-protected .xlsx files.
const COMPOUND_FILE = Buffer.from('d0cf11e0a1b11ae1', 'hex');
const ENCRYPTED_PART = Buffer.from('EncryptedPackage', 'utf16le');

/** Opens a file by what it holds, since names and content types often lie. */
export async function openFile(bytes: Uint8Array, hints: CsvHints): Promise<OpenFile> {
  if (bytes.length > MAX_FILE_BYTES) {
    const message = `The file is larger than ${MAX_FILE_BYTES / MEGABYTE} MB. Split it into smaller files.`;
    throw new UnreadableFile('file_too_large', message);
  }
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const startsWith = (signature: Buffer) => file.subarray(0, signature.length).equals(signature);

  if (startsWith(PDF)) throw unsupportedFile('a PDF');
  if (startsWith(COMPOUND_FILE)) {
    if (!file.includes(ENCRYPTED_PART)) throw unsupportedFile('in an old Office format, such as .xls');
    throw new UnreadableFile('encrypted_file', 'The workbook is encrypted. Save a copy without a password.');
  }
  if (startsWith(ZIP)) {
    const { openWorkbook } = await import('./xlsx/open-workbook.ts');
    return { sheets: await openWorkbook(file), warnings: [] };
  }
  const { openCsv } = await import('./csv/open-csv.ts');
  return openCsv(file, hints);
}
