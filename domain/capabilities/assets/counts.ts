import { choice, optional, reference, text } from '../../engine/fields.ts';
import type { Amount } from '../../engine/money.ts';
import { type Asset, CUSTODY_FIELDS, DETAIL_FIELDS } from './asset.ts';

// A physical inventory: what a department finds, set against what the register says that it has.

export const COUNT_STATUSES = { open: 'Open', certified: 'Certified', cancelled: 'Cancelled' } as const;

export const RESULTS = {
  missing: 'Missing',
  misplaced: 'Misplaced',
  unexpected: 'Unexpected',
  found: 'Found',
} as const;
export type Result = keyof typeof RESULTS;

export const FINDINGS = {
  found: 'Found',
  misplaced: 'Found in another place',
  missing: 'Missing',
  'other-department': 'Belongs to another department',
  disposed: 'Already disposed of',
  unofficial: 'Not yet official',
  unknown: 'Unknown tag',
} as const;
export type Finding = keyof typeof FINDINGS;

export const SCAN_ANSWERS = { ...FINDINGS, repeated: 'Already counted' } as const;

export interface Count {
  readonly id: string;
  readonly department: string;
  readonly status: keyof typeof COUNT_STATUSES;
  readonly openedBy: string;
  readonly openedAt: string;
  /** Everyone who has scanned or undone a scan. None of them may certify it. */
  readonly counters: readonly string[];
  readonly closedBy: string | null;
  readonly closedAt: string | null;
  readonly comment: string | null;
}

export interface Tally extends Readonly<Record<Result, number>> {
  /** The department's active assets: those found, misplaced and missing. */
  readonly expected: number;
  readonly missingCost: Amount;
  /** Changes whenever a finding does, so that nobody certifies what they have not seen. */
  readonly version: string;
}

/** One asset that was expected, or one tag that was scanned. What its reader may not see of an asset is null. */
export interface CountLine {
  readonly tag: string;
  readonly result: Result;
  readonly finding: Finding;
  readonly description: string | null;
  readonly department: string | null;
  readonly cost: Amount | null;
  /** Where the register has it. */
  readonly building: string | null;
  readonly room: string | null;
  readonly foundBuilding: string | null;
  readonly foundRoom: string | null;
  readonly condition: Asset['condition'];
  readonly countedBy: string | null;
  readonly countedAt: string | null;
}

export const MAX_CORRECTIONS = 500;

export const OPENING_FIELDS = {
  department: reference('Department', 'departments', { hint: 'Departments under it have counts of their own.' }),
};

export const SCAN_FIELDS = {
  // Any text, since a barcode that is no tag of ours is a finding too.
  tag: text('Tag', 60),
  building: CUSTODY_FIELDS.building,
  room: CUSTODY_FIELDS.room,
  condition: DETAIL_FIELDS.condition,
};

export const CORRECTION_FIELDS = {
  tags: optional(
    text('Tags', 4000, { hint: `Separated by commas. If blank, the first ${MAX_CORRECTIONS} misplaced.` }),
  ),
};

export const CERTIFICATION_FIELDS = {
  comment: optional(text('Comment', 2000, { hint: 'Required if anything is missing.' })),
  version: optional(text('Version', 40, { hint: 'That of the tally which you saw.' })),
};

export const CANCELLATION_FIELDS = { reason: text('Why it is cancelled', 500) };

export const COUNT_FILTER = {
  department: optional(reference('Department', 'departments')),
  status: optional(choice('Status', COUNT_STATUSES)),
};

export const STANDING_FILTER = { q: optional(text('Search', 200, { hint: 'A department.' })) };

export const COUNT_LINE_FILTER = { result: optional(choice('Result', RESULTS)) };

/** What to change in the register. The old room is in the old building, so it does not follow an asset out of it. */
export function correctionOf({ building, foundBuilding, foundRoom, condition }: CountLine) {
  return { building: foundBuilding ?? building, room: foundRoom, ...(condition && { condition }) };
}
