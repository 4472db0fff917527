import type { Permission } from '../access/permissions.ts';

/** Types that are listed together, and that one path can serve. */
export interface Family {
  /** As a path stores it. */
  readonly name: string;
  /** As in "Payables documents". */
  readonly label: string;
}

/** A type of document without its fields and rules. */
export interface TypeOutline {
  readonly name: string;
  readonly title: string;
  readonly description: string;
  readonly family: Family;
  /** Begins its document numbers. */
  readonly prefix: string;
  /** Needed to prepare or see one, beyond the usual, by anyone who is not on its route. */
  readonly permission?: Permission;
  /** It is cancelled if its fiscal year ends first. */
  readonly endsWithYear?: boolean;
  /** Nobody can let it go over a budget. */
  readonly neverOverridden?: boolean;
  /** It records what departments have already approved, so it goes straight to processing. */
  readonly processingOnly?: boolean;
  /** Countersign writes it, and nobody changes it. */
  readonly generated?: boolean;
  /** It is a change request, which those with any of these permissions can cause. See `defineRequestType`. */
  readonly requestedWith?: readonly Permission[];
  /** The fields of a line that only a processing office sets. */
  readonly adjustable?: { readonly fields: readonly string[] };
}

export const permissionToRead = (type: TypeOutline): Permission => type.permission ?? 'documents.read';

export const isChangeRequest = (type: TypeOutline): boolean => type.requestedWith !== undefined;
