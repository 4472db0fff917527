import type { FastifyInstance, FastifyReply } from 'fastify';
import {
  readVendor,
  revealVendorNumbers,
  type ShownVendor,
} from '../../../../activities/capabilities/payables/read-vendor.ts';
import { ACCOUNT_TYPES } from '../../../../domain/capabilities/payables/payee.ts';
import { ACH_STATES } from '../../../../domain/capabilities/payables/payments/inquiry.ts';
import type { Vendor } from '../../../../domain/capabilities/payees/vendors.ts';
import { mainVendorOf, vendors } from '../../../../domain/capabilities/payees/vendors.ts';
import { type Actor, can } from '../../../../domain/engine/access/actor.ts';
import { dateIn, formatDate } from '../../../../domain/engine/calendar.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { capitalize, counted } from '../../../../domain/engine/words.ts';
import type { Cell } from '../../../engine/pages/kit/cells.ts';
import { column, detailsOf } from '../../../engine/pages/kit/columns.ts';
import type { Link } from '../../../engine/pages/kit/link.ts';
import { tableOf } from '../../../engine/pages/kit/lists.ts';
import { rowPath, withQuery } from '../../../engine/pages/kit/paths.ts';
import { render } from '../../../engine/pages/kit/render.ts';
import { readFlagOf } from '../../../engine/pages/tables/pages.ts';
import type { Services } from '../../../engine/services.ts';
import { PAYMENT_COLUMN, vendorPath } from './columns.ts';
import { OWED, PAYMENTS } from './places.ts';

type ByCode = { Params: { code: string } };
type Paying = NonNullable<ShownVendor['paying']>;
type Change = Paying['changes'][number];
type Revealed = Awaited<ReturnType<typeof revealVendorNumbers>>;

const linkTo = ({ code, name }: Pick<Vendor, 'code' | 'name'>): Cell => ({
  value: name,
  note: code,
  link: vendorPath(code),
});

const LOCATION_COLUMNS = [
  column<Vendor>('text', 'location', 'Location', linkTo),
  column<Vendor>('text', 'address', 'Address', ({ address }) => address),
  column<Vendor>('text', 'hold', 'Hold', ({ hold }) => hold && { value: 'On hold', tone: 'caution', note: hold }),
];

function aboutVendor(vendor: Vendor, main: Vendor) {
  const { netDays, discountPercent, discountDays } = vendor;
  return detailsOf({
    'Location of': main.code === vendor.code ? null : linkTo(main),
    Address: vendor.address,
    'E-mail': vendor.email,
    Due: netDays === null ? 'By the member’s terms' : `In ${counted(netDays, 'day')}`,
    Discount: discountDays === null ? null : `${discountPercent}% within ${counted(discountDays, 'day')}`,
    'Gets a 1099': main.gets1099 ? 'Yes' : 'No',
    'Late-payment interest': vendor.interestExempt || main.interestExempt || vendor.employee ? 'Exempt' : null,
  });
}

function achCellOf({ state, from, stoppedBecause }: Paying['ach']): Cell {
  const value = ACH_STATES[state];
  if (state === 'none') return { value, tone: 'neutral', note: 'It is paid by check.' };
  if (state === 'stopped') return { value, tone: 'bad', note: stoppedBecause };
  if (from === null) return { value, tone: 'caution', note: 'The next run sends it. Checks until then.' };
  return state === 'live'
    ? { value, tone: 'good', note: `Since ${formatDate(from)}` }
    : { value, tone: 'info', note: `Live from ${formatDate(from)}` };
}

const aboutPaying = ({ taxId, bank, bankOf, bankChangedOn, ach, payee }: Paying, code: string, revealed?: Revealed) =>
  detailsOf({
    'Alternate payee': payee && { ...linkTo(payee), note: 'Is paid in its place, to its own account or address.' },
    'Tax id': revealed?.taxId ?? taxId ?? 'None',
    'Bank account': bank && {
      value: `${ACCOUNT_TYPES[bank.accountType]} ${revealed?.accountNumber ?? bank.accountNumber}`,
      note: bankOf === code ? null : 'Its main vendor’s',
    },
    'Routing number': bank?.routingNumber ?? null,
    'Bank changed': bankChangedOn && formatDate(bankChangedOn),
    ACH: achCellOf(ach),
  });

function wordsFor({ action, bankChanged }: Change): string {
  if (action === 'reveal') return 'Numbers revealed';
  if (action === 'stop-ach') return 'ACH stopped';
  if (action === 'import') return 'Bank details imported';
  if (bankChanged) return 'Bank details changed';
  return action === 'post' ? 'Details changed' : capitalize(action.replaceAll('-', ' '));
}

const changeColumns = ({ institution }: Lookups) => [
  column<Change>('text', 'what', 'What', (change) => ({ value: wordsFor(change), note: change.comment })),
  column<Change>(
    'text',
    'number',
    'Document',
    ({ document }) => document && { value: document.number, link: `/documents/${document.id}` },
  ),
  column<Change>('text', 'who', 'By', ({ actorName }) => actorName ?? 'Countersign'),
  column<Change>('date', 'when', 'When', ({ at }) => dateIn(new Date(at), institution.timeZone)),
];

const actionsFor = (actor: Actor, vendor: string): Link[] => [
  { label: 'Table entry', href: rowPath(vendors.name, vendor) },
  ...(can(actor, 'documents.read') ? [{ label: 'Documents', href: withQuery('/documents', { vendor }) }] : []),
  ...(can(actor, 'documents.prepare')
    ? [{ label: 'Propose a change', href: withQuery('/documents/new/vendor-change', { vendor }) }]
    : []),
];

export function vendorPages(app: FastifyInstance, { context }: Services): void {
  async function show(reply: FastifyReply, code: string, revealed?: Revealed) {
    const { actor } = reply.request;
    const { lookups, vendor, locations, paying } = await readVendor(context, actor, code);
    const main = mainVendorOf(lookups, vendor);
    const { payment, date, status, amount } = PAYMENT_COLUMN;
    return render(reply, 'capabilities/payables/vendor', {
      title: vendor.name,
      lead: `Vendor ${code}`,
      flag: await readFlagOf(context, vendors, vendor, lookups),
      trail: [{ label: 'Vendors', href: `/tables/${vendors.name}` }],
      actions: actionsFor(actor, code),
      path: vendorPath(code),
      hold: vendor.hold ?? main.hold,
      details: aboutVendor(vendor, main),
      locations: tableOf(LOCATION_COLUMNS, locations),
      paying: paying && {
        details: aboutPaying(paying, code, revealed),
        isRevealed: revealed !== undefined,
        mayReveal: can(actor, 'payees.read') && (paying.taxId ?? paying.bank) !== null,
        payments: tableOf([payment, date, status, amount], paying.payments),
        allPayments: withQuery(PAYMENTS, { vendor: code }),
        owed: withQuery(OWED, { vendor: code }),
        changes: tableOf(changeColumns(lookups), paying.changes),
      },
    });
  }

  app.get<ByCode>('/vendors/:code', ({ params }, reply) => show(reply, params.code));

  // It answers with the page itself, so that the numbers are in no address and no cookie.
  app.post<ByCode>('/vendors/:code/reveal', async ({ actor, params: { code } }, reply) =>
    show(reply, code, await revealVendorNumbers(context, actor, code)),
  );
}
