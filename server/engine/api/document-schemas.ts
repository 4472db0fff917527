import { z } from 'zod';
import { readDossier } from '../../../activities/engine/documents/read-document.ts';
import type { Dossier } from '../../../db/engine/documents/dossier.ts';
import type { DocumentSummary } from '../../../db/engine/documents/search.ts';
import type { Actor } from '../../../domain/engine/access/actor.ts';
import type { DomainCatalog } from '../../../domain/engine/catalog.ts';
import { enteredTypesOf } from '../../../domain/engine/catalog.ts';
import { STATUSES, type Status } from '../../../domain/engine/documents/document.ts';
import { hasLines, MAX_LINES } from '../../../domain/engine/documents/document-type.ts';
import { overrideOf } from '../../../domain/engine/documents/funds-override.ts';
import type { Fields } from '../../../domain/engine/fields.ts';
import { debitAndCredit, ENTRY_KINDS } from '../../../domain/engine/ledger/entry.ts';
import { waitingOnOf } from '../../../domain/engine/routing/requests.ts';
import type { DocumentField } from '../additions.ts';
import type { Services } from '../services.ts';
import {
  amountSchema,
  described,
  eventSchema,
  instantSchema,
  listOf,
  objectOf,
  presentEvent,
  problemSchema,
} from './schemas.ts';

/** Any type's body, with some further fields. */
export const bodyOfAnyType = (catalog: DomainCatalog, more: Fields, beside: z.ZodRawShape = {}) =>
  described(
    z.union(
      enteredTypesOf(catalog).map(({ name, title, header, line }) =>
        objectOf({ ...more, ...header })
          .extend({
            ...beside,
            type: z.literal(name),
            ...(hasLines({ line }) && { lines: z.array(objectOf(line)).min(1).max(MAX_LINES) }),
          })
          .meta({ title }),
      ),
    ),
  );

const summary = {
  id: z.string(),
  number: z.string(),
  type: z.string(),
  status: z.enum(Object.keys(STATUSES) as Status[]),
  version: z.int(),
  title: z.string(),
  party: z.string().nullable(),
  total: amountSchema,
  preparer: z.string(),
  createdAt: instantSchema,
  interestFrom: z.string().nullable().describe('The first day on which paying it costs late-payment interest.'),
  waitingOn: listOf(z.string()).describe('The users whose approval would move it now.'),
};

export const documentSummarySchema = z.object(summary).meta({ id: 'DocumentSummary' });

export function presentSummary(document: Dossier | DocumentSummary): z.infer<typeof documentSummarySchema> {
  const { id, number, type, status, version, title, party, total, preparer, createdAt, interestFrom, asks } = document;
  return {
    id,
    number,
    type,
    status,
    version,
    title,
    party,
    total,
    preparer,
    createdAt,
    interestFrom,
    waitingOn: waitingOnOf(asks),
  };
}

export const lineSchema = z.object({
  member: z.string(),
  fund: z.string(),
  account: z.string().nullable(),
  object: z.string().nullable(),
  gl: z.string(),
  debit: amountSchema,
  credit: amountSchema,
  memo: z.string().nullable(),
  bank: z.string().nullish(),
  subsidiary: z.string().nullish(),
  transactionCode: z.string().nullish(),
});

export const entryKindSchema = z.enum(Object.keys(ENTRY_KINDS));

const entrySchema = z.object({
  id: z.string(),
  number: z.int(),
  kind: entryKindSchema,
  date: z.string(),
  fiscalYear: z.int(),
  period: z.int(),
  description: z.string(),
  lines: z.array(lineSchema),
});

const timing = {
  status: z.string(),
  openedAt: instantSchema.nullable(),
  closedAt: instantSchema.nullable(),
  closedBy: z.string().nullable(),
};

