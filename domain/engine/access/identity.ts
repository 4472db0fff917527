import { CODE_PATTERN, isRecord, MAX_CODE_LENGTH } from '../fields.ts';
import { isMailbox } from '../notices/mail-plan.ts';
import { forbidden } from '../problem.ts';
import { MAX_NAME_LENGTH } from '../tables/row.ts';

/** What a provider says of someone who has signed in there. Only the issuer and subject together say who it is. */
export interface Identity {
  readonly issuer: string;
  readonly subject: string;
  /** The user name that they would have if they are new, if the provider gives one that will do. */
  readonly userName: string | null;
  readonly name: string | null;
  readonly email: string | null;
  readonly isEmailVerified: boolean;
  readonly groups: readonly string[];
}

export type Claims = Readonly<Record<string, unknown>>;

export interface ClaimNames {
  readonly userClaim: string;
  readonly groupsClaim: string;
}

/** A claim's name may have dots of its own, as a URL has, or be a path such as `realm_access.roles`. */
export const claimIn = (claims: Claims, name: string): unknown =>
  claims[name] ?? name.split('.').reduce<unknown>((part, key) => (isRecord(part) ? part[key] : undefined), claims);

const textOf = (claim: unknown): string | null =>
  (typeof claim === 'string' && claim.replace(/[\p{Cc}\p{Cs}]/gu, '').trim()) || null;

function userNameOf(claim: unknown): string | null {
  const [name = ''] = (textOf(claim) ?? '').toLowerCase().split('@');
  return CODE_PATTERN.test(name) && name.length <= MAX_CODE_LENGTH ? name : null;
}

/** `token` is the ID token's claims, and `userInfo` fills in what that lacks. */
export function identityOf(token: Claims, userInfo: Claims, { userClaim, groupsClaim }: ClaimNames): Identity {
  const claims = { ...userInfo, ...token };
  const groups = claimIn(claims, groupsClaim);
  // To take this for no groups would strip their roles.
  if (groups === undefined && isRecord(claims._claim_names) && groupsClaim in claims._claim_names) {
    throw forbidden(
      'groups_withheld',
      'You are in more groups than the provider will list.',
      'An administrator can have it send only the groups that Countersign uses.',
    );
  }
  const email = textOf(claims.email);
  const isUsable = isMailbox(email) && email.length <= MAX_NAME_LENGTH;
  return {
    issuer: String(token.iss),
    subject: String(token.sub),
    userName: userNameOf(claimIn(claims, userClaim)),
    name: [...(textOf(claims.name) ?? '')].slice(0, MAX_NAME_LENGTH / 2).join('') || null,
    email: isUsable ? email : null,
    // One source must vouch for the very address that it gives.
    isEmailVerified: isUsable && [token, userInfo].some((one) => one.email === email && one.email_verified === true),
    groups: [groups].flat().filter((group) => typeof group === 'string'),
  };
}
