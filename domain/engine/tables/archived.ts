import { boolean } from '../fields.ts';

/** For the filter of any list that leaves archived data out. */
export const WITH_ARCHIVED = { archived: boolean('Include archived') };
