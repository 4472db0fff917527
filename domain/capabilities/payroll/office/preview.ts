import { optional, text } from '../../../engine/fields.ts';
import { canonicalJson, sha256 } from '../../../engine/history/digest.ts';
import { conflict } from '../../../engine/problem.ts';
import type { Grid, GridColumn, GridRow } from '../../../engine/reports/grid.ts';

/** A grid whose rows are all at hand, so that it can be counted as well as shown. */
export interface ListedGrid extends Grid {
  readonly rows: readonly GridRow[];
}

export const textColumns = (labels: Readonly<Record<string, string>>): GridColumn[] =>
  Object.entries(labels).map(([name, label]) => ({ name, label, type: 'text' }));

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
