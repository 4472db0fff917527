import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import {
  keeps,
  moveStock,
  operationNamed,
  requireStorekeeper,
} from '../../../../activities/capabilities/supplies/move-stock.ts';
import { readTransaction } from '../../../../activities/capabilities/supplies/read-stock.ts';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { createDraft } from '../../../../activities/engine/documents/create-draft.ts';
import { inventoryAdjustment } from '../../../../domain/capabilities/supplies/documents.ts';
import { OPERATIONS, type Operation, type OperationName } from '../../../../domain/capabilities/supplies/operations.ts';
import { isOverLimit } from '../../../../domain/capabilities/supplies/plans.ts';
import { warehouses } from '../../../../domain/capabilities/supplies/tables.ts';
import { outstandingOf } from '../../../../domain/capabilities/supplies/transaction.ts';
import type { Actor } from '../../../../domain/engine/access/actor.ts';
import { fieldReferencesOf } from '../../../../domain/engine/documents/body.ts';
import { type Body, hasLines } from '../../../../domain/engine/documents/document-type.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { bodyOf } from '../../../engine/pages/documents/form.ts';
import { byRarity, isInView, isUnused } from '../../../engine/pages/documents/plain-layout.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import { controlsOf, errorAt, errorsOf, postedBy, queryOf, submitting } from '../../../engine/pages/kit/forms.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { operationPath, SUPPLIES, SUPPLIES_TRAIL, transactionPath } from './places.ts';

type Named = { Params: { operation: string } };

function askedFor({ actor, params }: FastifyRequest<Named>): [OperationName, Operation] {
  requireStorekeeper(actor);
  const name = operationNamed(params.operation);
  return [name, OPERATIONS[name]];
}

export function operationPages(app: FastifyInstance, { context }: Services): void {
  async function show(
    reply: FastifyReply,
    name: OperationName,
    body: Body,
    problems: readonly Problem[],
    focusLine: number | null = null,
  ) {
    const operation: Operation = OPERATIONS[name];
    const lookups = await lookupsOf(context, fieldReferencesOf(operation, body));
    const lines = body.lines.length > 0 || !hasLines(operation) ? body.lines : [{}];
    const cited = body.follows ? [{ label: String(body.follows), href: transactionPath(String(body.follows)) }] : [];
    return render(reply, 'capabilities/supplies/form', {
      title: operation.title,
      lead: operation.description,
      button: operation.button,
      focusLine,
      action: operationPath(name),
      trail: [...SUPPLIES_TRAIL, ...cited],
      errors: errorsOf(problems),
      linesError: errorAt(problems, 'lines'),
      header: byRarity(controlsOf(operation.header, body, problems, lookups), isInView),
      lines: lines.map((line, index) => ({
        ...byRarity(controlsOf(operation.line, line, problems, lookups, `lines.${index}.`)),
        called: null,
      })),
    });
  }

  /** Someone with one warehouse need not name it, and what is still out need not be typed again. */
  async function suggested(actor: Actor, operation: Operation, body: Body): Promise<Body> {
    if (body.follows && hasLines(operation)) {
      const left = outstandingOf(await readTransaction(context, actor, String(body.follows)));
      return { ...body, lines: [...left].flatMap(([item, quantity]) => (quantity > 0 ? [{ item, quantity }] : [])) };
    }
    const lookups = await lookupsOf(context);
    const [only, another] = lookups.all(warehouses).filter(({ code }) => keeps(actor, lookups, code));
    return only && !another && !body.warehouse ? { ...body, warehouse: only.code } : body;
  }

  async function save(reply: FastifyReply, name: OperationName, body: Body, key: string | undefined) {
    const { actor } = reply.request;
    try {
      const number = await moveStock(context, actor, { ...body, operation: name }, key);
      return redirectSaying(reply, transactionPath(number), `${number} is recorded.`);
    } catch (error) {
      if (name !== 'adjustment' || !isOverLimit(error)) throw error;
      const { reference, ...rest } = body;
      const description = reference ? `${body.description} (${reference})` : body.description;
      const id = await createDraft(context, actor, { ...rest, description, type: inventoryAdjustment.name }, key);
      return redirectSaying(
        reply,
        `/documents/${id}`,
        'It is above the limit, so it needs approval. Look it over, then submit it.',
      );
    }
  }

  app.get<Named>(`${SUPPLIES}/new/:operation`, async (request, reply) => {
    const [name, operation] = askedFor(request);
    const body = await bodyOf(context, operation, queryOf(request));
    return show(reply, name, await suggested(request.actor, operation, body), []);
  });

  app.post<Named>(`${SUPPLIES}/new/:operation`, async (request, reply) => {
    const [name, operation] = askedFor(request);
    const { typed, key } = postedBy(request);
    const { lines, ...header } = await bodyOf(context, operation, typed);
    const [, verb, place] = /^(add|remove)-line-(\d+)$/.exec(typed.intent ?? '') ?? [];
    if (verb) {
      const changed = verb === 'add' ? [...lines, {}] : lines.toSpliced(Number(place), 1);
      return show(reply, name, { ...header, lines: changed }, [], changed.length - 1);
    }
    const used = lines.filter((line) => !isUnused(line));
    const body = { ...header, lines: used.length > 0 ? used : lines.slice(0, 1) };
    return submitting(
      reply,
      () => save(reply, name, body, key),
      (problems) => show(reply, name, body, problems),
    );
  });
}
