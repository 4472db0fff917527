import { posix } from 'node:path';
import { MAX_EXPANDED_XLSX_BYTES, MAX_SHARED_TEXT_BYTES, MAX_SHEETS, MAX_XLSX_INDEX_BYTES } from '../limits.ts';
import { unsupportedFile } from '../problems.ts';
import type { Sheet } from '../sheet.ts';
import { type Archive, asUnreadable, openArchive, workbookTooLarge } from './archive.ts';
import { builtInPattern, type NumberStyle, numberStyle } from './number-cells.ts';
import { worksheetRows } from './worksheet.ts';
import { type Attributes, CellText, isTrue, localName, visit } from './xml.ts';

interface Relationship {
  readonly id: string | undefined;
  /** The last segment of the type's URL, which the strict and transitional formats share. */
  readonly type: string;
  readonly path: string;
}

export async function openWorkbook(file: Buffer): Promise<Sheet[]> {
  const archive = await openArchive(file).catch((error: unknown) => {
    throw asUnreadable(error);
  });
  const workbookPath = await findWorkbook(archive);
  const parts = await readRelationships(archive, workbookPath);
  const { listedSheets, uses1904 } = await readWorkbook(archive, workbookPath);
  const lookups = {
    sharedText: await readSharedText(archive, pathOf(parts, 'sharedStrings')),
    styles: await readStyles(archive, pathOf(parts, 'styles'), uses1904),
    generalStyle: numberStyle('General', uses1904),
  };
  return listedSheets.flatMap((listed) => {
    const id = Object.entries(listed).find(([attribute]) => localName(attribute) === 'id')?.[1];
    const part = parts.find((candidate) => candidate.id === id);
    if (part?.type !== 'worksheet') return [];
    return {
      name: listed.name ?? '',
      hidden: (listed.state ?? 'visible') !== 'visible',
      batches: () => worksheetRows(archive.read(part.path, MAX_EXPANDED_XLSX_BYTES), lookups),
    };
  });
}

const pathOf = (parts: readonly Relationship[], type: string) => parts.find((part) => part.type === type)?.path;

async function findWorkbook(archive: Archive): Promise<string> {
  if (archive.has('content.xml')) throw unsupportedFile('an OpenDocument file, such as .ods');
  const path = archive.has('_rels/.rels') ? pathOf(await readRelationships(archive, ''), 'officeDocument') : undefined;
  if (path?.endsWith('.bin')) throw unsupportedFile('a binary workbook (.xlsb)');
  if (!path || /^(word|ppt)\//.test(path)) throw unsupportedFile('a zip archive or a document, not a workbook');
  return path;
}

async function readRelationships(archive: Archive, ownerPath: string): Promise<Relationship[]> {
  const { dir, base } = posix.parse(ownerPath);
  const relationships: Relationship[] = [];
  await visit(archive.read(posix.join(dir, '_rels', `${base}.rels`), MAX_XLSX_INDEX_BYTES), {
    open(name, { Id: id, Type: type = '', Target: target = '' }) {
      if (name !== 'Relationship') return;
      relationships.push({ id, type: posix.basename(type), path: posix.resolve('/', dir, target).slice(1) });
    },
  });
  return relationships;
}

async function readWorkbook(archive: Archive, path: string) {
  const listedSheets: Attributes[] = [];
  let uses1904 = false;
  await visit(archive.read(path, MAX_XLSX_INDEX_BYTES), {
    open(name, attributes) {
      if (name === 'workbookPr') uses1904 ||= isTrue(attributes.date1904);
      if (name === 'sheet') listedSheets.push(attributes);
      if (listedSheets.length > MAX_SHEETS) throw workbookTooLarge(`has more than ${MAX_SHEETS} sheets`);
    },
  });
  return { listedSheets, uses1904 };
}

async function readSharedText(archive: Archive, path: string | undefined): Promise<string[]> {
  const texts: string[] = [];
  if (!path || !archive.has(path)) return texts;
  const current = new CellText();
  await visit(archive.read(path, MAX_SHARED_TEXT_BYTES), {
    open: (name) => current.open(name),
    text: (text) => current.text(text),
    close: (name) => (name === 'si' ? texts.push(current.take()) : current.close(name)),
  });
  return texts;
}

async function readStyles(archive: Archive, path: string | undefined, uses1904: boolean): Promise<NumberStyle[]> {
  if (!path) return [];
  const customPatterns = new Map<number, string>();
  const patternIds: number[] = [];
  // Named and conditional styles use the same elements in other sections.
  let section: string | null = null;
  await visit(archive.read(path, MAX_XLSX_INDEX_BYTES), {
    open(name, { numFmtId = '0', formatCode = 'General' }) {
      if (name === 'numFmts' || name === 'cellXfs') section = name;
      if (section === 'numFmts' && name === 'numFmt') customPatterns.set(Number(numFmtId), formatCode);
      if (section === 'cellXfs' && name === 'xf') patternIds.push(Number(numFmtId));
    },
    close(name) {
      if (name === section) section = null;
    },
  });

  // Workbooks gather thousands of styles that no cell uses, so each is prepared on first use.
  return patternIds.map((id) => {
    let style: NumberStyle | undefined;
    return (stored) => {
      style ??= numberStyle(customPatterns.get(id) ?? builtInPattern(id), uses1904);
      return style(stored);
    };
  });
}
