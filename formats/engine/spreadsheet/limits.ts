export const MEGABYTE = 1024 * 1024;

export const MAX_FILE_BYTES = 150 * MEGABYTE;

/** Rows below the header, blank ones included. */
export const MAX_ROWS = 2_000_000;
export const MAX_COLUMNS = 500;

/** Characters, as in Excel. */
export const MAX_CELL_LENGTH = 32_767;
export const MAX_ROW_LENGTH = 1_000_000;

/** Rows that are not blank, among which the header must be. */
export const MAX_HEADER_SEARCH_ROWS = 100;

/** Rows that look like totals. Each is remembered until the whole file has been read. */
export const MAX_TOTAL_ROWS = 100_000;

export const MAX_SHEETS = 200;
export const MAX_XLSX_PARTS = 10_000;
export const MAX_EXPANDED_XLSX_BYTES = 1024 * MEGABYTE;

/** Sheets are streamed, but a workbook's shared text and its styles are held in memory. */
export const MAX_SHARED_TEXT_BYTES = 100 * MEGABYTE;
export const MAX_XLSX_INDEX_BYTES = 20 * MEGABYTE;
