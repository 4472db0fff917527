import assert from 'node:assert';
import { readPaths, readPathVersions, type StoredPath } from '../../../../db/engine/routing/paths.ts';
import { listRows } from '../../../../db/engine/tables/rows.ts';
import { type Actor, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { users } from '../../../../domain/engine/access/tables.ts';
import { isPresent, unique } from '../../../../domain/engine/collections.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { audienceOf } from '../../../../domain/engine/routing/paths/describe.ts';
import { type Difference, differencesOf } from '../../../../domain/engine/routing/paths/differences.ts';
import { type PathDefinition, referencesOfPath } from '../../../../domain/engine/routing/paths/path.ts';
import { signers } from '../../../../domain/engine/routing/tables.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { standingOf } from '../../../../domain/engine/tables/row.ts';
import { type Context, lookupsOf } from '../../context.ts';
import { checkDefinition, readPath } from './publish.ts';

const MOST_SIGNERS_SHOWN = 200;

export interface PathSummary extends StoredPath {
  /** Whom the live version serves or, until there is one, the draft. */
  readonly serves: string;
}

export interface PathReview extends PathSummary {
  /** Of the draft or, without one, of the live version, whose desks may have emptied since it was published. */
  readonly checks: readonly Problem[];
  /** From the live version to the draft. */
  readonly differences: readonly Difference[];
}

export type PathVersion = Awaited<ReturnType<typeof readPathVersions>>[number];

export const requirePathReader = (actor: Actor): void => requirePermission(actor, 'tables.read', 'see paths');

export const lookupsOfPaths = (context: Context, definitions: readonly (PathDefinition | null)[]): Promise<Lookups> =>
  lookupsOf(context, definitions.filter(isPresent).flatMap(referencesOfPath));

/** The definition of the kind preferred or, if the path lacks that, the other. */
export function definitionOf(path: StoredPath, preferred: 'live' | 'draft'): PathDefinition {
  const definition = path[preferred] ?? path.live ?? path.draft;
  assert(definition, 'A stored path has a live version or a draft.');
  return definition;
}

export async function listPaths(context: Context, actor: Actor): Promise<PathSummary[]> {
  requirePathReader(actor);
  const paths = await readPaths(context.db);
  const lookups = await lookupsOfPaths(
    context,
    paths.map((path) => definitionOf(path, 'live')),
  );
  return paths.map((path) => ({ ...path, serves: audienceOf(definitionOf(path, 'live'), lookups) }));
}

export async function reviewPath(context: Context, actor: Actor, code: string): Promise<PathReview> {
  requirePathReader(actor);
  const path = await readPath(context, code);
  const { live, draft } = path;
  const lookups = await lookupsOfPaths(context, [live, draft]);
  return {
    ...path,
    serves: audienceOf(definitionOf(path, 'live'), lookups),
    checks: await checkDefinition(context, code, definitionOf(path, 'draft')),
    differences: live && draft ? differencesOf(live, draft, lookups) : [],
  };
}

/** Newest first. */
export async function listVersions(context: Context, actor: Actor, code: string): Promise<PathVersion[]> {
  requirePathReader(actor);
  await readPath(context, code);
  return readPathVersions(context.db, code);
}

/** Who is named at each of a path's desks today. */
export async function staffOf(context: Context, { steps, postingDesk }: PathDefinition) {
  const desks = unique([...steps.map((step) => step.desk), postingDesk].filter(isPresent));
  const pages = await Promise.all(
    desks.map((desk) =>
      listRows(context, signers, { equal: { desk }, activeOnly: true }, { limit: MOST_SIGNERS_SHOWN }),
    ),
  );
  const rows = pages.flatMap((page) => page.items);
  const lookups = await lookupsOf(
    context,
    rows.map(({ user }) => ({ table: users.name, code: user })),
  );
  return rows.flatMap(({ desk, user, capacity }) => {
    const person = lookups.get(users, user);
    return standingOf(person, lookups.today) === 'active' ? [{ desk, capacity, name: person.name }] : [];
  });
}
