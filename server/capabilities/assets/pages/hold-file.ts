import type { FastifyInstance, FastifyReply } from 'fastify';
import {
  dismissPurchase,
  findPurchases,
  proposeCapitalization,
  readPurchase,
  restorePurchase,
} from '../../../../activities/capabilities/assets/hold-file.ts';
import type { ListedPurchase } from '../../../../db/capabilities/assets/hold-file.ts';
import { capitalization } from '../../../../domain/capabilities/assets/documents/capitalization.ts';
import {
  DISMISSAL_FIELDS,
  PURCHASE_FILTER,
  PURCHASE_STATUSES,
  type Purchase,
} from '../../../../domain/capabilities/assets/hold-file.ts';
import { can, requirePermission } from '../../../../domain/engine/access/actor.ts';
import { boolean } from '../../../../domain/engine/fields.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import { plainLayout } from '../../../engine/pages/documents/plain-layout.ts';
import { shown, type Tone } from '../../../engine/pages/kit/cells.ts';
import { redirectSaying } from '../../../engine/pages/kit/cookies.ts';
import { controlsOf, errorsOf, postedBy, queryOf, submitting, type Typed } from '../../../engine/pages/kit/forms.ts';
import { type Column, sendList } from '../../../engine/pages/kit/lists.ts';
import { withQuery } from '../../../engine/pages/kit/paths.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import type { Services } from '../../../engine/services.ts';
import { ASSETS_TRAIL, assetTabs, HOLD_FILE } from './places.ts';
import { PURCHASE, purchasePath } from './purchase-path.ts';

const CAPITALIZE = `${HOLD_FILE}/capitalize`;
const PICK = 'pick.';

const TONES: Readonly<Record<Purchase['status'], Tone>> = {
  waiting: 'caution',
  routing: 'info',
  assigned: 'good',
  dismissed: 'neutral',
};

const { status: _status, ...SEARCH } = PURCHASE_FILTER;
const FILTER = { ...SEARCH, isPast: boolean('Show those that no longer wait') };

const USES: Readonly<Record<Purchase['use'], string>> = {
  capital: 'Capital',
  controlled: 'Controlled',
  ancillary: 'Ancillary',
};

const flagOf = (status: Purchase['status']) => ({ text: PURCHASE_STATUSES[status], tone: TONES[status] });

const COLUMNS: Column<ListedPurchase>[] = [
  {
    name: 'description',
    label: 'Purchase',
    type: 'text',
    cell: ({ code, description, party, status, takenByNumber, reason }) => ({
      value: description,
      flag: status === 'waiting' ? undefined : flagOf(status),
      link: purchasePath(code),
      note: [party, takenByNumber && `On ${takenByNumber}`, reason].filter(Boolean).join(' · '),
    }),
  },
  {
    name: 'status',
    label: 'Status',
    type: 'text',
    only: 'download',
    cell: ({ status }) => ({ value: PURCHASE_STATUSES[status] }),
  },
  { name: 'party', label: 'Vendor', type: 'text', only: 'download', cell: ({ party }) => ({ value: party }) },
  {
    name: 'code',
    label: 'Line',
    type: 'text',
    cell: ({ code, documentId }) => ({ value: code, link: `/documents/${documentId}` }),
  },
  { name: 'number', label: 'Invoice', type: 'text', cell: ({ invoiceNumber }) => ({ value: invoiceNumber }) },
  { name: 'use', label: 'Coded as', type: 'text', cell: ({ use }) => ({ value: USES[use] }) },
  {
    name: 'account',
    label: 'Account',
    type: 'text',
    cell: ({ account, accountName }) => ({ value: accountName, note: account }),
  },
  {
    name: 'accountCode',
    label: 'Account code',
    type: 'text',
    only: 'download',
    cell: (one) => ({ value: one.account }),
  },
  { name: 'date', label: 'Posted', type: 'date', sort: 'date', cell: ({ date }) => ({ value: date }) },
  { name: 'amount', label: 'Amount', type: 'amount', sort: 'amount', cell: ({ amount }) => ({ value: amount }) },
];

