import { sql } from 'drizzle-orm';
import type { Person } from '../../../domain/capabilities/audit-checks/hands.ts';
import { outsideRequest } from '../../../domain/capabilities/payables/payments/outside-request.ts';
import { type Actor, scopeOf } from '../../../domain/engine/access/actor.ts';
import { isChangeRequest, permissionToRead } from '../../../domain/engine/documents/outline.ts';
import { changesIn } from '../../../domain/engine/history/changes.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { documentTypeNamed, tableNamed } from '../../../domain/engine/vocabulary.ts';
import { counted, uncapitalize } from '../../../domain/engine/words.ts';
import { isAnyOf } from '../../engine/sql.ts';
import { changesMadeAlone, END_OF_SET_UP } from './changes-made-alone.ts';
import { dayOf, defineCheck, personOf } from './check.ts';

interface Edit {
  readonly table: string;
  readonly changes: Readonly<Record<string, { readonly from: unknown; readonly to: unknown }>>;
}

type Facts = { readonly by: Person } & (
  | { readonly title: string; readonly edit: Edit | null; readonly inSetUp: boolean }
  /** `withheld` is the type of request that the reader may not see. Without it, they were part of setting up. */
  | { readonly count: number; readonly withheld: string | null }
);

/** A change is told to those who could have read its request. */
const readableBy = (reader: Actor): string[] =>
  reader.vocabulary.documentTypes
    .filter((type) => isChangeRequest(type) && scopeOf(reader, permissionToRead(type)) === 'everything')
    .map(({ name }) => name);

function editInWords({ table, changes }: Edit, lookups: Lookups): string {
  const side = (which: 'from' | 'to') =>
    Object.fromEntries(Object.entries(changes).map(([field, change]) => [field, change[which]]));
  return changesIn(tableNamed(lookups.vocabulary, table).fields, side('from'), side('to'), lookups)
    .map(({ label, from, to }) => ` ${label} went from ${from || 'blank'} to ${to || 'blank'}.`)
    .join('');
}

export const loneChanges = defineCheck({
  name: 'lone-changes',
  title: 'Change made alone',
  settings: {},

  findApart: (inquiry) => sql`
    with alone as (
      select *, ${dayOf(inquiry, sql`at`)} as day, ${personOf(sql`actor`)} as person,
        coalesce(sequence < ${END_OF_SET_UP}, true) as in_set_up,
        case when not ${isAnyOf(sql`request`, readableBy(inquiry.reader))} then request end as withheld
      from (${changesMadeAlone(inquiry)}) as made
      -- Outside payments have a check of their own.
      where request <> ${outsideRequest.name}
    ), sorted as (
      select *, withheld is null and (is_file or not in_set_up) as is_listed from alone
      where day between ${inquiry.about.from}::date and ${inquiry.about.to}::date
    )
    select day, person ->> 'name' as party, nullif(amount, 0) as amount,
      jsonb_build_object('by', person, 'title', title, 'edit', edit, 'inSetUp', in_set_up) as facts, '{}'::uuid[] as others
    from sorted where is_listed
    union all
    select max(day), person ->> 'name', null, jsonb_build_object('by', person, 'count', count(*), 'withheld', withheld), '{}'
    from sorted where not is_listed group by person, withheld`,

  reason(facts: Facts, lookups) {
    const { name } = facts.by;
    if ('title' in facts) {
      const edit = facts.edit ? editInWords(facts.edit, lookups) : '';
      return `${name} did this alone${facts.inSetUp ? ', while setting up' : ''}: ${facts.title}.${edit}`;
    }
    const made = `${name} made ${counted(facts.count, 'change')} alone`;
    if (facts.withheld === null) return `${made}, while setting up.`;
    const { title } = documentTypeNamed(lookups.vocabulary, facts.withheld);
    return `${made}, which only a reader of ${uncapitalize(title)}s may see.`;
  },

  hands: (facts: Facts) => [{ by: facts.by, did: 'acted alone' }],
});
