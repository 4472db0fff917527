import { can } from '../../engine/access/actor.ts';
import { asksOf, type Situation } from '../../engine/routing/authority.ts';
import { BLOCKING } from '../../engine/routing/requests.ts';
import { counted, listed } from '../../engine/words.ts';

/** What one check has to say about a document, to one reader. */
export interface Flag {
  readonly check: string;
  readonly title: string;
  readonly reason: string;
  /** The other documents involved that the reader may open. */
  readonly others: readonly { readonly id: string; readonly number: string }[];
  /** How many more are involved. */
  readonly unnamed: number;
}

/** Whoever wrote a document or is paid by it must not be able to try what gets past the checks. */
export function maySeeFlags(situation: Situation): boolean {
  const { actor, document } = situation;
  if (document.barred.includes(actor.user)) return false;
  return can(actor, 'books.audit') || asksOf(situation, BLOCKING).length > 0;
}

export function othersInWords({ others, unnamed }: Flag): string | null {
  const rest = unnamed > 0 ? [others.length > 0 ? `${unnamed} more` : `${counted(unnamed, 'document')} not shown`] : [];
  return listed([...others.map(({ number }) => number), ...rest], Infinity) || null;
}
