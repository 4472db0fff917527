import type { FastifyInstance } from 'fastify';
import { findOpenItems, OPEN_ITEM_FILTER } from '../../../../activities/capabilities/accounting/read-open-items.ts';
import { lookupsOf } from '../../../../activities/engine/context.ts';
import { linesLink } from '../../../../db/engine/reports/report.ts';
import { cashReceipt } from '../../../../domain/capabilities/accounting/cash-receipt.ts';
import { OPEN_ITEMS } from '../../../../domain/capabilities/accounting/gl-rules.ts';
import { OPEN_ITEM_KINDS } from '../../../../domain/capabilities/accounting/open-items.ts';
import { codeThatSettles } from '../../../../domain/capabilities/accounting/receipt-codes.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import { money } from '../../../../domain/engine/money.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { capitalize, counted } from '../../../../domain/engine/words.ts';
import type { Cell } from '../../../engine/pages/kit/cells.ts';
import { type Column, sendList } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import type { Services } from '../../../engine/services.ts';
import { OPEN_ITEMS_PATH } from './places.ts';

type Item = Awaited<ReturnType<typeof findOpenItems>>['items'][number];

/** A cash receipt that is filled in to settle all of it. What is owed is paid, and so has none. */
function settlingCell(lookups: Lookups, item: Item): Cell {
  const row = codeThatSettles(lookups, item.gl);
  if (!row || money(item.open).isNegative()) return { value: null };
  const { field, noun } = OPEN_ITEMS[item.kind];
  const link = withQuery(`/documents/new/${cashReceipt.name}`, {
    department: item.department,
    description: `${capitalize(noun)} ${item.subsidiary}: ${row.name.toLowerCase()}`,
    'lines.0.code': row.code,
    [`lines.0.${field}`]: item.subsidiary,
    'lines.0.fund': row.account === 'required' ? null : item.fund,
    'lines.0.amount': item.open,
  });
  return { value: item.kind === 'suspense' ? 'Clear' : 'Collect', link };
}

function columnsFor(actor: Actor, lookups: Lookups): Column<Item>[] {
  const linesOf = ({ subsidiary, gl, member, fund }: Item) => linesLink({ subsidiary, gl, member, fund });
  const codes = { description: 'Description', documentNumber: 'Document', member: 'Member', gl: 'GL account' };
  const settling: Column<Item> = {
    name: 'settle',
    label: 'Receipt',
    type: 'text',
    only: 'page',
    cell: (item) => settlingCell(lookups, item),
  };
  return [
    {
      name: 'item',
      label: 'Item',
      type: 'text',
      sort: 'item',
      cell: (item) => ({
        value: item.subsidiary,
        link: linesOf(item),
        note: [item.documentNumber, item.description].filter(Boolean).join(' · '),
      }),
    },
    { name: 'kind', label: 'Kind', type: 'text', cell: ({ kind }) => ({ value: OPEN_ITEM_KINDS[kind] }) },
    { name: 'fund', label: 'Fund', type: 'text', cell: (item) => ({ value: `${item.fundName}, ${item.memberName}` }) },
    ...Object.entries(codes).map(
      ([name, label]): Column<Item> => ({
        name,
        label,
        type: 'text',
        only: 'download',
        cell: (item) => ({ value: item[name as keyof typeof codes] }),
      }),
    ),
    {
      name: 'opened',
      label: 'Opened',
      type: 'date',
      sort: 'opened',
      cell: ({ openedOn, ageInDays }) => ({
        value: openedOn,
        note: ageInDays > 0 ? `(${counted(ageInDays, 'day')})` : '(today)',
      }),
    },
    {
      name: 'age',
      label: 'Days open',
      type: 'text',
      only: 'download',
      cell: (item) => ({ value: String(item.ageInDays) }),
    },
    {
      name: 'open',
      label: 'Open',
      type: 'amount',
      sort: 'open',
      cell: (item) => ({ value: item.open, link: linesOf(item) }),
    },
    ...(can(actor, 'documents.prepare') ? [settling] : []),
  ];
}

export function openItemPages(app: FastifyInstance, { context }: Services): void {
  app.get(OPEN_ITEMS_PATH, async ({ actor }, reply) =>
    sendList(reply, {
      title: 'Open items',
      lead: 'Money in suspense, billings and proceeds of assets that are not yet settled.',
      tabs: reply.server.services.catalog.ledgerTabs,
      filter: OPEN_ITEM_FILTER,
      mainFilters: 2,
      columns: columnsFor(actor, await lookupsOf(context)),
      defaultSort: 'opened',
      empty: {
        title: 'Nothing open that you may see',
        text: 'Open items belong to a fund as a whole, so they show to those whose role covers a whole member.',
      },
      fetch: (filter, request) => findOpenItems(context, actor, filter, request),
    }),
  );
}
