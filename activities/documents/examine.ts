import { findDuplicates } from '../../db/documents/store.ts';
import { type Actor, covers, scopeOf } from '../../domain/access/actor.ts';
import { bodyProblems, readBody, referencesOf } from '../../domain/documents/body.ts';
import type { Body, DocumentType, Facts } from '../../domain/documents/document-type.ts';
import type { Reference } from '../../domain/fields.ts';
import { codingOf } from '../../domain/ledger/coding.ts';
import { type Shortfall, shortfallProblem } from '../../domain/ledger/funds.ts';
import { forbidden, type Problem, refuseErrors, warning } from '../../domain/problem.ts';
import type { Books } from '../../domain/tables/books.ts';
import { unknownReferences } from '../../domain/tables/row-rules.ts';
import { listed } from '../../domain/words.ts';
import { booksOf, type Context } from '../context.ts';

export interface Examined {
  readonly type: DocumentType;
  readonly body: Body;
  readonly books: Books;
  readonly facts: Facts;
  /** All but shortfalls, which only the ledger can tell. */
  readonly problems: readonly Problem[];
}

async function duplicateWarnings(context: Context, { duplicate }: Facts, documentId: string): Promise<Problem[]> {
  const others = duplicate ? await findDuplicates(context.db, duplicate.key, documentId) : [];
  if (!duplicate || others.length === 0) return [];
  const message = `${duplicate.what} is also on ${listed(others.map((other) => other.number))}.`;
  return [warning('possible_duplicate', duplicate.field, message, 'Make sure that it is not being entered twice.')];
}

/**
 * Reads a body and applies every rule to it. One that is malformed or names an unknown code is refused here,
 * since no other rule can make sense of it.
 */
export async function examine(
  context: Context,
  type: DocumentType,
  input: Record<string, unknown>,
  documentId: string,
  alsoLoad: readonly Reference[] = [],
): Promise<Examined> {
  const { values: body, problems: malformed } = readBody(type, input);
  const references = referencesOf(type, body);
  const books = await booksOf(context, [...references, ...alsoLoad]);
  refuseErrors([...malformed, ...unknownReferences(books, references)]);
  const facts = type.facts(body, books);
  const problems = [...bodyProblems(type, body, books), ...(await duplicateWarnings(context, facts, documentId))];
  return { type, body, books, facts, problems };
}

/** Anyone may share a cost with another department, which then approves it, but not prepare wholly for another. */
export function requireOwnDepartment(actor: Actor, { books, facts }: Examined): void {
  const scope = scopeOf(actor, 'documents.prepare');
  if (scope === 'everything' || facts.charges.some(({ account }) => covers(scope, codingOf(books, account).department)))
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
    const charge = facts.charges.find(({ account }) => shortfall.change.accounts.includes(account));
    return shortfallProblem(shortfall, charge?.field ?? null);
  });
}
