export const OPEN_ITEMS_PATH = '/ledger/open-items';
