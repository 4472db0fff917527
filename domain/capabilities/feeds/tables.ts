import {
  boolean,
  choice,
  code,
  type Field,
  integer,
  openChoice,
  optional,
  reference,
  text,
} from '../../engine/fields.ts';
import { guardFormula } from '../../engine/formula-guard.ts';
import { sha256 } from '../../engine/history/digest.ts';
import { type Problem, problem } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { CONTROL_TABLES } from '../../engine/tables/outline.ts';
import { defineTable, type RowOf } from '../../engine/tables/reference-table.ts';
import { DATED, NAMED } from '../../engine/tables/row.ts';
import { typeChoicesOf } from '../../engine/vocabulary.ts';
import { fits, MAX_PATTERN_LENGTH, readPattern } from './pattern.ts';
import { SIDES, SOURCES, type SourceName } from './sources.ts';

export const REQUIREMENTS = { mandatory: 'Mandatory', conditional: 'Conditional', optional: 'Optional' } as const;

const pattern = (label: string, hint: string): Field<string | null> =>
  optional(text(label, MAX_PATTERN_LENGTH, { hint }));

function patternProblems(field: string, typed: string | null): Problem[] {
  const read = readPattern(typed ?? '');
  if ('pattern' in read) return [];
  const message = `The pattern cannot be read from character ${read.faultAt} on.`;
  const remedy = 'Use characters, . and \\d, sets such as [A-Z], counts such as {2,5} ? * +, and | between choices.';
  return [problem('feed_pattern', field, message, remedy)];
}

const refusedIf = (isWrong: unknown, field: string, message: string, remedy: string): Problem[] =>
  isWrong ? [problem('feed_set_up', field, message, remedy)] : [];

/** The shortest amount, `0.00`, and a sign. */
const LEAST_FOR_AMOUNT = 5;

const SOURCE_CHOICES = Object.fromEntries(Object.entries(SOURCES).map(([name, { label }]) => [name, label]));

const fieldFields = {
  profile: reference('Feed profile', 'feed-profiles'),
  key: code('Our name', { hint: 'Such as cost-center. It cannot change.' }),
  name: text('Name there', 100, { hint: 'Heads its column, or is its key in JSON.' }),
  position: integer('Position', 1, 999, { hint: 'Fields are written in this order. Leave gaps.' }),
  requirement: choice('Requirement', REQUIREMENTS, { hint: 'A conditional field is needed when a feed rule says so.' }),
  source: optional(
    choice('Filled from', SOURCE_CHOICES as Record<SourceName, string>, {
      hint: 'Used when no feed value applies. If blank, only feed values fill it.',
    }),
  ),
  length: integer('Length', 1, 800, { hint: 'The most characters. An amount’s point, cents and sign count.' }),
  pattern: pattern('Pattern', 'That the whole value must fit, such as 3\\d{3} or [A-Z0-9]+.'),
  shortens: boolean('Shorten to fit', { hint: 'Only for typed text. Anything else that is too long is refused.' }),
};

export const feedFields = defineTable({
  name: 'feed-fields',
  title: 'Feed fields',
  noun: 'feed field',
  description: 'What each record of a feed holds, and what the receiving system accepts there.',
  group: CONTROL_TABLES,
  fields: fieldFields,
  listed: ['name', 'profile', 'position', 'requirement', 'length'],
  alwaysLoaded: true,
  derive: ({ profile, key, name }) => ({ code: `${profile}.${key}`, name }),
  rules(row, lookups): Problem[] {
    const { label, kind, room } = row.source ? SOURCES[row.source] : { label: '', kind: undefined, room: undefined };
    const least = room ?? (kind === 'figure' ? LEAST_FOR_AMOUNT : 1);
    const namesake = lookups
      .all(feedFields)
      .find((other) => other.profile === row.profile && other.name === row.name && other.code !== row.code);
    return [
      ...patternProblems('pattern', row.pattern),
      ...refusedIf(row.length < least, 'length', `“${label}” needs a length of ${least}.`, 'Raise it.'),
      ...refusedIf(row.pattern && (room || kind === 'figure'), 'pattern', `“${label}” takes no pattern.`, 'Clear it.'),
      ...refusedIf(row.shortens && kind !== 'text', 'shortens', 'Only typed text can be shortened.', 'Clear it.'),
      ...refusedIf(namesake, 'name', `The field ${namesake?.code} has that name too.`, 'Tell them apart.'),
    ];
  },
});
export type FeedField = RowOf<typeof feedFields>;

export const isFigure = ({ source }: FeedField): boolean => source !== null && SOURCES[source].kind === 'figure';

const figureProblems = (lookups: Lookups, field: string): Problem[] =>
  refusedIf(
    isFigure(lookups.get(feedFields, field)),
    'field',
    'An amount is always the ledger’s.',
    'Choose another field.',
  );

export const DEMANDS = {
  required: 'Must be filled',
  pattern: 'Must fit the pattern',
  differs: 'Must differ from the other field',
  copies: 'Takes the other field’s value',
} as const;

