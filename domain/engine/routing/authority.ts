import { type Actor, can, takesPart } from '../access/actor.ts';
import { type Document, STATUSES, type Status } from '../documents/document.ts';
import { generatedOnly } from '../documents/document-type.ts';
import { isChangeRequest } from '../documents/outline.ts';
import { conflict, forbidden, type Refusal } from '../problem.ts';
import { documentTypeNamed } from '../vocabulary.ts';
import { listed } from '../words.ts';
import { ACTIONS, type Action } from './command.ts';
import { type Ask, askedStepsOf, BLOCKING, isPostingOwed, type RequestKind } from './requests.ts';
import { type AdHoc, isOpen, postingStepOf, type RouteStep, stepsBefore } from './route.ts';

export const MAX_COMMENT_LENGTH = 2000;

/** A person, a document, and everyone who is being asked about it. */
export interface Situation {
  readonly actor: Actor;
  readonly document: Document;
  readonly asks: readonly Ask[];
}

const DECISIONS: readonly RequestKind[] = ['approval', 'fya'];

/** This person's rights of the given kinds, the most direct first: their own before any that they hold for another. */
export function asksOf({ actor, asks }: Situation, kinds: readonly RequestKind[]): Ask[] {
  const rank = ({ kind, capacity }: Ask) =>
    kinds.indexOf(kind) * 10 + ['named', 'signer', 'delegate', 'escalation', 'substitute'].indexOf(capacity);
  return asks.filter((ask) => ask.user === actor.user && kinds.includes(ask.kind)).sort((a, b) => rank(a) - rank(b));
}

export const stepOf = ({ route }: Document, { request }: Pick<Ask, 'request'>): RouteStep | undefined =>
  route.find(({ id }) => id === request);

const typeIn = ({ actor, document }: Situation) => documentTypeNamed(actor.vocabulary, document.type);

/** A change request is its requester's, though they may have no role that prepares documents. */
const isPreparer = (situation: Situation) =>
  situation.actor.user === situation.document.preparer &&
  (can(situation.actor, 'documents.prepare') || isChangeRequest(typeIn(situation)));
const isBarred = ({ actor, document }: Situation) => document.barred.includes(actor.user);
const isAdministrator = ({ actor }: Situation) => can(actor, 'routing.write');
const isAtPostingDesk = ({ document }: Situation) => postingStepOf(document)?.status === 'open';

/** The earlier desks that this person could send it back to. */
export function returnTargetsOf(situation: Situation): RouteStep[] {
  const { route } = situation.document;
  const [ask] = asksOf(situation, DECISIONS);
  const own = ask && stepOf(situation.document, ask);
  return (own ? stepsBefore(route, own) : route).filter((step) => step.status === 'done' && step.asks === 'approval');
}

/** What they sent and could take back. A path's own requests are nobody's to revoke. */
export function revocableBy(situation: Situation): AdHoc[] {
  const { actor, document } = situation;
  const isTheirs = ({ from, onDraft }: AdHoc) => from === actor.user || (onDraft && isPreparer(situation));
  return document.adHoc.filter(
    (one) => one.kind !== 'returned' && (isOpen(one) || one.status === 'pending') && isTheirs(one),
  );
}

/** The steps that they could take for themselves, out of a desk's shared inbox. */
export const claimableBy = (situation: Situation): RouteStep[] =>
  asksOf(situation, ['approval'])
    .filter(({ capacity }) => capacity === 'signer' || capacity === 'substitute')
    .flatMap((ask) => stepOf(situation.document, ask) ?? [])
    .filter((step) => step.needs === 'any' && step.claimedBy !== situation.actor.user);

/** The members whose processing office is asking this person now. */
export const membersProcessedBy = (situation: Situation): string[] =>
  asksOf(situation, ['approval']).flatMap((ask) => stepOf(situation.document, ask)?.processes ?? []);

type Rule = (situation: Situation, action: Action) => Refusal | undefined;

const verb = (action: Action) => ACTIONS[action].toLowerCase();

const separation: Rule = (situation) =>
  isBarred(situation)
    ? forbidden(
        'separation_of_duties',
        'Nobody decides on a document that they prepared, changed or are paid by.',
        'Someone else must decide.',
      )
    : undefined;

const preparer: Rule = (situation, action) =>
  isPreparer(situation)
    ? undefined
    : forbidden(
        'not_preparer',
        `Only its preparer can ${verb(action)} ${situation.document.number}.`,
        'Add a note for them.',
      );

const administrator: Rule = (situation, action) =>
  isAdministrator(situation)
    ? separation(situation, action)
    : forbidden('not_permitted', 'Only an administrator can do that.', 'Ask one.');

const asked =
  (kinds: readonly RequestKind[]): Rule =>
  (situation, action) => {
    if (asksOf(situation, kinds).length > 0) return undefined;
    const { document } = situation;
    const where = listed(askedStepsOf(document).map((step) => `${step.deskName}, ${step.officeName}`));
    const message = `${document.number} is not waiting for you${where && `: it is at ${where}`}.`;
    return (
      separation(situation, action) ??
      forbidden('not_your_desk', message, 'It will be in your inbox if it comes to you.')
    );
  };

