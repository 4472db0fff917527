import { booksOf, type Context } from '../../activities/context.ts';
import { MAX_ATTACHMENT_BYTES, mayAnnotate } from '../../activities/documents/annotate.ts';
import { type BudgetEffect, forecast } from '../../activities/documents/forecast.ts';
import { mayRead } from '../../activities/tables/read-rows.ts';
import type { Dossier } from '../../db/documents/dossier.ts';
import { listInbox } from '../../db/documents/search.ts';
import { type Actor, can, covers, scopeOf } from '../../domain/access/actor.ts';
import { users } from '../../domain/access/tables.ts';
import { isPresent } from '../../domain/collections.ts';
import { referencesOf } from '../../domain/documents/body.ts';
import { documentTypeNamed } from '../../domain/documents/catalog.ts';
import { STATUSES } from '../../domain/documents/document.ts';
import type { DocumentType } from '../../domain/documents/document-type.ts';
import type { Field } from '../../domain/fields.ts';
import { codingOf } from '../../domain/ledger/coding.ts';
import { referencesOfLines } from '../../domain/ledger/references.ts';
import { accounts } from '../../domain/ledger/tables.ts';
import { money, toAmount } from '../../domain/money.ts';
import { isError } from '../../domain/problem.ts';
import { actionsOpenTo, askedStepOf } from '../../domain/routing/authority.ts';
import type { Books } from '../../domain/tables/books.ts';
import { tableNamed } from '../../domain/tables/catalog.ts';
import { STATUS_TONES } from './document-lists.ts';
import { entryViewOf } from './entry-view.ts';
import { storyOf } from './history-view.ts';
import { columnTypeOf, shownField } from './kit/cells.ts';
import { errorsOf } from './kit/forms.ts';
import { meterOf } from './meter.ts';

const mayOpenAccount = (actor: Actor, books: Books, code: string): boolean =>
  covers(scopeOf(actor, 'ledger.read'), codingOf(books, code).department);

/** The header and the lines, each code by its name, linked where the reader may follow. */
function summaryOf(actor: Actor, books: Books, type: DocumentType, { body, title }: Dossier) {
  const cell = (field: Field, value: unknown) =>
    shownField(field, value, books, (table) =>
      table === accounts.name ? mayOpenAccount(actor, books, String(value)) : mayRead(actor, tableNamed(table)),
    );
  const used = Object.entries(type.line).filter(([name]) => body.lines.some((line) => line[name] !== null));
  return {
    details: Object.entries(type.header)
      .filter(([name]) => body[name] !== null && body[name] !== title)
      .map(([name, field]) => ({ label: field.label, cell: cell(field, body[name]) })),
    lines: {
      columns: used.map(([name, field]) => ({ name, label: field.label, type: columnTypeOf(field) })),
      rows: body.lines.map((line) => ({ cells: used.map(([name, field]) => cell(field, line[name])) })),
    },
  };
}

function budgetViewOf(actor: Actor, books: Books, effect: BudgetEffect) {
  const { control, budget, before, after, change } = effect;
  const [account] = control.accounts;
  const owner = account !== undefined && !control.shared ? codingOf(books, account).budgetAccount.code : undefined;
  return {
    ...{ label: control.label, enforced: control.enforced, budget, before, after, change },
    link: owner && mayOpenAccount(actor, books, owner) ? `/accounts/${encodeURIComponent(owner)}` : null,
    isOverdrawn: money(after).isNegative(),
    meter: meterOf(budget, { spent: toAmount(money(budget).minus(before)), own: toAmount(money(change).negated()) }),
  };
}

/** All that the document page shows to one person. */
export async function documentViewOf(context: Context, actor: Actor, document: Dossier) {
  const type = documentTypeNamed(document.type);
  const [ahead, inbox] = await Promise.all([
    forecast(context, document),
    listInbox(context.db, actor, {}, { limit: 2 }),
  ]);
  const people = [
    document.preparer,
    ...document.waitingOn,
    ...document.route.map((step) => step.closedBy).filter(isPresent),
  ];
  const books = await booksOf(context, [
    ...referencesOf(type, document.body),
    ...referencesOfLines([...ahead.entries, ...document.entries].flatMap((entry) => entry.lines)),
    ...people.map((code) => ({ table: users.name, code })),
  ]);
  const nameOf = (user: string | null) => books.find(users, user)?.name ?? user;
  const isDraft = document.status === 'draft';
  const warnings = isDraft ? ahead.problems.filter((found) => !isError(found)) : document.warnings;
  return {
    title: `${type.title} ${document.number}`,
    trail: [{ label: 'Documents', href: '/documents' }],
    document,
    type,
    status: { label: STATUSES[document.status], tone: STATUS_TONES[document.status] },
    ...summaryOf(actor, books, type, document),
    preparerName: nameOf(document.preparer),
    route: ahead.route.map((step) => ({ ...step, closedByName: nameOf(step.closedBy) })),
    askedStep: askedStepOf(document) ?? null,
    waitingOn: document.waitingOn
      .toSorted((a, b) => Number(b === actor.user) - Number(a === actor.user))
      .map((user) => (user === actor.user ? 'you' : nameOf(user))),
    obstacles: errorsOf(ahead.problems),
    postingProblems: errorsOf(document.postingProblems),
    warnings,
    rejection: document.history.findLast((event) => event.action === 'reject') ?? null,
    budgets: ahead.budgets.map((effect) => budgetViewOf(actor, books, effect)),
    comingEntries: ahead.entries.map((entry) => entryViewOf(books, entry)),
    entries: document.entries.map((entry) => entryViewOf(books, entry)),
    history: document.history.map(storyOf),
    actions: actionsOpenTo(actor, document),
    next: inbox.items.find((waiting) => waiting.id !== document.id) ?? null,
    may: {
      annotate: mayAnnotate(actor),
      copy: can(actor, 'documents.prepare'),
      mendDesk: can(actor, 'routing.write'),
      detach: isDraft && document.preparer === actor.user,
    },
    maxAttachmentBytes: MAX_ATTACHMENT_BYTES,
  };
}
