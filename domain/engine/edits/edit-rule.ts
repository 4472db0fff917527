export const EDIT_KINDS = {
  required: 'Required',
  'not-allowed': 'Not allowed',
  unknown: 'Unknown',
  value: 'Bad value',
  'out-of-date': 'Out of date',
  combination: 'Invalid combination',
  hierarchy: 'Table hierarchy',
  funds: 'Funds',
  'batch-control': 'Batch control',
  duplicate: 'Duplicate',
  status: 'Wrong status',
  authority: 'Authority',
  'set-up': 'Missing set-up',
  limit: 'Over a limit',
  notice: 'Notice',
  'no-rule': 'No rule here',
} as const;
export type EditKind = keyof typeof EDIT_KINDS;

/** A rule in general. A `Problem` with its code speaks of the case in hand. */
export interface Explanation {
  readonly kind: EditKind;
  /** When it arises, or why it does not. */
  readonly description: string;
  readonly remedy: string;
  /** Unless a member has changed it. Null where there is no rule. */
  readonly severity: 'fatal' | 'warning' | null;
}

/** By problem code. */
export type Explanations = Readonly<Record<string, Explanation>>;

const explained =
  (severity: Explanation['severity']) =>
  (kind: EditKind, description: string, remedy: string): Explanation => ({ kind, description, remedy, severity });

export const fatal = explained('fatal');
export const warns = explained('warning');
export const noRule = (reason: string, instead: string): Explanation => explained(null)('no-rule', reason, instead);

export const LEGACY_SYSTEMS = { FAMIS: 'Hawaii FAMIS', STARS: 'Idaho STARS', USAS: 'Texas USAS' } as const;
export type LegacySystem = keyof typeof LEGACY_SYSTEMS;

/** By the code of our entry, then by what they are about in our words: legacy codes, with spaces between. */
export type LegacyMap = Readonly<Record<string, Readonly<Record<string, string>>>>;

export interface LegacyCode {
  readonly system: LegacySystem;
  readonly code: string;
  /** What it is about, in our words. */
  readonly field: string;
}

export interface EditRule extends Explanation {
  readonly code: string;
  readonly subject: string;
  /** A member can change its severity. */
  readonly adjustable: boolean;
  readonly legacy: readonly LegacyCode[];
}