/** Refuses as the first does, unless any allows it. */
const either =
  (first: Rule, ...others: Rule[]): Rule =>
  (situation, action) =>
    others.some((rule) => !rule(situation, action)) ? undefined : first(situation, action);

const both =
  (first: Rule, second: Rule): Rule =>
  (situation, action) =>
    first(situation, action) ?? second(situation, action);

const only =
  (holds: (situation: Situation) => boolean, code: string, message: string, remedy: string): Rule =>
  (situation) =>
    holds(situation) ? undefined : forbidden(code, message, remedy);

const beforePosting = only(
  (one) => !isAtPostingDesk(one),
  'at_posting_desk',
  'It has every approval, and only posting is left.',
  'Put right what stops it posting.',
);

const involved = only(
  ({ actor, document, asks }) =>
    takesPart(actor) &&
    (actor.user === document.preparer ||
      [...asks.filter(({ kind }) => kind !== 'fyi'), ...document.route.flatMap((step) => step.approvals)].some(
        ({ user }) => user === actor.user,
      )),
  'not_involved',
  'Only its preparer and its approvers can send it to others.',
  'Add a note for them.',
);

const informed = only(
  (one) => asksOf(one, ['fyi', 'fra']).length > 0,
  'not_asked',
  'There is nothing here for you to acknowledge.',
  'Reload it.',
);
const sender = only(
  (one) => revocableBy(one).length > 0,
  'not_sender',
  'You have no open request on it.',
  'Only its sender can revoke a request.',
);
const claimable = only(
  (one) => claimableBy(one).length > 0,
  'not_claimable',
  'It is not at a shared desk of yours.',
  'Reload it.',
);
const claimant = only(
  ({ actor, document }) => document.route.some((step) => isOpen(step) && step.claimedBy === actor.user),
  'not_claimant',
  'You have not claimed it.',
  'Reload it.',
);

const processor = only(
  (one) => typeIn(one).adjustable !== undefined && membersProcessedBy(one).length > 0,
  'not_processing_office',
  'Only a processing office can adjust it, while it is there.',
  'Add a note for them.',
);

const entered: Rule = (situation) => {
  const type = typeIn(situation);
  return type.generated ? generatedOnly(type) : undefined;
};

const editor: Rule = (situation, action) =>
  (isAtPostingDesk(situation) ? either(asked(['approval']), preparer) : preparer)(situation, action);

const overridable: Rule = (situation) => {
  const { neverOverridden, title } = typeIn(situation);
  return neverOverridden
    ? forbidden(
        'never_overridden',
        `A ${title.toLowerCase()} must always fit its budgets.`,
        'Have more made available.',
      )
    : undefined;
};

const controller = only(
  ({ actor }) => can(actor, 'funds.override'),
  'not_permitted',
  'Only a controller can override the funds check.',
  'Ask one, or have more made available.',
);

const failedToPost = only(
  ({ document }) => document.postingProblems.length > 0,
  'already_checked',
  'It has passed the funds check, and holds its money.',
  'Nothing need be done.',
);

const overrider = both(both(controller, separation), overridable);

const AFTERWARDS = { fyi: involved, acknowledge: informed, revoke: sender };

/** Who may do what. An action that is not listed for a status cannot be taken in it. */
const RULES: Record<Status, Partial<Record<Action, Rule>>> = {
  draft: {
    submit: preparer,
    edit: both(entered, preparer),
    cancel: preparer,
    fyi: preparer,
    fya: preparer,
    'override-funds': overrider,
    revoke: sender,
  },
  routing: {
    approve: asked(BLOCKING),
    reject: either(asked(BLOCKING), administrator),
    return: asked(DECISIONS),
    recall: either(preparer, administrator),
    cancel: either(preparer, asked(DECISIONS)),
    edit: both(entered, editor),
    fya: both(either(asked(DECISIONS), preparer), beforePosting),
    fra: both(asked(DECISIONS), beforePosting),
    adjust: processor,
    claim: claimable,
    release: claimant,
    reassign: administrator,
    override: both(administrator, beforePosting),
    'override-funds': both(overrider, failedToPost),
    ...AFTERWARDS,
  },
  posted: AFTERWARDS,
  rejected: {},
  cancelled: {},
};

/** Why this person cannot take this action now, if they cannot. */
export function refusalOf(situation: Situation, action: Action): Refusal | undefined {
  const { status, number } = situation.document;
  const rule = RULES[status][action];
  if (!rule) {
    const standing = status === 'draft' ? 'a draft' : STATUSES[status].toLowerCase();
    return conflict(
      'wrong_status',
      `${number} is ${standing}, so “${ACTIONS[action]}” does not apply.`,
      'Reload it to see where it stands.',
    );
  }
  if (isPostingOwed(situation.document) && !(action in AFTERWARDS)) {
    return conflict('being_posted', `${number} has all its approvals and is being posted.`, 'Reload it.');
  }
  return rule(situation, action);
}

export const actionsOpenTo = (situation: Situation): Action[] =>
  (Object.keys(ACTIONS) as Action[]).filter((action) => !refusalOf(situation, action));
