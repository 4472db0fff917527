import { users } from '../access/tables.ts';
import { formatDate, formatInstant } from '../calendar.ts';
import { requestedIn } from '../changes/request.ts';
import { referencesOf } from '../documents/body.ts';
import { STATUSES } from '../documents/document.ts';
import type { DocumentType, Exhibit } from '../documents/document-type.ts';
import { amountOfLine, isPriced } from '../documents/line-amounts.ts';
import { isChangeRequest } from '../documents/outline.ts';
import { amount as amountField, type Fields, type Reference } from '../fields.ts';
import { changesIn } from '../history/changes.ts';
import { relationInWords } from '../history/relations.ts';
import { referencesOfStories, type Story, storiesOf } from '../history/story.ts';
import { debitAndCredit, ENTRY_KINDS } from '../ledger/entry.ts';
import { referencesOfLines } from '../ledger/references.ts';
import { formatAmount, money } from '../money.ts';
import type { Approval, Capacity, RouteStep } from '../routing/route.ts';
import type { Lookups } from '../tables/lookups.ts';
import { labelOf } from '../tables/row.ts';
import { counted } from '../words.ts';
import { formatLink } from './head.ts';
import { latestLinkOf, type PacketData, type PacketEntry, type Seal } from './packet.ts';
import { requestSection } from './request-section.ts';
import {
  hash,
  type Passage,
  plain,
  quiet,
  type Section,
  type Summary,
  sharesOf,
  strong,
  type Table,
} from './summary.ts';

export function referencesOfPacket(
  type: DocumentType,
  { document, history, entries, exportedBy }: PacketData,
): Reference[] {
  return [
    ...[document.preparer, exportedBy].map((code) => ({ table: users.name, code })),
    ...referencesOf(type, document.body),
    ...referencesOfStories(history, type),
    ...referencesOfLines(entries.flatMap(({ lines }) => lines)),
  ];
}

const nameOf = (user: string, lookups: Lookups): string => lookups.find(users, user)?.name ?? user;
const timeOf = (at: string, lookups: Lookups): string => formatInstant(new Date(at), lookups.institution.timeZone);

/** The fields that are filled in, which are those that differ from a blank form. */
const filledIn = (fields: Fields, values: Readonly<Record<string, unknown>>, lookups: Lookups) =>
  changesIn(fields, {}, values, lookups).map(({ label, to }) => ({ label, text: to }));

const exhibitTable = ({ title, rows }: Exhibit): Table => ({
  caption: title,
  columns: [...sharesOf({ Account: 11, 'Made up of': 15 }), { label: 'Amount', share: 5, isAmount: true }],
  rows: rows.map(({ label, note, figures }) => [
    [plain(label), quiet(note)],
    figures.map((figure) => plain(figure.note ? `${figure.label} (${figure.note})` : figure.label)),
    figures.map(({ amount }) => plain(formatAmount(amount))),
  ]),
});

function askedSections(type: DocumentType, { document: { body } }: PacketData, lookups: Lookups): Section[] {
  const fields = isPriced(type) ? { ...type.line, extended: amountField('Amount') } : type.line;
  const lines = body.lines.map((line) => filledIn(fields, { ...line, extended: amountOfLine(type, line) }, lookups));
  const columns = Object.values(fields)
    .filter(({ label }) => lines.flat().some((filled) => filled.label === label))
    .map(({ label, kind }) => (kind === 'amount' ? { label, share: 5, isAmount: true } : { label, share: 9 }));
  const rows = lines.map((filled, index) => [
    [quiet(String(index + 1))],
    ...columns.map(({ label }) => filled.filter((one) => one.label === label).map(({ text }) => plain(text))),
  ]);
  const exhibits = (type.exhibits?.(body, lookups) ?? []).map(exhibitTable);
  const tables = [
    ...(rows.length > 0 ? [{ columns: [{ label: 'Line', share: 2 }, ...columns], rows }] : []),
    ...exhibits,
  ];
  return tables.length > 0 ? [{ title: 'What was asked', tables }] : [];
}

