import { findDuplicates, listAttachments } from '../../../db/engine/documents/store.ts';
import { type Actor, covers, requirePermission, scopeOf } from '../../../domain/engine/access/actor.ts';
import {
  asMembersRule,
  bodyProblems,
  fieldReferencesOf,
  readBody,
  referencesOf,
} from '../../../domain/engine/documents/body.ts';
import type { Document } from '../../../domain/engine/documents/document.ts';
import type { Body, DocumentType, Facts, Stage } from '../../../domain/engine/documents/document-type.ts';
import { derivedPartOf } from '../../../domain/engine/documents/document-type.ts';
import { isMarkedConfidential } from '../../../domain/engine/documents/index-terms.ts';
import { isChangeRequest } from '../../../domain/engine/documents/outline.ts';
import type { Reference } from '../../../domain/engine/fields.ts';
import { canonicalJson } from '../../../domain/engine/history/digest.ts';
import { placeOf } from '../../../domain/engine/ledger/coding.ts';
import { type Shortfall, shortfallProblem } from '../../../domain/engine/ledger/funds.ts';
import { forbidden, isError, type Problem, problem, refuseErrors, warning } from '../../../domain/engine/problem.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { unknownReferences } from '../../../domain/engine/tables/row-rules.ts';
import { documentTypeNamed } from '../../../domain/engine/vocabulary.ts';
import { listed } from '../../../domain/engine/words.ts';
import { sealSecrets } from '../access/vault.ts';
import { type Context, hooksOf, lookupsOf } from '../context.ts';

export interface Examined {
  readonly type: DocumentType;
  readonly body: Body;
  readonly lookups: Lookups;
  readonly facts: Facts;
  /** All but shortfalls, which only the ledger can tell. */
  readonly problems: readonly Problem[];
}

async function duplicateWarnings(context: Context, { duplicate }: Facts, documentId: string): Promise<Problem[]> {
  const others = duplicate ? await findDuplicates(context.db, duplicate.key, documentId) : [];
  if (!duplicate || others.length === 0) return [];
  // Its readers are not known yet, and to name a confidential one would tell them whom that pays.
  const named = others.filter((other) => !isMarkedConfidential(other)).map(({ number }) => number);
  const message =
    named.length > 0
      ? `${duplicate.what} is also on ${listed(named)}.`
      : 'It may have been entered before, on a confidential document.';
  return [warning('possible_duplicate', duplicate.field, message, 'Make sure that it is not being entered twice.')];
}

interface Circumstances {
  readonly stage: Stage;
  /** Whose access limits the records that it may rest on. */
  readonly reader?: Actor;
  /** The body as it was, if approvals of it are to stand. */
  readonly approved?: Body;
  readonly alsoLoad?: readonly Reference[];
}

/** Applies every rule to a body as it is, without deriving anything again. */
export async function examineAsItStands(
  context: Context,
  type: DocumentType,
  body: Body,
  documentId: string,
  { stage, alsoLoad = [] }: Circumstances,
): Promise<Examined> {
  const lookups = await lookupsOf(context, [...referencesOf(type, body), ...alsoLoad]);
  return judge(context, type, body, documentId, lookups, stage);
}

async function judge(
  context: Context,
  type: DocumentType,
  body: Body,
  documentId: string,
  lookups: Lookups,
  stage: Stage,
): Promise<Examined> {
  const facts = type.facts(body, lookups);
  const problems = [
    ...bodyProblems(context.catalog, type, body, lookups, stage),
    ...asMembersRule(facts, lookups, await duplicateWarnings(context, facts, documentId)),
  ];
  // Records can be asked only about a body that makes sense.
  if (!problems.some(isError))
    problems.push(
      ...((await hooksOf(context, type.name).check?.(context, { id: documentId, type, body, lookups }, false)) ?? []),
    );
  return { type, body, lookups, facts, problems };
}

/**
 * Reads a body, completes it, and applies every rule to it. One that is malformed or names an unknown code is refused
 * here, since no other rule can make sense of it.
 */
export async function examine(
  context: Context,
  type: DocumentType,
  input: Record<string, unknown>,
  documentId: string,
  circumstances: Circumstances,
): Promise<Examined> {
  const { stage, reader = null, approved, alsoLoad = [] } = circumstances;
  if (reader && type.permission && !isChangeRequest(type))
    requirePermission(reader, type.permission, `work on a ${type.title.toLowerCase()}`);
  const { values: entered, problems: malformed } = readBody(type, await sealSecrets(context, type.header, input));
  const references = fieldReferencesOf(type, entered);
  const lookups = await lookupsOf(context, [...references, ...alsoLoad]);
  refuseErrors([...malformed, ...unknownReferences(lookups, references)]);
  const completed = await hooksOf(context, type.name).derive?.(context, entered, documentId, reader, approved);
  return completed
    ? examineAsItStands(context, type, completed, documentId, circumstances)
    : judge(context, type, entered, documentId, lookups, stage);
}

/** Files are attached to a saved draft, so this is asked only of what is about to be sent. */
export async function withEvidence(context: Context, documentId: string, examined: Examined): Promise<Examined> {
  const { evidence = [] } = examined.facts;
  if (evidence.length === 0 || (await listAttachments(context.db, documentId)).length > 0) return examined;
  const missing = problem('evidence_required', null, `It needs evidence: ${listed(evidence)}.`, 'Attach it.');
  return { ...examined, problems: [...examined.problems, missing] };
}

/** What is sent must be what its preparer saw, so a draft that would now work out differently must be saved again. */
export async function examineDraft(context: Context, { id, type, body }: Document, reader?: Actor): Promise<Examined> {
  const examined = await examine(context, documentTypeNamed(context.catalog, type), body, id, {
    stage: 'entry',
    ...(reader && { reader }),
  });
  if (canonicalJson(derivedPartOf(examined.body) ?? null) === canonicalJson(derivedPartOf(body) ?? null))
    return withEvidence(context, id, examined);
  const outOfDate = problem(
    'out_of_date',
    null,
    'What it rests on has changed since it was saved.',
    'Edit it, look it over and save it again.',
  );
  return { ...examined, problems: [outOfDate, ...examined.problems] };
}

/** Anyone may share a cost with another department, which then approves it, but not prepare wholly for another. */
export function requireOwnDepartment(actor: Actor, { type, lookups, facts }: Examined): void {
  if (isChangeRequest(type)) return;
  const scope = scopeOf(actor, 'documents.prepare');
  if (scope === 'everything' || facts.routeBy.some((charge) => covers(scope, placeOf(lookups, charge).department)))
    return;
  throw forbidden(
    'outside_departments',
    'None of these accounts is in your departments.',
    'Charge at least one that is.',
  );
}

/** Points each shortfall at the first line that causes it. */
export function shortfallProblems(facts: Facts, shortfalls: readonly Shortfall[]): Problem[] {
  return shortfalls.map((shortfall) => {
    const charge = facts.charges.find(
      ({ account, reverses }) => !reverses && shortfall.change.accounts.includes(account),
    );
    return shortfallProblem(shortfall, charge?.field ?? null);
  });
}
