import type { FastifyInstance, FastifyReply } from 'fastify';
import {
  type Corrected,
  cancelCount,
  certifyCount,
  correctPlaces,
} from '../../../../activities/capabilities/assets/counts.ts';
import {
  findCountLines,
  findCounts,
  readCount,
  type TalliedCount,
} from '../../../../activities/capabilities/assets/read-counts.ts';
import {
  CANCELLATION_FIELDS,
  CERTIFICATION_FIELDS,
  COUNT_LINE_FILTER,
  COUNT_STATUSES,
  type CountLine,
  RESULTS,
  type Result,
} from '../../../../domain/capabilities/assets/counts.ts';
import { type Actor, can, covers, requirePermission, scopeOf } from '../../../../domain/engine/access/actor.ts';
import type { Permission } from '../../../../domain/engine/access/permissions.ts';
import { requireValues } from '../../../../domain/engine/fields.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { counted, listed } from '../../../../domain/engine/words.ts';
import { isGridFormat } from '../../../engine/downloads.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import { controlsOf, errorsOf, postedBy, queryOf, submitting, type Typed } from '../../../engine/pages/kit/forms.ts';
import { downloadsOf, sendList, tableOf } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import {
  COUNTS_TRAIL,
  countPath,
  downloadColumns,
  LOSS_COLUMN,
  lineColumns,
  lookupsFor,
  nameIn,
  progressOf,
} from './count-lines.ts';
import { COUNTS, LABELS } from './places.ts';

const PAGE_SIZE = 50;
const OTHER_COUNTS = 10;
const STATUS_TONES = { open: 'info', certified: 'good', cancelled: 'neutral' } as const;
const ALL_RESULTS = Object.keys(RESULTS) as Result[];

const mayIn = (actor: Actor, permission: Permission, { department }: TalliedCount): boolean =>
  covers(scopeOf(actor, permission), department);

function linesTable(lookups: Lookups, lines: readonly CountLine[], mayReportLoss: boolean) {
  const columns = [...lineColumns(lookups), ...(mayReportLoss ? [LOSS_COLUMN] : [])];
  return tableOf(
    columns.filter(({ cell }) => lines.some((line) => cell(line).value !== null)),
    lines,
  );
}

function wordsOn({ corrected, locked }: Corrected): string {
  const moved = `The register now has ${counted(corrected.length, 'more asset')} in the right place.`;
  return locked.length > 0 ? `${moved} A routing document has locked ${listed(locked)}.` : moved;
}

export function countPages(app: FastifyInstance, { context }: Services): void {
  async function show(reply: FastifyReply, id: string, typed: Typed = {}, problems: readonly Problem[] = []) {
    const { actor } = reply.request;
    const count = await readCount(context, actor, id);
    const { department, tally, counters, status } = count;
    const { result: chosen, cursor } = queryOf(reply.request);
    const result =
      requireValues(COUNT_LINE_FILTER, { result: chosen }).result ??
      ALL_RESULTS.find((one) => tally[one] > 0) ??
      'found';
    const [lines, counts] = await Promise.all([
      findCountLines(context, actor, id, { result }, { cursor, limit: PAGE_SIZE }),
      findCounts(context, actor, { department, status: null }, { limit: OTHER_COUNTS + 1 }),
    ]);
    const lookups = await lookupsFor(context, department, [count.openedBy, count.closedBy, ...counters], lines.items);
    const path = countPath(id);
    const isKeeper = mayIn(actor, 'assets.keep', count);
    const mayCount = isKeeper && status === 'open';
    const mayCorrect = mayCount && result === 'misplaced';
    const labels = { label: 'Print labels', href: withQuery(LABELS, { department }) };
    return render(reply, 'capabilities/assets/counts/count', {
      title: `Count of ${nameIn(lookups, 'departments', department)}`,
      flag: { text: COUNT_STATUSES[status], tone: STATUS_TONES[status] },
      trail: COUNTS_TRAIL,
      actions: mayCount ? [labels, { label: 'Scan tags', href: `${path}/scan` }] : [],
      errors: errorsOf(problems),
      count,
      path,
      result,
      mayCount,
      mayCorrect,
      nameOf: (user: string) => nameIn(lookups, 'users', user),
      progress: progressOf(tally),
      tabs: ALL_RESULTS.map((name) => ({ name, label: RESULTS[name], href: withQuery(path, { result: name }) })),
      table: {
        ...linesTable(lookups, lines.items, isKeeper && status !== 'cancelled' && can(actor, 'documents.prepare')),
        picks: mayCorrect
          ? lines.items.map(({ tag }, index) => ({ name: `tags.${index}`, value: tag, label: `Select ${tag}` }))
          : null,
      },
      firstPage: cursor ? withQuery(path, { result }) : null,
      nextPage: lines.next && withQuery(path, { result, cursor: lines.next }),
      downloads: downloadsOf(path, {}),
      mayCertify: mayIn(actor, 'documents.approve', count) && !counters.includes(actor.user),
      comment: controlsOf(
        { comment: { ...CERTIFICATION_FIELDS.comment, required: tally.missing > 0 } },
        typed,
        problems,
      )[0],
      reason: controlsOf(CANCELLATION_FIELDS, typed, problems)[0],
      others: counts.items
        .filter((other) => other.id !== id)
        .map((other) => ({ ...other, href: countPath(other.id), words: COUNT_STATUSES[other.status] })),
    });
  }

  async function download(reply: FastifyReply, id: string) {
    const { actor } = reply.request;
    const { department, status } = await readCount(context, actor, id);
    const lookups = await lookupsFor(context, department, [], []);
    return sendList(reply, {
      title: `${COUNT_STATUSES[status]} count of ${nameIn(lookups, 'departments', department)}`,
      filter: COUNT_LINE_FILTER,
      mainFilters: 1,
      defaultSort: 'tag',
      empty: { title: '', text: '' },
      columns: downloadColumns(lookups),
      fetch: (filter, request) => findCountLines(context, actor, id, filter, request),
    });
  }

  app.get<{ Params: { id: string } }>(`${COUNTS}/:id`, (request, reply) =>
    (isGridFormat(queryOf(request).format) ? download : show)(reply, request.params.id),
  );

  /** `work` returns what to say once it is done. */
  function onPost(
    name: string,
    [permission, toDo]: [Permission, string],
    work: (actor: Actor, id: string, typed: Typed, key?: string) => Promise<string>,
  ): void {
    app.post<{ Params: { id: string } }>(`${COUNTS}/:id/${name}`, (request, reply) => {
      requirePermission(request.actor, permission, toDo);
      const { id } = request.params;
      const { typed, key } = postedBy(request);
      return submitting(
        reply,
        async () => redirectSaying(reply, countPath(id), await work(request.actor, id, typed, key)),
        (problems) => show(reply, id, typed, problems),
      );
    });
  }

  onPost('corrections', ['assets.keep', 'count assets'], async (actor, id, picked, key) =>
    wordsOn(await correctPlaces(context, actor, id, { tags: Object.values(picked).join(',') }, key)),
  );

  onPost('certification', ['documents.approve', 'certify a count'], async (actor, id, typed, key) => {
    await certifyCount(context, actor, id, typed, key);
    return 'The count is certified.';
  });

  onPost('cancellation', ['assets.keep', 'count assets'], async (actor, id, typed, key) => {
    await cancelCount(context, actor, id, typed, key);
    return 'The count is cancelled.';
  });
}