export const feedRules = defineTable({
  name: 'feed-rules',
  title: 'Feed rules',
  noun: 'feed rule',
  description: 'What a field of a feed must hold when others hold certain values, such as on a transfer.',
  group: CONTROL_TABLES,
  fields: {
    code: NAMED.code,
    name: text('In words', 200, { hint: 'Shown to whoever breaks it, such as “A transfer names its partner”.' }),
    field: reference('Feed field', 'feed-fields'),
    demand: choice('Demand', DEMANDS),
    pattern: pattern('Pattern', 'For “Must fit the pattern”.'),
    other: optional(reference('Other field', 'feed-fields')),
    whenField: reference('When this field', 'feed-fields'),
    whenPattern: text('Fits this', MAX_PATTERN_LENGTH, { hint: 'Such as ITRI|DTRO, or I.* for anything from I on.' }),
    andField: optional(reference('And this field', 'feed-fields')),
    andPattern: pattern('And fits this', 'For a second condition.'),
  },
  listed: ['name', 'code', 'field', 'demand'],
  alwaysLoaded: true,
  rules(row, lookups) {
    const { profile } = lookups.get(feedFields, row.field);
    const needs = {
      pattern: row.demand === 'pattern',
      other: row.demand === 'differs' || row.demand === 'copies',
      andPattern: row.andField !== null,
    };
    return [
      ...figureProblems(lookups, row.field),
      ...(['pattern', 'whenPattern', 'andPattern'] as const).flatMap((name) => patternProblems(name, row[name])),
      ...(['pattern', 'other', 'andPattern'] as const).flatMap((name) => [
        ...refusedIf(needs[name] && row[name] === null, name, 'This rule needs that.', 'Fill it in.'),
        ...refusedIf(!needs[name] && row[name] !== null, name, 'This rule has no use for that.', 'Clear it.'),
      ]),
      ...(['other', 'whenField', 'andField'] as const).flatMap((name) => {
        const field = lookups.find(feedFields, row[name]);
        return refusedIf(field && field.profile !== profile, name, `That is not a field of ${profile}.`, 'Choose one.');
      }),
    ];
  },
});
export type FeedRule = RowOf<typeof feedRules>;

/** What a value can be kept for. Where several apply, the one that names the earliest of these is used. */
export const SELECTORS = ['partner', 'account', 'object', 'gl', 'documentType', 'side', 'fund'] as const;

const valueFields = {
  field: reference('Feed field', 'feed-fields'),
  value: text('Value', 200),
  fund: optional(reference('Fund', 'funds', { hint: 'It applies to lines that match all that you fill in here.' })),
  account: optional(reference('Account', 'accounts', { hint: 'Covers its support accounts too.' })),
  object: optional(reference('Object code', 'objects')),
  gl: optional(reference('GL account', 'gl-accounts')),
  side: optional(choice('Side', SIDES)),
  documentType: optional(openChoice('Document type')),
  partner: optional(
    text('Partner', 200, { hint: 'A vendor’s code, or whom an asset came from or went to, as the document has it.' }),
  ),
  ...DATED,
};

/** What is wrong with a value in a field, as the end of a sentence. */
function misfitOf(field: FeedField, value: string): string | undefined {
  if (value.length > field.length) return `is longer than ${field.length} characters`;
  const read = readPattern(field.pattern ?? '.*');
  return 'pattern' in read && fits(read.pattern, value) ? undefined : `does not fit the pattern ${field.pattern}`;
}

export const feedValues = defineTable({
  name: 'feed-values',
  title: 'Feed values',
  noun: 'feed value',
  description: 'The receiving system’s own codes, kept for a fund, an account, a partner or a kind of line.',
  group: CONTROL_TABLES,
  fields: valueFields,
  choices: (vocabulary) => ({ documentType: typeChoicesOf(vocabulary) }),
  listed: ['name', 'field', 'value', 'effectiveFrom'],
  alwaysLoaded: true,
  derive(entered) {
    const chosen = SELECTORS.map((name) => entered[name]);
    const identity = JSON.stringify([...chosen, entered.effectiveFrom]).toLowerCase();
    return {
      code: `${entered.field}.${sha256(identity).slice(0, 12)}`,
      name: `${entered.field} for ${chosen.filter(Boolean).join(', ') || 'every line'}`,
    };
  },
  rules({ field, value }, lookups) {
    const misfit = misfitOf(lookups.get(feedFields, field), value);
    const isPlain = /^[ -~]+$/.test(value) && guardFormula(value) === value;
    return [
      ...figureProblems(lookups, field),
      ...refusedIf(!isPlain, 'value', 'A value is plain ASCII, and does not begin with = + - or @.', 'Correct it.'),
      ...(misfit ? [problem('feed_value_misfit', 'value', `“${value}” ${misfit}.`, 'Correct it.')] : []),
    ];
  },
});
export type FeedValue = RowOf<typeof feedValues>;
