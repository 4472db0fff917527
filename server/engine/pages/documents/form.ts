import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Context } from '../../../../activities/engine/context.ts';
import { createDraft } from '../../../../activities/engine/documents/create-draft.ts';
import { readDossier } from '../../../../activities/engine/documents/read-document.ts';
import { type Actor, can, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { enteredTypesOf } from '../../../../domain/engine/catalog.ts';
import { unique } from '../../../../domain/engine/collections.ts';
import {
  type Body,
  type DocumentType,
  generatedOnly,
  MAX_LINES,
  type Shape,
} from '../../../../domain/engine/documents/document-type.ts';
import { invalid } from '../../../../domain/engine/problem.ts';
import { refusalOf } from '../../../../domain/engine/routing/authority.ts';
import { documentTypeNamed, familiesOf } from '../../../../domain/engine/vocabulary.ts';
import { sendEdit } from '../../actions.ts';
import type { Services } from '../../services.ts';
import { redirectSaying } from '../kit/cookies.ts';
import { inputOf, postedBy, queryOf, submitting, type Typed } from '../kit/forms.ts';
import { render } from '../kit/render.ts';
import type { Form, FormLayout } from './form-layout.ts';
import { plainLayout } from './plain-layout.ts';

export const layoutOf = ({ server }: FastifyReply, type: DocumentType): FormLayout =>
  server.services.catalog.formLayouts[type.name] ?? plainLayout;

type OfType = { Params: { type: string } };
type ById = { Params: { id: string } };

/**
 * A form names its lines' fields `lines.0.account`.
 * They keep the order of their numbers, wherever they stand on the page.
 */
export async function bodyOf(context: Context, type: Shape, typed: Typed): Promise<Body> {
  const numbers = unique(Object.keys(typed).flatMap((name) => /^lines\.(\d+)\./.exec(name)?.[1] ?? []));
  const lines = [];
  for (const number of numbers.sort((a, b) => Number(a) - Number(b)).slice(0, MAX_LINES + 1)) {
    lines.push(await inputOf(context, type.line, typed, `lines.${number}.`));
  }
  return { ...(await inputOf(context, type.header, typed)), lines };
}

/** Adding and removing lines, and previewing, are posts of the whole form, so they work without scripts too. */
function answer(reply: FastifyReply, form: Form, { intent = '' }: Typed, save: (body: Body) => Promise<FastifyReply>) {
  const layout = layoutOf(reply, form.type);
  const withLines = (lines: Body['lines']): Form => ({ ...form, body: { ...form.body, lines } });
  const { lines } = form.body;
  const [, verb, place] = /^(add|remove)-line-(\d+)$/.exec(intent) ?? [];
  if (verb === 'add')
    return layout.show(reply, withLines([...lines, layout.lineAfter(lines[Number(place)])]), [], lines.length);
  if (verb === 'remove')
    return layout.show(reply, withLines(lines.toSpliced(Number(place), 1)), [], Math.max(0, lines.length - 2));
  if (intent === 'preview') return layout.show(reply, form, [], null);
  const used = lines.filter((line) => !layout.isUnused(line));
  const filled = withLines(used.length > 0 ? used : lines.slice(0, 1));
  return submitting(
    reply,
    () => save(filled.body),
    (problems) => layout.show(reply, filled, problems, null),
  );
}

const mayPrepare = (actor: Actor, { permission }: DocumentType): boolean =>
  permission === undefined || can(actor, permission);

function typeToPrepare({ actor, params, server }: FastifyRequest<OfType>): DocumentType {
  const type = documentTypeNamed(server.services.context.catalog, params.type);
  requirePermission(actor, 'documents.prepare', 'prepare documents');
  if (type.generated) throw generatedOnly(type);
  if (type.permission) requirePermission(actor, type.permission, `prepare a ${type.title.toLowerCase()}`);
  return type;
}

export function documentFormPages(app: FastifyInstance, services: Services): void {
  const { context } = services;

  app.get('/documents/new', ({ actor }, reply) => {
    requirePermission(actor, 'documents.prepare', 'prepare documents');
    const links = enteredTypesOf(context.catalog)
      .filter((type) => mayPrepare(actor, type))
      .map(({ name, title, description, family }) => ({
        family,
        title,
        description,
        href: `/documents/new/${name}`,
      }));
    const [only, another] = links;
    if (only && !another) return reply.redirect(only.href, 303);
    return render(reply, 'engine/directory', {
      title: 'New document',
      lead: 'What do you need to do?',
      groups: familiesOf(context.catalog).map(({ name, label }) => ({
        title: `${label} documents`,
        links: links.filter(({ family }) => family.name === name),
      })),
    });
  });

  app.get<OfType>('/documents/new/:type', async (request, reply) => {
    const type = typeToPrepare(request);
    const { copy, ...given } = queryOf(request);
    const original = copy ? await readDossier(context, request.actor, copy) : undefined;
    if (original && original.type !== type.name)
      throw invalid('invalid', 'copy', `${original.number} is another type of document.`, 'Copy it from its own page.');
    const body = original?.body ?? (await bodyOf(context, type, given));
    return layoutOf(reply, type).show(reply, { type, body, copyOf: copy }, [], null);
  });

  app.post<OfType>('/documents/new/:type', async (request, reply) => {
    const type = typeToPrepare(request);
    const { typed, key } = postedBy(request);
    const { copyOf } = typed;
    return answer(reply, { type, body: await bodyOf(context, type, typed), copyOf }, typed, async (body) => {
      const id = await createDraft(context, request.actor, { ...body, type: type.name, copyOf }, key);
      return redirectSaying(
        reply,
        `/documents/${id}`,
        'Saved as a draft. Look it over, add any attachments, then submit it.',
      );
    });
  });

  // Open to the posting desk too, which edits but does not prepare. It shows nothing that the reader may not see.
  app.post<OfType>('/documents/new/:type/preview', async (request, reply) => {
    const type = documentTypeNamed(context.catalog, request.params.type);
    // A document that is routing has locked what it names, against every other but itself.
    const { document: id } = queryOf(request);
    const editing = id ? { document: await readDossier(context, request.actor, id) } : {};
    const body = await bodyOf(context, type, postedBy(request).typed);
    return layoutOf(reply, type).preview(reply, { type, body, ...editing });
  });

  app.get<ById>('/documents/:id/edit', async ({ actor, params }, reply) => {
    const document = await readDossier(context, actor, params.id);
    const refusal = refusalOf({ actor, document, asks: document.asks }, 'edit');
    if (refusal) throw refusal;
    const type = documentTypeNamed(context.catalog, document.type);
    return layoutOf(reply, type).show(reply, { type, document, body: document.body }, [], null);
  });

  app.post<ById>('/documents/:id/edit', async (request, reply) => {
    const { actor } = request;
    const { typed, key } = postedBy(request);
    const stored = await readDossier(context, actor, request.params.id);
    const type = documentTypeNamed(context.catalog, stored.type);
    const document = { ...stored, version: Number(typed.version) };
    return answer(reply, { type, document, body: await bodyOf(context, type, typed) }, typed, async (body) => {
      await sendEdit(services, { actor, documentId: document.id, key }, { ...body, version: typed.version });
      return redirectSaying(reply, `/documents/${document.id}`, 'Your changes are saved.');
    });
  });
}
