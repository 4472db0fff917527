import { z } from 'zod';
import { type Field, integer, optional, text } from '../fields.ts';
import type { Actor } from './actor.ts';

/** A scope narrows what a token's owner may do. It never adds to it. */
export const TOKEN_SCOPES = {
  read: { label: 'Read', allows: 'Read anything, and change nothing' },
  prepare: { label: 'Prepare', allows: 'Make and submit documents, and receive orders' },
  approve: { label: 'Approve', allows: 'Read the inbox, and decide on documents' },
  imports: { label: 'Imports', allows: 'Load files, but not of people or routing' },
  batches: { label: 'Batches', allows: 'Enter and release batches' },
  tables: { label: 'Tables', allows: 'Keep tables, but not of people or routing' },
  reports: { label: 'Reports', allows: 'Run and schedule reports' },
  payments: { label: 'Payments', allows: 'Payment runs, vendors and the bank' },
  payroll: { label: 'Payroll', allows: 'Pay lines, positions and settlements' },
  assets: { label: 'Assets', allows: 'The register, counts and depreciation' },
  inventory: { label: 'Supplies', allows: 'Move stock, and send a warehouse’s records' },
  feeds: { label: 'Feeds', allows: 'Start feed runs, and download their files' },
  all: { label: 'Everything', allows: 'Whatever you can do' },
} as const;

export type TokenScope = keyof typeof TOKEN_SCOPES;

export const SCOPE_NAMES = Object.keys(TOKEN_SCOPES) as TokenScope[];

/** Someone who came with an API token. */
export interface Bearer extends Actor {
  readonly token: { readonly id: string; readonly scopes: readonly TokenScope[] };
}

export const USUAL_TOKEN_DAYS = 90;
const MOST_TOKEN_DAYS = 366;

const scopes: Field<TokenScope[]> = {
  ...text('Scopes', 200, { hint: 'If left out, all.' }),
  schema: z
    .array(z.enum(SCOPE_NAMES, `must be among: ${SCOPE_NAMES.join(', ')}`), 'must be a list')
    .min(1, 'must include at least one'),
};

export const TOKEN_FIELDS = {
  name: text('What will use it', 100),
  days: optional(integer('Days until it expires', 1, MOST_TOKEN_DAYS, { hint: `If blank, ${USUAL_TOKEN_DAYS}.` })),
  scopes: optional(scopes),
};
