import { z } from 'zod';
import { INTEREST_OUTCOMES } from '../../../../domain/capabilities/payables/interest/interest.ts';
import { ACCOUNT_TYPES } from '../../../../domain/capabilities/payables/payee.ts';
import { ACH_STATES, OWED_STATUSES, PAYMENT_FLAGS } from '../../../../domain/capabilities/payables/payments/inquiry.ts';
import {
  OMISSION_CAUSES,
  PAYMENT_METHODS,
  PAYMENT_STATUSES,
  RUN_STATUSES,
} from '../../../../domain/capabilities/payables/payments/payment.ts';
import { amountSchema, eventSchema, instantSchema, listOf } from '../../../engine/api/schemas.ts';

const keyIn = (choices: object) => z.enum(Object.keys(choices));
const maybeText = z.string().nullable();
const day = z.string().meta({ format: 'date' });
const maskedNumber = z.string().meta({ examples: ['••••1234'] });
const tally = { count: z.int(), amount: amountSchema };

const accountSchema = z.object({
  routingNumber: z.string(),
  accountNumber: maskedNumber,
  accountType: keyIn(ACCOUNT_TYPES),
});

const paymentSummary = {
  id: z.string(),
  runId: maybeText,
  runNumber: z.int().nullable(),
  bank: z.string(),
  method: keyIn(PAYMENT_METHODS),
  number: z.int().nullable().describe('Its check number, or the end of its ACH trace number. Null until it is issued.'),
  reference: maybeText.describe('Of one that was made outside.'),
  vendor: z.string(),
  vendorName: z.string(),
  payeeName: z.string(),
  invoices: listOf(z.string()),
  amount: amountSchema,
  date: day,
  status: keyIn(PAYMENT_STATUSES),
  closedOn: day.nullable().describe('When it cleared, or was voided, returned or stale-dated.'),
  flags: listOf(keyIn(PAYMENT_FLAGS)),
  isStale: z.boolean().describe('An outstanding check that can be stale-dated.'),
};

export const paymentSummarySchema = z.object(paymentSummary).meta({ id: 'PaymentSummary' });

export const paymentSchema = z
  .object({
    ...paymentSummary,
    member: z.string(),
    payee: z.object({
      code: z.string(),
      name: z.string(),
      address: maybeText,
      email: maybeText,
      ach: accountSchema.nullable(),
    }),
    lines: listOf(
      z.object({
        documentId: z.string(),
        line: z.int(),
        number: z.string(),
        invoiceNumber: z.string(),
        invoiceDate: day,
        description: z.string(),
        fund: z.string(),
        account: z.string(),
        object: z.string(),
        amount: amountSchema,
        discount: amountSchema,
      }),
    ),
    interest: listOf(
      z.object({
        documentId: z.string(),
        invoiceNumber: z.string(),
        principal: amountSchema,
        days: z.int(),
        percent: z.string(),
        amount: amountSchema,
        outcome: keyIn(INTEREST_OUTCOMES),
        reason: maybeText,
        charges: listOf(z.object({ account: z.string(), amount: amountSchema })),
        voucherId: maybeText,
        problem: maybeText.describe('Why its interest voucher could not be written.'),
      }),
    ),
    enclosure: maybeText,
    returnTo: maybeText.describe('The department that the check goes back to.'),
    reason: maybeText.describe('Why it was voided, returned or stale-dated.'),
  })
  .meta({ id: 'Payment' });

export const owedSchema = z
  .object({
    documentId: z.string(),
    number: z.string(),
    vendor: z.string(),
    vendorName: z.string(),
    invoiceNumber: z.string(),
    amount: amountSchema,
    dueOn: day,
    discount: amountSchema,
    discountBy: day.nullable(),
    interestFrom: day.nullable().describe('The first day on which paying it would cost interest.'),
    hold: maybeText,
    status: keyIn(OWED_STATUSES),
  })
  .meta({ id: 'OwedVoucher' });

const runSummary = {
  id: z.string(),
  number: z.int(),
  bank: z.string(),
  member: maybeText,
  payOn: day,
  through: day,
  status: keyIn(RUN_STATUSES),
  version: z.int().describe('Goes up when a payment is taken out. A release names it.'),
  startedBy: z.string(),
  startedAt: instantSchema,
  releasedBy: maybeText,
  releasedAt: instantSchema.nullable(),
  effectiveOn: day.nullable().describe('When its ACH entries settle.'),
  finishedAt: instantSchema.nullable(),
  problem: maybeText.describe('Why it cannot go on for now.'),
  ...tally,
};

export const runSummarySchema = z.object(runSummary).meta({ id: 'PaymentRunSummary' });

export const runSchema = z
  .object({
    ...runSummary,
    methods: listOf(
      z.object({
        method: keyIn(PAYMENT_METHODS),
        ...tally,
        issued: z.int(),
        firstNumber: z.int().nullable(),
        lastNumber: z.int().nullable(),
      }),
    ),
    flags: listOf(z.object({ flag: keyIn(PAYMENT_FLAGS), count: z.int() })).describe(
      'Empty while it selects or issues.',
    ),
    leftOut: listOf(z.object({ cause: keyIn(OMISSION_CAUSES), ...tally })),
    cash: listOf(
      z.object({
        member: z.string(),
        fund: z.string(),
        needed: amountSchema,
        cash: amountSchema,
        enforced: z.boolean().describe('A shortfall stops the release.'),
      }),
    ).describe('Only while it waits for release.'),
    history: listOf(eventSchema),
  })
  .meta({ id: 'PaymentRun' });

export const omissionSchema = z.object({
  documentId: z.string(),
  number: z.string(),
  party: maybeText,
  amount: amountSchema,
  cause: keyIn(OMISSION_CAUSES),
  reason: z.string(),
});

const place = { code: z.string(), name: z.string(), address: maybeText, hold: maybeText };

export const vendorSchema = z
  .object({
    ...place,
    parent: maybeText,
    email: maybeText,
    gets1099: z.boolean(),
    interestExempt: z.boolean(),
    netDays: z.int().nullable(),
    discountPercent: maybeText,
    discountDays: z.int().nullable(),
    locations: listOf(z.object(place)),
    paying: z
      .object({
        taxId: maskedNumber.nullable(),
        bank: accountSchema.nullable(),
        bankOf: z.string().describe('Whose account that is: its own, or its main vendor’s.'),
        bankChangedOn: day.nullable(),
        ach: z.object({ state: keyIn(ACH_STATES), from: day.nullable(), stoppedBecause: maybeText }),
        payee: z.object({ code: z.string(), name: z.string() }).nullable().describe('Who is paid in its place.'),
        changes: listOf(
          z.object({
            at: instantSchema,
            actor: maybeText,
            action: z.string(),
            comment: maybeText,
            document: z.object({ id: z.string(), number: z.string() }).nullable(),
            bankChanged: z.boolean(),
          }),
        ),
        payments: listOf(paymentSummarySchema).describe('The latest.'),
      })
      .nullable()
      .describe('Null for someone who may not see payments.'),
  })
  .meta({ id: 'Vendor' });

export const revealedSchema = z.object({ taxId: maybeText, accountNumber: maybeText });