const detailsOf = (purchase: ListedPurchase) => {
  const { takenBy, takenByNumber, reason } = purchase;
  return [
    ...COLUMNS.filter(({ name }) => !['description', 'status', 'accountCode'].includes(name)).map((column) => ({
      label: column.label,
      cell: shown(column.type, column.cell(purchase)),
    })),
    { label: 'Capitalization', cell: shown('text', { value: takenByNumber, link: `/documents/${takenBy}` }) },
    { label: DISMISSAL_FIELDS.reason.label, cell: shown('text', { value: reason }) },
  ].filter(({ cell }) => cell.value !== null);
};

export function holdFilePages(app: FastifyInstance, { context }: Services): void {
  app.get(HOLD_FILE, ({ actor }, reply) =>
    sendList(reply, {
      title: 'Hold file',
      lead: 'Property that has been paid for, and is not yet in the register.',
      tabs: assetTabs(actor),
      ...(can(actor, 'documents.prepare') && {
        bulk: {
          action: CAPITALIZE,
          button: 'Capitalize selected',
          pickOf: ({ code, status, description }: ListedPurchase) =>
            status === 'waiting' ? { name: PICK + code, value: 'on', label: `Select ${code}, ${description}` } : null,
        },
      }),
      filter: FILTER,
      mainFilters: 3,
      columns: COLUMNS,
      defaultSort: 'date',
      empty: {
        title: 'Nothing is waiting',
        text: 'A voucher’s lines on capital and controlled object codes arrive here when it posts, with their freight.',
      },
      fetch: (filter, request) => findPurchases(context, actor, { ...filter, status: null }, request),
    }),
  );

  app.post(CAPITALIZE, (request, reply) => {
    requirePermission(request.actor, 'documents.prepare', 'prepare documents');
    const picked = Object.keys(postedBy(request).typed).filter((name) => name.startsWith(PICK));
    if (picked.length === 0) return redirectSaying(reply, HOLD_FILE, 'Nothing was selected. Tick the lines first.');
    const purchases = picked.map((name) => name.slice(PICK.length)).join(',');
    return reply.redirect(withQuery(CAPITALIZE, { purchases }), 303);
  });

  app.get(CAPITALIZE, async (request, reply) => {
    const body = await proposeCapitalization(context, request.actor, queryOf(request).purchases);
    return plainLayout.show(reply, { type: capitalization, body }, [], null);
  });

  async function show(reply: FastifyReply, typed: Typed, problems: readonly Problem[] = []) {
    const { actor } = reply.request;
    const purchase = await readPurchase(context, actor, typed.code);
    const { code, status, description } = purchase;
    const isWaiting = status === 'waiting';
    const manages = can(actor, 'assets.manage');
    return render(reply, 'capabilities/assets/purchase', {
      title: description,
      flag: flagOf(status),
      trail: [...ASSETS_TRAIL, { label: 'Hold file', href: HOLD_FILE }],
      actions:
        isWaiting && can(actor, 'documents.prepare')
          ? [{ label: 'Capitalize it', href: withQuery(CAPITALIZE, { purchases: code }) }]
          : [],
      errors: errorsOf(problems),
      code,
      details: detailsOf(purchase),
      dismissal: manages && isWaiting ? controlsOf(DISMISSAL_FIELDS, typed, problems) : null,
      mayRestore: manages && status === 'dismissed',
    });
  }

  app.get(PURCHASE, (request, reply) => show(reply, queryOf(request)));

  const TURNS = {
    dismiss: { turn: dismissPurchase, done: 'is dismissed, and stays an expense' },
    restore: { turn: restorePurchase, done: 'is waiting again' },
  };
  for (const [action, { turn, done }] of Object.entries(TURNS)) {
    app.post(`${HOLD_FILE}/${action}`, (request, reply) => {
      const { typed, key } = postedBy(request);
      const { code, ...input } = typed;
      return submitting(
        reply,
        async () => {
          await turn(context, request.actor, code, input, key);
          return redirectSaying(reply, HOLD_FILE, `${code} ${done}.`);
        },
        (problems) => show(reply, typed, problems),
      );
    });
  }
}
