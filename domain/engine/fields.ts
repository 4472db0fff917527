import { z } from 'zod';
import { type CalendarDate, isCalendarDate } from './calendar.ts';
import { type Amount, MAX_WHOLE_DIGITS, money, toAmount } from './money.ts';
import { type Problem, problem, refuseErrors } from './problem.ts';

export type FieldKind = 'text' | 'code' | 'amount' | 'date' | 'integer' | 'boolean' | 'choice' | 'reference';

export type SecretKind = 'tax-id' | 'bank-account';

interface FieldOptions {
  readonly hint?: string | undefined;
  /** Other headers by which an import finds this field. */
  readonly aliases?: readonly string[];
  /** For a choice in a filter: what leaving it blank selects, if not everything. */
  readonly blankLabel?: string;
  /** For a reference: a row that has ended or is frozen will do. */
  readonly anyStanding?: boolean;
  /** For a code: the register that it names a record of, which is not a reference table. */
  readonly register?: string;
  /** For an amount: it is not money that moves, so it stays out of an import's control total. */
  readonly untotalled?: boolean;
  /** For a reference: the row that has it is, or is paid with, the same person as the row that it names. See `usersBehind`. */
  readonly isSamePerson?: boolean;
  /** It is seldom filled in, so a document's form keeps it behind "More". */
  readonly rare?: boolean;
}

/**
 * One value that a person or a program supplies. Documents, tables, imports and reports are all declared in
 * fields, from which come their form controls, their validation and their part of the API description.
 */
export interface Field<Value = unknown> extends FieldOptions {
  readonly kind: FieldKind;
  readonly label: string;
  readonly required: boolean;
  readonly schema: z.ZodType<Value>;
  /** What a blank means when the field is not required. */
  readonly blank: false | null;
  readonly maxLength?: number;
  /** For an amount: it may end in `%`. */
  readonly isPercent?: boolean;
  /** It is sealed as soon as it arrives, and shown only by its last digits. */
  readonly secret?: SecretKind;
  /** For a choice: value to label. */
  readonly choices?: Readonly<Record<string, string>>;
  /** For a reference: the table whose code it holds. */
  readonly table?: string;
  /** For a reference: `*` is allowed, and means any row. */
  readonly wildcard?: boolean;
  /** For a reference in a filter: the value that selects what has none. */
  readonly orNone?: string;
}

export type Fields = Readonly<Record<string, Field>>;
export type Values<F extends Fields> = { readonly [Name in keyof F]: F[Name] extends Field<infer V> ? V : never };

export const ANY = '*';
export const MAX_CODE_LENGTH = 40;
export const CODE_PATTERN = /^[A-Za-z0-9][A-Za-z0-9._-]*$/;

function field<Value>(kind: FieldKind, label: string, schema: z.ZodType<Value>, more: Partial<Field> = {}) {
  return { blank: null, required: true, ...more, kind, label, schema } satisfies Field<Value>;
}

// Postgres stores neither NUL nor half a surrogate pair, and no one types the other controls.
const UNSTORABLE = /[^\P{Cc}\t\n\r]|\p{Cs}/u;

export const boundedText = (max: number) =>
  z
    .string('must be text')
    .max(max, `must be at most ${max} characters`)
    .refine((value) => !UNSTORABLE.test(value), 'must not contain control characters');

export function text(label: string, maxLength: number, options: FieldOptions = {}): Field<string> {
  return field('text', label, boundedText(maxLength), { ...options, maxLength });
}

export function code(label: string, options: FieldOptions = {}): Field<string> {
  const schema = boundedText(MAX_CODE_LENGTH).regex(CODE_PATTERN, 'may hold only letters, digits, dots and dashes');
  return field('code', label, schema, { ...options, maxLength: MAX_CODE_LENGTH });
}

export function reference(
  label: string,
  table: string,
  options: FieldOptions & Pick<Field, 'wildcard' | 'orNone'> = {},
) {
  return field<string>('reference', label, boundedText(200), { ...options, table });
}

const DIGITS = String.raw`\$?(\d+|[1-9]\d{0,2}(,\d{3})+|(?=\.))(\.\d{1,2})?`;
const TYPED_AMOUNT = new RegExp(String.raw`^([-−]?${DIGITS}|\(${DIGITS}\))$`);

export function amount(label: string, options: FieldOptions = {}): Field<Amount> {
  const schema = z
    .string('must be sent as text, such as "1250.00", so that no cent is lost')
    .regex(TYPED_AMOUNT, 'must be a number with at most two decimals, such as 1,250.00')
    .transform((typed) => toAmount(money(typed.replace(/^[(−]/, '-').replace(/[$,)]/g, ''))))
    .refine(
      (value) => money(value).abs().lessThan(`1e${MAX_WHOLE_DIGITS}`),
      `must have at most ${MAX_WHOLE_DIGITS} digits before the point`,
    );
  return field('amount', label, schema, options);
}

export function percent(label: string, options: FieldOptions = {}): Field<Amount> {
  const schema = z
    .string('must be sent as text, such as "12.50"')
    .regex(/^-?(\d{1,6}(\.\d{1,2})?|\.\d{1,2}) ?%?$/, 'must be a number with at most two decimals, such as 12.50')
    .transform((typed) => toAmount(money(typed.replace(/ ?%?$/, ''))));
  return field('amount', label, schema, { ...options, isPercent: true, untotalled: true });
}

