import {
  deleteScan,
  freezeLines,
  insertScan,
  listLines,
  readTally,
} from '../../../db/capabilities/assets/count-lines.ts';
import { insertCount, lockCount, updateCount } from '../../../db/capabilities/assets/counts.ts';
import { lockAssets } from '../../../db/capabilities/assets/store.ts';
import { everyItem } from '../../../db/engine/paging.ts';
import {
  CANCELLATION_FIELDS,
  CERTIFICATION_FIELDS,
  CORRECTION_FIELDS,
  type Count,
  type CountLine,
  correctionOf,
  MAX_CORRECTIONS,
  OPENING_FIELDS,
  type SCAN_ANSWERS,
  SCAN_FIELDS,
} from '../../../domain/capabilities/assets/counts.ts';
import { tagsIn } from '../../../domain/capabilities/assets/labels.ts';
import { type Actor, requirePermission, scopeOf } from '../../../domain/engine/access/actor.ts';
import type { Permission } from '../../../domain/engine/access/permissions.ts';
import { type Fields, referencesIn, requireValues } from '../../../domain/engine/fields.ts';
import { conflict, forbidden, invalid, notFound, refuseErrors } from '../../../domain/engine/problem.ts';
import { unknownReferences } from '../../../domain/engine/tables/row-rules.ts';
import { counted, listed } from '../../../domain/engine/words.ts';
import { type Context, type Happening, inTransaction, isId, lookupsOf, newId, record } from '../../engine/context.ts';
import { alreadyDone } from '../../engine/idempotency.ts';
import { editAsset, requireDepartment } from './keep-assets.ts';
import { COUNT_SUBJECT } from './read-counts.ts';

type Input = Record<string, unknown>;

async function requireCodes(tx: Context, fields: Fields, values: object): Promise<void> {
  const references = referencesIn(fields, values);
  refuseErrors(unknownReferences(await lookupsOf(tx, references), references));
}

const recordOn = (tx: Context, id: string, { user }: Actor, what: Pick<Happening, 'action' | 'comment' | 'detail'>) =>
  record(tx, [{ actor: user, subjectType: COUNT_SUBJECT, subject: id, ...what }]);

/** Returns its id. */
export async function openCount(context: Context, actor: Actor, input: Input, key?: string): Promise<string> {
  requirePermission(actor, 'assets.keep', 'count assets');
  const { department } = requireValues(OPENING_FIELDS, input);
  requireDepartment(actor, 'assets.keep', department);
  return inTransaction(context, async (tx) => {
    const id = newId();
    const earlier = await alreadyDone(tx, { user: actor.user, key, input: ['open-count', input] }, id);
    if (earlier) return earlier;
    await requireCodes(tx, OPENING_FIELDS, { department });
    const opened = { openedBy: actor.user, openedAt: tx.now().toISOString() };
    if (!(await insertCount(tx.db, { id, department, status: 'open', counters: [], ...opened })))
      throw conflict('count_open', 'That department already has an open count.', 'Carry on with it, or cancel it.');
    await recordOn(tx, id, actor, { action: 'open', detail: { department } });
    return id;
  });
}

const TO_DO = { 'assets.keep': 'count assets', 'documents.approve': 'certify a count' } satisfies Partial<
  Record<Permission, string>
>;

/** With the count locked, so that no scan slips in beside its certification. */
async function withCount<Result>(
  context: Context,
  actor: Actor,
  permission: keyof typeof TO_DO,
  id: string,
  work: (tx: Context, count: Count) => Promise<Result>,
): Promise<Result> {
  requirePermission(actor, permission, TO_DO[permission]);
  return inTransaction(context, async (tx) => {
    const count = isId(id) ? await lockCount(tx.db, id) : undefined;
    if (!count) throw notFound('such count');
    requireDepartment(actor, permission, count.department);
    return work(tx, count);
  });
}

function requireOpen({ status }: Count): void {
  if (status !== 'open') throw conflict('count_closed', `This count has been ${status}.`, 'Open a new one.');
}

async function joinCounters(tx: Context, { id, counters }: Count, { user }: Actor): Promise<void> {
  if (!counters.includes(user)) await updateCount(tx.db, id, { counters: [...counters, user] });
}

export interface Scanned {
  readonly answer: keyof typeof SCAN_ANSWERS;
  readonly line: CountLine;
}

export function scanTag(context: Context, actor: Actor, id: string, input: Input, key?: string): Promise<Scanned> {
  return withCount(context, actor, 'assets.keep', id, async (tx, count) => {
    const scan = requireValues(SCAN_FIELDS, input);
    const lineNow = async () =>
      (await listLines(tx.db, count, scopeOf(actor, 'assets.read'), { tags: [scan.tag] }, { limit: 1 })).items[0];
    // A retry must get the answer that it missed, and not "already counted".
    const was = (await lineNow())?.countedAt ? 'repeated' : 'new';
    const earlier = await alreadyDone(tx, { user: actor.user, key, input: ['scan', id, input] }, was);
    if (!earlier) {
      requireOpen(count);
      await requireCodes(tx, SCAN_FIELDS, scan);
      await insertScan(tx.db, id, scan, actor.user, tx.now().toISOString());
      await joinCounters(tx, count, actor);
    }
    const line = await lineNow();
    if (!line?.countedAt) throw conflict('scan_undone', 'That scan has since been undone.', 'Scan it again.');
    return { line, answer: (earlier ?? was) === 'repeated' ? 'repeated' : line.finding };
  });
}

