import { buffer } from 'node:stream/consumers';
import yazl from 'yazl';

export function zip(parts: Record<string, string>): Promise<Buffer> {
  const file = new yazl.ZipFile();
  for (const [path, text] of Object.entries(parts)) file.addBuffer(Buffer.from(text), path, { compress: false });
  file.end();
  return buffer(file.outputStream);
}

export const text = (value: string): string => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
export const number = (stored: string, style = 0): string => `<c s="${style}"><v>${stored}</v></c>`;
export const row = (...cells: string[]): string => `<row>${cells.join('')}</row>`;
export const textRow = (...values: string[]): string => row(...values.map(text));

interface WorkbookDetails {
  readonly hidden?: readonly string[];
  readonly shared?: readonly string[];
  /** Styles 1 and up: a built-in format's id, or a pattern. */
  readonly formats?: readonly (number | string)[];
  readonly uses1904?: boolean;
}

/** The least that makes a workbook, from each sheet's rows as XML. */
export function workbook(sheets: Record<string, string[]>, details: WorkbookDetails = {}): Promise<Buffer> {
  const { hidden = [], shared = [], formats = [], uses1904 = false } = details;
  const names = Object.keys(sheets);
  const link = (id: string, type: string, target: string) =>
    `<Relationship Id="${id}" Type="relationships/${type}" Target="${target}"/>`;
  const listed = names.map(
    (name, at) => `<sheet name="${name}" r:id="s${at}" state="${hidden.includes(name) ? 'hidden' : 'visible'}"/>`,
  );
  const patterns = formats.map((format, at) => `<numFmt numFmtId="${200 + at}" formatCode="${format}"/>`);
  const styles = formats.map((format, at) => `<xf numFmtId="${typeof format === 'number' ? format : 200 + at}"/>`);
  return zip({
    '_rels/.rels': `<Relationships>${link('w', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook><workbookPr date1904="${uses1904}"/><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>
      ${names.map((_name, at) => link(`s${at}`, 'worksheet', `/xl/sheet${at}.xml`)).join('')}
      ${link('t', 'sharedStrings', 'shared.xml')}${link('f', 'styles', 'styles.xml')}
    </Relationships>`,
    'xl/shared.xml': `<sst>${shared.map((item) => `<si>${item}</si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet>
      <numFmts>${patterns.join('')}</numFmts><cellXfs><xf/>${styles.join('')}</cellXfs>
    </styleSheet>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, at) => [
        `xl/sheet${at}.xml`,
        `<x:worksheet><x:sheetData>${rows.join('')}</x:sheetData></x:worksheet>`,
      ]),
    ),
  });
}
