import { users } from '../../../../domain/engine/access/tables.ts';
import { choice, type Fields, optional, reference, text } from '../../../../domain/engine/fields.ts';
import type { Problem } from '../../../../domain/engine/problem.ts';
import {
  actionsOpenTo,
  asksOf,
  MAX_COMMENT_LENGTH,
  returnTargetsOf,
  type Situation,
  stepOf,
} from '../../../../domain/engine/routing/authority.ts';
import { ACTIONS, type Action } from '../../../../domain/engine/routing/command.ts';
import { BLOCKING, requestsOf } from '../../../../domain/engine/routing/requests.ts';
import type { Lookups } from '../../../../domain/engine/tables/lookups.ts';
import { controlsOf, type Typed } from '../kit/forms.ts';
import { nameIn } from './route-view.ts';

/** An action that needs more than a click. */
interface Dialog {
  readonly id: string;
  readonly action: Action;
  /** On the button that opens it. */
  readonly label: string;
  readonly icon: string;
  readonly text: string;
  readonly fields: Fields;
  readonly button: string;
  readonly isDanger?: boolean;
}

const reason = (label = 'Reason') => ({ comment: text(label, MAX_COMMENT_LENGTH) });
const remark = (label = 'Comment') => ({ comment: optional(text(label, MAX_COMMENT_LENGTH)) });
const person = (label: string) => ({ to: reference(label, users.name) });

function requestChoice({ document }: Situation, lookups: Lookups): Fields {
  const open = requestsOf(document).filter(({ kind, escalated }) => BLOCKING.includes(kind) && !escalated);
  const labels = open.map(({ id, user }) => [id, stepOf(document, { request: id })?.deskName ?? nameIn(lookups, user)]);
  return open.length > 1 ? { request: choice('Which request', Object.fromEntries(labels)) } : {};
}

function dialogsOf(situation: Situation, lookups: Lookups, isAdvice: boolean, holdsMoney: boolean): Dialog[] {
  const { actor, document } = situation;
  const preparer = nameIn(lookups, document.preparer);
  const releases = holdsMoney ? ' and releases its money' : '';
  const why = actor.user === document.preparer ? remark('Reason') : reason();
  const earlier = Object.fromEntries(returnTargetsOf(situation).map(({ id, deskName }) => [id, deskName]));
  const dialog = (
    action: Action,
    label: string,
    icon: string,
    words: string,
    fields: Fields,
    button: string,
    isDanger = false,
  ): Dialog => {
    return { id: `${action}-dialog`, action, label, icon, text: words, fields, button, isDanger };
  };
  return [
    isAdvice
      ? dialog(
          'reject',
          'Advise against',
          'close',
          'It goes back to whoever asked you, who decides.',
          reason(),
          'Send my advice',
        )
      : dialog(
          'reject',
          'Reject',
          'close',
          `This ends it${releases}. ${preparer} will see your reason.`,
          reason(),
          'Reject it',
          true,
        ),
    dialog(
      'approve',
      isAdvice ? 'Recommend with a comment' : 'Approve with a comment',
      'comment',
      'Everyone on the document can read it.',
      remark(),
      `${isAdvice ? 'Recommend' : 'Approve'} with this comment`,
    ),
    dialog(
      'return',
      'Return',
      'undo',
      'Every approval from there on is needed again.',
      {
        to: choice('Return to', { [document.preparer]: `${preparer}, to change it`, ...earlier }),
        ...reason('What needs another look'),
      },
      'Return it',
    ),
    dialog(
      'fra',
      ACTIONS.fra,
      'help_outline',
      'It waits for their advice, then comes back to you.',
      { ...person('Whom to ask'), ...remark('Your question') },
      'Ask them',
    ),
    dialog(
      'fya',
      ACTIONS.fya,
      'group_add',
      'It goes to no further desk until they approve too.',
      { ...person('Who must approve'), ...remark('Why') },
      'Add them',
    ),
    dialog(
      'fyi',
      ACTIONS.fyi,
      'visibility',
      'They can see it, and it does not wait for them.',
      { ...person('Whom to inform'), ...remark('Message') },
      'Send it',
    ),
    dialog(
      'recall',
      'Recall',
      'undo',
      `It becomes a draft again${releases}. Every approval will be needed afresh.`,
      why,
      'Recall it',
    ),
    dialog(
      'reassign',
      'Reassign',
      'people',
      'One person is asked in the desk’s place, for this document only.',
      { ...requestChoice(situation, lookups), ...person('Reassign to'), ...reason() },
      'Reassign it',
    ),
    dialog(
      'override',
      'Move it on',
      'fast_forward',
      'Your name is recorded in place of this approval. The desks after it must still decide.',
      { ...requestChoice(situation, lookups), ...reason() },
      'Move it on in my name',
      true,
    ),
    dialog(
      'override-funds',
      ACTIONS['override-funds'],
      'lock_open',
      `It may then go over its budgets, for as long as nobody changes it. ${preparer} and every approver will see your name and your reason.`,
      reason('Why it may go over'),
      'Override it in my name',
      true,
    ),
    dialog(
      'cancel',
      'Cancel it',
      'delete',
      `This ends it for good${document.status === 'draft' ? '' : releases}.`,
      why,
      'Cancel the document',
      true,
    ),
  ];
}