const CAPACITIES: Readonly<Record<Capacity, string>> = {
  signer: 'As a signer',
  substitute: 'As a substitute',
  delegate: 'As a delegate',
  named: 'Asked by name',
  escalation: 'On escalation',
  covered: 'With the approval before',
  administrator: 'As an administrator',
};

const STEP_STATUSES = {
  pending: 'Not yet asked',
  open: 'Waiting',
  done: 'Done',
  rejected: 'Rejected',
  unreached: 'Not reached',
};

function decisionsAt({ approvals, status, stage, closedAt, closedBy }: RouteStep, lookups: Lookups): Passage[] {
  const approval = ({ user, for: principal, capacity, at }: Approval) => [
    strong(`Approved by ${nameOf(user, lookups)}${principal ? ` for ${nameOf(principal, lookups)}` : ''}`),
    quiet(`${CAPACITIES[capacity]} · ${timeOf(at, lookups)}`),
  ];
  const approved = approvals.flatMap(approval);
  if (status === 'done' && approved.length > 0) return approved;
  const outcome = status === 'done' && stage === 'posting' ? 'Posted' : STEP_STATUSES[status];
  return [
    ...approved,
    {
      text: closedBy ? `${outcome} by ${nameOf(closedBy, lookups)}` : outcome,
      look: status === 'rejected' ? 'alarm' : 'strong',
    },
    ...(closedAt ? [quiet(timeOf(closedAt, lookups))] : []),
  ];
}

function routeSection({ document: { route } }: PacketData, lookups: Lookups): Section {
  if (route.length === 0) return { title: 'Route', remark: 'It is not on a route.', tables: [] };
  const rows = route.map((step) => [
    [strong(step.deskName), quiet(step.officeName)],
    [plain(step.reason), quiet(`Path: ${step.pathName}, version ${step.pathVersion}`)],
    decisionsAt(step, lookups),
  ]);
  return { title: 'Route', tables: [{ columns: sharesOf({ Desk: 8, 'Why it is asked': 12, Decision: 11 }), rows }] };
}

function passagesOf({ who, what, action, comment, changes, asked }: Story): Passage[] {
  return [
    { text: `${who} ${what}`, look: action === 'refused' || action === 'fail' ? 'alarm' : 'strong' },
    ...(comment ? [plain(`“${comment}”`)] : []),
    ...changes.map(({ label, from, to }) => plain(`${label}: from ${from || 'nothing'} to ${to || 'nothing'}`)),
    ...asked.map((step) => quiet(`${step.deskName}: ${step.reason} (${step.pathName}, version ${step.pathVersion})`)),
  ];
}

function historySection(type: DocumentType, { history }: PacketData, lookups: Lookups): Section {
  const rows = storiesOf(history, lookups, type).map((story, index) => [
    [quiet(String(index + 1))],
    [plain(timeOf(story.at, lookups))],
    passagesOf(story),
    [quiet(String(story.version ?? ''))],
  ]);
  return {
    title: 'History',
    tables: [{ columns: sharesOf({ Row: 2, When: 7, 'What happened': 20, Version: 3 }), rows }],
  };
}

function entryTable({ number, kind, date, description, lines }: PacketEntry, lookups: Lookups): Table {
  const named = (table: string, code: string) => labelOf(lookups.lookUp({ table, code }) ?? { code, name: code });
  const amounts = ['Debit', 'Credit'].map((label) => ({ label, share: 5, isAmount: true }));
  return {
    caption: `Entry ${number} · ${ENTRY_KINDS[kind]} · ${formatDate(date)} · ${description}`,
    columns: [...sharesOf({ 'GL account, member and fund': 11, 'Account and object code': 12 }), ...amounts],
    rows: lines.map(({ member, fund, account, object, gl, amount }) => [
      [plain(named('gl-accounts', gl)), quiet(`${member} · ${named('funds', fund)}`)],
      account && object ? [plain(named('accounts', account)), quiet(named('objects', object))] : [],
      ...Object.values(debitAndCredit(amount)).map((side) => (money(side).isZero() ? [] : [plain(formatAmount(side))])),
    ]),
  };
}

