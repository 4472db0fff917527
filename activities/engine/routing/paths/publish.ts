import {
  deletePath,
  insertPathVersion,
  readPaths,
  readSurroundings,
  type StoredPath,
  writePath,
} from '../../../../db/engine/routing/paths.ts';
import { lockTable } from '../../../../db/engine/tables/rows.ts';
import { type Actor, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { alterationOfPath } from '../../../../domain/engine/changes/path.ts';
import { isPresent, unique } from '../../../../domain/engine/collections.ts';
import { termOf } from '../../../../domain/engine/documents/index-terms.ts';
import { code as codeField, readValues } from '../../../../domain/engine/fields.ts';
import { conflict, notFound, type Problem, refuseErrors } from '../../../../domain/engine/problem.ts';
import { pathProblems } from '../../../../domain/engine/routing/paths/check-path.ts';
import { type PathDefinition, readDefinition, referencesOfPath } from '../../../../domain/engine/routing/paths/path.ts';
import { unknownReferences } from '../../../../domain/engine/tables/row-rules.ts';
import { defineChange } from '../../changes/change-kind.ts';
import { declare } from '../../changes/declare.ts';
import { makeChange } from '../../changes/make-change.ts';
import { type Context, inTransaction, lookupsOf, record } from '../../context.ts';
import { alreadyDone } from '../../idempotency.ts';

export const PATH_CODE = { code: codeField('Code') };

export async function readPath(context: Context, code: string): Promise<StoredPath> {
  const [path] = await readPaths(context.db, code);
  if (!path) throw notFound(`path "${code}"`);
  return path;
}

/** Refuses a definition that is malformed or names an unknown row. It need not yet be fit to publish. */
export async function definitionFrom(
  context: Context,
  code: string,
  input: Record<string, unknown>,
): Promise<PathDefinition> {
  const { values, problems } = readDefinition(context.catalog, input);
  const references = referencesOfPath(values);
  refuseErrors([
    ...readValues(PATH_CODE, { code }).problems,
    ...problems,
    ...unknownReferences(await lookupsOf(context, references), references),
  ]);
  return values;
}

/** What stands in the way of publishing, and what is worth a second look. */
export async function checkDefinition(context: Context, code: string, definition: PathDefinition): Promise<Problem[]> {
  const [lookups, surroundings] = await Promise.all([
    lookupsOf(context, referencesOfPath(definition)),
    readSurroundings(context.db),
  ]);
  return pathProblems(code, definition, lookups, surroundings);
}

/** Path writers take turns, so that two cannot publish rival paths at once. */
export async function lockPath(tx: Context, code: string): Promise<StoredPath> {
  await lockTable(tx.db, { name: 'paths' });
  return (await readPaths(tx.db, code))[0] ?? { code, liveVersion: null, live: null, draft: null, revision: 0 };
}

function store(tx: Context, { code, liveVersion, live, draft, revision }: StoredPath): Promise<void> {
  const indexTerms = unique([live, draft].filter(isPresent).flatMap(referencesOfPath).map(termOf));
  return writePath(tx.db, { code, liveVersion, draft, revision: revision + 1, indexTerms });
}

/** Makes a definition the next version of a locked path, unchecked. Returns that version's number. */
export async function publishVersion(
  tx: Context,
  user: string,
  path: StoredPath,
  definition: PathDefinition,
): Promise<number> {
  const version = (path.liveVersion ?? 0) + 1;
  await declare(tx, [alterationOfPath(path, definition)]);
  await store(tx, { ...path, liveVersion: version, live: definition });
  await insertPathVersion(tx.db, {
    path: path.code,
    version,
    definition,
    publishedAt: tx.now().toISOString(),
    publishedBy: user,
  });
  await record(tx, [
    { actor: user, subjectType: 'paths', subject: path.code, action: 'publish', detail: { version, definition } },
  ]);
  return version;
}

/** Publishes at once and unchecked, for set-up, whose desks have nobody yet. */
export async function installPath(
  tx: Context,
  user: string,
  { code, ...input }: { code: string } & Record<string, unknown>,
): Promise<void> {
  await publishVersion(tx, user, await lockPath(tx, code), await definitionFrom(tx, code, input));
}

export interface PathEdit {
  readonly code: string;
  /** The revision that the person saw: 0 for a new path. If it is left out, any will do. */
  readonly revision?: number | null | undefined;
  readonly key?: string | undefined;
}

/** Locks a path that must be as the person saw it. */
async function lockAsSeen(tx: Context, { code, revision }: PathEdit): Promise<StoredPath> {
  const path = await lockPath(tx, code);
  if (revision === 0 && path.revision > 0)
    throw conflict('exists', `There is already a path "${code}".`, 'Choose another code.');
  if ((revision ?? path.revision) !== path.revision)
    throw conflict('stale_revision', 'The path was changed since you saw it.', 'Look at it again.');
  return path;
}

function editing(
  context: Context,
  actor: Actor,
  edit: PathEdit,
  input: unknown,
  work: (tx: Context, path: StoredPath) => Promise<unknown>,
) {
  const { code, revision, key } = edit;
  requirePermission(actor, 'routing.write', 'change paths');
  return inTransaction(context, async (tx): Promise<void> => {
    if (await alreadyDone(tx, { user: actor.user, key, input: ['paths', code, revision, input] }, code)) return;
    await work(tx, await lockAsSeen(tx, edit));
  });
}

function draftOf({ code, draft }: StoredPath): PathDefinition {
  if (!draft) throw notFound(`draft of the path "${code}"`);
  return draft;
}

/** No document takes a draft. */
export const saveDraft = (context: Context, actor: Actor, edit: PathEdit, input: Record<string, unknown>) =>
  editing(context, actor, edit, input, async (tx, path) => {
    const draft = await definitionFrom(tx, path.code, input);
    await store(tx, { ...path, draft });
    await record(tx, [
      { actor: actor.user, subjectType: 'paths', subject: path.code, action: 'draft', detail: { definition: draft } },
    ]);
  });

export const discardDraft = (context: Context, actor: Actor, edit: PathEdit) =>
  editing(context, actor, edit, 'discard', async (tx, path) => {
    draftOf(path);
    await (path.live ? store(tx, { ...path, draft: null }) : deletePath(tx.db, path.code));
    await record(tx, [{ actor: actor.user, subjectType: 'paths', subject: path.code, action: 'discard' }]);
  });

export const pathPublishing = defineChange<Omit<PathEdit, 'key'>>({
  name: 'publish-path',
  async apply(tx, actor, edit) {
    requirePermission(actor, 'routing.write', 'change paths');
    const path = await lockAsSeen(tx, edit);
    const draft = draftOf(path);
    refuseErrors(await checkDefinition(tx, path.code, draft));
    await publishVersion(tx, actor.user, { ...path, draft: null }, draft);
  },
});

/** Documents that are already routing keep the version that they started with. */
export const publishDraft = (context: Context, actor: Actor, { key, ...edit }: PathEdit) =>
  makeChange(context, actor, pathPublishing, edit, key);