export function date(label: string, options: FieldOptions = {}): Field<CalendarDate> {
  const message = 'must be a real date, such as 2026-07-31';
  return field('date', label, z.string(message).refine(isCalendarDate, message).meta({ format: 'date' }), options);
}

/** `HH:MM`, by the 24-hour clock, which compares correctly as text. */
export function timeOfDay(label: string, options: FieldOptions = {}): Field<string> {
  const schema = boundedText(5)
    .regex(/^([01]?\d|2[0-3]):[0-5]\d$/, 'must be a time by the 24-hour clock, such as 14:30')
    .transform((typed) => typed.padStart(5, '0'));
  return field('text', label, schema, { ...options, maxLength: 5 });
}

export function integer(label: string, min: number, max: number, options: FieldOptions = {}): Field<number> {
  const message = `must be a whole number from ${min} to ${max}`;
  return field('integer', label, z.int(message).min(min, message).max(max, message), options);
}

export function boolean(label: string, options: FieldOptions = {}): Field<boolean> {
  return field('boolean', label, z.boolean('must be yes or no'), { ...options, required: false, blank: false });
}

export function choice<const Choices extends Readonly<Record<string, string>>>(
  label: string,
  choices: Choices,
  options: FieldOptions = {},
): Field<keyof Choices & string> {
  const values = Object.keys(choices) as (keyof Choices & string)[];
  return field('choice', label, z.enum(values, `must be one of: ${values.join(', ')}`), { ...options, choices });
}

/** A choice among things that capabilities bring. It takes nothing until `withChoices` has filled it in. */
export const openChoice = <Value extends string = string>(label: string, options: FieldOptions = {}): Field<Value> =>
  choice(label, {} as Record<Value, string>, options);

export function withChoices(open: Field, choices: Readonly<Record<string, string>>): Field<string> {
  return { ...open, choices, schema: choice(open.label, choices).schema };
}

export function optional<Value>(required: Field<Value>): Field<Value | null> {
  return { ...required, required: false };
}

export const rare = <Value>(usual: Field<Value>): Field<Value> => ({ ...usual, rare: true });

/** Forms and files send everything as text. */
function fromText({ kind, choices = {} }: Field, typed: string): unknown {
  if (kind === 'integer' && /^-?\d{1,9}(\.00?)?$/.test(typed)) return Number(typed);
  if (kind === 'boolean' && /^(true|yes|y|on|1)$/i.test(typed)) return true;
  if (kind === 'boolean' && /^(false|no|n|off|0)$/i.test(typed)) return false;
  const spelled = (candidate: string) => candidate.toLowerCase() === typed.toLowerCase();
  return Object.entries(choices).find((pair) => pair.some(spelled))?.[0] ?? typed;
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isBlank = (value: unknown): boolean =>
  value === undefined || value === null || (typeof value === 'string' && value.trim() === '');

export interface Read<Value> {
  /** Whole only when there are no problems: a bad field is null. */
  readonly values: Value;
  readonly problems: Problem[];
}

/** Validates and normalises input. `prefix` places it in a larger whole, such as `lines.0.`. */
export function readValues<F extends Fields>(fields: F, input: Record<string, unknown>, prefix = ''): Read<Values<F>> {
  const values: Record<string, unknown> = {};
  const problems: Problem[] = [];
  for (const [name, declared] of Object.entries(fields)) {
    const raw = input[name];
    values[name] = declared.blank;
    if (isBlank(raw)) {
      if (declared.required) {
        problems.push(problem('required', prefix + name, `${declared.label} is required.`, 'Fill it in.'));
      }
      continue;
    }
    const parsed = declared.schema.safeParse(typeof raw === 'string' ? fromText(declared, raw.trim()) : raw);
    if (parsed.success) values[name] = parsed.data;
    else {
      const message = `${declared.label} ${parsed.error.issues[0]?.message}.`;
      problems.push(problem('invalid', prefix + name, message, 'Correct it.'));
    }
  }
  // A misspelt optional field would otherwise be dropped without a word.
  const unknown = Object.keys(input).filter((name) => !Object.hasOwn(fields, name));
  for (const name of unknown.slice(0, 10).map((long) => long.slice(0, 60))) {
    const remedy = `The fields are: ${Object.keys(fields).join(', ')}.`;
    problems.push(problem('unknown_field', prefix + name, `There is no field "${name}".`, remedy));
  }
  return { values: values as Values<F>, problems };
}

/** For input that has no rules beyond its fields. */
export function requireValues<F extends Fields>(fields: F, input: Record<string, unknown>): Values<F> {
  const { values, problems } = readValues(fields, input);
  refuseErrors(problems);
  return values;
}

export const fiscalYearField = (options?: FieldOptions): Field<number> => integer('Fiscal year', 1950, 2150, options);

/** A row of a reference table that some input names. */
export interface Reference {
  readonly table: string;
  readonly code: string;
}

export interface FieldReference extends Reference {
  readonly field: string;
  readonly anyStanding?: boolean | undefined;
}

export function referencesIn(fields: Fields, values: object, prefix = ''): FieldReference[] {
  return Object.entries(fields).flatMap(([name, { table, wildcard, orNone, anyStanding }]) => {
    const value: unknown = Reflect.get(values, name);
    if (table === undefined || typeof value !== 'string' || (wildcard && value === ANY) || value === orNone) return [];
    return [{ table, code: value, field: prefix + name, anyStanding }];
  });
}
