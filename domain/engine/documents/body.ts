import { isSealed } from '../access/secrets.ts';
import { ADJUSTMENT_PERIOD, type CalendarDate, type FiscalPeriod } from '../calendar.ts';
import type { DomainCatalog } from '../catalog.ts';
import { groupBy, unique } from '../collections.ts';
import { type FieldReference, isRecord, type Read, type Reference, readValues, referencesIn } from '../fields.ts';
import { canonicalJson } from '../history/digest.ts';
import { codingProblems, periodProblems, placeOf } from '../ledger/coding.ts';
import { type Entry, entryOf, grossOf, type Line } from '../ledger/entry.ts';
import { withSeverities } from '../ledger/severities.ts';
import { accounts, glAccounts, objects } from '../ledger/tables.ts';
import { isError, type Problem, problem } from '../problem.ts';
import type { Lookups } from '../tables/lookups.ts';
import { unusable } from '../tables/usable.ts';
import { tableNamed } from '../vocabulary.ts';
import { counted } from '../words.ts';
import type { Document } from './document.ts';
import {
  type Body,
  type DocumentType,
  derivedPartOf,
  type Facts,
  hasLines,
  MAX_LINES,
  type Shape,
  type Stage,
} from './document-type.ts';
import { CONFIDENTIAL_TERM, termOf } from './index-terms.ts';

export function readBody(type: Shape, input: Record<string, unknown>): Read<Body> {
  const { lines: given, worked: _derived, ...rest } = input;
  const header = readValues(type.header, rest);
  if (!hasLines(type)) return { ...header, values: { ...header.values, lines: [] } };
  const refuseLines = (code: string, message: string, remedy: string) => ({
    values: { ...header.values, lines: [] },
    problems: [...header.problems, problem(code, 'lines', message, remedy)],
  });
  if (!Array.isArray(given) || given.length === 0) return refuseLines('required', 'There are no lines.', 'Add one.');
  if (given.length > MAX_LINES) {
    return refuseLines('too_many_lines', `A document can have ${counted(MAX_LINES, 'line')}.`, 'Split it in two.');
  }
  const lines = given.map((line, index) => readValues(type.line, isRecord(line) ? line : {}, `lines.${index}.`));
  return {
    values: { ...header.values, lines: lines.map((line) => line.values) },
    problems: [...header.problems, ...lines.flatMap((line) => line.problems)],
  };
}

export function fieldReferencesOf(type: Shape, body: Body): FieldReference[] {
  return [
    ...referencesIn(type.header, body),
    ...body.lines.flatMap((line, index) => referencesIn(type.line, line, `lines.${index}.`)),
  ];
}

/** Every row that a body names, or that its derived part names. */
export const referencesOf = (type: DocumentType, body: Body): Reference[] => [
  ...fieldReferencesOf(type, body),
  ...(derivedPartOf(body) === undefined ? [] : (type.references?.(body) ?? [])),
];

const ledgerTitleOf = ({ ledgerTitle, party, title }: Facts): string =>
  ledgerTitle ?? [party, title].filter(Boolean).join(': ');

export const postingDateOf = (facts: Facts, lookups: Lookups): CalendarDate => facts.postOn?.date ?? lookups.today;

function postingPeriodOf(facts: Facts, lookups: Lookups): FiscalPeriod {
  const month = lookups.periodOf(postingDateOf(facts, lookups));
  return facts.postOn?.adjusts ? { ...month, period: ADJUSTMENT_PERIOD } : month;
}

/** Some problems of a document, each as severe as the members that it charges have made it. */
export function asMembersRule(facts: Facts, lookups: Lookups, problems: readonly Problem[]): Problem[] {
  if (problems.length === 0) return [];
  const involved = unique(facts.routeBy.map((charge) => placeOf(lookups, charge).member));
  return withSeverities(lookups, involved, postingPeriodOf(facts, lookups).fiscalYear, problems);
}

