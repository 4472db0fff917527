import { groupBy, unique } from '../../engine/collections.ts';
import { listed } from '../../engine/words.ts';

export interface Person {
  readonly user: string;
  readonly name: string;
}

/** One thing that somebody did towards a finding. */
export interface Hand {
  /** Null for the command line, which knows nobody's name. */
  readonly by: Person | null;
  /** Such as "approved". */
  readonly did: string;
  /** The document that they did it to, if any: its number, or "it" for the finding's own. */
  readonly to?: string;
}

/** By the action in a document's history. To read, forward or comment on it is to have no hand in it. */
export const DEEDS = {
  create: 'prepared',
  submit: 'prepared',
  edit: 'changed',
  adjust: 'adjusted',
  approve: 'approved',
  return: 'returned',
  reassign: 'reassigned',
  'hand-over': 'handed over',
  override: 'skipped a desk for',
  'override-funds': 'overrode the funds check on',
  receive: 'received goods on',
  'confirm-payee': 'confirmed the payee of',
  hold: 'held',
  'release-hold': 'freed',
  pay: 'released the payment of',
  void: 'voided the payment of',
} as const;

/** With those that the history has no action of their own for. */
export const ALL_DEEDS = {
  ...DEEDS,
  'start-run': 'started the run for',
  'pay-outside': 'recorded the payment of',
  'approve-outside': 'approved the payment of',
} as const;

const MOST_DOCUMENTS_FOR_A_DEED = 3;

export const nameOf = (person: Person | null): string => person?.name ?? 'Someone on the server';

/** Two people can have one name, so the user name goes with it. */
const labelOf = (person: Person | null): string => (person ? `${person.name} (${person.user})` : nameOf(person));

function deedsInWords(hands: readonly Hand[]): string {
  const deeds = [...groupBy(hands, ({ did }) => did)].map(([did, alike]) => {
    const documents = unique(alike.flatMap(({ to }) => to ?? []));
    return `${did} ${listed(documents, MOST_DOCUMENTS_FOR_A_DEED)}`.trim();
  });
  return deeds.join(', ');
}

/** Each person once, with all that they did. */
export function handsInWords(hands: readonly Hand[]): string | null {
  const byPerson = [...groupBy(hands, ({ by }) => labelOf(by))];
  return byPerson.map(([person, own]) => `${person} ${deedsInWords(own)}`).join('; ') || null;
}
