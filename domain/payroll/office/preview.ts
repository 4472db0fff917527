import { optional, text } from '../../fields.ts';
import { canonicalJson, sha256 } from '../../history/digest.ts';
import { conflict } from '../../problem.ts';

export const PREVIEWED = {
  previewed: optional(
    text('Preview', 64, { hint: 'The `digest` of a preview. If anything now differs from it, nothing is done.' }),
  ),
};

export const digestOf = (effect: unknown): string => sha256(canonicalJson(effect));

/** Someone who acts on a preview gets exactly what it showed, or nothing. */
export function requireAsPreviewed(digest: string, previewed: string | null): void {
  if (previewed === null || previewed === digest) return;
  throw conflict('stale_preview', 'Something has changed since that preview.', 'Check the new one, and try again.');
}
