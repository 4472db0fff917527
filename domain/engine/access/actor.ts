import { isPresent, unique } from '../collections.ts';
import { forbidden } from '../problem.ts';
import type { Vocabulary } from '../vocabulary.ts';
import { listed } from '../words.ts';
import type { Permission } from './permissions.ts';
import { gives, isInstitutionWide, rolesWith } from './roles.ts';

export interface Grant {
  readonly role: string;
  /** Set when the role covers one whole member. */
  readonly member: string | null;
  /** Every department that the role covers, or null for the whole institution. */
  readonly departments: readonly string[] | null;
}

export const MAX_REASON_LENGTH = 500;

/** What someone says of a second person for the change that they are making. */
export interface Proposal {
  /** They want it approved first, even if it need not be. */
  readonly byChoice: boolean;
  readonly reason: string | null;
}

/** A signed-in person, with what they may do today. */
export interface Actor {
  readonly user: string;
  readonly name: string;
  readonly grants: readonly Grant[];
  /** The desks at which they may decide and, of those, the ones where they are a signer and not a substitute. */
  readonly desks: readonly string[];
  readonly ownDesks: readonly string[];
  /** Says what their roles give, and what each type of document needs. */
  readonly vocabulary: Vocabulary;
  /** Comes with one request to the server, or one command. */
  readonly proposal?: Proposal | null;
}

/** Someone who came with an API token. */
export interface Bearer extends Actor {
  readonly token: { readonly id: string; readonly scopes: readonly string[] };
}

export type Scope = 'everything' | { readonly members: readonly string[]; readonly departments: readonly string[] };

function grantsOf(actor: Actor, permission: Permission): Grant[] {
  const giving = actor.grants.filter((grant) => gives(actor.vocabulary, grant.role, permission));
  return isInstitutionWide(actor.vocabulary, permission)
    ? giving.filter((grant) => grant.departments === null)
    : giving;
}

/** Whether the person has the permission anywhere. `scopeOf` says where. */
export const can = (actor: Actor, permission: Permission): boolean => grantsOf(actor, permission).length > 0;

/** False for someone who can only read, such as an auditor. */
export const takesPart = (actor: Actor): boolean => can(actor, 'documents.prepare') || can(actor, 'documents.approve');

export function scopeOf(actor: Actor, permission: Permission): Scope {
  const grants = grantsOf(actor, permission);
  if (grants.some((grant) => grant.departments === null)) return 'everything';
  return {
    members: unique(grants.map((grant) => grant.member).filter(isPresent)),
    departments: unique(grants.flatMap((grant) => grant.departments ?? [])),
  };
}

export const covers = (scope: Scope, department: string): boolean =>
  scope === 'everything' || scope.departments.includes(department);

export function requirePermission(actor: Actor, permission: Permission, toDo: string): void {
  if (can(actor, permission)) return;
  const roles = rolesWith(actor.vocabulary, permission);
  throw forbidden(
    'not_permitted',
    `${actor.name} may not ${toDo}.`,
    `An administrator can give you a role that allows it. These do: ${listed(roles, 10)}.`,
  );
}

/** For a change that asks for a reason of its own, which then goes to whoever approves it. */
export const withReason = (actor: Actor, reason: string): Actor => ({
  ...actor,
  proposal: { byChoice: actor.proposal?.byChoice ?? false, reason: reason.slice(0, MAX_REASON_LENGTH) },
});
