import { CLOSING_PERIOD } from '../../engine/calendar.ts';
import { groupBy } from '../../engine/collections.ts';
import type { EntryRule } from '../../engine/documents/entry-rule.ts';
import { isRecord } from '../../engine/fields.ts';
import type { Entry, Line } from '../../engine/ledger/entry.ts';
import { funds } from '../../engine/ledger/tables.ts';
import type { Problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { Feed } from './feed.ts';
import { type Origin, PARTNER_PATHS } from './sources.ts';

const MOST_PROBLEMS = 20;

export const NO_DOCUMENT = { documentType: null, partner: null } as const;

/** Whether any fund that this work touches has a profile. If none has, there is nothing to check or to work out. */
export const feedsAny = (lookups: Lookups): boolean =>
  lookups.all(funds).some(({ feedProfile }) => feedProfile !== null);

const feedsOfLookups = new WeakMap<Lookups, Map<string, Feed>>();

function feedOf(lookups: Lookups, code: string): Feed {
  const feeds = feedsOfLookups.get(lookups) ?? new Map<string, Feed>();
  const feed = feeds.get(code) ?? new Feed(lookups, code);
  feedsOfLookups.set(lookups, feeds.set(code, feed));
  return feed;
}

function partnerIn(type: string, body: object): string | null {
  const named = PARTNER_PATHS[type]?.reduce<unknown>((part, name) => (isRecord(part) ? part[name] : null), body);
  return typeof named === 'string' ? named : null;
}

export const distinctProblems = (problems: readonly Problem[], most: number): Problem[] =>
  [...groupBy(problems, ({ message }) => message).values()].slice(0, most).map(([first]) => first);

/** Why the systems that some entries would be sent to would not take them. `fieldOf` says where a line was entered. */
export function feedProblems(
  lookups: Lookups,
  entries: readonly (Omit<Entry, 'description'> & Pick<Origin, 'description'>)[],
  document: Pick<Origin, 'documentType' | 'partner'>,
  fieldOf: (line: Line) => string | null = () => null,
): Problem[] {
  const problems = entries
    .filter(({ kind, period }) => kind === 'actual' && period !== CLOSING_PERIOD)
    .flatMap(({ lines, ...entry }) =>
      lines.flatMap((line) => {
        const { feedProfile = null, feedFrom = null } = lookups.find(funds, line.fund) ?? {};
        if (feedProfile === null || (feedFrom !== null && entry.date < feedFrom)) return [];
        const record = feedOf(lookups, feedProfile).recordOf(lookups, { ...entry, ...document }, line);
        return record.problems.map((found) => ({ ...found, field: fieldOf(line) }));
      }),
    );
  return distinctProblems(problems, MOST_PROBLEMS);
}

export const fitsItsFeed: EntryRule = {
  applies: feedsAny,
  problems(lookups, entries, document) {
    if (!document) return feedProblems(lookups, entries, NO_DOCUMENT);
    const { type, body, facts, fieldOf } = document;
    const partner = facts.confidential ? null : partnerIn(type, body);
    return feedProblems(lookups, entries, { documentType: type, partner }, fieldOf);
  },
};
