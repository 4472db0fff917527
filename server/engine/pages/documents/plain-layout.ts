import type { FastifyReply } from 'fastify';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { previewBody } from '../../../../activities/engine/documents/preview.ts';
import { fieldReferencesOf } from '../../../../domain/engine/documents/body.ts';
import { type Body, type Figure, hasLines } from '../../../../domain/engine/documents/document-type.ts';
import { amountOfLine, isPriced, isTotalled } from '../../../../domain/engine/documents/line-amounts.ts';
import { type Fields, isBlank } from '../../../../domain/engine/fields.ts';
import { sum } from '../../../../domain/engine/money.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import type { Tone } from '../kit/cells.ts';
import { type Control, controlsOf, errorAt, errorsOf } from '../kit/forms.ts';
import { withQuery } from '../kit/paths.ts';
import { render, renderPart } from '../kit/render.ts';
import type { Form, FormLayout } from './form-layout.ts';
import { NO_PROBLEMS, problemListOf } from './problems.ts';
import { recordListsOf } from './record-lists.ts';

type Line = Body['lines'][number];

/** What every layout's page needs. */
export function pageOf({ type, document, copyOf }: Form, problems: readonly Problem[], focusLine: number | null) {
  return {
    title: document ? `Edit ${document.number}` : `New ${type.title.toLowerCase()}`,
    action: document ? `/documents/${document.id}/edit` : `/documents/new/${type.name}`,
    trail: [
      { label: 'Documents', href: '/documents' },
      ...(document ? [{ label: document.number, href: `/documents/${document.id}` }] : []),
    ],
    type,
    focusLine,
    copyOf,
    document: document ?? null,
    errors: errorsOf(problems),
    linesError: errorAt(problems, 'lines'),
  };
}

/** Of the amounts that can be read so far. */
function amountsOf({ type, body }: Form) {
  const amounts = isTotalled(type) ? body.lines.map((line) => amountOfLine(type, line)) : null;
  return {
    total: amounts && sum(amounts.flatMap((amount) => amount ?? [])),
    extensions: isPriced(type) ? amounts : null,
  };
}

/** Where citing another record is optional, there is nothing to work out until one is cited. */
function citesNothing({ type, body }: Form): boolean {
  const citing = Object.entries(type.header).filter(([, { register }]) => register);
  return citing.length > 0 && citing.every(([name, { required }]) => !required && isBlank(body[name]));
}

export const isUnused = (line: Line): boolean => Object.values(line).every(isBlank);

/** As saving does, it passes over unused lines. Its problems still number the lines as the page does. */
async function previewOf({ server, request }: FastifyReply, form: Form) {
  const { type, body, document } = form;
  if (!type.exhibits) return null;
  if (citesNothing(form)) return { named: [], exhibits: [], needs: NO_PROBLEMS, evidence: [] };
  const used = body.lines.flatMap((line, place) => (isUnused(line) ? [] : [{ line, place }]));
  const lines = used.length > 0 ? used.map(({ line }) => line) : [{}];
  const { named, problems, ...preview } = await previewBody(
    server.services.context,
    request.actor,
    type,
    { ...body, lines },
    document?.id,
  );
  const onPage = (field: string | null) =>
    field?.replace(/(?<=^lines\.)\d+/, (index) => String(used[Number(index)]?.place ?? 0)) ?? null;
  const needs = problemListOf(problems.map((found) => ({ ...found, field: onPage(found.field) })));
  return { ...preview, named: recordListsOf(server.services.catalog.registers, named), needs };
}

export const byRarity = (controls: readonly Control[], isUsual = ({ field }: Control) => !field.rare) => ({
  usual: controls.filter(isUsual),
  rare: controls.filter((control) => !isUsual(control)),
});

/** A header can have many rare fields, so one that is in use comes out from behind "More" alone. */
export const isInView = ({ field, value, error }: Control): boolean =>
  !field.rare || value !== '' || error !== undefined;

/** A running figure under the lines. */
interface Sum extends Figure {
  readonly tone?: Tone;
}

/** What a type adds to the generated form. */
interface Touches {
  /** The fields of one line, as it offers them. Those that it calls for by its own values go in a row under it. */
  fieldsOf?(
    line: Line,
    lookups: Lookups,
    problems: readonly Problem[],
    prefix: string,
  ): { own: Fields; called: Fields };
  /** In place of the total. */
  sumsOf?(body: Body): Sum[];
  /** A sentence under the header. */
  remarkOf?(body: Body, lookups: Lookups): string;
  /** Its lines have fields that stand in for each other, so "optional" would mislead. */
  readonly unmarked?: boolean;
  readonly lines?: Pick<FormLayout, 'isUnused' | 'lineAfter'>;
  /** How many lines a new one starts with. */
  readonly leastLines?: number;
}

/** The header's fields, then a grid of lines. Under them are its total and its exhibits, if it has those. */
export function gridLayout({ fieldsOf, sumsOf, remarkOf, unmarked, leastLines = 1, ...touches }: Touches): FormLayout {
  const lookupsFor = (reply: FastifyReply, { type, body }: Form) =>
    lookupsOf(reply.server.services.context, fieldReferencesOf(type, body));

  const followingOf = (form: Form, lookups: Lookups) => ({
    ...amountsOf(form),
    sums: sumsOf?.(form.body) ?? null,
    remark: remarkOf?.(form.body, lookups) ?? null,
  });

  return {
    async show(reply, form, problems, focusLine) {
      const { type, body, document } = form;
      const lookups = await lookupsFor(reply, form);
      const lines = body.lines.length > 0 ? body.lines : Array.from({ length: leastLines }, () => ({}));
      const preview = await previewOf(reply, form);
      return render(reply, 'engine/documents/form', {
        ...pageOf(form, problems, focusLine),
        header: byRarity(controlsOf(type.header, body, problems, lookups), isInView),
        lines: (hasLines(type) ? lines : []).map((line, index) => {
          const prefix = `lines.${index}.`;
          const { own = type.line, called } = fieldsOf?.(line, lookups, problems, prefix) ?? {};
          const controls = (fields: Fields) => controlsOf(fields, line, problems, lookups, prefix);
          return { ...byRarity(controls(own)), called: called && controls(called) };
        }),
        unmarkedLines: unmarked,
        previewPath: withQuery(`/documents/new/${type.name}/preview`, { document: document?.id }),
        // A refused form has said all that at its top.
        preview: preview && (problems.length > 0 ? { ...preview, needs: NO_PROBLEMS } : preview),
        ...followingOf(form, lookups),
      });
    },
    preview: async (reply, form) =>
      renderPart(reply, 'engine/documents/form-preview', {
        ...followingOf(form, await lookupsFor(reply, form)),
        preview: await previewOf(reply, form),
      }),
    ...(touches.lines ?? { isUnused, lineAfter: () => ({}) }),
  };
}

export const plainLayout = gridLayout({});