export const stepSchema = z
  .object({
    id: z.string(),
    after: listOf(z.string()).describe('The steps that must be done first.'),
    stage: z.string(),
    desk: z.string(),
    deskName: z.string(),
    officeName: z.string(),
    path: z.string(),
    pathVersion: z.int(),
    reason: z.string(),
    asks: z.enum(['approval', 'fyi']),
    needs: z.enum(['any', 'all']),
    approvals: listOf(
      z.object({ user: z.string(), for: z.string().nullable(), capacity: z.string(), at: instantSchema }),
    ),
    claimedBy: z.string().nullable(),
    assignedTo: z.string().nullable(),
    escalatedTo: z.string().nullable(),
    ...timing,
  })
  .meta({ id: 'Step' });

const adHocSchema = z.object({
  id: z.string(),
  kind: z.enum(['fyi', 'fya', 'fra', 'returned']),
  from: z.string().nullable(),
  to: z.string().nullable(),
  desk: z.string().nullable(),
  comment: z.string().nullable(),
  answer: z.string().nullable(),
  ...timing,
});

export const linkSchema = z.object({
  id: z.string(),
  number: z.string(),
  relation: z.string(),
  direction: z.enum(['earlier', 'later']),
});

const ownSchema = z.object({
  ...summary,
  body: z.record(z.string(), z.unknown()).describe('What was entered.'),
  problems: listOf(problemSchema).describe('Why posting failed, and any warnings.'),
  postsOn: z.string().nullable().describe('A day still to come. Even with every approval, it routes until then.'),
  fundsOverride: z
    .object({ by: z.string(), reason: z.string() })
    .nullable()
    .describe('Who let it go over its budgets, with the action `override-funds`. Changing it ends the override.'),
  route: listOf(stepSchema),
  adHoc: listOf(adHocSchema).describe('Requests beside the route.'),
  links: listOf(linkSchema),
  history: z.array(eventSchema),
  entries: z.array(entrySchema),
  attachments: listOf(z.object({ id: z.string(), name: z.string(), size: z.int(), sha256: z.string() })),
  submittedAt: instantSchema.nullable(),
  finishedAt: instantSchema.nullable(),
});

/** Each added field is optional, since a draft that has just been made has none of them. */
export function documentSchemaWith(added: Readonly<Record<string, DocumentField>>): z.ZodType {
  const shape = Object.entries(added).map(([name, { schema }]) => [name, schema.optional()]);
  return ownSchema.extend(Object.fromEntries(shape)).meta({ id: 'Document' });
}

export function presentDocument(dossier: Dossier): z.infer<typeof ownSchema> {
  const { body, links, attachments, submittedAt, finishedAt } = dossier;
  const override = overrideOf(dossier);
  return {
    ...presentSummary(dossier),
    body,
    links,
    attachments,
    submittedAt,
    finishedAt,
    postsOn: finishedAt === null ? dossier.postsOn : null,
    fundsOverride: override ? { by: override.by, reason: override.reason } : null,
    route: dossier.route.map((step) => stepSchema.parse(step)),
    adHoc: dossier.adHoc.map((request) => adHocSchema.parse(request)),
    problems: [...dossier.postingProblems, ...dossier.warnings],
    history: dossier.history.map(presentEvent),
    entries: dossier.entries.map(({ id, number, kind, date, fiscalYear, period, description, lines }) => ({
      id,
      number,
      kind,
      date,
      fiscalYear,
      period,
      description,
      lines: lines.map(({ amount, ...line }) => ({ ...line, ...debitAndCredit(amount) })),
    })),
  };
}

/** A document as the API answers with it, with the fields that capabilities add. */
export async function showDocument({ context, catalog }: Services, actor: Actor, id: string) {
  const dossier = await readDossier(context, actor, id);
  const added = Object.entries(catalog.documentFields).map(async ([name, { read }]) => [
    name,
    await read(context, dossier),
  ]);
  return { ...presentDocument(dossier), ...Object.fromEntries(await Promise.all(added)) };
}
