import type { FastifyInstance } from 'fastify';
import { keeps, warehouseFor } from '../../../../activities/capabilities/supplies/move-stock.ts';
import { findTransactions, readTransaction } from '../../../../activities/capabilities/supplies/read-stock.ts';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { TRANSACTION_FILTER } from '../../../../domain/capabilities/supplies/filters.ts';
import { obstacleToReversing } from '../../../../domain/capabilities/supplies/follow-ups.ts';
import { stockItems, stockOwners } from '../../../../domain/capabilities/supplies/tables.ts';
import {
  ADJUSTMENT_REASONS,
  expiryOf,
  type Followed,
  isInTransit,
  isReturnable,
  type Movement,
  outstandingOf,
  referencesOfPlan,
  TRANSACTION_KINDS,
  type TransactionLine,
} from '../../../../domain/capabilities/supplies/transaction.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import { users } from '../../../../domain/engine/access/tables.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import { referencesOfLines } from '../../../../domain/engine/ledger/references.ts';
import { accounts } from '../../../../domain/engine/ledger/tables.ts';
import { money } from '../../../../domain/engine/money.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { column, detailsOf } from '../../../engine/pages/kit/columns.ts';
import type { Link } from '../../../engine/pages/kit/link.ts';
import { type Column, sendList, tableOf } from '../../../engine/pages/kit/lists.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import { entryViewOf } from '../../../engine/pages/ledger/entry-view.ts';
import type { Services } from '../../../engine/services.ts';
import { conditionName, transactionColumns, warehouseName } from './columns.ts';
import {
  IN_TRANSIT,
  itemPath,
  operationPath,
  SUPPLIES_TRAIL,
  supplyActions,
  supplyTabs,
  TRANSACTIONS,
  transactionPath,
} from './places.ts';

const isReversed = ({ followers }: Followed): boolean => followers.some(({ kind }) => kind === 'reversal');

const isOutstanding = (one: Followed): boolean =>
  !isReversed(one) && [...outstandingOf(one).values()].some((left) => left > 0);

function nextSteps(actor: Actor, lookups: Lookups, one: Followed): Link[] {
  const steps = [
    ['reversal', 'Reverse', !obstacleToReversing(one) && (!one.toEquity || can(actor, 'inventory.manage'))],
    ['return', 'Take a return', isReturnable(one) && isOutstanding(one)],
    ['arrival', 'Record its arrival', isInTransit(one) && isOutstanding(one)],
  ] as const;
  return steps
    .filter(([name, , applies]) => applies && keeps(actor, lookups, warehouseFor(name, one)))
    .map(([name, label]) => ({ label, href: operationPath(name, { follows: one.number }) }));
}

const itemColumn = (lookups: Lookups): Column<{ item: string }> =>
  column('text', 'item', 'Supply', ({ item }) => {
    const { name, unit } = lookups.get(stockItems, item);
    return { value: name, note: `${item} · ${unit}`, link: itemPath(item) };
  });

function lineColumns(lookups: Lookups, one: Followed): Column<TransactionLine>[] {
  const left = outstandingOf(one);
  const isTracked = one.followers.length > 0 && !isReversed(one);
  return [
    itemColumn(lookups),
    column('text', 'condition', 'Condition', ({ condition, toCondition, reason }) => ({
      value: [condition, toCondition].flatMap((code) => (code ? conditionName(lookups, code) : [])).join(' to '),
      note: reason && ADJUSTMENT_REASONS[reason],
    })),
    column('integer', 'quantity', 'Quantity', ({ item, quantity }) => ({
      value: String(quantity),
      note: isTracked ? `${left.get(item)} ${isInTransit(one) ? 'in transit' : 'still out'}` : null,
    })),
    column('amount', 'amount', 'Amount', ({ amount }) => amount),
  ];
}

