import type { FastifyInstance, FastifyReply } from 'fastify';
import {
  linesNeedingAssets,
  type OrderStory,
  readOrder,
} from '../../../../activities/capabilities/purchasing/inquire.ts';
import { receiveOrder } from '../../../../activities/capabilities/purchasing/receive.ts';
import { stillToCome } from '../../../../domain/capabilities/purchasing/next-steps.ts';
import type { OrderLine } from '../../../../domain/capabilities/purchasing/order.ts';
import { formatQuantity } from '../../../../domain/capabilities/purchasing/printed-order.ts';
import { RECEIPT_FIELDS, RECEIPT_LINE_FIELDS } from '../../../../domain/capabilities/purchasing/receipt.ts';
import { requirePermission } from '../../../../domain/engine/access/actor.ts';
import { isBlank, optional } from '../../../../domain/engine/fields.ts';
import { codingOf } from '../../../../domain/engine/ledger/coding.ts';
import { money, toAmount } from '../../../../domain/engine/money.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import { controlsOf, errorsOf, postedBy, queryOf, submitting, type Typed } from '../../../engine/pages/kit/forms.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { NEW_ASSET } from '../../assets/pages/next-steps.ts';
import { type ByNumber, ORDERS, ORDERS_TRAIL, orderPath } from './places.ts';

const QUANTITY = { quantity: optional(RECEIPT_LINE_FIELDS.quantity) };
const MOST_IN_DESCRIPTION = 200;

/** The form's lines are numbered from nought, as in any other form, so that a problem names the order's own line. */
const prefixOf = (line: number): string => `lines.${line - 1}.`;

function preliminaryPath({ order, lookups }: OrderStory, line: OrderLine): string {
  const count = stillToCome(line);
  return withQuery(NEW_ASSET, {
    purchaseNumber: order.number,
    vendor: order.vendor,
    department: codingOf(lookups, line.account).department,
    description: line.description.slice(0, MOST_IN_DESCRIPTION),
    expectedCost: count.isInteger() ? line.price : toAmount(count.times(line.price)),
    copies: count.isInteger() ? count.toFixed() : null,
  });
}

/** "All of it" takes what the page showed as still to come, so that sending it twice means the same thing. */
function linesIn(typed: Typed) {
  const pattern = typed.intent === 'all' ? /^lines\.(\d+)\.rest$/ : /^lines\.(\d+)\.quantity$/;
  return Object.entries(typed).flatMap(([name, quantity]) => {
    const place = pattern.exec(name)?.[1];
    if (place === undefined || isBlank(quantity)) return [];
    // A phone's number pad has no minus sign.
    return [{ line: Number(place) + 1, quantity: typed.back ? quantity.trim().replace(/^-?/, '-') : quantity }];
  });
}

export function receivingPages(app: FastifyInstance, { context }: Services): void {
  async function show(reply: FastifyReply, number: string, typed: Typed, problems: readonly Problem[] = []) {
    const story = await readOrder(context, reply.request.actor, number);
    const { order } = story;
    const isReturn = Boolean(typed.back);
    const limitOf = (line: OrderLine) => (isReturn ? money(line.received) : stillToCome(line));
    const isReceived = story.mayAct && order.kind === 'order' && order.status === 'open';
    return render(reply, 'capabilities/purchasing/receive', {
      title: `${isReturn ? 'Send back from' : 'Receive'} ${order.number}`,
      lead: `${story.document.party ?? ''}${story.document.party ? ': ' : ''}${order.description}`,
      trail: [...ORDERS_TRAIL, { label: order.number, href: orderPath(order.number) }],
      isReturn,
      errors: errorsOf(problems),
      lines: order.lines
        .filter((line) => isReceived && limitOf(line).greaterThan(0))
        .map((line) => {
          const prefix = prefixOf(line.line);
          const [control] = controlsOf(QUANTITY, { quantity: typed[`${prefix}quantity`] }, problems, undefined, prefix);
          const limit = toAmount(limitOf(line));
          return { ...line, prefix, control, limit, limitInWords: formatQuantity(limit, line.unit) };
        }),
      controls: controlsOf(RECEIPT_FIELDS, typed, problems),
      property: (isReturn ? [] : await linesNeedingAssets(context, story)).map((line) => ({
        label: line.description,
        href: preliminaryPath(story, line),
      })),
    });
  }

  app.get<ByNumber>(`${ORDERS}/:number/receive`, (request, reply) => {
    requirePermission(request.actor, 'documents.prepare', 'receive orders');
    return show(reply, request.params.number, queryOf(request));
  });

  app.post<ByNumber>(`${ORDERS}/:number/receive`, async (request, reply) => {
    const { actor, params } = request;
    requirePermission(actor, 'documents.prepare', 'receive orders');
    const { number } = (await readOrder(context, actor, params.number)).order;
    const { typed, key } = postedBy(request);
    const lines = linesIn(typed);
    const onPage = (field: string | null) =>
      field?.replace(/^lines\.(\d+)\./, (_all, index) => prefixOf(lines[Number(index)]?.line ?? 1)) ?? null;
    return submitting(
      reply,
      async () => {
        await receiveOrder(context, actor, number, { date: typed.date, note: typed.note, lines }, key);
        return redirectSaying(reply, orderPath(number), `The ${typed.back ? 'return' : 'receipt'} is recorded.`);
      },
      (problems) =>
        show(
          reply,
          number,
          typed,
          problems.map((found) => ({ ...found, field: onPage(found.field) })),
        ),
    );
  });
}
