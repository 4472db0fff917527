import type { FastifyReply, FastifyRequest } from 'fastify';
import { sealSecrets } from '../../../../activities/engine/access/vault.ts';
import { type Context, lookupsOf } from '../../../../activities/engine/context.ts';
import { MAX_KEY_LENGTH } from '../../../../activities/engine/idempotency.ts';
import { listRows } from '../../../../db/engine/tables/rows.ts';
import { isSealed, masked } from '../../../../domain/engine/access/secrets.ts';
import { CODE_PATTERN, type Field, type Fields, isRecord, referencesIn } from '../../../../domain/engine/fields.ts';
import { CodeIndex } from '../../../../domain/engine/imports/code-index.ts';
import { isError, type Problem, Refusal } from '../../../../domain/engine/problem.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { labelOf } from '../../../../domain/engine/tables/row.ts';
import { tableNamed } from '../../../../domain/engine/vocabulary.ts';
import { failureOf } from '../../failures.ts';

export type Typed = Record<string, string>;

const textsOf = (sent: unknown): Typed =>
  Object.fromEntries(
    Object.entries(isRecord(sent) ? sent : {}).map(([name, value]) => [name, String([value].flat().at(-1) ?? '')]),
  );

export const queryOf = (request: FastifyRequest): Typed => textsOf(request.query);

/** What was typed into a form, and the key that the form was given. */
export function postedBy(request: FastifyRequest): { typed: Typed; key: string | undefined } {
  const { _csrf, _key, _approval, _reason, ...typed } = textsOf(request.body);
  return { typed, key: _key?.slice(0, MAX_KEY_LENGTH) || undefined };
}

const labelledCode = (typed: string): string => /\(([^()\s]+)\)$/.exec(typed.trim())?.[1] ?? typed.trim();

/** Type-ahead fills in "Name (code)". Someone who does without it may type either half. */
export async function codeOf(context: Context, table: string, typed: string): Promise<string> {
  const text = typed.trim();
  const guess = labelledCode(text);
  if (CODE_PATTERN.test(guess) && (await lookupsOf(context, [{ table, code: guess }])).lookUp({ table, code: guess }))
    return guess;
  const candidates = await listRows(context, tableNamed(context.catalog, table), { search: text }, { limit: 200 });
  const [match, another] = new CodeIndex(candidates.items).matches(text);
  return match && !another ? match.code : text;
}

/**
 * A secret's box shows its mask, and its sealed value rides beside it. A new number is sealed at once, so that a form
 * which comes back keeps it without showing it. A malformed one is left for the activity to refuse.
 */
async function secretOf(context: Context, field: Field, typed: string, kept = ''): Promise<string> {
  if (isSealed(kept) && typed.trim() === masked(kept)) return kept;
  try {
    return String((await sealSecrets(context, { field }, { field: typed })).field);
  } catch (error) {
    if (error instanceof Refusal) return typed;
    throw error;
  }
}

/** The input that a form's fields make. A checkbox that is not ticked sends nothing, so every field is filled in. */
export async function inputOf(context: Context, fields: Fields, typed: Typed, prefix = ''): Promise<Typed> {
  const input: Typed = {};
  for (const [name, field] of Object.entries(fields)) {
    const text = typed[prefix + name] ?? '';
    if (field.secret) input[name] = await secretOf(context, field, text, typed[`${prefix}${name}.kept`]);
    else if (field.table && text.trim()) input[name] = await codeOf(context, field.table, text);
    else input[name] = field.register ? labelledCode(text) : text;
  }
  return input;
}

export interface Control {
  readonly name: string;
  readonly id: string;
  readonly field: Field;
  readonly value: string;
  /** The sealed value of a secret, whose mask is `value`. */
  readonly kept?: string;
  readonly error: string | undefined;
}

const idOf = (name: string): string => `field-${name.replaceAll('.', '-')}`;

/** Beside a field, "fill it in" goes without saying. */
const sentencesOf = ({ code, message, remedy }: Problem): string =>
  code === 'required' ? message : `${message} ${remedy}`;

export const errorAt = (problems: readonly Problem[], name: string): string | undefined =>
  problems
    .filter((found) => isError(found) && found.field === name)
    .map(sentencesOf)
    .join(' ') || undefined;

/** With `lookups`, a code is shown by its name. */
export function controlsOf(
  fields: Fields,
  values: object,
  problems: readonly Problem[] = [],
  lookups?: Lookups,
  prefix = '',
): Control[] {
  return Object.entries(fields).map(([own, field]) => {
    const name = prefix + own;
    const given: unknown = Reflect.get(values, own) ?? false;
    const value = given === false ? '' : String(given);
    const row = field.table ? lookups?.lookUp({ table: field.table, code: value }) : undefined;
    const control = { name, id: idOf(name), field, value: row ? labelOf(row) : value, error: errorAt(problems, name) };
    return field.secret && isSealed(value) ? { ...control, value: masked(value), kept: value } : control;
  });
}

export async function namedControlsOf(
  context: Context,
  fields: Fields,
  values: object,
  problems: readonly Problem[] = [],
) {
  return controlsOf(fields, values, problems, await lookupsOf(context, referencesIn(fields, values)));
}

/** For the summary at the top of a page: the same words as at each field, and a link to it. */
export function errorsOf(problems: readonly Problem[]): { text: string; href: string | null }[] {
  return problems.filter(isError).map((found) => {
    const line = /^lines\.(\d+)\./.exec(found.field ?? '')?.[1];
    return {
      text: (line ? `Line ${Number(line) + 1}: ` : '') + sentencesOf(found),
      href: found.field && `#${idOf(found.field)}`,
    };
  });
}

/** Does what a form asks. If that is refused, the form comes back as it was typed, with the reasons. */
export async function submitting<Answer>(
  reply: FastifyReply,
  work: () => Promise<Answer>,
  showAgain: (problems: readonly Problem[]) => Promise<Answer>,
): Promise<Answer> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Refusal) || error.kind === 'not-found') throw error;
    const { status, problems } = failureOf(error, reply.request);
    reply.code(status);
    return showAgain(problems);
  }
}
