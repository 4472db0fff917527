import { type Explanations, fatal, warns } from '../edit-rule.ts';

export const ROUTING_RULES: Explanations = {
  separation_of_duties: fatal(
    'authority',
    'Someone would approve, release or record what they prepared, changed or are paid by.',
    'Someone else must do it.',
  ),
  must_be_opened: fatal(
    'authority',
    'A change request, or a document with a warning, would be approved in bulk.',
    'Open it, and decide there.',
  ),
  total_changed: fatal(
    'out-of-date',
    'A document would post another amount than was approved.',
    'Return it, so that it is approved again.',
  ),
  changed_meanwhile: fatal(
    'out-of-date',
    'What a change request would change has been changed since it was made.',
    'Look at it again, and ask afresh.',
  ),
  file_refused: fatal(
    'out-of-date',
    'The file of an approved change request can no longer be loaded.',
    'Mend it, and import it again.',
  ),
  second_person_needed: fatal(
    'authority',
    'On a live institution, something would change a payee, a budget or access in passing.',
    'Make that change on its own page.',
  ),
  no_second_person: fatal(
    'set-up',
    'Going live would leave a kind of change request that nobody else could approve.',
    'Add a signer, or publish a path for it.',
  ),
  not_live: fatal('status', 'An institution that is not live would leave live.', 'Nothing need be done.'),
  never_overridden: fatal(
    'funds',
    'An override of the funds check is asked for on a type that never has one, such as a payroll cost transfer.',
    'Have more budget made available.',
  ),
  already_checked: fatal(
    'status',
    'An override is asked for on a document that has passed its funds check.',
    'Nothing need be done.',
  ),
  not_your_desk: fatal(
    'authority',
    'The document is not waiting for you.',
    'It will be in your inbox if it comes to you.',
  ),
  not_preparer: fatal('authority', 'Only the preparer of the document can do that.', 'Add a note for them.'),
  not_involved: fatal(
    'authority',
    'Someone who neither prepared nor approves a document would send it to others.',
    'Add a note for those who do.',
  ),
  not_approver: fatal(
    'authority',
    'A delegate, or someone to whom a document is reassigned, is not an approver.',
    'Choose someone who is.',
  ),
  not_entitled: fatal(
    'authority',
    'A document is sent to someone whose roles do not let them see its type.',
    'Choose someone who may see it.',
  ),
  read_only: fatal(
    'authority',
    'Someone who may only read documents would change or approve one.',
    'Ask its preparer, or send it for information.',
  ),
  user_inactive: fatal(
    'authority',
    'The user who would act, or in whose name it would be done, is not active.',
    'Ask an administrator.',
  ),
  generated: fatal(
    'not-allowed',
    'A document that Countersign wrote, such as an interest voucher, would be entered, changed or dropped by hand.',
    'Add a note to it, or ask the office that handles it.',
  ),
  office_only: fatal('not-allowed', 'A preparer filled in a field that only the processing office sets.', 'Clear it.'),
  not_adjustable: fatal(
    'not-allowed',
    'A processing office changed a field that is not its to change.',
    'Return the document to its preparer.',
  ),
  not_processing_office: fatal(
    'authority',
    'Someone would adjust a document that is not at a processing office of theirs.',
    'Add a note for that office.',
  ),
  at_posting_desk: fatal(
    'status',
    'The document has every approval, and can now only be posted or stopped.',
    'Put right what stops it posting.',
  ),
  being_posted: fatal('status', 'The document is being posted at this moment.', 'Reload it.'),
  not_asked: fatal('status', 'There is nothing on the document for you to acknowledge.', 'Reload it.'),
  not_sender: fatal('authority', 'You would revoke a request that you did not send.', 'Ask its sender.'),
  not_claimable: fatal('status', 'The document is not at a shared desk of yours.', 'Reload it.'),
  not_claimant: fatal('status', 'You would give up a claim that you do not have.', 'Reload it.'),
  not_earlier: fatal(
    'combination',
    'A document would be returned to someone who has not had it.',
    'Choose the preparer, an earlier desk or an earlier approver.',
  ),
  unknown_request: fatal(
    'unknown',
    'The request that you would answer is no longer open to you.',
    'Reload the document.',
  ),
  to_self: fatal('not-allowed', 'You would send a document to yourself.', 'Choose someone else.'),
  already_asked: fatal(
    'duplicate',
    'That person already has an open request on the document.',
    'Wait for their answer.',
  ),
  already_approved: fatal(
    'duplicate',
    'A request would go to someone who has already approved at that desk.',
    'Choose someone else.',
  ),
  too_many_requests: fatal('limit', 'The document has as many added requests as it can hold.', 'Add a note instead.'),
  sole_approver: fatal(
    'authority',
    'Moving the document on would post it with no approval but your own.',
    'Reassign it to an approver.',
  ),
  successor_needed: fatal(
    'not-allowed',
    'Someone who has a desk or an unfinished document would be deactivated with nobody to take over.',
    'Name a successor. To stop them at once and decide later, freeze the user.',
  ),
  successor_unable: fatal(
    'authority',
    'Work would be handed over to someone whose roles do not let them do it.',
    'Give them the role first.',
  ),
  no_path: fatal('set-up', 'No published path serves the document.', 'Ask an administrator to publish one.'),
  no_steps: fatal('required', 'A path has no steps.', 'Add one.'),
  no_posting_desk: fatal('required', 'A final path names no posting desk.', 'Choose one.'),
  empty_desk: fatal('set-up', 'A desk on a path has nobody who can act.', 'Give it a signer who is an approver.'),
  unreachable: fatal(
    'combination',
    'No document could ever take a path, or reach one of its steps.',
    'Change its conditions, or remove it.',
  ),
  asked_twice: warns(
    'combination',
    'A path may ask the same desk twice at once.',
    'Check that the conditions of those steps differ.',
  ),
  may_ask_nobody: warns(
    'combination',
    'Some documents could pass along a path with no approval.',
    'Add a step without conditions, unless that is meant.',
  ),
  no_fallback: warns(
    'set-up',
    'The path that catches all other documents would be retired.',
    'Keep it, unless every document has a path of its own.',
  ),
  unknown_document: fatal(
    'unknown',
    'The path simulator is given a document that does not exist, or that you may not see.',
    'Check its number.',
  ),
  rows_disagree: fatal('combination', 'Imported rows of one path disagree about the path itself.', 'Make them agree.'),
  duplicate: fatal('duplicate', 'Two imported rows of a path have the same step number.', 'Renumber one.'),
  draft_kept: warns(
    'notice',
    'An imported path also has an unpublished draft.',
    'Discard the draft, or publishing it will replace the import.',
  ),
};
