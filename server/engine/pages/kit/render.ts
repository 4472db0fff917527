import { Eta } from 'eta';
import type { FastifyReply } from 'fastify';
import { lookupsOf, newId } from '../../../../activities/engine/context.ts';
import { dateIn, formatDate, formatInstant } from '../../../../domain/engine/calendar.ts';
import { formatAmount } from '../../../../domain/engine/money.ts';
import { counted, listed, uncapitalize } from '../../../../domain/engine/words.ts';
import { takeFlash } from './cookies.ts';
import { ageOf, initialsOf, sizeOf } from './formats.ts';
import { navigationOf } from './navigation.ts';
import { VIEWS } from './static-files.ts';

// With `useWith`, a name that a template was not given is an error, and never the word "undefined" on a page.
const eta = new Eta({
  views: VIEWS,
  cache: true,
  useWith: true,
  autoFilter: true,
  filterFunction: (value) => String(value ?? ''),
});

function helpersOf({ server }: FastifyReply) {
  const STATIC = server.services.catalog.bundles.prefix;
  const icon = (name: string) =>
    `<svg class="usa-icon" aria-hidden="true"><use href="${STATIC}/uswds/img/sprite.svg#${name}"></use></svg>`;
  return { STATIC, icon, amount: formatAmount, date: formatDate, counted, uncapitalize, listed, initialsOf, sizeOf };
}

async function frameOf({ request, server }: FastifyReply) {
  const { context, demo } = server.services;
  const [{ institution }, navigation] = await Promise.all([
    lookupsOf(context),
    navigationOf(server.services, request.actor, request.url),
  ]);
  return {
    frame: { actor: request.actor, institution: institution.name, navigation, demo },
    instant: (at: string) => formatInstant(new Date(at), institution.timeZone),
    day: (at: string) => formatDate(dateIn(new Date(at), institution.timeZone)),
    age: (since: string) => ageOf(since, context.now()),
  };
}

/** `title` names the page. `errors`, from a form, are summed up above its heading. */
export async function render(
  reply: FastifyReply,
  view: string,
  data: { title: string } & Record<string, unknown>,
  { framed = true } = {},
) {
  let token: string | undefined;
  // Each form has a key of its own, so that sending it twice does its work once.
  const formTokens = () => {
    token ??= reply.generateCsrf();
    return `<input type="hidden" name="_csrf" value="${token}"><input type="hidden" name="_key" value="${newId()}">`;
  };
  const frame = framed && reply.request.actor ? await frameOf(reply) : { frame: null };
  const page = { ...helpersOf(reply), ...frame, formTokens, flash: takeFlash(reply), errors: [], trail: [], ...data };
  const html = eta.render('engine/layouts/page', { ...page, content: eta.render(view, page) });
  return reply.type('text/html; charset=utf-8').send(html);
}

/** A piece of a page, for htmx to put in place. */
export const renderPart = (reply: FastifyReply, view: string, data: object): FastifyReply =>
  reply.type('text/html; charset=utf-8').send(eta.render(view, { ...helpersOf(reply), ...data }));