export function undoScan(context: Context, actor: Actor, id: string, given: string, key?: string): Promise<void> {
  return withCount(context, actor, 'assets.keep', id, async (tx, count) => {
    const { tag } = requireValues({ tag: SCAN_FIELDS.tag }, { tag: given });
    if (await alreadyDone(tx, { user: actor.user, key, input: ['undo-scan', id, tag] }, id)) return;
    requireOpen(count);
    if (!(await deleteScan(tx.db, id, tag)))
      throw conflict('not_counted', `${tag} has not been counted.`, 'There is nothing to undo.');
    await joinCounters(tx, count, actor);
    await recordOn(tx, id, actor, { action: 'undo', detail: { tag } });
  });
}

export interface Corrected {
  readonly corrected: readonly string[];
  /** Left as they were, because a document is routing about them. */
  readonly locked: readonly string[];
}

/** Moves misplaced assets, in the register, to where they were found. */
export function correctPlaces(
  context: Context,
  actor: Actor,
  id: string,
  input: Input,
  key?: string,
): Promise<Corrected> {
  return withCount(context, actor, 'assets.keep', id, async (tx, count) => {
    const given = requireValues(CORRECTION_FIELDS, input).tags;
    const tags = given === null ? undefined : tagsIn(given);
    if (tags && tags.length > MAX_CORRECTIONS)
      throw invalid('too_many_tags', 'tags', `At most ${MAX_CORRECTIONS} can be put right at once.`, 'Give fewer.');
    const { items } = await listLines(
      tx.db,
      count,
      'everything',
      { result: 'misplaced', tags },
      { limit: MAX_CORRECTIONS },
    );
    const misplaced = items.map(({ tag }) => tag);
    const locked = (await lockAssets(tx.db, misplaced)).filter(({ lockedBy }) => lockedBy).map(({ tag }) => tag);
    const outcome = { corrected: misplaced.filter((tag) => !locked.includes(tag)), locked };
    const earlier = await alreadyDone(
      tx,
      { user: actor.user, key, input: ['correct', id, input] },
      JSON.stringify(outcome),
    );
    if (earlier) return JSON.parse(earlier);
    requireOpen(count);
    const others = tags?.filter((tag) => !misplaced.some((one) => one.toUpperCase() === tag.toUpperCase())) ?? [];
    if (others.length > 0)
      throw conflict('not_misplaced', `This count does not have ${listed(others)} as misplaced.`, 'Reload it.');
    for (const line of items) if (!locked.includes(line.tag)) await editAsset(tx, actor, line.tag, correctionOf(line));
    if (outcome.corrected.length > 0)
      await recordOn(tx, id, actor, { action: 'correct', detail: { tags: outcome.corrected } });
    return outcome;
  });
}

/** Freezes its lines, and returns it with the tally of those very lines. */
async function close(tx: Context, actor: Actor, open: Count, status: Count['status'], comment: string | null) {
  await freezeLines(tx.db, open);
  const closing = { status, comment, closedBy: actor.user, closedAt: tx.now().toISOString() };
  const tally = await readTally(tx.db, { ...open, status });
  await updateCount(tx.db, open.id, { ...closing, tally });
  return { ...open, ...closing, tally };
}

async function missingFrom(tx: Context, count: Count): Promise<string[]> {
  const tags = [];
  for await (const { tag } of everyItem((page) => listLines(tx.db, count, 'everything', { result: 'missing' }, page)))
    tags.push(tag);
  return tags;
}

export function certifyCount(context: Context, actor: Actor, id: string, input: Input, key?: string): Promise<void> {
  return withCount(context, actor, 'documents.approve', id, async (tx, count) => {
    const { comment, version } = requireValues(CERTIFICATION_FIELDS, input);
    if (await alreadyDone(tx, { user: actor.user, key, input: ['certify', id, input] }, id)) return;
    requireOpen(count);
    if (count.counters.includes(actor.user))
      throw forbidden('own_count', 'You took part in this count, so you cannot certify it.', 'Ask another approver.');
    const certified = await close(tx, actor, count, 'certified', comment);
    const { tally, department, counters } = certified;
    if ((version ?? tally.version) !== tally.version)
      throw conflict('stale_version', 'The count changed while you were looking at it.', 'Look it over again.');
    if (tally.missing > 0 && comment === null) {
      const message = `${counted(tally.missing, 'asset is', 'assets are')} missing, so a comment is required.`;
      throw invalid('comment_required', 'comment', message, 'Say what is being done about it.');
    }
    const detail = { department, counters, ...tally, missingTags: await missingFrom(tx, certified) };
    await recordOn(tx, id, actor, { action: 'certify', comment, detail });
  });
}

export function cancelCount(context: Context, actor: Actor, id: string, input: Input, key?: string): Promise<void> {
  return withCount(context, actor, 'assets.keep', id, async (tx, count) => {
    const { reason } = requireValues(CANCELLATION_FIELDS, input);
    if (await alreadyDone(tx, { user: actor.user, key, input: ['cancel-count', id, input] }, id)) return;
    requireOpen(count);
    const { tally } = await close(tx, actor, count, 'cancelled', reason);
    await recordOn(tx, id, actor, { action: 'cancel', comment: reason, detail: { ...tally } });
  });
}
