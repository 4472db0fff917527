import { type Context, hooksOf, lookupsOf } from '../../../../activities/engine/context.ts';
import { MAX_ATTACHMENT_BYTES } from '../../../../activities/engine/documents/annotate.ts';
import { type BudgetEffect, forecast } from '../../../../activities/engine/documents/forecast.ts';
import { shortfallsOf } from '../../../../activities/engine/documents/shortfalls.ts';
import type { Dossier } from '../../../../db/engine/documents/dossier.ts';
import { listInbox } from '../../../../db/engine/routing/inbox.ts';
import { type Actor, can, takesPart } from '../../../../domain/engine/access/actor.ts';
import { formatDate } from '../../../../domain/engine/calendar.ts';
import { referencesOf } from '../../../../domain/engine/documents/body.ts';
import { STATUSES } from '../../../../domain/engine/documents/document.ts';
import { overrideOf } from '../../../../domain/engine/documents/funds-override.ts';
import { isMarkedConfidential } from '../../../../domain/engine/documents/index-terms.ts';
import { referencesIn } from '../../../../domain/engine/fields.ts';
import { relationInWords } from '../../../../domain/engine/history/relations.ts';
import { referencesOfStories, storiesOf } from '../../../../domain/engine/history/story.ts';
import { codingOf } from '../../../../domain/engine/ledger/coding.ts';
import { referencesOfLines } from '../../../../domain/engine/ledger/references.ts';
import { money, toAmount } from '../../../../domain/engine/money.ts';
import { isError, type Problem } from '../../../../domain/engine/problem.ts';
import { asksOf } from '../../../../domain/engine/routing/authority.ts';
import {
  askedStepsOf,
  BLOCKING,
  isFullyApproved,
  isPostingOwed,
  requestsOf,
} from '../../../../domain/engine/routing/requests.ts';
import { desks } from '../../../../domain/engine/routing/tables.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { documentTypeNamed } from '../../../../domain/engine/vocabulary.ts';
import type { Services } from '../../services.ts';
import type { Typed } from '../kit/forms.ts';
import { marked } from '../kit/history-view.ts';
import { meterOf } from '../kit/meter.ts';
import { entryViewOf } from '../ledger/entry-view.ts';
import { decisionViewOf } from './decision-view.ts';
import { STATUS_TONES } from './lists.ts';
import { problemListOf } from './problems.ts';
import { recordListsOf } from './record-lists.ts';
import { nameIn, peopleOn, routeViewOf } from './route-view.ts';
import { mayOpenAccount, summaryViewOf } from './summary.ts';

export function budgetViewOf(actor: Actor, lookups: Lookups, effect: BudgetEffect) {
  const { control, budget, before, after, change } = effect;
  const [account] = control.accounts;
  const owner = account !== undefined && !control.shared ? codingOf(lookups, account).budgetAccount.code : undefined;
  return {
    label: control.label,
    enforced: control.enforced,
    warns: control.warns,
    budget,
    before,
    after,
    change,
    link: owner && mayOpenAccount(actor, lookups, owner) ? `/accounts/${encodeURIComponent(owner)}` : null,
    isOverdrawn: money(after).isNegative(),
    meter: meterOf(budget, { spent: toAmount(money(budget).minus(before)), own: toAmount(money(change).negated()) }),
  };
}

const MOST_BUDGETS = 12;

const tightest = (budgets: readonly BudgetEffect[]): readonly BudgetEffect[] =>
  budgets.length > MOST_BUDGETS
    ? budgets.toSorted((a, b) => money(a.after).comparedTo(b.after)).slice(0, MOST_BUDGETS)
    : budgets;

const waitsForItsDay = (document: Dossier): boolean =>
  document.status === 'routing' && isFullyApproved(document) && document.postsOn !== null;

