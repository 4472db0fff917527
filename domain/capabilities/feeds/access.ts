import type { Permissions } from '../../engine/access/permissions.ts';

export const FEED_PERMISSIONS = {
  'feeds.read': { partOf: 'oversight', institutionWide: true },
  'feeds.run': { partOf: 'bookkeeping', institutionWide: true },
} as const satisfies Permissions;

declare module '../../engine/access/permissions.ts' {
  interface KnownPermissions extends Record<keyof typeof FEED_PERMISSIONS, true> {}
}