/** The one thing that this person is here to do, if there is one. */
function primaryOf(situation: Situation, lookups: Lookups, offers: (action: Action) => boolean, holdsMoney: boolean) {
  const { document } = situation;
  const [ask] = asksOf(situation, BLOCKING);
  if (ask && offers('approve')) {
    const step = stepOf(document, ask);
    const sender = nameIn(lookups, document.adHoc.find(({ id }) => id === ask.request)?.from ?? null);
    const capacity =
      { delegate: `, for ${nameIn(lookups, ask.for)}`, substitute: ', as a substitute', escalation: ', on escalation' }[
        ask.capacity as string
      ] ?? '';
    const note = `${step ? `${step.deskName}, ${step.officeName}` : `${sender} asked you`}${capacity}`;
    if (ask.kind === 'fra')
      return { action: 'approve', prompt: 'Your recommendation', note, button: 'Recommend', icon: 'check' };
    if (step?.stage === 'posting')
      return { action: 'approve', prompt: 'Your decision', note, button: 'Try again', icon: 'autorenew' };
    return { action: 'approve', prompt: 'Your decision', note, button: 'Approve', icon: 'check' };
  }
  if (offers('submit'))
    return {
      action: 'submit',
      prompt: 'Ready to send?',
      note: holdsMoney ? 'Its money is held from then until it posts.' : 'Nothing posts until its last approval.',
      button: 'Submit',
      icon: 'send',
    };
  if (!offers('acknowledge')) return null;
  return {
    action: 'acknowledge',
    prompt: 'For your information',
    note: 'It does not wait for you.',
    button: 'Acknowledge',
    icon: 'check',
  };
}

/** What the bar at the foot of a document offers to one person. A refused dialog comes back as it was typed. */
export function decisionViewOf(
  situation: Situation,
  lookups: Lookups,
  { holdsMoney, isShort }: { holdsMoney: boolean; isShort: boolean },
  typed: Typed,
  problems: readonly Problem[],
) {
  const actions = actionsOpenTo(situation).filter((action) => isShort || action !== 'override-funds');
  const offers = (action: Action) => actions.includes(action);
  const primary = primaryOf(situation, lookups, offers, holdsMoney);
  const dialogs = dialogsOf(situation, lookups, asksOf(situation, BLOCKING)[0]?.kind === 'fra', holdsMoney)
    .filter(({ action }) => offers(action))
    .map((dialog) => {
      const wasRefused = typed.action === dialog.action;
      const values = wasRefused ? typed : dialog.action === 'return' ? { to: situation.document.preparer } : {};
      const controls = controlsOf(dialog.fields, values, wasRefused ? problems : []);
      return {
        ...dialog,
        controls: controls.map((control) => ({ ...control, id: `${dialog.action}-${control.name}` })),
      };
    });
  const beside = primary?.action === 'approve' ? dialogs.find(({ action }) => action === 'reject') : undefined;
  const clicks = (['claim', 'release', 'acknowledge'] as const).filter(
    (action) => offers(action) && action !== primary?.action,
  );
  return {
    primary,
    dialogs,
    beside,
    override: dialogs.find(({ action }) => action === 'override-funds'),
    menu: dialogs.filter((dialog) => dialog !== beside),
    clicks: clicks.map((action) => ({ action, label: action === 'claim' ? 'Claim it for myself' : ACTIONS[action] })),
    adjust: offers('adjust'),
    edit: offers('edit') && (primary?.button === 'Try again' ? 'Correct' : 'Edit'),
  };
}
