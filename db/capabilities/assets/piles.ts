import { sql } from 'drizzle-orm';
import type { Pile } from '../../engine/home/piles.ts';

export const PURCHASES_WAITING: Pile = {
  permission: 'assets.manage',
  rows: () => sql`asset_purchases where status = 'waiting'`,
};
