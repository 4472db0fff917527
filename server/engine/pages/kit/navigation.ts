import { seesShelves } from '../../../../activities/capabilities/supplies/read-stock.ts';
import type { Context } from '../../../../activities/engine/context.ts';
import { IMPORT_KINDS } from '../../../../activities/engine/imports/catalog.ts';
import { countUnreadRuns } from '../../../../db/engine/delivery/notices.ts';
import { countUnread } from '../../../../db/engine/notices/inbox.ts';
import { countExceptions, countInbox } from '../../../../db/engine/routing/inbox.ts';
import { type Actor, can, takesPart } from '../../../../domain/engine/access/actor.ts';

interface Destination {
  readonly label: string;
  readonly href: string;
  readonly icon: string;
  readonly shown: boolean;
  readonly count?: number;
}

/** As many as fit on a laptop's screen. */
const MOST_LINKS_UNFOLDED = 16;

/** In a long menu, all but the first group fold, and only the one in use is open. */
function menuOf(groups: Record<string, Destination[]>, url: string) {
  const [path = ''] = url.split('?');
  const all = Object.values(groups).flatMap((links) => links.filter(({ shown }) => shown));
  const current = all.find(({ href }) => path === href || path.startsWith(`${href}/`));
  const menu = Object.entries(groups)
    .map(([label, links]) => ({
      label,
      links: links.filter(({ shown }) => shown).map((link) => ({ ...link, current: link === current })),
    }))
    .filter(({ links }) => links.length > 0);
  const inUse = menu.findIndex(({ links }) => links.some((link) => link.current));
  return menu.map((group, index) => ({
    ...group,
    folds: index > 0 && all.length > MOST_LINKS_UNFOLDED,
    isOpen: index === Math.max(inUse, 1),
  }));
}

/** Each person sees only what their roles let them use. */
export async function navigationOf(context: Context, actor: Actor, url: string) {
  const [{ mine: inbox, fyi }, unread, exceptions, newReports] = await Promise.all([
    countInbox(context.db, actor),
    countUnread(context.db, actor.user),
    can(actor, 'routing.write') ? countExceptions(context.db) : 0,
    can(actor, 'reports.run') ? countUnreadRuns(context.db, actor.user) : 0,
  ]);
  const groups: Record<string, Destination[]> = {
    Work: [
      { label: 'Home', href: '/', icon: 'home', shown: true },
      { label: 'Inbox', href: '/inbox', icon: 'mail_outline', shown: takesPart(actor) || fyi > 0, count: inbox },
      { label: 'Notices', href: '/notices', icon: 'notifications_none', shown: true, count: unread },
      { label: 'Exceptions', href: '/exceptions', icon: 'flag', shown: can(actor, 'routing.write'), count: exceptions },
      {
        label: 'Deliveries',
        href: '/reports/-/runs',
        icon: 'schedule',
        shown: can(actor, 'reports.run'),
        count: newReports,
      },
      { label: 'Documents', href: '/documents', icon: 'folder_open', shown: can(actor, 'documents.read') },
      {
        label: 'Batches',
        href: '/batches',
        icon: 'topic',
        shown: can(actor, 'batches.enter') || can(actor, 'books.audit'),
      },
      {
        label: 'Imports',
        href: '/imports',
        icon: 'file_upload',
        shown: can(actor, 'books.audit') || IMPORT_KINDS.some((kind) => can(actor, kind.permission)),
      },
    ],
    Books: [
      { label: 'Accounts', href: '/accounts', icon: 'account_balance', shown: can(actor, 'ledger.read') },
      { label: 'Ledger', href: '/ledger', icon: 'list', shown: can(actor, 'ledger.read') },
      { label: 'Payroll', href: '/payroll', icon: 'groups', shown: can(actor, 'pay.read') },
      { label: 'Orders', href: '/orders', icon: 'shopping_basket', shown: can(actor, 'documents.read') },
      { label: 'Payments', href: '/payments', icon: 'attach_money', shown: can(actor, 'payments.read') },
      { label: 'Assets', href: '/assets', icon: 'local_offer', shown: can(actor, 'assets.read') },
      { label: 'Supplies', href: '/inventory', icon: 'store', shown: seesShelves(actor) },
      { label: 'Reports', href: '/reports', icon: 'assessment', shown: can(actor, 'reports.run') },
    ],
    Oversight: [
      {
        label: 'Office dashboard',
        href: '/dashboard',
        icon: 'insights',
        shown: can(actor, 'books.audit') || actor.desks.length > 0,
      },
      { label: 'Allocations', href: '/allocations', icon: 'share', shown: can(actor, 'allocations.read') },
      { label: 'Feeds', href: '/feeds', icon: 'send', shown: can(actor, 'feeds.read') },
      { label: 'Closing', href: '/closing', icon: 'lock', shown: can(actor, 'books.audit') },
      { label: 'Audit sample', href: '/audit-sample', icon: 'fingerprint', shown: can(actor, 'books.audit') },
      { label: 'Integrity', href: '/verify', icon: 'verified_user', shown: can(actor, 'books.audit') },
    ],
    'Set-up': [
      { label: 'Delegation', href: '/delegation', icon: 'event', shown: can(actor, 'documents.approve') },
      { label: 'Paths', href: '/paths', icon: 'directions', shown: can(actor, 'people.read') },
      { label: 'Users', href: '/tables/users', icon: 'people', shown: can(actor, 'people.read') },
      {
        label: 'Edit rules',
        href: '/edits',
        icon: 'help_outline',
        shown: can(actor, 'batches.enter') || can(actor, 'books.audit'),
      },
      { label: 'Tables', href: '/tables', icon: 'grid_view', shown: can(actor, 'tables.read') },
    ],
  };
  return {
    inbox,
    hasInbox: takesPart(actor),
    canPrepare: can(actor, 'documents.prepare'),
    canSearch: can(actor, 'documents.read'),
    groups: menuOf(groups, url),
  };
}
