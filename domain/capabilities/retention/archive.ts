import { choice, integer, optional, text } from '../../engine/fields.ts';

/** All but the first are the names of reference tables that are `archivable`. */
export const ARCHIVE_KINDS = {
  'fiscal-years': 'Fiscal years',
  grants: 'Grants',
  projects: 'Projects',
  vendors: 'Vendors',
} as const;
export type ArchiveKind = keyof typeof ARCHIVE_KINDS;

export const ARCHIVE_NOUNS: Readonly<Record<ArchiveKind, string>> = {
  'fiscal-years': 'fiscal year',
  grants: 'grant',
  projects: 'project',
  vendors: 'vendor',
};

/** How long each stays in daily views after its last activity, unless the controller says otherwise. */
export const YEARS_KEPT: Readonly<Record<ArchiveKind, number>> = {
  'fiscal-years': 7,
  grants: 3,
  projects: 3,
  vendors: 3,
};

export const MOST_ARCHIVED_AT_ONCE = 500;

export const ARCHIVE_STANDINGS = { ready: 'May be archived', kept: 'Must stay', archived: 'Archived' } as const;
export type ArchiveStanding = keyof typeof ARCHIVE_STANDINGS;

const kind = choice('Kind', ARCHIVE_KINDS);
const years = optional(integer('Older than years', 0, 100, { hint: '7 for a fiscal year, and otherwise 3.' }));
const reason = text('Reason', 500, { hint: 'It is kept in the history.' });

const { 'fiscal-years': blankLabel, ...otherKinds } = ARCHIVE_KINDS;

export const RETENTION_FILTER = {
  kind: optional({ ...kind, hint: 'If blank, fiscal years.', blankLabel, choices: otherKinds }),
  standing: optional(choice('Standing', ARCHIVE_STANDINGS)),
  years,
  q: optional(text('Search', 200, { hint: 'A name or a code.' })),
};

export const ARCHIVE_FIELDS = { kind, years, reason };
export const RESTORE_FIELDS = { kind, reason };
