import { CLOSING } from '../../../engine/pages/closing/places.ts';

export const RETENTION = `${CLOSING}/retention`;
