import { and, eq } from 'drizzle-orm';
import type { Label } from '../../../domain/capabilities/assets/labels.ts';
import type { Database } from '../../engine/connection.ts';
import { assets } from './schema/assets.ts';

const activeIn = (department: string) => and(eq(assets.department, department), eq(assets.status, 'active'));

export const countActive = (db: Database, department: string): Promise<number> =>
  db.$count(assets, activeIn(department));

/** In the order in which one walks round to stick them on. */
export const readLabels = (db: Database, department: string, skip: number, limit: number): Promise<Label[]> =>
  db
    .select({ tag: assets.tag, description: assets.description })
    .from(assets)
    .where(activeIn(department))
    .orderBy(assets.building, assets.room, assets.tag)
    .offset(skip)
    .limit(limit);