function entriesSection({ entries }: PacketData, lookups: Lookups): Section {
  const tables = entries.map((entry) => entryTable(entry, lookups));
  return { title: 'Ledger entries', tables, ...(tables.length === 0 && { remark: 'It has made none.' }) };
}

function attachmentsSection({ attachments }: PacketData): Section {
  if (attachments.length === 0) return { title: 'Attachments', remark: 'It has none.', tables: [] };
  const rows = attachments.map(({ name, path, size, sha256 }) => [
    [strong(name), quiet(`${path} · ${counted(size, 'byte')}`)],
    [hash(sha256)],
  ]);
  return { title: 'Attachments', tables: [{ columns: sharesOf({ File: 11, 'SHA-256': 20 }), rows }] };
}

function hashesSection({ history, entries }: PacketData, seals: readonly Seal[]): Section {
  const names = new Map([
    ...history.map(({ id, action }, index) => [id, `History row ${index + 1} (${action})`] as const),
    ...entries.map(({ id, number }) => [id, `Entry ${number}`] as const),
  ]);
  const rows = seals.map((seal) => [
    [plain(names.get(seal.id) ?? seal.id)],
    [plain(String(seal.position))],
    [hash(seal.digest), hash(seal.hash)],
  ]);
  const latest = latestLinkOf(seals);
  return {
    title: 'Hashes',
    remark:
      'Each record has a SHA-256 digest, linked into one chain with every other record in the books. ' +
      '“countersign verify --packet FILE --key KEY” checks this packet and its signature against the public key, and ' +
      '“countersign verify --head FILE” checks its links against the live books.',
    tables: [
      { columns: sharesOf({ Record: 8, Link: 3, 'Digest, and the chain’s hash after it': 20 }), rows },
      { columns: sharesOf({ 'Latest link': 1 }), rows: latest ? [[[hash(formatLink(latest))]]] : [] },
    ],
  };
}

export function summarize(type: DocumentType, data: PacketData, seals: readonly Seal[], lookups: Lookups): Summary {
  const { document, linkedDocuments } = data;
  const times = { Started: document.createdAt, Submitted: document.submittedAt, Finished: document.finishedAt };
  return {
    institution: data.institution,
    name: `${type.title} ${document.number}`,
    title: document.title,
    total: money(document.total).isZero() ? '' : formatAmount(document.total),
    status: `${STATUSES[document.status]} · version ${document.version}`,
    facts: [
      ...filledIn(type.header, document.body, lookups).filter(({ text }) => text !== document.title),
      ...(document.signed ? (type.signedInWords?.(document.signed) ?? []) : []),
      { label: 'Prepared by', text: nameOf(document.preparer, lookups) },
      ...Object.entries(times).flatMap(([label, at]) => (at ? [{ label, text: timeOf(at, lookups) }] : [])),
      ...linkedDocuments.map((link) => ({ label: relationInWords(lookups.vocabulary, link), text: link.number })),
    ],
    sections: [
      ...(isChangeRequest(type) ? [requestSection(requestedIn(document.body))] : askedSections(type, data, lookups)),
      routeSection(data, lookups),
      historySection(type, data, lookups),
      entriesSection(data, lookups),
      attachmentsSection(data),
      hashesSection(data, seals),
    ],
    provenance: `Exported by ${nameOf(data.exportedBy, lookups)}, ${timeOf(data.exportedAt, lookups)}. Times are ${lookups.institution.timeZone}.`,
  };
}
