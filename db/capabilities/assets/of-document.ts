import { and, eq } from 'drizzle-orm';
import type { Scope } from '../../../domain/engine/access/actor.ts';
import type { Database } from '../../engine/connection.ts';
import { isAnyOf, withinScope } from '../../engine/sql.ts';
import { assetMovements, assets } from './schema/assets.ts';

/** The assets that a posted document named, and those that it made. A null stands for one that it made. */
export async function readAssetsOfDocument(
  db: Database,
  scope: Scope,
  documentId: string,
  tags: readonly (string | null)[],
) {
  const named = tags.filter((tag) => tag !== null);
  const moved =
    named.length < tags.length
      ? await db
          .selectDistinct({ tag: assetMovements.tag })
          .from(assetMovements)
          .where(eq(assetMovements.documentId, documentId))
      : [];
  return db
    .select({ tag: assets.tag, description: assets.description, status: assets.status })
    .from(assets)
    .where(and(withinScope(scope, assets.department), isAnyOf(assets.tag, [...named, ...moved.map(({ tag }) => tag)])))
    .orderBy(assets.tag);
}
