import { canonicalJson, sha256 } from '../history/digest.ts';
import type { FundsCheck } from '../ledger/funds.ts';
import type { Document } from './document.ts';
import type { Body, Facts } from './document-type.ts';

export const bodyDigestOf = (body: Body): string => sha256(canonicalJson(body));

export const overrideOf = ({ fundsOverride, body }: Pick<Document, 'fundsOverride' | 'body'>) =>
  fundsOverride && fundsOverride.bodyDigest === bodyDigestOf(body) ? fundsOverride : undefined;

export function fundsCheckOf(document: Pick<Document, 'fundsOverride' | 'body'>, { isFact }: Facts): FundsCheck {
  if (isFact) return 'waived';
  return overrideOf(document) ? 'overridden' : 'enforced';
}
