import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { BATCH_ACTIONS } from '../../../../activities/capabilities/batches/batch-actions.ts';
import { correctAndEdit } from '../../../../activities/capabilities/batches/correct-batch.ts';
import {
  findBatchLines,
  MOST_CAUSES,
  mayListBatches,
  readBatch,
  readBatchHistory,
  type ShownBatch,
} from '../../../../activities/capabilities/batches/read-batches.ts';
import { CODING_FIELDS } from '../../../../domain/capabilities/accounting/transaction.ts';
import type { Batch } from '../../../../domain/capabilities/batches/batch.ts';
import { REASON_FIELDS } from '../../../../domain/capabilities/batches/corrections.ts';
import { type Cause, isCodingField } from '../../../../domain/capabilities/batches/inquiry.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import { money, toAmount } from '../../../../domain/engine/money.ts';
import { invalid, type Problem } from '../../../../domain/engine/problem.ts';
import { counted } from '../../../../domain/engine/words.ts';
import { detailsOf } from '../../../engine/pages/kit/columns.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import { controlsOf, errorsOf, inputOf, postedBy, submitting, type Typed } from '../../../engine/pages/kit/forms.ts';
import { downloadsOf, tableOf } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { wakeRelease } from '../wake-release.ts';
import { lineColumns, RELEASE_COLUMNS, standingsOf } from './columns.ts';
import { historyOf } from './history.ts';
import { BATCHES, type ById, batchesTrail, batchPath, rulePath, seenBy } from './places.ts';

const FIRST_LINES = { limit: 15 };

/** The remedy for these is an empty field, and not another code. */
const MENDED_BY_CLEARING = ['not_allowed', 'fund_mismatch'];

export const outcomeOfEdit = ({ status, suspended }: Batch): string => {
  if (status === 'posted') return 'Nothing is left to post, so the batch is finished.';
  return suspended > 0 ? `The edit left ${counted(suspended, 'line')} in suspense.` : 'Every line passes its edit.';
};

const SAYINGS: Readonly<Record<keyof typeof BATCH_ACTIONS, (batch: Batch) => string>> = {
  hold: () => 'The batch is on hold.',
  edit: outcomeOfEdit,
  release: ({ count, postedCount, suspended }) =>
    `You released ${counted(count - postedCount - suspended, 'line')} for approval.${suspended > 0 ? ` ${counted(suspended, 'stays', 'stay')} in suspense.` : ''}`,
  delete: () => 'The batch is deleted. Its lines can still be read.',
};

/** The form that mends all the lines of one cause, if another code would. */
function mendingOf({ problem: { code, field }, value }: Cause, index: number, typed: Typed) {
  if (!isCodingField(field)) return null;
  const hidden = { field, from: value ?? '', cause: code };
  if (MENDED_BY_CLEARING.includes(code)) return { hidden, control: null };
  const { label: own } = CODING_FIELDS[field];
  const label = value === null ? own : `${own} in place of ${value}`;
  const wasSent = Object.entries(hidden).every(([name, sent]) => typed[name] === sent);
  const [control] = controlsOf({ to: { ...CODING_FIELDS[field], label, hint: undefined } }, wasSent ? typed : {});
  return { hidden, control: { ...control, id: `replace-${index}` } };
}

const causesOf = (batch: ShownBatch, hasRules: boolean, typed: Typed) =>
  batch.causes.map((cause, index) => ({
    ...cause,
    rule: hasRules ? rulePath(cause.problem.code) : null,
    lines: withQuery(`${batchPath(batch.id)}/${batch.mayChange ? 'grid' : 'lines'}`, { cause: cause.problem.code }),
    mending: batch.mayChange ? mendingOf(cause, index, typed) : null,
  }));

export function batchDetailPages(app: FastifyInstance, { context, dispatcher }: Services): void {
  async function show(reply: FastifyReply, id: string, typed: Typed = {}, problems: readonly Problem[] = []) {
    const { actor } = reply.request;
    const batch = await readBatch(context, actor, id);
    const path = batchPath(batch.id);
    const lines = await findBatchLines(context, actor, batch.id, {}, FIRST_LINES);
    return render(reply, 'capabilities/batches/batch', {
      title: `Batch ${batch.number}`,
      lead: batch.description,
      flag: standingsOf(batch)[0],
      trail: batchesTrail(actor),
      // The fields that these name are on other pages.
      errors: errorsOf(problems.map((found) => ({ ...found, field: null }))),
      path,
      batch,
      apart: toAmount(money(batch.amount).minus(batch.enteredAmount)),
      details: detailsOf({
        Source: batch.source,
        Reference: batch.reference,
        Department: batch.departmentName,
        'Accounting date': batch.accountingDate ? formatDate(batch.accountingDate) : 'The day that it posts',
      }),
      reason: controlsOf(REASON_FIELDS, typed, problems)[0],
      causes: causesOf(batch, mayListBatches(actor), typed),
      hasMoreCauses: batch.causes.length === MOST_CAUSES,
      lines: tableOf(lineColumns(batch, batch.mayChange), lines.items),
      downloads: downloadsOf(`${path}/lines`, {}),
      releases: tableOf(RELEASE_COLUMNS, batch.releases),
      history: await historyOf(context, await readBatchHistory(context, actor, batch.id)),
    });
  }

  /** `work` says what it did. */
  function onPost(action: string, work: (request: FastifyRequest<ById>, typed: Typed) => Promise<string>): void {
    app.post<ById>(`${BATCHES}/:id/${action}`, (request, reply) => {
      const { id } = request.params;
      const { typed } = postedBy(request);
      return submitting(
        reply,
        async () => redirectSaying(reply, batchPath(id), await work(request, typed)),
        (problems) => show(reply, id, typed, problems),
      );
    });
  }

  app.get<ById>(`${BATCHES}/:id`, ({ params }, reply) => show(reply, params.id));

  for (const [action, { take }] of Object.entries(BATCH_ACTIONS)) {
    onPost(action, async (request, typed) => {
      const batch = await take(context, request.actor, request.params.id, typed, postedBy(request).key);
      await wakeRelease(dispatcher, batch);
      return SAYINGS[action as keyof typeof BATCH_ACTIONS](batch);
    });
  }

  onPost('replace', async (request, typed) => {
    const { field = null, from, cause, to: given } = typed;
    // An empty box is a slip. The form that clears a field has no box.
    if (given?.trim() === '') throw invalid('required', 'to', 'Say which code to put in its place.', 'Fill it in.');
    const { to } = isCodingField(field) ? await inputOf(context, { to: CODING_FIELDS[field] }, typed) : typed;
    const replace = { field, from, cause, to };
    return `Corrected. ${outcomeOfEdit(await correctAndEdit(context, request.actor, seenBy(request), { replace }))}`;
  });
}
