import type { Grid, GridColumn } from '../../../domain/engine/reports/grid.ts';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const CONTENT_TYPE = 'application/vnd.openxmlformats';
const MAX_SHEET_NAME_LENGTH = 31;

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const SPREADSHEET_NAMESPACE = `${SCHEMAS}/spreadsheetml/2006/main`;
export const SHEET_PATH = 'xl/worksheets/sheet1.xml';

const DATE_FORMAT_ID = 164;
/** All but the date's are built in: `@`, `#,##0.00` and `0`. */
const FORMAT_IDS = { text: 49, amount: 4, integer: 1, date: DATE_FORMAT_ID };
const TYPES: readonly GridColumn['type'][] = ['text', 'amount', 'integer', 'date'];

/** Indexes into the style sheet's fonts, fills and borders. */
const LOOKS = {
  plain: 'fontId="0" fillId="0" borderId="0"',
  subtotal: 'fontId="1" fillId="0" borderId="0"',
  total: 'fontId="1" fillId="0" borderId="1"',
  header: 'fontId="1" fillId="2" borderId="0"',
};
export type Look = keyof typeof LOOKS;
const LOOK_NAMES = Object.keys(LOOKS);

/** Style 0 is the workbook's default; after it comes each type in each look. */
export const styleIndex = (look: Look, type: GridColumn['type']): number =>
  1 + LOOK_NAMES.indexOf(look) * TYPES.length + TYPES.indexOf(type);

export const escapeXml = (text: string): string =>
  text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

const oneLine = (text: string): string => text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff\s]+/gu, ' ').trim();

function sheetName(title: string): string {
  const allowed = oneLine(title.replace(/[\\/?*[\]:]/g, ' '));
  const name = oneLine(allowed.slice(0, MAX_SHEET_NAME_LENGTH)).replace(/^[' ]+|[' ]+$/g, '');
  // Excel keeps the name History for itself.
  return name === '' || name.toLowerCase() === 'history' ? 'Sheet1' : name;
}

function styleSheet(): string {
  const styles = Object.values(LOOKS).flatMap((look) =>
    TYPES.map((type) => {
      const alignment = type === 'amount' || type === 'integer' ? 'right' : 'left';
      return `<xf numFmtId="${FORMAT_IDS[type]}" ${look} xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1"
        applyBorder="1" applyAlignment="1"><alignment horizontal="${alignment}"/></xf>`;
    }),
  );
  const font = '<sz val="11"/><name val="Calibri"/>';
  return `<styleSheet xmlns="${SPREADSHEET_NAMESPACE}">
    <numFmts count="1"><numFmt numFmtId="${DATE_FORMAT_ID}" formatCode="yyyy\\-mm\\-dd"/></numFmts>
    <fonts count="2"><font>${font}</font><font><b/>${font}</font></fonts>
    <fills count="3">
      <fill><patternFill patternType="none"/></fill>
      <fill><patternFill patternType="gray125"/></fill>
      <fill><patternFill patternType="solid"><fgColor rgb="FFEDEFF0"/></patternFill></fill>
    </fills>
    <borders count="2"><border/><border><left/><right/><top style="thin"/><bottom/></border></borders>
    <cellStyleXfs count="1"><xf numFmtId="0" ${LOOKS.plain}/></cellStyleXfs>
    <cellXfs count="${styles.length + 1}"><xf numFmtId="0" ${LOOKS.plain} xfId="0"/>${styles.join('')}</cellXfs>
    <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
  </styleSheet>`;
}

/** Every part of a one-sheet workbook but the sheet itself, by path. */
export function fixedParts({ title, subtitle }: Grid): Record<string, string> {
  return {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">
      <Default Extension="rels" ContentType="${CONTENT_TYPE}-package.relationships+xml"/>
      <Default Extension="xml" ContentType="application/xml"/>
      <Override PartName="/docProps/core.xml" ContentType="${CONTENT_TYPE}-package.core-properties+xml"/>
      <Override PartName="/xl/workbook.xml" ContentType="${CONTENT_TYPE}-officedocument.spreadsheetml.sheet.main+xml"/>
      <Override PartName="/xl/styles.xml" ContentType="${CONTENT_TYPE}-officedocument.spreadsheetml.styles+xml"/>
      <Override PartName="/${SHEET_PATH}" ContentType="${CONTENT_TYPE}-officedocument.spreadsheetml.worksheet+xml"/>
    </Types>`,
    '_rels/.rels': `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">
      <Relationship Id="rId1" Type="${RELATIONSHIPS}/officeDocument" Target="xl/workbook.xml"/>
      <Relationship Id="rId2" Type="${SCHEMAS}/package/2006/relationships/metadata/core-properties"
        Target="docProps/core.xml"/>
    </Relationships>`,
    'docProps/core.xml': `<cp:coreProperties xmlns:cp="${SCHEMAS}/package/2006/metadata/core-properties"
        xmlns:dc="http://purl.org/dc/elements/1.1/">
      <dc:title>${escapeXml(oneLine(title))}</dc:title>
      <dc:subject>${escapeXml(oneLine(subtitle))}</dc:subject>
    </cp:coreProperties>`,
    'xl/workbook.xml': `<workbook xmlns="${SPREADSHEET_NAMESPACE}" xmlns:r="${RELATIONSHIPS}">
      <bookViews><workbookView/></bookViews>
      <sheets><sheet name="${escapeXml(sheetName(title))}" sheetId="1" r:id="rId1"/></sheets>
    </workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">
      <Relationship Id="rId1" Type="${RELATIONSHIPS}/worksheet" Target="worksheets/sheet1.xml"/>
      <Relationship Id="rId2" Type="${RELATIONSHIPS}/styles" Target="styles.xml"/>
    </Relationships>`,
    'xl/styles.xml': styleSheet(),
  };
}
