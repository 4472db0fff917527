import type { readFeeds } from '../../../../activities/capabilities/feeds/read-feeds.ts';
import type { ListedRun } from '../../../../db/capabilities/feeds/runs.ts';
import { type Feed, largestIn } from '../../../../domain/capabilities/feeds/feed.ts';
import { type HeldEntry, RUN_STATUSES } from '../../../../domain/capabilities/feeds/run.ts';
import { SOURCES } from '../../../../domain/capabilities/feeds/sources.ts';
import {
  DEMANDS,
  type FeedField,
  type FeedRule,
  feedFields,
  feedRules,
  feedValues,
  isFigure,
  REQUIREMENTS,
} from '../../../../domain/capabilities/feeds/tables.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import type { Profile } from '../../../../domain/engine/ledger/feed-profiles.ts';
import { FEED_FREQUENCIES, FEED_LAYOUTS, FEED_LEVELS } from '../../../../domain/engine/ledger/feed-profiles.ts';
import { formatAmount } from '../../../../domain/engine/money.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { counted, listed } from '../../../../domain/engine/words.ts';
import type { Cell, Tone } from '../../../engine/pages/kit/cells.ts';
import { column } from '../../../engine/pages/kit/columns.ts';
import type { Column } from '../../../engine/pages/kit/lists.ts';
import { rowPath, withQuery } from '../../../engine/pages/kit/paths.ts';
import { previewPath, profilePath, runPath } from './places.ts';

type Overview = Awaited<ReturnType<typeof readFeeds>>[number];

export const layoutOf = ({ level, layout, frequency, frozen }: Profile): string =>
  [FEED_LEVELS[level], FEED_LAYOUTS[layout], frozen ? 'Frozen' : FEED_FREQUENCIES[frequency]].join(' · ');

export function standingOf({ status, heldCount }: Pick<ListedRun, 'status' | 'heldCount'>): {
  text: string;
  tone: Tone;
} {
  if (heldCount) return { text: `${counted(heldCount, 'entry')} held`, tone: 'caution' };
  const tone = ({ running: 'info', made: 'good', empty: 'neutral', failed: 'bad' } as const)[status];
  return { text: RUN_STATUSES[status], tone };
}

export const titleOf = ({ profile, number }: Pick<ListedRun, 'profile' | 'number'>): string =>
  number === null ? `${profile} run` : `${profile} file ${number}`;

export const starterOf = ({ starterName }: Pick<ListedRun, 'starterName'>): string => starterName ?? 'the schedule';

function standingCell(run: ListedRun): Cell {
  const { text: value, tone } = standingOf(run);
  return { value, tone };
}

export const RUN_COLUMNS: Column<ListedRun>[] = [
  column('text', 'run', 'Run', (run) => ({ value: titleOf(run), link: runPath(run.id), note: `By ${starterOf(run)}` })),
  column('date', 'through', 'Through', ({ through }) => through),
  column('text', 'status', 'Status', standingCell),
  column('integer', 'records', 'Records', ({ records }) => records?.toString() ?? null),
  column('amount', 'debits', 'Debits', ({ debits }) => debits),
  column('amount', 'credits', 'Credits', ({ credits }) => credits),
  column('text', 'file', 'File', ({ file }) => file?.name ?? null, { only: 'download' }),
  column('text', 'sha256', 'SHA-256', ({ file }) => file?.sha256 ?? null, { only: 'download' }),
];

const profileColumn = column<Overview>('text', 'receiver', 'Receiving system', ({ profile }) => ({
  value: profile.name,
  link: profilePath(profile.code),
  note: `${profile.code} · ${layoutOf(profile)}`,
}));

export const UNUSED_COLUMNS = [profileColumn];

export const FEED_COLUMNS: Column<Overview>[] = [
  profileColumn,
  column('text', 'funds', 'Funds', ({ funds }) => listed(funds.map(({ name }) => name))),
  column('text', 'latest', 'Latest run', ({ latest }) =>
    latest
      ? { value: `Through ${formatDate(latest.through)}`, link: runPath(latest.id), flag: standingOf(latest) }
      : 'None yet',
  ),
  column('text', 'next', 'Next file', ({ profile }) => ({ value: 'Preview', link: previewPath(profile.code) })),
];

export const HELD_COLUMNS: Column<HeldEntry>[] = [
  column('text', 'entry', 'Entry', ({ description, documentId, documentNumber, entryNumber, fund }) => ({
    value: description,
    link: documentId ? `/documents/${documentId}` : undefined,
    note: [documentNumber, `Entry ${entryNumber}`, `Fund ${fund}`].filter(Boolean).join(' · '),
  })),
  column('date', 'date', 'Date', ({ date }) => date),
  column('text', 'causes', 'Why', ({ causes }) => causes.join(' ')),
  column('amount', 'debits', 'Debits', ({ debits }) => debits),
];

function originOf(lookups: Lookups, field: FeedField, writes: boolean): Cell {
  const kept = lookups.all(feedValues).filter((value) => value.field === field.code).length;
  const own = field.source && SOURCES[field.source].label;
  if (kept === 0 && own) return { value: own };
  if (kept === 0) {
    const flag = field.requirement === 'mandatory' ? ({ text: 'Needs a value', tone: 'caution' } as const) : undefined;
    const link = withQuery(`/tables/${feedValues.name}/new`, { field: field.code });
    return writes ? { value: 'Add a value', link, flag } : { value: 'Nothing yet', flag };
  }
  const link = withQuery(`/tables/${feedValues.name}`, { field: field.code });
  return { value: counted(kept, 'feed value'), link, note: own && `Otherwise: ${own}` };
}

export const fieldColumns = (lookups: Lookups, writes: boolean): Column<FeedField>[] => [
  column('text', 'field', 'Name there', ({ name, key, code }) => ({
    value: name,
    note: key,
    link: rowPath(feedFields.name, code),
  })),
  column('text', 'requirement', 'Requirement', ({ requirement }) => REQUIREMENTS[requirement]),
  column('text', 'filled-from', 'Filled from', (field) => originOf(lookups, field, writes)),
  column('text', 'accepts', 'Accepts', (field) => ({
    value: `Up to ${isFigure(field) ? formatAmount(largestIn(field)) : counted(field.length, 'character')}`,
    note: field.shortens ? 'Shortened to fit' : field.pattern,
  })),
];

export function ruleColumns({ fields }: Feed): Column<FeedRule>[] {
  const nameOf = (code: string | null) => fields.find((field) => field.code === code)?.name ?? null;
  return [
    column('text', 'rule', 'Rule', ({ name, code }) => ({ value: name, link: rowPath(feedRules.name, code) })),
    column('text', 'when', 'When', (rule) => ({
      value: `${nameOf(rule.whenField)} fits ${rule.whenPattern}`,
      note: rule.andField && `and ${nameOf(rule.andField)} fits ${rule.andPattern}`,
    })),
    column('text', 'demand', 'Then', ({ field, demand, pattern, other }) => ({
      value: nameOf(field),
      note: [DEMANDS[demand], pattern ?? nameOf(other)].filter(Boolean).join(': '),
    })),
  ];
}
