import type { FastifyInstance } from 'fastify';
import {
  findStock,
  findTransactions,
  requireShelves,
} from '../../../../activities/capabilities/supplies/read-stock.ts';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import type { ListedTransaction } from '../../../../db/capabilities/supplies/transactions.ts';
import { STOCK_FILTER } from '../../../../domain/capabilities/supplies/filters.ts';
import { quantityOf } from '../../../../domain/capabilities/supplies/stock.ts';
import { stockItems } from '../../../../domain/capabilities/supplies/tables.ts';
import { can } from '../../../../domain/engine/access/actor.ts';
import { objects } from '../../../../domain/engine/ledger/tables.ts';
import { formatAmount, sum, toAmount, totalAmount } from '../../../../domain/engine/money.ts';
import { notFound } from '../../../../domain/engine/problem.ts';
import { counted } from '../../../../domain/engine/words.ts';
import { sendList, tableOf } from '../../../engine/pages/kit/lists.ts';
import { rowPath, withQuery } from '../../../engine/pages/kit/paths.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { stockColumns, transactionColumns } from './columns.ts';
import { operationPath, SUPPLIES, SUPPLIES_TRAIL, supplyActions, supplyTabs, TRANSACTIONS } from './places.ts';

const MOST_SHELVES = 500;
const LATEST_TRANSACTIONS = 10;

/** A transaction, as far as it concerns one stock number. */
function partOf(whole: ListedTransaction, { code, name }: { code: string; name: string }): ListedTransaction {
  const lines = whole.lines.filter(({ item }) => item === code);
  return { ...whole, lines, itemName: name, total: toAmount(totalAmount(lines)) };
}

export function stockPages(app: FastifyInstance, { context }: Services): void {
  app.get(SUPPLIES, async ({ actor }, reply) => {
    requireShelves(actor);
    return sendList(reply, {
      title: 'Supplies',
      lead: 'What the warehouses have, at average cost.',
      tabs: await supplyTabs(context, actor),
      actions: supplyActions(actor),
      filter: STOCK_FILTER,
      mainFilters: 2,
      columns: stockColumns(await lookupsOf(context)),
      defaultSort: 'name',
      empty: {
        title: 'Nothing is in stock',
        text: 'An accountant adds an owner, a warehouse and stock numbers under Tables. A storekeeper then receives stock.',
      },
      fetch: (filter, request) => findStock(context, actor, filter, request),
    });
  });

  app.get<{ Params: { code: string } }>(`${SUPPLIES}/items/:code`, async ({ actor, params: { code } }, reply) => {
    requireShelves(actor);
    const lookups = await lookupsOf(context, [{ table: stockItems.name, code }]);
    const item = lookups.find(stockItems, code);
    if (!item) throw notFound('such stock number');
    const { items: shelves } = await findStock(context, actor, { item: code }, { limit: MOST_SHELVES });
    const latest =
      can(actor, 'inventory.read') &&
      (await findTransactions(context, actor, { item: code }, { limit: LATEST_TRANSACTIONS }));
    const total = (name: 'onHand' | 'available') =>
      quantityOf(shelves.map((shelf) => ({ quantity: shelf[name] }))).toLocaleString('en-US');
    const given = { warehouse: shelves.length === 1 ? shelves[0]?.warehouse : null, 'lines.0.item': code };
    const extension = item.shelfLifeMonths && can(actor, 'inventory.keep');
    return render(reply, 'capabilities/supplies/item', {
      title: item.name,
      lead: [
        `${code} · Unit: ${item.unit}`,
        item.object && `Charged as ${lookups.get(objects, item.object).name.toLowerCase()}`,
        item.shelfLifeMonths && `Keeps for ${counted(item.shelfLifeMonths, 'month')}`,
      ]
        .filter(Boolean)
        .join(' · '),
      trail: SUPPLIES_TRAIL,
      actions: supplyActions(actor, given),
      tiles: [
        { label: 'On hand', text: total('onHand') },
        { label: 'Available', text: total('available') },
        { label: 'Value', text: formatAmount(sum(shelves.map(({ value }) => value))) },
      ],
      links: [
        ...(extension ? [{ label: 'Extend shelf life', href: operationPath('extension', given) }] : []),
        ...(can(actor, 'inventory.manage') ? [{ label: 'Catalogue entry', href: rowPath(stockItems.name, code) }] : []),
      ],
      shelves: tableOf(stockColumns(lookups).slice(1), shelves),
      activity: latest && {
        table: tableOf(
          transactionColumns(lookups),
          latest.items.map((one) => partOf(one, item)),
        ),
        href: withQuery(TRANSACTIONS, { item: code }),
      },
    });
  });
}
