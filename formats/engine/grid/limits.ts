/** All that a sheet holds under its header. */
export const MAX_XLSX_ROWS = 1_048_575;

/** A PDF is held in memory, because its columns fit every row and its footers count every page. */
export const MAX_PDF_ROWS = 5000;
