import { countUnreadRuns } from '../../../../db/engine/delivery/notices.ts';
import { countUnread } from '../../../../db/engine/notices/inbox.ts';
import { countExceptions, countInbox } from '../../../../db/engine/routing/inbox.ts';
import { type Actor, can, takesPart } from '../../../../domain/engine/access/actor.ts';
import { groupBy } from '../../../../domain/engine/collections.ts';
import type { MenuItem } from '../../additions.ts';
import type { Services } from '../../services.ts';

interface Destination extends Pick<MenuItem, 'group' | 'label' | 'href' | 'icon'> {
  readonly count: number | undefined;
}

/** As many as fit on a laptop's screen. */
const MOST_LINKS_UNFOLDED = 16;

/** In a long menu, all but the first group fold, and only the one in use is open. */
function groupsOf(all: readonly Destination[], url: string) {
  const [path = ''] = url.split('?');
  const current = all.find(({ href }) => path === href || path.startsWith(`${href}/`));
  const menu = [...groupBy(all, ({ group }) => group)].map(([label, links]) => ({
    label,
    links: links.map((link) => ({ ...link, current: link === current })),
  }));
  const inUse = menu.findIndex(({ links }) => links.some((link) => link.current));
  return menu.map((group, index) => ({
    ...group,
    folds: index > 0 && all.length > MOST_LINKS_UNFOLDED,
    isOpen: index === Math.max(inUse, 1),
  }));
}

/** Each person sees only what their roles let them use. */
export async function navigationOf({ context, catalog }: Services, actor: Actor, url: string) {
  const [{ mine: inbox, fyi }, unread, exceptions, newReports] = await Promise.all([
    countInbox(context.db, actor),
    countUnread(context.db, actor.user),
    can(actor, 'routing.write') ? countExceptions(context.db) : 0,
    can(actor, 'reports.run') ? countUnreadRuns(context.db, actor.user) : 0,
  ]);
  const counts: Record<string, number> = {
    '/inbox': inbox,
    '/notices': unread,
    '/exceptions': exceptions,
    '/reports/-/runs': newReports,
  };
  // Someone who takes no part may still have been sent a document to read.
  const isShown = (item: MenuItem) => item.isFor(actor, context) || (item.href === '/inbox' && fyi > 0);
  const destinations = catalog.menu.filter(isShown).map((item) => ({ ...item, count: counts[item.href] }));
  return {
    inbox,
    hasInbox: takesPart(actor),
    canPrepare: can(actor, 'documents.prepare'),
    canSearch: can(actor, 'documents.read'),
    groups: groupsOf(destinations, url),
  };
}
