import type { Actor } from '../../../../domain/engine/access/actor.ts';
import type { CalendarDate } from '../../../../domain/engine/calendar.ts';
import type { ChecklistItem } from '../../../../domain/engine/closing/checklist.ts';
import type { Services } from '../../services.ts';
import type { Link } from '../kit/link.ts';
import { withQuery } from '../kit/paths.ts';
import { CLOSING } from './places.ts';

/** A link for each thing that is in the way of an item. */
export const eachInTheWay =
  (hrefOf: (label: string) => string) =>
  ({ inTheWay }: ChecklistItem): Link[] =>
    inTheWay.map((label) => ({ label, href: hrefOf(label) }));

export const OWN_CHECKLIST_LINKS = {
  'earlier-years': eachInTheWay((fiscalYear) => withQuery(CLOSING, { fiscalYear })),
  documents: eachInTheWay((number) => `/documents/${number}`),
  suspense: eachInTheWay((subsidiary) => withQuery('/ledger', { subsidiary })),
};

const MARKS = {
  met: { tone: 'good', symbol: 'check', word: 'Met' },
  warns: { tone: 'caution', symbol: 'priority_high', word: 'Not met' },
  blocks: { tone: 'bad', symbol: 'close', word: 'Stops the close' },
};

export const checklistViewOf = (
  { checklistLinks }: Services['catalog'],
  items: readonly ChecklistItem[],
  actor: Actor,
  last: CalendarDate,
) =>
  items.map((item) => ({
    ...item,
    ...MARKS[item.fault === null ? 'met' : item.blocks ? 'blocks' : 'warns'],
    links: item.fault === null ? [] : (checklistLinks[item.name]?.(item, actor, last) ?? []),
  }));
