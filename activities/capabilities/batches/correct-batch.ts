import {
  countLines,
  deleteLines,
  type LineTotals,
  readPendingLines,
  replaceInSuspense,
  updateLine,
} from '../../../db/capabilities/batches/lines.ts';
import {
  BATCH_FIELDS,
  BATCH_LINE_FIELDS,
  type Batch,
  balanceProblems,
  type EnteredLine,
  isOpenToChange,
} from '../../../domain/capabilities/batches/batch.ts';
import {
  type Corrected,
  type Corrections,
  MAX_CORRECTIONS,
  readReplacement,
} from '../../../domain/capabilities/batches/corrections.ts';
import { linesIn, readLines } from '../../../domain/capabilities/batches/read-lines.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import { unique } from '../../../domain/engine/collections.ts';
import type { Fields } from '../../../domain/engine/fields.ts';
import { sum, toAmount } from '../../../domain/engine/money.ts';
import { invalid } from '../../../domain/engine/problem.ts';
import { changesBetween } from '../../../domain/engine/tables/row-rules.ts';
import { counted } from '../../../domain/engine/words.ts';
import { type Context, inTransaction } from '../../engine/context.ts';
import { appendLines, readHeader, type Seen, saveBatch, withLinesDigested, workOnBatch } from './keep-batches.ts';
import { editBatch } from './release-batch.ts';

const valuesOf = (fields: Fields, row: object): Record<string, unknown> =>
  Object.fromEntries(Object.keys(fields).map((name) => [name, Reflect.get(row, name)]));

async function correctLines(tx: Context, batch: Batch, { change = [], remove = [] }: Corrections) {
  const numbers = [...change.map(({ number }) => number), ...remove];
  if (numbers.length === 0) return { changed: [], removed: [] };
  if (numbers.length > MAX_CORRECTIONS) {
    const message = `One step can correct ${counted(MAX_CORRECTIONS, 'line')}.`;
    throw invalid('too_many_lines', 'change', message, 'Send the rest after it.');
  }
  const twice = numbers.find((number, index) => numbers.indexOf(number) < index);
  if (twice !== undefined) throw invalid('invalid', 'change', `Line ${twice} is named twice.`, 'Name it once.');
  const stored = new Map((await readPendingLines(tx.db, batch, numbers)).map((line) => [line.number, line]));
  const lacking = numbers.find((number) => !stored.has(number));
  if (lacking !== undefined)
    throw invalid(
      'unknown_line',
      null,
      `Line ${lacking} is not in ${batch.number}, or has posted.`,
      'Reload the batch.',
    );
  const lines = readLines(
    change.map(({ number, ...given }) => ({ ...valuesOf(BATCH_LINE_FIELDS, stored.get(number) ?? {}), ...given })),
    'change',
  );
  const told = (number: number, after?: EnteredLine) => ({
    number,
    changes: changesBetween({ fields: BATCH_LINE_FIELDS }, stored.get(number), after),
  });
  const changed = change
    .map(({ number }, index) => ({ ...told(number, lines[index]), line: lines[index] }))
    .filter(({ changes }) => Object.keys(changes).length > 0);
  for (const { number, line } of changed) if (line) await updateLine(tx.db, batch, number, line);
  if (remove.length > 0) await deleteLines(tx.db, batch, remove);
  return {
    changed: changed.map(({ number, changes }) => ({ number, changes })),
    removed: remove.map((number) => told(number)),
  };
}

async function replaceCode(tx: Context, batch: Batch, input: Record<string, unknown>) {
  const replacement = readReplacement(input);
  const count = await replaceInSuspense(tx.db, batch, replacement);
  if (count > 0) return { ...replacement, count };
  const message = `No suspended line has ${replacement.from === null ? 'a blank' : `"${replacement.from}"`} there.`;
  throw invalid('nothing_matched', 'from', message, 'Check the field and the code.');
}

/** Counts only the new lines, so that each part of a large batch costs what the first did. */
async function totalsAfterAdding(tx: Context, batch: Batch, last: number): Promise<LineTotals> {
  const { count, amount } = await countLines(tx.db, batch.id, last);
  return { count: batch.count + count, amount: toAmount(sum([batch.amount, amount])), suspended: batch.suspended };
}

/** Any change puts the batch on hold until it is edited again. */
export function correctBatch(context: Context, actor: Actor, seen: Seen, corrections: Corrections): Promise<Batch> {
  return workOnBatch(context, actor, seen, withLinesDigested(corrections, 'add'), async (tx, batch) => {
    const { header: given, add = [], replace } = corrections;
    const header = given && (await readHeader(tx, actor, batch.id, { ...valuesOf(BATCH_FIELDS, batch), ...given }));
    const changes = changesBetween({ fields: BATCH_FIELDS }, batch, { ...batch, ...header });
    if (batch.round > 1 && ('source' in changes || 'reference' in changes)) {
      const message = 'Part of it has posted, so its source and reference stay.';
      throw invalid('fixed_once_used', 'reference', message, 'Put them back.');
    }
    const added = linesIn(add, 'add');
    const detail = {
      changes,
      ...(await correctLines(tx, batch, corrections)),
      ...(replace && { replaced: await replaceCode(tx, batch, replace) }),
      added: added.length,
    } satisfies Corrected;
    const last = await appendLines(tx, batch, added);
    const onlyGrew = detail.changed.length + detail.removed.length === 0;
    const totals = await (onlyGrew ? totalsAfterAdding(tx, batch, last) : countLines(tx.db, batch.id));
    // Removing the last of its suspense finishes it, but only once the header owns to that.
    const isDone =
      totals.count === batch.postedCount && balanceProblems({ ...batch, ...header, ...totals }).length === 0;
    const after = {
      ...header,
      ...totals,
      authors: unique([...batch.authors, actor.user]),
      status: isDone ? 'posted' : 'held',
    } as const;
    return saveBatch(tx, batch, after, { actor: actor.user, action: 'correct', detail }, null);
  });
}

/** For a person, who wants to see at once what a correction has mended. */
export const correctAndEdit = (context: Context, actor: Actor, seen: Seen, corrections: Corrections): Promise<Batch> =>
  inTransaction(context, async (tx) => {
    const batch = await correctBatch(tx, actor, seen, corrections);
    return isOpenToChange(batch) ? editBatch(tx, actor, { id: batch.id, key: seen.key && `${seen.key}/edit` }) : batch;
  });
