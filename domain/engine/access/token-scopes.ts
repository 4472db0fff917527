import { z } from 'zod';
import { type Field, integer, optional, text } from '../fields.ts';

/** By name. A scope narrows what a token's owner may do, and never adds to it. */
export type TokenScopes = Readonly<Record<string, { readonly label: string; readonly allows: string }>>;

export const ENGINE_SCOPES: TokenScopes = {
  read: { label: 'Read', allows: 'Read anything, and change nothing' },
  prepare: { label: 'Prepare', allows: 'Make and submit documents, and receive orders' },
  approve: { label: 'Approve', allows: 'Read the inbox, and decide on documents' },
  imports: { label: 'Imports', allows: 'Load files, but not of people or routing' },
  tables: { label: 'Tables', allows: 'Keep tables, but not of people or routing' },
  reports: { label: 'Reports', allows: 'Run and schedule reports' },
};

export const WIDEST_SCOPE: TokenScopes = { all: { label: 'Everything', allows: 'Whatever you can do' } };

export const USUAL_TOKEN_DAYS = 90;
const MOST_TOKEN_DAYS = 366;

export function tokenFieldsOf({ tokenScopes }: { readonly tokenScopes: TokenScopes }) {
  const names = Object.keys(tokenScopes);
  const scopes: Field<string[]> = {
    ...text('Scopes', 200, { hint: 'If left out, all.' }),
    schema: z
      .array(z.enum(names, `must be among: ${names.join(', ')}`), 'must be a list')
      .min(1, 'must include at least one'),
  };
  return {
    name: text('What will use it', 100),
    days: optional(integer('Days until it expires', 1, MOST_TOKEN_DAYS, { hint: `If blank, ${USUAL_TOKEN_DAYS}.` })),
    scopes: optional(scopes),
  };
}
