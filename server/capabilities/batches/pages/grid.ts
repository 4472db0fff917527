import type { FastifyInstance, FastifyReply } from 'fastify';
import { correctAndEdit, correctBatch } from '../../../../activities/capabilities/batches/correct-batch.ts';
import { findBatchLines, readBatchToChange } from '../../../../activities/capabilities/batches/read-batches.ts';
import { type Batch, MAX_BATCH_LINES } from '../../../../domain/capabilities/batches/batch.ts';
import { LINE_FILTER } from '../../../../domain/capabilities/batches/inquiry.ts';
import { boolean, integer, optional, requireValues, text } from '../../../../domain/engine/fields.ts';
import { money, toAmount, totalAmount } from '../../../../domain/engine/money.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import { postedBy, queryOf, submitting, type Typed } from '../../../engine/pages/kit/forms.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { outcomeOfEdit } from './batch-page.ts';
import {
  BLANK_ROW,
  correctionsOf,
  type GridRow,
  MOST_ROWS,
  rowOfLine,
  rowsSent,
  shownRow,
  withProblems,
} from './grid-rows.ts';
import { BATCHES, type ById, batchPath, seenBy, trailTo } from './places.ts';

const STORED_ROWS = 50;
/** Without a script no row appears by itself, so a page of new lines starts with several. */
const BLANK_ROWS = 10;

/** Which of the lines that have not posted the grid shows. */
const SELECTION = {
  ...LINE_FILTER,
  line: optional(integer('Line', 1, MAX_BATCH_LINES)),
  new: boolean('None, to key new ones'),
  cursor: optional(text('Cursor', 2000)),
};

const KEY_MORE = { new: 'yes' };

/** What a form carries beside its rows, and gets back unchanged if it is refused. */
const carriedBy = (batch: Batch, shown: readonly { amount: string }[], next: string | null): Typed => ({
  revision: String(batch.revision),
  otherCount: String(batch.count - shown.length),
  otherAmount: toAmount(money(batch.amount).minus(totalAmount(shown))),
  next: next ?? '',
});

export function batchGridPages(app: FastifyInstance, { context }: Services): void {
  function show(
    reply: FastifyReply,
    batch: Batch,
    given: readonly GridRow[],
    carried: Typed,
    problems?: readonly Problem[],
  ) {
    const { rows, summary } = problems ? withProblems(given, problems) : { rows: given, summary: [] };
    const isKeying = rows.every(({ number }) => number === null);
    const blanks = Math.min(Math.max(1, isKeying ? BLANK_ROWS - rows.length : 0), MOST_ROWS - rows.length);
    const shown = [...rows, ...Array<GridRow>(blanks).fill(BLANK_ROW)].map(shownRow);
    return render(reply, 'capabilities/batches/grid', {
      title: `${isKeying ? 'Key' : 'Correct'} lines of ${batch.number}`,
      lead: batch.description,
      trail: trailTo(reply.request.actor, batch),
      errors: summary,
      batch,
      carried,
      isKeying,
      path: batchPath(batch.id),
      rows: shown,
      blankRow: shownRow(BLANK_ROW, MOST_ROWS),
      mostRows: MOST_ROWS,
      showsRare: shown.some(({ rare }) => rare.some(({ value, error }) => value || error)),
    });
  }

  app.get<ById>(`${BATCHES}/:id/grid`, async (request, reply) => {
    const { actor, params } = request;
    const batch = await readBatchToChange(context, actor, params.id);
    const { new: isNew, cursor, ...filter } = requireValues(SELECTION, queryOf(request));
    const { items, next } = isNew
      ? { items: [], next: null }
      : await findBatchLines(
          context,
          actor,
          batch.id,
          { ...filter, pendingOnly: true },
          { cursor, limit: STORED_ROWS },
        );
    return show(reply, batch, items.map(rowOfLine), carriedBy(batch, items, next));
  });

  app.post<ById>(`${BATCHES}/:id/grid`, async (request, reply) => {
    const { actor, params } = request;
    const { typed } = postedBy(request);
    const rows = await rowsSent(context, typed);
    const path = batchPath(params.id);
    const { revision = '', otherCount = '', otherAmount = '', next = '' } = typed;

    async function save() {
      const work = [context, actor, seenBy(request), correctionsOf(rows)] as const;
      if (typed.then !== 'more')
        return redirectSaying(reply, path, `Saved. ${outcomeOfEdit(await correctAndEdit(...work))}`);
      const batch = await correctBatch(...work);
      if (batch.status === 'posted') return redirectSaying(reply, path, outcomeOfEdit(batch));
      return redirectSaying(
        reply,
        withQuery(`${path}/grid`, next ? { ...queryOf(request), cursor: next } : KEY_MORE),
        'Saved.',
      );
    }

    return submitting(reply, save, async (problems) =>
      show(
        reply,
        await readBatchToChange(context, actor, params.id),
        rows,
        { revision, otherCount, otherAmount, next },
        problems,
      ),
    );
  });
}
