import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { HOLD_FILE } from './places.ts';

export const PURCHASE = `${HOLD_FILE}/line`;

/** A line's code has a slash in it, so it is no part of the path. */
export const purchasePath = (code: string): string => withQuery(PURCHASE, { code });
