import { bodyDigestOf } from '../../../../domain/engine/documents/funds-override.ts';
import { conflict } from '../../../../domain/engine/problem.ts';
import { forecast } from '../../documents/forecast.ts';
import { shortfallsOf } from '../../documents/shortfalls.ts';
import { type Effect, reasonFor, type Turn } from './turn.ts';

/** At the posting desk, this also has posting tried again. */
export async function overrideFunds(turn: Turn): Promise<Effect> {
  const { tx, actor, document } = turn;
  const reason = reasonFor(turn, 'Overriding the funds check', 'Say why it may go over.');
  // Given in advance, it would cover a shortfall that nobody has seen.
  if (shortfallsOf(document, await forecast(tx, document)).length === 0)
    throw conflict('already_checked', `No shortfall is stopping ${document.number}.`, 'Nothing need be overridden.');
  return {
    changes: {
      fundsOverride: { by: actor.user, reason, bodyDigest: bodyDigestOf(document.body) },
      postingProblems: [],
    },
    readers: [actor.user],
    tell: [{ user: document.preparer, kind: 'overridden' }],
  };
}
