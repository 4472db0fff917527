import type { FastifyInstance } from 'fastify';
import { type Context, lookupsOf } from '../../../../activities/engine/context.ts';
import { readLevels } from '../../../../activities/engine/ledger/read-budgets.ts';
import {
  ACCOUNT_FILTER,
  findAccounts,
  readAccount,
  YEAR_FILTER,
} from '../../../../activities/engine/ledger/read-ledger.ts';
import { mayWrite } from '../../../../activities/engine/tables/read-rows.ts';
import { searchDocuments } from '../../../../db/engine/documents/search.ts';
import { type ObjectFunds, readAccountFunds, readFundsByObject } from '../../../../db/engine/ledger/funds.ts';
import { linesLink } from '../../../../db/engine/reports/report.ts';
import { listRows } from '../../../../db/engine/tables/rows.ts';
import { groupBy, unique } from '../../../../domain/engine/collections.ts';
import { referencesIn, requireValues } from '../../../../domain/engine/fields.ts';
import type { Coding } from '../../../../domain/engine/ledger/coding.ts';
import type { Funds } from '../../../../domain/engine/ledger/funds.ts';
import { type Account, accounts } from '../../../../domain/engine/ledger/tables.ts';
import { sum, toAmount } from '../../../../domain/engine/money.ts';
import { periods } from '../../../../domain/engine/tables/organization.ts';
import { standingOf } from '../../../../domain/engine/tables/row.ts';
import type { Services } from '../../services.ts';
import { documentColumns } from '../documents/lists.ts';
import { shown, shownField } from '../kit/cells.ts';
import { queryOf } from '../kit/forms.ts';
import { type Column, sendList, tableOf } from '../kit/lists.ts';
import { meterOf } from '../kit/meter.ts';
import { rowPath, withQuery } from '../kit/paths.ts';
import { render } from '../kit/render.ts';
import { standingFlagOf } from '../tables/pages.ts';
import { levelViewOf, tighterLevelOf } from './level-view.ts';
import { ACCOUNT_TABS } from './places.ts';

export const MEASURES = [
  { name: 'budget', label: 'Budget', kind: 'budget' },
  { name: 'actual', label: 'Actual', kind: 'actual' },
  { name: 'encumbered', label: 'Encumbered', kind: 'encumbrance' },
  { name: 'held', label: 'Held', kind: 'hold' },
  { name: 'available', label: 'Available', kind: null },
] as const;

const sharesBudget = ({ parent, ownBudget }: Pick<Account, 'parent' | 'ownBudget'>) => parent !== null && !ownBudget;

type Drill = { account: string; fiscalYear: number; object?: string };

const measureColumns = <Item extends Funds>(drillOf: (item: Item) => Drill | undefined): Column<Item>[] =>
  MEASURES.map(({ name, label, kind }) => ({
    name,
    label,
    type: 'amount',
    sort: name,
    cell(item) {
      const drill = item[name] === '0.00' ? undefined : drillOf(item);
      return { value: item[name], link: drill && linesLink({ ...drill, kind }) };
    },
  }));

/** Each category's total, then its object codes. */
function byObjectTable(found: readonly ObjectFunds[], drill: Drill) {
  const columns: Column<ObjectFunds>[] = [
    {
      name: 'object',
      label: 'Object code',
      type: 'text',
      cell: ({ object, objectName }) => ({ value: object ? `${objectName} (${object})` : objectName }),
    },
    ...measureColumns<ObjectFunds>(({ object }) => (object ? { ...drill, object } : undefined)),
  ];
  const rows = [...groupBy(found, (row) => row.category).values()].flatMap((group) => {
    const totals = Object.fromEntries(MEASURES.map(({ name }) => [name, toAmount(sum(group.map((row) => row[name])))]));
    const [subtotal, ...details] = tableOf(columns, [
      { ...group[0], ...totals, object: '', objectName: group[0].categoryName },
      ...group,
    ]).rows;
    return [{ ...subtotal, emphasis: 'subtotal' }, ...details];
  });
  return { columns, rows };
}

async function codingDetails(context: Context, coding: Coding) {
  const { parent, department, fund, bank, program, appropriation, grant, project, control } = accounts.fields;
  const fields = { parent, department, fund, bank, program, appropriation, grant, project, control };
  const values: Record<string, unknown> = { ...coding, parent: coding.account.parent };
  const lookups = await lookupsOf(context, referencesIn(fields, values));
  return [
    ...Object.entries(fields)
      .filter(([name]) => values[name] !== null)
      .map(([name, field]) => ({ label: field.label, cell: shownField(field, values[name], lookups, () => true) })),
    { label: 'Cash', cell: shown('text', { value: coding.checkCash ? 'Checked' : 'Not checked' }) },
  ];
}