/** Whether a well-formed body could post today. Asked again at each stage, since tables change while it waits. */
export function bodyProblems(
  { entryRules }: DomainCatalog,
  type: DocumentType,
  body: Body,
  lookups: Lookups,
  stage: Stage,
): Problem[] {
  const facts = type.facts(body, lookups);
  const date = postingDateOf(facts, lookups);
  const dateField = facts.postOn?.date ? facts.postOn.field : null;
  const named = new Set(
    fieldReferencesOf(type, body)
      .filter(({ table, anyStanding }) => table === accounts.name && !anyStanding)
      .map(({ code }) => code),
  );
  const newCharges = facts.charges.filter((charge) => !charge.reverses);
  const charged = groupBy(newCharges, (charge) => charge.account);
  const own = asMembersRule(facts, lookups, type.rules(body, lookups, stage));
  const isNew = ({ message }: Problem) => own.every((found) => found.message !== message);
  const problems = [
    ...fieldReferencesOf(type, body).flatMap(({ table: name, code, field, anyStanding }) => {
      const table = tableNamed(lookups.vocabulary, name);
      return anyStanding ? [] : unusable(table.noun, lookups.get(table, code), date, field);
    }),
    ...[...charged].flatMap(([account, [{ field }]]) => [
      ...codingProblems(lookups, account, date, field),
      // One that no field names, such as a central account for benefits.
      ...(named.has(account) ? [] : unusable(accounts.noun, lookups.get(accounts, account), date, field)),
    ]),
    ...[...groupBy(newCharges, ({ object }) => lookups.get(objects, object).gl)].flatMap(([gl, [{ field }]]) =>
      unusable(glAccounts.noun, lookups.get(glAccounts, gl), date, field).filter(isNew),
    ),
    ...(date > lookups.today && !facts.postOn?.waits
      ? [problem('future_date', dateField, 'The accounting date is in the future.', 'Use today or an earlier date.')]
      : periodProblems(lookups, date, dateField, postingPeriodOf(facts, lookups))),
    ...own,
  ];
  const applying = entryRules.filter((rule) => rule.applies(lookups));
  // Only a sound body can be turned into entries, and one that records a fact must post.
  if (applying.length === 0 || facts.isFact || problems.some(isError)) return problems;
  const entries = postingsOf(type, body, lookups);
  const fieldOf = ({ account }: Line) => charged.get(account ?? '')?.[0].field ?? null;
  const document = { type: type.name, body, facts, fieldOf };
  return [...problems, ...applying.flatMap((rule) => rule.problems(lookups, entries, document))];
}

export function postsOnOf(facts: Facts, lookups: Lookups): CalendarDate | null {
  const date = postingDateOf(facts, lookups);
  return date > lookups.today ? date : null;
}

/** Those whom a document bars from approving it, beside whoever saves it. */
export const barredBy = ({ payees, coauthors = [] }: Facts): string[] => [...payees, ...coauthors];

/** The parts of a document that follow from its body. */
export function summaryOf(type: DocumentType, body: Body, lookups: Lookups) {
  const facts = type.facts(body, lookups);
  const { title, party, total, routeBy, duplicate, confidential, interestFrom = null } = facts;
  const places = routeBy
    .map((charge) => placeOf(lookups, charge))
    .flatMap(({ department, member }) => [
      { table: 'departments', code: department },
      { table: 'members', code: member },
    ]);
  const indexTerms = unique([
    ...[...referencesOf(type, body), ...places].map(termOf),
    ...(confidential ? [CONFIDENTIAL_TERM] : []),
  ]);
  return {
    body,
    title,
    party,
    total,
    gross: facts.gross ?? grossOf(routeBy),
    indexTerms,
    interestFrom,
    postsOn: postsOnOf(facts, lookups),
    duplicateKey: duplicate?.key ?? null,
  } satisfies Partial<Document>;
}

/** Everything that a search for a document may name. */
export function searchTextOf(document: Pick<Document, 'number' | 'party' | 'total' | 'body'>): string {
  const texts = (values: object) =>
    Object.values(values).filter((value) => typeof value === 'string' && !isSealed(value));
  const { number, party, total, body } = document;
  return unique([number, party ?? '', total, ...texts(body), ...body.lines.flatMap(texts)]).join(' ');
}

/** The entries that the last approval posts. */
export function postingsOf(type: DocumentType, body: Body, lookups: Lookups): Entry[] {
  const facts = type.facts(body, lookups);
  const date = postingDateOf(facts, lookups);
  const description = ledgerTitleOf(facts);
  return type
    .postings(body, lookups)
    .map((posting) => ({ ...entryOf(lookups, { ...posting, date, description }), ...postingPeriodOf(facts, lookups) }));
}

export function changesOnlyDate({ postOn }: Facts, before: Body, after: Body): boolean {
  const undated = (body: Body) => canonicalJson({ ...body, [postOn?.field ?? '']: null });
  return undated(before) === undated(after);
}
