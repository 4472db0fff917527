import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import type { CalendarDate } from '../../../../domain/engine/calendar.ts';
import type { ChecklistItem } from '../../../../domain/engine/closing/checklist.ts';
import { DEPRECIATION } from '../../../capabilities/assets/pages/places.ts';
import type { Link } from '../kit/lists.ts';
import { withQuery } from '../kit/paths.ts';
import { CLOSING } from './places.ts';

/** Where to go to put an item right. */
function linksOf({ name, inTheWay }: ChecklistItem, actor: Actor, last: CalendarDate): Link[] {
  const each = (hrefOf: (label: string) => string) => inTheWay.map((label) => ({ label, href: hrefOf(label) }));
  const links: Record<string, Link[]> = {
    'earlier-years': each((fiscalYear) => withQuery(CLOSING, { fiscalYear })),
    documents: each((number) => `/documents/${number}`),
    batches: each((number) => withQuery('/batches', { q: number })),
    'payment-runs': [{ label: 'Payment runs', href: '/payments/-/runs' }],
    depreciation: can(actor, 'assets.manage')
      ? [{ label: 'Preview depreciation', href: withQuery(DEPRECIATION, { month: last }) }]
      : [],
    suspense: each((subsidiary) => withQuery('/ledger', { subsidiary })),
  };
  return links[name] ?? [];
}

const MARKS = {
  met: { tone: 'good', symbol: 'check', word: 'Met' },
  warns: { tone: 'caution', symbol: 'priority_high', word: 'Not met' },
  blocks: { tone: 'bad', symbol: 'close', word: 'Stops the close' },
};

export const checklistViewOf = (items: readonly ChecklistItem[], actor: Actor, last: CalendarDate) =>
  items.map((item) => ({
    ...item,
    ...MARKS[item.fault === null ? 'met' : item.blocks ? 'blocks' : 'warns'],
    links: item.fault === null ? [] : linksOf(item, actor, last),
  }));
