import type { Page, PageRequest } from '../../../db/engine/paging.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import type { EditRule } from '../../../domain/engine/edits/edit-rule.ts';
import { editRuleCoded } from '../../../domain/engine/edits/edit-rules.ts';
import { type EditFilter, rulesAnswering, searchEdits } from '../../../domain/engine/edits/search.ts';
import { editSeverities } from '../../../domain/engine/ledger/severities.ts';
import { invalid, notFound } from '../../../domain/engine/problem.ts';
import { members } from '../../../domain/engine/tables/organization.ts';
import { type Context, lookupsOf } from '../context.ts';
import { mayRead } from '../tables/read-rows.ts';

// The catalogue is the same everywhere, so anyone who is signed in may read it.

/** The cursor is the code of the last entry on the page before. */
export function findEdits(
  { catalog }: Context,
  filter: EditFilter,
  { cursor, limit, sort }: PageRequest,
): Page<EditRule> {
  if (sort && sort !== 'code') throw invalid('invalid_sort', 'sort', 'This list has no such order.', 'Use: code.');
  const found = searchEdits(catalog.editRules, filter);
  const start = found.findIndex(({ code }) => code === cursor) + 1;
  if (cursor && start === 0)
    throw invalid('invalid_cursor', 'cursor', 'That cursor is not from this list.', 'Start again without it.');
  const items = found.slice(start, start + limit);
  return { items, next: start + limit < found.length ? (items.at(-1)?.code ?? null) : null };
}

/** The entry with that code, or else those that answer to it as a legacy code. There is at least one. */
export function editsCoded({ catalog }: Context, code: string): [EditRule, ...EditRule[]] {
  const own = editRuleCoded(catalog.editRules, code.toLowerCase());
  const [first, ...others] = own ? [own] : rulesAnswering(catalog.editRules, code);
  if (!first) throw notFound(`edit rule or legacy code "${code}"`);
  return [first, ...others];
}

/** What members have made of a rule, by member and year. Null for someone who may not read that table. */
export async function severitiesOf(context: Context, actor: Actor, { code }: EditRule) {
  if (!mayRead(actor, editSeverities)) return null;
  const lookups = await lookupsOf(context);
  return lookups
    .all(editSeverities)
    .filter(({ rule }) => rule === code)
    .sort((a, b) => a.member.localeCompare(b.member) || a.fiscalYear - b.fiscalYear)
    .map(({ code: row, member, fiscalYear, severity }) => ({
      row,
      member,
      fiscalYear,
      severity,
      memberName: lookups.get(members, member).name,
    }));
}

export type MemberSeverity = NonNullable<Awaited<ReturnType<typeof severitiesOf>>>[number];
