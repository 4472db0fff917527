import type { Actor } from '../access/actor.ts';
import { MAX_REASON_LENGTH } from '../access/actor.ts';
import type { HasDerived } from '../documents/document-type.ts';
import { defineDocumentType, derivedPartOf } from '../documents/document-type.ts';
import type { Family, TypeOutline } from '../documents/outline.ts';
import type { Reference } from '../fields.ts';
import { optional, requireValues, text } from '../fields.ts';
import type { Change } from '../history/changes.ts';
import type { ImportedRecord, ImportOptions, ImportResult } from '../imports/import.ts';
import type { Amount } from '../money.ts';
import { ACCESS_REQUEST, BOOKS_REQUEST } from '../tables/outline.ts';
import type { ShownSum } from './posted-sums.ts';

/** One thing that a request would change, in the words that its approvers read. */
export interface ShownAlteration {
  /** Such as "Change the vendor Acme (ACME)". */
  readonly title: string;
  readonly changes: readonly Change[];
  /** The row that it is about, as it was. One that is yet to be added has revision 0. */
  readonly row?: Reference & { readonly revision: number };
}

/** What a request says of the file that it would load. */
export interface ShownFile extends Pick<ImportResult, 'rows' | 'skipped' | 'effects' | 'problems'> {
  readonly kind: string;
  readonly importId: string;
  readonly stored: { readonly id: string; readonly name: string; readonly size: number; readonly sha256: string };
  /** It holds account numbers, so it is not attached. */
  readonly isSealed: boolean;
  /** Null for a kind that has no amounts. */
  readonly total: Amount | null;
  readonly options: ImportOptions;
  /** The first rows, as they were understood. */
  readonly records: readonly ImportedRecord[];
}

/** What some work was seen to change. */
export interface Proposed {
  readonly title: string;
  /** Of everything that it changed, before and after. When the request posts, the work must come to the same. */
  readonly digest: string;
  /** The first few of `count`. */
  readonly alterations: readonly ShownAlteration[];
  readonly count: number;
  /** The largest of the `sumCount` sums that it posts. */
  readonly sums: readonly ShownSum[];
  readonly sumCount: number;
  readonly file: ShownFile | null;
  /** The money that it moves or loads, for the steps and delegations that depend on an amount. */
  readonly amount: Amount;
  readonly concerns: readonly string[];
  readonly favours: readonly string[];
}

/** The derived part of a change request: what it would change, and how to do it again when it posts. */
export interface Requested extends Proposed {
  readonly change: string;
  readonly input: unknown;
}

export const requestedIn = (body: HasDerived): Requested => derivedPartOf<Requested>(body);

export const REASON_FIELD = optional(text('Reason', MAX_REASON_LENGTH, { hint: 'For whoever approves it.' }));

const CHANGE_FAMILY: Family = { name: 'changes', label: 'Change request' };

type RequestOutline = Required<
  Pick<TypeOutline, 'name' | 'title' | 'description' | 'prefix' | 'permission' | 'requestedWith'>
>;

/** Change requests are all alike. There are several types, so that each can have its own path and its own readers. */
export const defineRequestType = (outline: RequestOutline) =>
  defineDocumentType({
    ...outline,
    family: CHANGE_FAMILY,
    generated: true,
    processingOnly: true,
    header: { reason: REASON_FIELD },
    line: {},
    rules: () => [],
    facts(body) {
      const { title, amount, concerns, favours, file } = requestedIn(body);
      return {
        title,
        party: null,
        total: amount,
        gross: amount,
        charges: [],
        routeBy: [],
        payees: favours,
        concerns,
        // A file of banks or of pay says more of others than one of the people in it should see.
        readers: file && outline.name !== ACCESS_REQUEST ? [] : concerns,
        chargeDate: null,
        postOn: null,
        duplicate: null,
      };
    },
    postings: () => [],
  });

export const accessRequest = defineRequestType({
  name: ACCESS_REQUEST,
  title: 'Access request',
  description: 'Changes who may approve: users, their credentials and roles, signers, delegations and paths.',
  prefix: 'ACR',
  permission: 'people.read',
  requestedWith: ['people.write', 'routing.write'],
});

export const booksRequest = defineRequestType({
  name: BOOKS_REQUEST,
  title: 'Books request',
  description: 'Changes how much may be spent, or from where: budgets and balances by file, controls and our banks.',
  prefix: 'BKR',
  permission: 'books.audit',
  requestedWith: ['chart.write', 'ledger.load'],
});

/** The subject of the history rows that say that one person did what would need two on a live institution. */
export const UNGUARDED = 'unguarded-changes';

/** Gives an actor what they said of a second person. Saying nothing leaves it to the rules. */
export function withProposal(actor: Actor, byChoice: boolean, typedReason: unknown): Actor {
  const { reason } = requireValues({ reason: REASON_FIELD }, { reason: typedReason });
  return byChoice || reason !== null ? { ...actor, proposal: { byChoice, reason } } : actor;
}
