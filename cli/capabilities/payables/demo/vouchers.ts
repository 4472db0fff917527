import { addDays } from '../../../../domain/engine/calendar.ts';
import { accounts } from '../../../../domain/engine/ledger/tables.ts';
import { accountCoded } from '../../../demo/accounts.ts';
import type { Spending } from '../../../demo/budgets.ts';
import type { Demo } from '../../../demo/demo.ts';
import { lastDayOf, type Story } from '../../../demo/documents.ts';
import { preparerFor } from '../../../demo/people.ts';
import { PROPERTY_SCENES } from '../../assets/demo/purchases.ts';
import type { Scene, SceneLine } from '../../payees/demo/scene.ts';
import { APPROVAL_COMMENTS } from '../../payees/demo/scene.ts';
import { type Invoice, type InvoiceLine, invoicePdf } from './invoice.ts';
import { OPEN_SCENES } from './open-scenes.ts';
import { PAST_SCENES } from './past-scenes.ts';
import { PAYMENT_SCENES } from './payment-scenes.ts';
import { routineScenes } from './routine-scenes.ts';

const lineOf = ([account, object, amount, description]: SceneLine): InvoiceLine => ({
  account,
  object,
  amount,
  description,
});

function invoiceOf({ timeline, random }: Demo, scene: Scene, index: number): Invoice {
  const { vendor, description } = scene;
  const [first, ...others] = scene.lines;
  // They rise through the year, by steps that cannot collide.
  const serial = 20_000 + index * 40 + random.integer(0, 40);
  return {
    vendor,
    invoiceNumber: scene.invoiceNumber ?? `${vendor.slice(0, 2)}-${serial}`,
    invoiceDate: addDays(
      timeline.dateAt(timeline.workdaysAgo(scene.workdaysAgo)),
      -(scene.daysOld ?? random.integer(1, 8)),
    ),
    description,
    lines: [lineOf(first), ...others.map(lineOf)],
  };
}

export function storyOf(demo: Demo, scene: Scene, index: number): Story {
  const { fate, note, turns, freezes } = scene;
  const invoice = invoiceOf(demo, scene, index);
  const begins = demo.timeline.workdaysAgo(scene.workdaysAgo);
  const by = lastDayOf(demo, begins, fate);
  return {
    begins,
    preparer: preparerFor(accountCoded(invoice.lines[0].account).department),
    input: { type: 'voucher', ...invoice, ...scene.terms },
    spending: invoice.lines.map((line): Spending => ({ ...line, by })),
    fate,
    comments: APPROVAL_COMMENTS,
    note,
    turns,
    attachment: fate.is === 'waiting' ? () => invoicePdf(invoice) : undefined,
    meanwhile: freezes && (() => demo.change(accounts, freezes, { frozen: true })),
  };
}

export function voucherStories(demo: Demo): Story[] {
  return [...routineScenes(demo), ...PAST_SCENES, ...PAYMENT_SCENES, ...PROPERTY_SCENES, ...OPEN_SCENES]
    .sort((a, b) => b.workdaysAgo - a.workdaysAgo)
    .map((scene, index) => storyOf(demo, scene, index));
}
