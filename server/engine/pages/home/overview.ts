import { listNearlyLate, type NearlyLate } from '../../../../db/engine/home/attention.ts';
import { countPiles, GRANT_NOTICE_DAYS, GRANTS_ENDING, MONTHS_TO_CLOSE } from '../../../../db/engine/home/piles.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { type CalendarDate, formatDate } from '../../../../domain/engine/calendar.ts';
import { isPresent } from '../../../../domain/engine/collections.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { pluralOf } from '../../../../domain/engine/words.ts';
import type { Tile } from '../../additions.ts';
import type { Services } from '../../services.ts';
import { type Column, tableOf } from '../kit/lists.ts';

export const OWN_TILES: readonly Tile[] = [
  { ...MONTHS_TO_CLOSE, noun: 'Month', rest: 'to close', hrefOn: () => '/closing' },
  {
    ...GRANTS_ENDING,
    noun: 'Grant',
    rest: `ending within ${GRANT_NOTICE_DAYS} days`,
    hrefOn: () => '/tables/grants?active=true',
  },
];

function lateColumns(today: CalendarDate): Column<NearlyLate>[] {
  const wordsOf = ({ cause, date }: NearlyLate) =>
    ({
      interest: `${date <= today ? 'Costing interest since' : 'Costs interest from'} ${formatDate(date)}`,
      escalation: `Escalates ${date <= today ? 'today' : 'tomorrow'}`,
      'year-end': `Cancelled after ${formatDate(date)}`,
    })[cause];
  return [
    {
      name: 'title',
      label: 'Document',
      type: 'text',
      cell: (one) => ({
        value: one.title,
        link: `/documents/${one.id}`,
        note: [one.number, one.party].filter(Boolean).join(' · '),
      }),
    },
    {
      name: 'cause',
      label: 'Why',
      type: 'text',
      cell: (one) => ({ value: wordsOf(one), tone: one.date <= today ? 'bad' : 'caution' }),
    },
    { name: 'total', label: 'Amount', type: 'amount', cell: ({ total }) => ({ value: total }) },
  ];
}

/** What a person's roles should see first: their office's work, what is nearly late, and what capabilities add. */
export async function overviewOf({ context, catalog }: Services, actor: Actor, lookups: Lookups) {
  const { today } = lookups;
  const [counts, late, added] = await Promise.all([
    countPiles(context.db, actor, catalog.tiles, today),
    listNearlyLate(context.db, actor, lookups),
    Promise.all(catalog.homeParts.map((partOf) => partOf(context, actor, lookups))),
  ]);
  return {
    tiles: catalog.tiles.flatMap(({ noun, rest, hrefOn }, index) => {
      const count = counts[index];
      return count ? [{ label: `${count === 1 ? noun : pluralOf(noun)} ${rest}`, href: hrefOn(today), count }] : [];
    }),
    late: tableOf(lateColumns(today), late),
    added: added.filter(isPresent),
  };
}
