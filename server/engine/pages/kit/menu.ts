import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { can, takesPart } from '../../../../domain/engine/access/actor.ts';
import type { Permission } from '../../../../domain/engine/access/permissions.ts';
import type { MenuItem } from '../../additions.ts';

/** For a menu item that is shown to whoever has any of some permissions. */
export const holding =
  (...permissions: Permission[]) =>
  (actor: Actor): boolean =>
    permissions.some((permission) => can(actor, permission));

const everyone = () => true;

const OWN_MENU: readonly MenuItem[] = [
  { group: 'Work', label: 'Home', href: '/', icon: 'home', isFor: everyone },
  { group: 'Work', label: 'Inbox', href: '/inbox', icon: 'mail_outline', isFor: takesPart },
  { group: 'Work', label: 'Notices', href: '/notices', icon: 'notifications_none', isFor: everyone },
  { group: 'Work', label: 'Exceptions', href: '/exceptions', icon: 'flag', isFor: holding('routing.write') },
  { group: 'Work', label: 'Deliveries', href: '/reports/-/runs', icon: 'schedule', isFor: holding('reports.run') },
  { group: 'Work', label: 'Documents', href: '/documents', icon: 'folder_open', isFor: holding('documents.read') },
  {
    group: 'Work',
    label: 'Imports',
    href: '/imports',
    icon: 'file_upload',
    isFor: (actor, { catalog }) =>
      can(actor, 'books.audit') || catalog.imports.some((kind) => can(actor, kind.permission)),
  },
  { group: 'Books', label: 'Accounts', href: '/accounts', icon: 'account_balance', isFor: holding('ledger.read') },
  { group: 'Books', label: 'Ledger', href: '/ledger', icon: 'list', isFor: holding('ledger.read') },
  { group: 'Books', label: 'Reports', href: '/reports', icon: 'assessment', isFor: holding('reports.run') },
  {
    group: 'Oversight',
    label: 'Office dashboard',
    href: '/dashboard',
    icon: 'insights',
    isFor: (actor) => can(actor, 'books.audit') || actor.desks.length > 0,
  },
  { group: 'Oversight', label: 'Closing', href: '/closing', icon: 'lock', isFor: holding('books.audit') },
  { group: 'Oversight', label: 'Change control', href: '/go-live', icon: 'groups', isFor: holding('books.audit') },
  { group: 'Oversight', label: 'Integrity', href: '/verify', icon: 'verified_user', isFor: holding('books.audit') },
  { group: 'Set-up', label: 'Delegation', href: '/delegation', icon: 'event', isFor: holding('documents.approve') },
  { group: 'Set-up', label: 'Paths', href: '/paths', icon: 'directions', isFor: holding('people.read') },
  { group: 'Set-up', label: 'Users', href: '/tables/users', icon: 'people', isFor: holding('people.read') },
  { group: 'Set-up', label: 'Tables', href: '/tables', icon: 'grid_view', isFor: holding('tables.read') },
];

export function menuWith(added: readonly MenuItem[]): MenuItem[] {
  const above = (own: MenuItem) => added.filter((item) => item.above === own.href);
  const placed = OWN_MENU.flatMap((own) => [...above(own), own]);
  return [...placed, ...added.filter((item) => !placed.includes(item))];
}
