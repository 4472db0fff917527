import type { FastifyInstance } from 'fastify';
import { findSharedBudgets, SHARED_BUDGET_FILTER } from '../../../../activities/engine/ledger/read-budgets.ts';
import { SHARED_LEVELS } from '../../../../domain/engine/ledger/levels.ts';
import { formatAmount } from '../../../../domain/engine/money.ts';
import { counted } from '../../../../domain/engine/words.ts';
import type { Services } from '../../services.ts';
import type { Cell } from '../kit/cells.ts';
import { queryOf } from '../kit/forms.ts';
import { type Column, sendList } from '../kit/lists.ts';
import { withQuery } from '../kit/paths.ts';
import { MEASURES } from './accounts.ts';
import { ACCOUNT_TABS, SHARED_BUDGETS } from './places.ts';

type Item = Awaited<ReturnType<typeof findSharedBudgets>>['items'][number];

function flagOf({ isAllotted, controlled, accounts }: Item): Cell['flag'] {
  if (isAllotted) return { text: 'Allotted', tone: 'info' };
  if (controlled === 0) return undefined;
  return {
    text: controlled === accounts ? 'Controls spending' : `Controls ${controlled} of ${accounts}`,
    tone: 'info',
  };
}

const downloaded = (name: 'code' | 'fund' | 'whole', label: string): Column<Item> => ({
  name,
  label,
  type: name === 'whole' ? 'amount' : 'text',
  only: 'download',
  cell: (item) => ({ value: item[name] }),
});

const columnsFor = (fiscalYear: string | undefined): Column<Item>[] => [
  {
    name: 'name',
    label: 'Name',
    type: 'text',
    sort: 'name',
    cell: (item) => ({
      value: item.name,
      note: [SHARED_LEVELS[item.level], item.code, item.fund && `Fund ${item.fund}`, counted(item.accounts, 'account')]
        .filter(Boolean)
        .join(' · '),
      link: `${withQuery(`/accounts/${encodeURIComponent(item.account)}`, { fiscalYear })}#levels`,
      flag: flagOf(item),
    }),
  },
  {
    name: 'level',
    label: 'Level',
    type: 'text',
    only: 'download',
    cell: ({ level }) => ({ value: SHARED_LEVELS[level] }),
  },
  downloaded('code', 'Code'),
  downloaded('fund', 'Fund'),
  downloaded('whole', 'Before allotment'),
  ...MEASURES.map(
    ({ name, label }): Column<Item> => ({
      name,
      label,
      type: 'amount',
      sort: name,
      cell: (item) => ({
        value: item[name],
        note: name === 'budget' && item.whole !== item.budget ? `of ${formatAmount(item.whole)}` : null,
      }),
    }),
  ),
];

export function sharedBudgetPages(app: FastifyInstance, { context }: Services): void {
  app.get(SHARED_BUDGETS, (request, reply) =>
    sendList(reply, {
      title: 'Shared budgets',
      lead: 'What accounts have together: departments and appropriations for a year, grants and projects for life.',
      tabs: ACCOUNT_TABS,
      filter: SHARED_BUDGET_FILTER,
      mainFilters: 2,
      columns: columnsFor(queryOf(request).fiscalYear),
      defaultSort: 'level',
      empty: { title: 'No shared budgets yet', text: 'They add up from the budgets that are loaded on accounts.' },
      fetch: (filter, page) => findSharedBudgets(context, request.actor, filter, page),
    }),
  );
}
