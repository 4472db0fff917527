import { isLive } from '../../../db/engine/changes/live.ts';
import { lockNamed } from '../../../db/engine/connection.ts';
import { deleteArchives, insertArchives, readArchives } from '../../../db/engine/tables/archives.ts';
import { lockTable, readRows } from '../../../db/engine/tables/rows.ts';
import {
  ARCHIVE_FIELDS,
  ARCHIVE_NOUNS,
  type ArchiveKind,
  MOST_ARCHIVED_AT_ONCE,
  RESTORE_FIELDS,
  YEARS_KEPT,
} from '../../../domain/capabilities/retention/archive.ts';
import { type Actor, requirePermission } from '../../../domain/engine/access/actor.ts';
import { ADJUSTMENT_PERIOD, periodCode } from '../../../domain/engine/calendar.ts';
import { unique } from '../../../domain/engine/collections.ts';
import { requireValues } from '../../../domain/engine/fields.ts';
import type { Detail } from '../../../domain/engine/history/event.ts';
import { conflict, invalid, notFound, problem, Refusal } from '../../../domain/engine/problem.ts';
import { periods } from '../../../domain/engine/tables/organization.ts';
import { tableNamed } from '../../../domain/engine/vocabulary.ts';
import { type Context, inTransaction, record } from '../../engine/context.ts';
import { alreadyDone } from '../../engine/idempotency.ts';
import { writePlanned } from '../../engine/tables/save-rows.ts';
import { type Judged, judgeCandidates } from './preview-retention.ts';

type Input = Record<string, unknown>;

interface Turn {
  readonly action: 'archive' | 'restore';
  readonly kind: ArchiveKind;
  readonly codes: readonly string[];
  readonly reason: string;
  readonly years: number | null;
}

function requireCodes(given: unknown): string[] {
  const codes = Array.isArray(given) && given.every((code) => typeof code === 'string') ? unique(given) : [];
  if (codes.length > 0 && codes.length <= MOST_ARCHIVED_AT_ONCE) return codes.sort();
  throw invalid('invalid', 'codes', `Choose from 1 to ${MOST_ARCHIVED_AT_ONCE} codes.`, 'Give them as a list of text.');
}

async function requireCandidates(tx: Context, { kind, codes, years }: Turn): Promise<Judged[]> {
  const { items } = await judgeCandidates(tx, kind, years, { codes }, { limit: codes.length });
  const missing = codes.find((code) => !items.some((item) => item.code === code));
  if (missing !== undefined) throw notFound(`${ARCHIVE_NOUNS[kind]} "${missing.slice(0, 60)}"`);
  return items;
}

/** Freezing is what stops a row being used. Returns the codes of those that it changed. */
async function setFrozen(tx: Context, user: string, kind: ArchiveKind, codes: readonly string[], frozen: boolean) {
  if (kind === 'fiscal-years') return [];
  const table = tableNamed(tx.catalog, kind);
  const planned = (await readRows(tx, table, codes)).map((before) => ({
    before,
    after: { ...before, frozen, revision: before.revision + 1 },
    problems: [],
  }));
  return (await writePlanned(tx, user, table, planned)).map(({ after }) => after.code);
}

/** A year's history is kept with the period that closed it. */
const subjectOf = (kind: ArchiveKind, code: string) =>
  kind === 'fiscal-years'
    ? { subjectType: periods.name, subject: periodCode({ fiscalYear: Number(code), period: ADJUSTMENT_PERIOD }) }
    : { subjectType: kind, subject: code };

/** All or nothing. Returns them as they then stand. */
function takeTurn(
  context: Context,
  { user }: Actor,
  turn: Turn,
  key: string | undefined,
  work: (tx: Context, candidates: readonly Judged[]) => Promise<Detail>,
): Promise<Judged[]> {
  const { action, kind, codes, reason: comment } = turn;
  return inTransaction(context, async (tx) => {
    await (kind === 'fiscal-years'
      ? lockNamed(tx.db, 'archived-years')
      : lockTable(tx.db, tableNamed(tx.catalog, kind)));
    if (!(await alreadyDone(tx, { user, key, input: turn }, kind))) {
      const detail = await work(tx, await requireCandidates(tx, turn));
      await record(
        tx,
        codes.map((code) => ({ actor: user, ...subjectOf(kind, code), action, comment, detail })),
      );
    }
    return requireCandidates(tx, turn);
  });
}

function refuseUnless(wanted: Judged['standing'], code: string, candidates: readonly Judged[]): void {
  const problems = candidates
    .filter(({ standing }) => standing !== wanted)
    .map(({ name, standing, obstacles }) => {
      if (wanted === 'archived') return problem(code, null, `${name} is not archived.`, 'Leave it out.');
      const why = standing === 'archived' ? 'It already is.' : obstacles.map(({ message }) => message).join(' ');
      return problem(code, null, `${name} cannot be archived. ${why}`, 'Leave it out.');
    });
  if (problems.length > 0) throw new Refusal('conflict', problems);
}

export function archive(context: Context, actor: Actor, { codes, ...input }: Input, key?: string) {
  requirePermission(actor, 'books.close', 'archive records');
  const turn: Turn = { action: 'archive', ...requireValues(ARCHIVE_FIELDS, input), codes: requireCodes(codes) };
  const { kind, reason } = turn;
  return takeTurn(context, actor, turn, key, async (tx, candidates) => {
    refuseUnless('ready', 'must_stay', candidates);
    const frozenNow = await setFrozen(tx, actor.user, kind, turn.codes, true);
    const marked = { kind, reason, archivedBy: actor.user, archivedAt: tx.now().toISOString() };
    await insertArchives(
      tx.db,
      candidates.map(({ code, endsOn }) => ({
        ...marked,
        code,
        wasFrozen: !frozenNow.includes(code),
        through: kind === 'fiscal-years' ? endsOn : null,
      })),
    );
    return { years: turn.years ?? YEARS_KEPT[kind] };
  });
}

export function restore(context: Context, actor: Actor, { codes, ...input }: Input, key?: string) {
  requirePermission(actor, 'books.close', 'restore archived records');
  const values = requireValues(RESTORE_FIELDS, input);
  const turn: Turn = { action: 'restore', ...values, codes: requireCodes(codes), years: null };
  const { kind } = turn;
  return takeTurn(context, actor, turn, key, async (tx, candidates) => {
    refuseUnless('archived', 'not_archived', candidates);
    const marks = await readArchives(tx.db, kind, turn.codes);
    await deleteArchives(tx.db, kind, turn.codes);
    const latest = kind === 'fiscal-years' ? (await readArchives(tx.db, kind)).at(-1) : undefined;
    if (latest && turn.codes.some((year) => year < latest.code))
      throw conflict('later_year', `Fiscal year ${latest.code} is archived too.`, 'Restore the latest first.');
    const thawing = marks.filter(({ wasFrozen }) => !wasFrozen).map(({ code }) => code);
    // One person could otherwise bring back a dormant vendor. It stays frozen, and unfreezing it is a change like any other.
    const staysFrozen =
      kind !== 'fiscal-years' && tableNamed(tx.catalog, kind).governed?.gives && (await isLive(tx.db));
    if (!staysFrozen) await setFrozen(tx, actor.user, kind, thawing, false);
    return {};
  });
}