const movementColumns = (lookups: Lookups): Column<Movement>[] => [
  itemColumn(lookups),
  column('text', 'place', 'Where', ({ shipment, warehouse, condition }) => ({
    value: shipment ? 'In transit' : warehouseName(lookups, warehouse),
    note: conditionName(lookups, condition),
  })),
  column('date', 'expiresOn', 'Expires', expiryOf),
  column('integer', 'quantity', 'Change', ({ quantity }) => String(quantity).replace('-', '−')),
  column('integer', 'average', 'Average cost', ({ average }) => money(average).toFixed(4).replace(/00$/, '')),
  column('amount', 'value', 'Value', ({ value }) => value),
];

function particularsOf(lookups: Lookups, one: Followed) {
  const account = lookups.find(accounts, one.account);
  return detailsOf({
    Date: {
      value: formatDate(one.date),
      note: one.happenedOn === one.date ? null : `Happened on ${formatDate(one.happenedOn)}`,
    },
    Warehouse: warehouseName(lookups, one.warehouse),
    'To warehouse': warehouseName(lookups, one.toWarehouse),
    Owner: lookups.get(stockOwners, one.owner).name,
    Account: { value: account?.name ?? null, note: account?.code },
    'For unit': one.unit,
    'For person': lookups.find(users, one.person)?.name ?? null,
    Reference: { value: one.reference, link: one.documentId ? `/documents/${one.documentId}` : undefined },
    Follows: { value: one.follows, link: transactionPath(one.follows ?? '') },
    'Entered by': lookups.find(users, one.enteredBy)?.name ?? 'Countersign',
  });
}

function flagOf(one: Followed) {
  if (isReversed(one)) return { text: 'Reversed', tone: 'neutral' };
  return isInTransit(one) && isOutstanding(one) ? { text: 'In transit', tone: 'info' } : null;
}

const { inTransit: _inTransit, ...FILTER } = TRANSACTION_FILTER;

const LISTS = [
  {
    path: TRANSACTIONS,
    inTransit: false,
    title: 'Stock activity',
    defaultSort: '-date',
    lead: 'Everything that has moved. Nothing here changes: a mistake is reversed.',
    empty: { title: 'Nothing has moved yet', text: 'Receipts, issues, transfers and adjustments appear here.' },
  },
  {
    path: IN_TRANSIT,
    inTransit: true,
    title: 'Stock in transit',
    defaultSort: 'date',
    lead: 'It stays on its owner’s books until its arrival is recorded.',
    empty: { title: 'Nothing is in transit', text: 'Transfers and shipments wait here until they arrive.' },
  },
];

export function transactionPages(app: FastifyInstance, { context }: Services): void {
  for (const { path, inTransit, ...list } of LISTS)
    app.get(path, async ({ actor }, reply) =>
      sendList(reply, {
        ...list,
        filter: FILTER,
        mainFilters: 3,
        actions: supplyActions(actor),
        tabs: await supplyTabs(context, actor),
        columns: transactionColumns(await lookupsOf(context)),
        fetch: (filter, request) => findTransactions(context, actor, { ...filter, inTransit }, request),
      }),
    );

  app.get<{ Params: { number: string } }>(`${TRANSACTIONS}/:number`, async ({ actor, params }, reply) => {
    const one = await readTransaction(context, actor, params.number);
    const lookups = await lookupsOf(context, [
      ...referencesOfPlan(one),
      ...referencesOfLines(one.entries.flatMap(({ lines }) => lines)),
      { table: users.name, code: one.enteredBy ?? '' },
    ]);
    return render(reply, 'capabilities/supplies/transaction', {
      title: `${TRANSACTION_KINDS[one.kind]} ${one.number}`,
      lead: one.description,
      flag: flagOf(one),
      trail: [...SUPPLIES_TRAIL, { label: 'Activity', href: TRANSACTIONS }],
      actions: nextSteps(actor, lookups, one),
      details: particularsOf(lookups, one),
      followers: one.followers.map(({ number, kind, date }) => ({
        number,
        date,
        label: TRANSACTION_KINDS[kind],
        href: transactionPath(number),
      })),
      sections: [
        { title: 'Lines', table: tableOf(lineColumns(lookups, one), one.lines) },
        { title: 'Movements', table: tableOf(movementColumns(lookups), one.movements) },
      ],
      entries: one.entries.map((entry) => entryViewOf(lookups, entry)),
    });
  });
}
