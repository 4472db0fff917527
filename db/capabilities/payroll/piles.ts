import { sql } from 'drizzle-orm';
import type { Pile } from '../../engine/home/piles.ts';

export const POSITIONS_SHORT: Pile = { permission: 'payroll.write', rows: () => sql`position_queue` };
