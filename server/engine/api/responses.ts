import { z } from 'zod';

// The successes that are not plain JSON. Each goes in a route's `response`.

export const NO_CONTENT = { 204: z.undefined().describe('Done.') };

export const PDF = 'application/pdf';
export const ZIP = 'application/zip';
export const PLAIN_TEXT = 'text/plain';

/** By media type, which is a content type without its charset. */
export const filesOf = (contentTypes: readonly string[]) =>
  Object.fromEntries(contentTypes.map((type) => [type.replace(/;.*/, ''), { schema: z.file() }]));

/** A file of one of these types. */
export const downloadOf = (...contentTypes: string[]) => ({
  200: { description: 'The file.', content: filesOf(contentTypes) },
});
