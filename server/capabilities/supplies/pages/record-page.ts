import type { FastifyInstance, FastifyReply } from 'fastify';
import { keeps } from '../../../../activities/capabilities/supplies/move-stock.ts';
import { readWarehouseRecord } from '../../../../activities/capabilities/supplies/read-stock.ts';
import { discardRecord, resubmitRecord } from '../../../../activities/capabilities/supplies/take-records.ts';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import {
  DISCARD_FIELDS,
  RECORD_FIELDS,
  SENT_FIELDS,
  type Sent,
} from '../../../../domain/capabilities/supplies/records.ts';
import { can } from '../../../../domain/engine/access/actor.ts';
import type { Field, Fields } from '../../../../domain/engine/fields.ts';
import { changesIn } from '../../../../domain/engine/history/changes.ts';
import { referencesOfStories, storyOf } from '../../../../domain/engine/history/story.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import type { Changes } from '../../../../domain/engine/tables/row-rules.ts';
import { byRarity } from '../../../engine/pages/documents/plain-layout.ts';
import { detailsOf } from '../../../engine/pages/kit/columns.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import { controlsOf, errorsOf, inputOf, postedBy, submitting, type Typed } from '../../../engine/pages/kit/forms.ts';
import { marked } from '../../../engine/pages/kit/history-view.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { RECORDS, recordPath, SUPPLIES_TRAIL, SUSPENSE } from './places.ts';
import { outcomeOf, statusOf, titleOf } from './records.ts';

type ById = { Params: { id: string } };

const DECLARED: Fields = RECORD_FIELDS;

/** Each has its own control, unless what was sent is something that the control could not show. */
function controlFieldsOf(sent: Sent): Fields {
  const fits = (field: Field, value: string | undefined) =>
    value === undefined || !['choice', 'date'].includes(field.kind) || field.schema.safeParse(value).success;
  return Object.fromEntries(
    Object.entries(DECLARED).map(([name, field]) => [name, (!fits(field, sent[name]) && SENT_FIELDS[name]) || field]),
  );
}

const sideOf = (changes: unknown, side: 'from' | 'to') =>
  Object.fromEntries(Object.entries((changes ?? {}) as Changes).map(([name, change]) => [name, change[side]]));

export function recordPage(app: FastifyInstance, { context }: Services): void {
  async function show(reply: FastifyReply, id: string, typed: Typed = {}, refusals: readonly Problem[] = []) {
    const { actor } = reply.request;
    const one = await readWarehouseRecord(context, actor, id);
    const events = [{ at: one.sentAt, actor: one.sentBy, action: 'report', comment: null, detail: {} }, ...one.history];
    const lookups = await lookupsOf(context, referencesOfStories(events));
    const mayChange =
      one.status !== 'taken' && (one.warehouse ? keeps(actor, lookups, one.warehouse) : can(actor, 'inventory.keep'));
    const causes = one.status === 'suspended' ? one.problems : [];
    const controls = controlsOf(controlFieldsOf(one.fields), { ...one.fields, ...typed }, [...causes, ...refusals]);
    const sent = Object.entries(DECLARED).map(([name, { label, choices }]) => {
      const value = one.fields[name] ?? null;
      return [label, choices?.[value ?? ''] ?? value];
    });
    return render(reply, 'capabilities/supplies/record', {
      title: titleOf(one),
      flag: statusOf(one),
      path: recordPath(id),
      revision: one.revision,
      trail: [...SUPPLIES_TRAIL, { label: 'Warehouse records', href: RECORDS }],
      errors: errorsOf(refusals),
      causes: errorsOf(causes),
      details: detailsOf({ ...Object.fromEntries(sent), Outcome: one.status === 'taken' ? outcomeOf(one) : null }),
      correction: mayChange && byRarity(controls, ({ value, error }) => value !== '' || error !== undefined),
      discard:
        mayChange && one.status === 'suspended' && controlsOf({ comment: DISCARD_FIELDS.comment }, typed, refusals),
      history: events.toReversed().map((event) => {
        const { changes } = event.detail as { changes?: Changes };
        const told = changesIn(SENT_FIELDS, sideOf(changes, 'from'), sideOf(changes, 'to'), lookups);
        return marked({ ...storyOf(event, lookups), changes: told });
      }),
    });
  }

  app.get<ById>(`${RECORDS}/:id`, ({ params }, reply) => show(reply, params.id));

  app.post<ById>(`${RECORDS}/:id/resubmit`, async (request, reply) => {
    const { id } = request.params;
    const { typed, key } = postedBy(request);
    const input = { ...(await inputOf(context, RECORD_FIELDS, typed)), revision: typed.revision ?? '' };
    return submitting(
      reply,
      async () => {
        const one = await resubmitRecord(context, request.actor, id, input, key);
        if (one.status !== 'taken') return reply.redirect(recordPath(id), 303);
        return redirectSaying(reply, SUSPENSE, `${titleOf(one)} is taken.`);
      },
      (problems) => show(reply, id, input, problems),
    );
  });

  app.post<ById>(`${RECORDS}/:id/discard`, (request, reply) => {
    const { id } = request.params;
    const { typed, key } = postedBy(request);
    return submitting(
      reply,
      async () =>
        redirectSaying(
          reply,
          SUSPENSE,
          `${titleOf(await discardRecord(context, request.actor, id, typed, key))} is discarded.`,
        ),
      (problems) => show(reply, id, typed, problems),
    );
  });
}