/** All that the document page shows to one person. `typed` and `problems` are of a form that was just refused. */
export async function documentViewOf(
  { context, catalog }: Services,
  actor: Actor,
  document: Dossier,
  typed: Typed,
  problems: readonly Problem[],
  revealed: Typed = {},
) {
  const type = documentTypeNamed(context.catalog, document.type);
  const situation = { actor, document, asks: document.asks };
  const hooks = hooksOf(context, type.name);
  const [ahead, next, records = [], former = {}] = await Promise.all([
    forecast(context, document),
    nextInInbox(context, actor, document.id),
    hooks.recordsOf?.(context, document, actor),
    hooks.formerValuesOf?.(context, document, actor),
  ]);
  const lookups = await lookupsOf(context, [
    ...referencesOf(type, document.body),
    ...referencesIn(type.header, former),
    ...referencesOfLines([...ahead.entries, ...document.entries].flatMap((entry) => entry.lines)),
    ...referencesOfStories(document.history, type),
    ...peopleOn(situation),
  ]);
  const open = { context, actor, document, lookups, typed, problems };
  const added = await Promise.all(catalog.documentParts.map((partsOf) => partsOf(open)));
  const { charges, evidence = [], postOn } = type.facts(document.body, lookups);
  const holdsMoney = charges.some(({ amount }) => money(amount).greaterThan(0));
  const isDraft = document.status === 'draft';
  const isShort = shortfallsOf(document, ahead).length > 0;
  const override = overrideOf(document);
  const history = storiesOf(document.history, lookups, type).map(marked);
  const lastTurn = history.findLast(({ action }) =>
    ['submit', 'approve', 'reject', 'return', 'recall', 'cancel'].includes(action),
  );
  const stuck = requestsOf(document).filter(
    ({ id, kind }) => BLOCKING.includes(kind) && !document.asks.some((ask) => ask.request === id),
  );
  const isStranded = requestsOf(document).some(
    ({ id, kind }) => kind === 'returned' && !document.asks.some((ask) => ask.request === id),
  );
  return {
    title: `${type.title} ${document.number}`,
    trail: [{ label: 'Documents', href: '/documents' }],
    document,
    type,
    history,
    next,
    typed,
    holdsMoney,
    evidence,
    isShort,
    waitsForItsDay: waitsForItsDay(document),
    isDated: Boolean(postOn?.date),
    override: override && { who: nameIn(lookups, override.by), reason: override.reason },
    followUp: added.find(({ followUp }) => followUp)?.followUp,
    addedNotices: added.flatMap(({ notice }) => notice ?? []),
    addedWarnings: added.flatMap(({ warning }) => warning ?? []),
    addedCards: added.flatMap(({ card }) => card ?? []),
    ...summaryViewOf(actor, lookups, type, document, former, revealed),
    isConfidential: isMarkedConfidential(document),
    exhibits: type.exhibits?.(document.body, lookups) ?? [],
    records: recordListsOf(catalog.registers, records),
    ...routeViewOf(situation, lookups, ahead.route),
    status: {
      label: waitsForItsDay(document) ? 'Approved' : STATUSES[document.status],
      tone: STATUS_TONES[document.status],
    },
    preparerName: nameIn(lookups, document.preparer),
    whereItIs: whereItIs(document),
    obstacles: problemListOf(ahead.problems),
    postingProblems: problemListOf(document.postingProblems),
    warnings: isDraft ? ahead.problems.filter((found) => !isError(found)) : document.warnings,
    setback: lastTurn?.comment && ['reject', 'return', 'recall'].includes(lastTurn.action) ? lastTurn : null,
    question:
      history.findLast(({ action }) => asksOf(situation, ['fya', 'fra', 'fyi']).some(({ kind }) => kind === action)) ??
      null,
    absentPreparer: isStranded && { user: document.preparer, name: nameIn(lookups, document.preparer) },
    stuck: stuck.map(({ desk, user }) => ({ desk, name: lookups.find(desks, desk)?.name ?? nameIn(lookups, user) })),
    budgetCount: ahead.budgets.length,
    budgets: tightest(ahead.budgets).map((effect) => budgetViewOf(actor, lookups, effect)),
    comingEntries: ahead.entries.filter(({ lines }) => lines.length > 0).map((entry) => entryViewOf(lookups, entry)),
    entries: document.entries.map((entry) => entryViewOf(lookups, entry)),
    links: document.links.map((link) => ({ ...link, words: relationInWords(lookups.vocabulary, link) })),
    decision: decisionViewOf(situation, lookups, { holdsMoney, isShort }, typed, problems),
    may: {
      annotate: takesPart(actor),
      reveal: can(actor, 'payees.read'),
      copy: !type.generated && can(actor, 'documents.prepare') && can(actor, type.permission ?? 'documents.prepare'),
      mendDesk: can(actor, 'routing.write'),
      detach: isDraft && document.preparer === actor.user,
    },
    maxAttachmentBytes: MAX_ATTACHMENT_BYTES,
  };
}

export async function nextInInbox(context: Context, actor: Actor, afterId: string) {
  const { items } = await listInbox(context.db, actor, 'mine', {}, { limit: 2 });
  return items.find(({ id }) => id !== afterId) ?? null;
}

export function whereItIs(document: Dossier): string {
  const places = askedStepsOf(document).map((step) => `${step.deskName}, ${step.officeName}`);
  if (places.length > 0) return `${document.number} is now at ${places.join('; and ')}.`;
  if (document.status !== 'routing') return '';
  if (document.postsOn && waitsForItsDay(document))
    return `${document.number} has every approval, and posts on ${formatDate(document.postsOn)}.`;
  return `${document.number} ${isPostingOwed(document) ? 'is being posted' : 'waits for an added approval'}.`;
}
