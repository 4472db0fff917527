import { and, eq, not, or, type SQL, sql } from 'drizzle-orm';
import { type Actor, can, scopeOf } from '../../../domain/engine/access/actor.ts';
import { groupBy, unique } from '../../../domain/engine/collections.ts';
import { CONFIDENTIAL_TERM, deskTerm, readerTerm, termOf } from '../../../domain/engine/documents/index-terms.ts';
import { permissionToRead } from '../../../domain/engine/documents/outline.ts';
import { documents } from '../schema/documents.ts';
import { isAnyOf, textArray } from '../sql.ts';

/** The documents on which a person is asked something. Narrowing by holder first keeps it from reading everyone's. */
export const askedOf = ({ user }: Actor, condition: SQL = sql`true`): SQL => sql`documents.id in (
  select document_id from asks
  where user_name = ${user} and ${condition}
    and holder = any(array(select user_name from delegations where delegate = ${user}) || ${user}::text))`;

/** `askedOf` with no condition, for the many statements that would otherwise each have to plan it. */
const isAskedOf = ({ user }: Actor): SQL => sql`documents.id in (select asked_of(${user}))`;

const hasAnyTerm = (indexTerms: string[]) => sql`${documents.indexTerms} && ${textArray(indexTerms)}`;

const ownTermsOf = ({ user, desks }: Actor) => [readerTerm(user), ...desks.map(deskTerm)];

const departmentTerm = (code: string) => termOf({ table: 'departments', code });

const readingScopesOf = (actor: Actor) =>
  [...groupBy(actor.vocabulary.documentTypes, permissionToRead)].map(([permission, types]) => ({
    scope: scopeOf(actor, permission),
    types,
  }));

/** The same rule as `maySee`. */
export function visibleTo(actor: Actor): SQL | undefined {
  const scopes = readingScopesOf(actor);
  const seesConfidential = can(actor, 'documents.confidential');
  if (seesConfidential && scopes.every(({ scope }) => scope === 'everything')) return undefined;
  return or(
    eq(documents.preparer, actor.user),
    hasAnyTerm(ownTermsOf(actor)),
    ...scopes.map(({ scope, types }) =>
      and(
        seesConfidential ? undefined : not(hasAnyTerm([CONFIDENTIAL_TERM])),
        isAnyOf(
          documents.type,
          types.map((type) => type.name),
        ),
        scope === 'everything' ? undefined : hasAnyTerm(scope.departments.map(departmentTerm)),
      ),
    ),
    // Last, since it is the dearest, and is not worked out until a row needs it.
    isAskedOf(actor),
  );
}

/** Subqueries that between them hold all that `visibleTo` allows, and that an index can each find. */
export function reachOf(actor: Actor): SQL[] {
  const scopes = readingScopesOf(actor).map(({ scope }) => scope);
  const all = sql`select * from documents`;
  if (scopes.includes('everything')) return [all];
  const departments = unique(scopes.flatMap((scope) => (scope === 'everything' ? [] : scope.departments)));
  return [
    sql`${all} where ${hasAnyTerm([...ownTermsOf(actor), ...departments.map(departmentTerm)])}`,
    sql`${all} where array[preparer] && ${textArray([actor.user])}`,
    sql`${all} where id = any(array(select asked_of(${actor.user}))) offset 0`,
  ];
}
