import { and, eq, gte, lte, or, type SQL, sql } from 'drizzle-orm';
import { isPresent, unique } from '../../../domain/engine/collections.ts';
import type { DocumentFilter } from '../../../domain/engine/documents/filter.ts';
import { termOf } from '../../../domain/engine/documents/index-terms.ts';
import type { Vocabulary } from '../../../domain/engine/vocabulary.ts';
import { startOfDay } from '../local-time.ts';
import { IS_BLOCKING } from '../routing/requests.ts';
import { documents } from '../schema/documents.ts';
import { ITS_DOCUMENT } from '../schema/history.ts';
import { containsWords, textArray, when, wordsIn } from '../sql.ts';
import { FIRST_DAY_UNARCHIVED } from '../tables/archives.ts';

const naming = (table: string) => (code: string) =>
  sql`${documents.indexTerms} @> ${textArray([termOf({ table, code })])}`;

const startOfYear = (year: number) =>
  startOfDay(sql`select make_date(${year}::int - (first_month > 1)::int, first_month, 1) from institution`);

export const idsActedOnBy = (user: string, condition: SQL = sql`true`): SQL =>
  sql`select ${ITS_DOCUMENT} from history where actor = ${user} and ${condition}`;

/** As an array, so that the plan starts from these and never reads every document in the hope of meeting them. */
export const isAmong = (ids: SQL): SQL => sql`documents.id = any(array(${ids}))`;

/** Only a list that offers to show archived years leaves them out, and not if it is asked for a time or a number. */
const hidesArchived = ({ archived, number, fiscalYear, from, to }: Partial<DocumentFilter>): boolean =>
  archived === false && !(number || fiscalYear || from || to);

export const createdDuring = (filter: Partial<DocumentFilter>) =>
  and(
    hidesArchived(filter) ? sql`${documents.createdAt} >= ${startOfDay(FIRST_DAY_UNARCHIVED)}` : undefined,
    when(
      filter.fiscalYear,
      (year) =>
        sql`${documents.createdAt} >= ${startOfYear(year)} and ${documents.createdAt} < ${startOfYear(year + 1)}`,
    ),
    when(filter.from, (from) => sql`${documents.createdAt} >= ${startOfDay(sql`${from}::date`)}`),
    when(filter.to, (to) => sql`${documents.createdAt} < ${startOfDay(sql`${to}::date + 1`)}`),
  );

/** The conditions that the search index serves: one for each word, and each code. */
export function termsOf({ documentFilters }: Vocabulary, filter: Partial<DocumentFilter>): SQL[] {
  // Amounts are stored without separators.
  const spellingsOf = (word: string) => unique([word, word.replace(/(?<=\d),(?=\d{3})/g, '')]);
  return [
    ...(filter.q ? wordsIn(filter.q) : []).map((word) =>
      or(...spellingsOf(word).map((spelling) => containsWords(documents.searchText, spelling))),
    ),
    when(filter.account, naming('accounts')),
    when(filter.department, naming('departments')),
    when(filter.member, naming('members')),
    ...Object.entries(documentFilters).map(([name, { table = '' }]) => when(Reflect.get(filter, name), naming(table))),
  ].filter(isPresent);
}

export function otherwiseMatching(filter: Partial<DocumentFilter>): SQL | undefined {
  return and(
    when(filter.number, (number) => eq(documents.number, number.toUpperCase())),
    when(filter.type, (type) => eq(documents.type, type)),
    when(filter.status, (status) => eq(documents.status, status)),
    when(filter.preparer, (preparer) => eq(documents.preparer, preparer)),
    when(filter.person, (person) => isAmong(idsActedOnBy(person))),
    when(
      filter.desk,
      (desk) => sql`documents.id in (select document_id from requests where desk = ${desk} and ${IS_BLOCKING})`,
    ),
    when(filter.minimum, (minimum) => gte(documents.total, minimum)),
    when(filter.maximum, (maximum) => lte(documents.total, maximum)),
  );
}

export const matching = (vocabulary: Vocabulary, filter: Partial<DocumentFilter>): SQL | undefined =>
  and(createdDuring(filter), ...termsOf(vocabulary, filter), otherwiseMatching(filter));