export function accountPages(app: FastifyInstance, { context }: Services): void {
  app.get('/accounts', async (request, reply) => {
    const { actor } = request;
    const lookups = await lookupsOf(context);
    const chosenYear = Number(queryOf(request).fiscalYear) || null;
    const fiscalYear = chosenYear ?? lookups.fiscalYear;
    type Item = Awaited<ReturnType<typeof findAccounts>>['items'][number];
    const columns: Column<Item>[] = [
      { name: 'code', label: 'Code', type: 'text', only: 'download', cell: ({ code }) => ({ value: code }) },
      {
        name: 'name',
        label: 'Account',
        type: 'text',
        sort: 'name',
        cell: (account) => ({
          value: account.name,
          note: `${account.code} · ${account.departmentName}`,
          link: withQuery(`/accounts/${encodeURIComponent(account.code)}`, { fiscalYear: chosenYear }),
          flag: sharesBudget(account)
            ? { text: 'Shares a budget', tone: 'neutral' }
            : standingFlagOf(standingOf(account, lookups.today)),
        }),
      },
      // What a shared budget has left is on its owner's row.
      ...measureColumns<Item>(({ code }) => ({ account: code, fiscalYear })).map((column) => ({
        ...column,
        cell: (account: Item) =>
          column.name === 'available' && sharesBudget(account) ? { value: null } : column.cell(account),
      })),
    ];
    return sendList(reply, {
      title: 'Accounts',
      lead: `What each account has left to spend in fiscal year ${fiscalYear}.`,
      actions: mayWrite(actor, accounts)
        ? [
            { label: 'Load a budget', href: '/imports/new/budget' },
            { label: 'Add an account', href: '/tables/accounts/new' },
          ]
        : [],
      tabs: ACCOUNT_TABS,
      filter: ACCOUNT_FILTER,
      mainFilters: 2,
      columns,
      defaultSort: 'code',
      empty: { title: 'No accounts yet', text: 'An accountant can add them one by one, or import them.' },
      fetch: (filter, page) => findAccounts(context, actor, filter, page),
    });
  });

  app.get<{ Params: { code: string } }>('/accounts/:code', async (request, reply) => {
    const {
      actor,
      params: { code },
    } = request;
    const year = requireValues(YEAR_FILTER, { fiscalYear: queryOf(request).fiscalYear }).fiscalYear;
    const { lookups, coding, fiscalYear, funds } = await readAccount(context, actor, code, year);
    const drill = { account: code, fiscalYear };
    const [byObject, documents, supports, details, levels] = await Promise.all([
      readFundsByObject(context.db, code, fiscalYear),
      searchDocuments(context.db, actor, { account: code }, { limit: 8 }),
      listRows(context, accounts, { equal: { parent: code } }, { limit: 50 }),
      codingDetails(context, coding),
      readLevels(context, actor, code, year),
    ]);
    return render(reply, 'engine/ledger/account', {
      title: coding.account.name,
      trail: [{ label: 'Accounts', href: '/accounts' }],
      coding,
      fiscalYear,
      funds,
      details,
      supports: supports.items,
      sharedFunds: sharesBudget(coding.account)
        ? await readAccountFunds(context.db, coding.budgetAccount.code, fiscalYear)
        : null,
      flag: standingFlagOf(standingOf(coding.account, lookups.today)),
      years: unique(lookups.all(periods).map((period) => period.fiscalYear))
        .sort()
        .slice(-4),
      tiles: MEASURES.map(({ name, label, kind }) => ({
        name,
        label,
        value: funds[name],
        link: linesLink({ ...drill, kind }),
      })),
      meter: meterOf(funds.budget, { spent: funds.actual, encumbered: funds.encumbered, held: funds.held }),
      levels: levels.map(levelViewOf),
      tighter: tighterLevelOf(levels, funds.available) ?? null,
      byObject: byObjectTable(byObject, drill),
      documents: tableOf(documentColumns(lookups, context.now(), actor).searched, documents.items),
      settingsLink: rowPath(accounts.name, code),
    });
  });
}
