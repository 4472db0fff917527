import type { FastifyInstance, FastifyReply } from 'fastify';
import { booksOf, type Context } from '../../activities/context.ts';
import { createDraft } from '../../activities/documents/create-draft.ts';
import { readDossier } from '../../activities/documents/read-document.ts';
import { requirePermission } from '../../domain/access/actor.ts';
import { unique } from '../../domain/collections.ts';
import { referencesOf } from '../../domain/documents/body.ts';
import { DOCUMENT_TYPES, documentTypeNamed } from '../../domain/documents/catalog.ts';
import type { Document } from '../../domain/documents/document.ts';
import { type Body, type DocumentType, MAX_LINES } from '../../domain/documents/document-type.ts';
import { isBlank, readValues } from '../../domain/fields.ts';
import { sum } from '../../domain/money.ts';
import type { Problem } from '../../domain/problem.ts';
import { refusalOf } from '../../domain/routing/authority.ts';
import { sendEdit } from '../actions.ts';
import type { Services } from '../services.ts';
import { redirectSaying } from './kit/cookies.ts';
import { controlsOf, errorAt, errorsOf, inputOf, postedBy, queryOf, submitting, type Typed } from './kit/forms.ts';
import { render, renderPart } from './kit/render.ts';

interface Form {
  readonly type: DocumentType;
  /** Absent while the document is new. */
  readonly document?: Pick<Document, 'id' | 'number' | 'status' | 'version'>;
  readonly body: Body;
  /** The id of the document that a new one was copied from. */
  readonly copyOf?: string | undefined;
}

/** A form names its lines' fields `lines.0.account`. */
const linePrefixesOf = (typed: Typed): string[] =>
  unique(Object.keys(typed).flatMap((name) => /^lines\.\d+\./.exec(name) ?? [])).slice(0, MAX_LINES + 1);

async function bodyOf(context: Context, type: DocumentType, typed: Typed): Promise<Body> {
  const lines = [];
  for (const prefix of linePrefixesOf(typed)) lines.push(await inputOf(context, type.line, typed, prefix));
  return { ...(await inputOf(context, type.header, typed)), lines };
}

/** Of the amounts that can be read so far. */
function totalOf(type: DocumentType, lines: Body['lines']) {
  const field = type.line.amount;
  return sum(
    lines.flatMap(
      ({ amount }) => (field ? (readValues({ amount: field }, { amount }).values.amount as string | null) : null) ?? [],
    ),
  );
}

async function show(
  reply: FastifyReply,
  { type, document, body, copyOf }: Form,
  problems: readonly Problem[] = [],
  focusLine: number | null = null,
) {
  const books = await booksOf(reply.server.services.context, referencesOf(type, body));
  const lines = body.lines.length > 0 ? body.lines : [{}];
  const trail = [
    { label: 'Documents', href: '/documents' },
    ...(document ? [{ label: document.number, href: `/documents/${document.id}` }] : []),
  ];
  return render(reply, 'documents/form', {
    title: document ? `Edit ${document.number}` : `New ${type.title.toLowerCase()}`,
    action: document ? `/documents/${document.id}/edit` : `/documents/new/${type.name}`,
    ...{ type, trail, focusLine, copyOf, document: document ?? null },
    errors: errorsOf(problems),
    header: controlsOf(type.header, body, problems, books),
    lines: lines.map((line, index) => controlsOf(type.line, line, problems, books, `lines.${index}.`)),
    linesError: errorAt(problems, 'lines'),
    total: totalOf(type, body.lines),
  });
}

/** Adding and removing lines are posts of the whole form, so they work without scripts too. */
function answer(reply: FastifyReply, form: Form, { intent = '' }: Typed, save: (body: Body) => Promise<FastifyReply>) {
  const withLines = (lines: Body['lines']): Form => ({ ...form, body: { ...form.body, lines } });
  const { lines } = form.body;
  if (intent === 'add-line') return show(reply, withLines([...lines, {}]), [], lines.length);
  if (intent.startsWith('remove-line-')) {
    const left = lines.filter((_, index) => intent !== `remove-line-${index}`);
    return show(reply, withLines(left), [], Math.max(0, left.length - 1));
  }
  const used = lines.filter((line) => !Object.values(line).every(isBlank));
  const filled = withLines(used.length > 0 ? used : [{}]);
  return submitting(
    reply,
    () => save(filled.body),
    (problems) => show(reply, filled, problems),
  );
}

export function documentFormPages(app: FastifyInstance, services: Services): void {
  const { context } = services;

  app.get('/documents/new', ({ actor }, reply) => {
    requirePermission(actor, 'documents.prepare', 'prepare documents');
    const [only, another] = DOCUMENT_TYPES;
    if (only && !another) return reply.redirect(`/documents/new/${only.name}`, 303);
    const links = DOCUMENT_TYPES.map(({ name, title, description }) => ({
      title,
      description,
      href: `/documents/new/${name}`,
    }));
    return render(reply, 'directory', {
      title: 'New document',
      lead: 'What do you need to do?',
      groups: [{ title: '', links }],
    });
  });

  app.get<{ Params: { type: string } }>('/documents/new/:type', async (request, reply) => {
    requirePermission(request.actor, 'documents.prepare', 'prepare documents');
    const { copy } = queryOf(request);
    const body = copy ? (await readDossier(context, request.actor, copy)).body : { lines: [] };
    return show(reply, { type: documentTypeNamed(request.params.type), body, copyOf: copy });
  });

  app.post<{ Params: { type: string } }>('/documents/new/:type', async (request, reply) => {
    requirePermission(request.actor, 'documents.prepare', 'prepare documents');
    const type = documentTypeNamed(request.params.type);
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

  app.post<{ Params: { type: string } }>('/documents/new/:type/total', (request, reply) => {
    const { typed } = postedBy(request);
    const lines = linePrefixesOf(typed).map((prefix) => ({ amount: typed[`${prefix}amount`] }));
    return renderPart(reply, 'documents/total', { total: totalOf(documentTypeNamed(request.params.type), lines) });
  });

  app.get<{ Params: { id: string } }>('/documents/:id/edit', async ({ actor, params }, reply) => {
    const document = await readDossier(context, actor, params.id);
    const refusal = refusalOf({ actor, document, asks: document.asks }, 'edit');
    if (refusal) throw refusal;
    return show(reply, { type: documentTypeNamed(document.type), document, body: document.body });
  });

  app.post<{ Params: { id: string } }>('/documents/:id/edit', async (request, reply) => {
    const { actor } = request;
    const { typed, key } = postedBy(request);
    const stored = await readDossier(context, actor, request.params.id);
    const type = documentTypeNamed(stored.type);
    const document = { ...stored, version: Number(typed.version) };
    return answer(reply, { type, document, body: await bodyOf(context, type, typed) }, typed, async (body) => {
      await sendEdit(services, { actor, documentId: document.id, key }, { ...body, version: typed.version });
      return redirectSaying(reply, `/documents/${document.id}`, 'Your changes are saved.');
    });
  });
}
