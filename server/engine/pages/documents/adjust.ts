import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { readDossier } from '../../../../activities/engine/documents/read-document.ts';
import { referencesOf } from '../../../../domain/engine/documents/body.ts';
import type { Body } from '../../../../domain/engine/documents/document-type.ts';
import { withDerived } from '../../../../domain/engine/documents/document-type.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { membersProcessedBy, refusalOf } from '../../../../domain/engine/routing/authority.ts';
import { documentTypeNamed } from '../../../../domain/engine/vocabulary.ts';
import { sendEdit } from '../../actions.ts';
import type { Services } from '../../services.ts';
import { shownField } from '../kit/cells.ts';
import { redirectSaying } from '../kit/cookies.ts';
import { controlsOf, errorsOf, inputOf, postedBy, submitting } from '../kit/forms.ts';
import { render } from '../kit/render.ts';

type ById = { Params: { id: string } };

/** Where a processing office sets the fields that are its own, on its own member's lines. */
export function documentAdjustPages(app: FastifyInstance, services: Services): void {
  const { context } = services;

  async function adjustableOf({ actor, params }: FastifyRequest<ById>) {
    const document = await readDossier(context, actor, params.id);
    const situation = { actor, document, asks: document.asks };
    const refusal = refusalOf(situation, 'adjust');
    if (refusal) throw refusal;
    const type = documentTypeNamed(context.catalog, document.type);
    const lookups = await lookupsOf(context, referencesOf(type, document.body));
    const members = membersProcessedBy(situation);
    const { body } = document;
    const fieldsByLine = body.lines.map((line, place) =>
      members.includes(type.adjustable?.memberOf(line, lookups) ?? '')
        ? type.adjustable?.offeredOn(body, place, lookups)
        : {},
    );
    return { document, type, lookups, fieldsOn: (place: number) => fieldsByLine[place] ?? {} };
  }

  function show(
    reply: FastifyReply,
    { document, type, lookups, fieldsOn }: Awaited<ReturnType<typeof adjustableOf>>,
    body: Body,
    problems: readonly Problem[],
  ) {
    const naming = Object.entries(type.line).filter(([, field]) => field.table === 'accounts');
    return render(reply, 'engine/documents/adjust', {
      title: `Adjust ${document.number}`,
      lead: 'Earlier approvals stand, and the hold follows your change. Leave a field blank to use what the tables give.',
      trail: [
        { label: 'Documents', href: '/documents' },
        { label: document.number, href: `/documents/${document.id}` },
      ],
      errors: errorsOf(problems),
      version: document.version,
      exhibits: type.exhibits?.(document.body, lookups) ?? [],
      lines: body.lines.map((line, place) => ({
        name: naming.map(([name, field]) => shownField(field, line[name], lookups).text).join(' to '),
        controls: controlsOf(fieldsOn(place), line, problems, lookups, `lines.${place}.`),
      })),
    });
  }

  app.get<ById>('/documents/:id/adjust', async (request, reply) => {
    const adjustable = await adjustableOf(request);
    return show(reply, adjustable, adjustable.document.body, []);
  });

  app.post<ById>('/documents/:id/adjust', async (request, reply) => {
    const { typed, key } = postedBy(request);
    const adjustable = await adjustableOf(request);
    const { document, fieldsOn } = adjustable;
    const changed = document.body.lines.map(async (line, place) => ({
      ...line,
      ...(await inputOf(context, fieldsOn(place), typed, `lines.${place}.`)),
    }));
    const body = withDerived({ ...document.body, lines: await Promise.all(changed) }, undefined);
    return submitting(
      reply,
      async () => {
        await sendEdit(
          services,
          { actor: request.actor, documentId: document.id, key },
          { ...body, version: typed.version },
          'adjust',
        );
        return redirectSaying(
          reply,
          `/documents/${document.id}`,
          'Adjusted, and its hold has followed. It still needs your approval.',
        );
      },
      (problems) => show(reply, adjustable, body, problems),
    );
  });
}
