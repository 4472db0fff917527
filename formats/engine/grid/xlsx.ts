import { Readable } from 'node:stream';
import yazl from 'yazl';
import type { Grid } from '../../../domain/engine/reports/grid.ts';
import { MAX_XLSX_ROWS } from './limits.ts';
import { inBatches } from './rows.ts';
import { fixedParts, SHEET_PATH, XML_DECLARATION } from './xlsx-parts.ts';
import { sheetXml } from './xlsx-sheet.ts';

export async function* writeXlsx(grid: Grid): AsyncGenerator<Uint8Array> {
  const batches = inBatches(grid.rows, MAX_XLSX_ROWS);
  const first = await batches.next();
  const sheet = Readable.from(sheetXml(grid.columns, first.done ? [] : first.value, batches), { objectMode: false });

  const zip = new yazl.ZipFile();
  const output = zip.outputStream as Readable;
  // The zip library does not watch its inputs: a failed sheet would leave the download hanging.
  sheet.on('error', (error) => output.destroy(error));
  zip.on('error', (error) => output.destroy(error));
  try {
    for (const [path, xml] of Object.entries(fixedParts(grid))) zip.addBuffer(Buffer.from(XML_DECLARATION + xml), path);
    zip.addReadStream(sheet, SHEET_PATH);
    zip.end();
    yield* output;
  } finally {
    sheet.destroy();
    await batches.return(undefined);
  }
}
