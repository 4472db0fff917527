import { type Explanations, fatal, warns } from '../../engine/edits/edit-rule.ts';

export const ASSETS_RULES: Explanations = {
  asset_not_active: fatal(
    'status',
    'A document names an asset that is preliminary or has been disposed of.',
    'Choose an active asset.',
  ),
  asset_locked: fatal(
    'status',
    'Another document about the asset is routing.',
    'Wait until that has posted or been stopped.',
  ),
  repeated_asset: fatal('duplicate', 'An asset is on one document twice.', 'Remove one of the lines.'),
  repeated_tag: fatal('duplicate', 'Two rows of an import have the same tag.', 'Give each asset its own.'),
  purchase_taken: fatal(
    'status',
    'A purchase is no longer waiting in the hold file.',
    'Choose the lines again in the hold file.',
  ),
  not_proved: fatal(
    'batch-control',
    'The assets on a document do not account for what was paid or built.',
    'Correct the amounts, or spread or expense the difference.',
  ),
  mixed_signs: fatal(
    'combination',
    'One document both adds cost and takes it away.',
    'Put the credits on a document of their own.',
  ),
  before_acquisition: fatal(
    'out-of-date',
    'A document is dated before the asset was acquired or last improved.',
    'Use that date or a later one.',
  ),
  below_salvage: fatal(
    'value',
    'An asset’s salvage value would be negative, or above its book value.',
    'Correct the amount or the salvage.',
  ),
  not_depreciable: fatal(
    'combination',
    'A method of depreciation is given to a class that does not depreciate.',
    'Choose another class or method.',
  ),
  life_required: fatal(
    'required',
    'The method of depreciation needs a life, in time or in units, and has none.',
    'Give it one.',
  ),
  lives_disagree: fatal(
    'combination',
    'An imported asset has one life in months and another in years.',
    'Correct one, or leave the years out.',
  ),
  wrong_unit: fatal(
    'value',
    'A column of lives is in one unit, and would be read in another.',
    'Map it to the field for its own unit.',
  ),
  controlled_items: warns(
    'notice',
    'Some imported assets are under the capital threshold, so they are tracked but not in the ledger.',
    'Check the capital thresholds if that is not meant.',
  ),
  not_construction: fatal(
    'combination',
    'A close-out names an asset that is not construction in progress.',
    'Choose one that is.',
  ),
  invalid_proceeds: fatal(
    'combination',
    'The proceeds are negative, or do not suit the reason for the disposition.',
    'Correct the proceeds or the reason.',
  ),
  has_history: fatal(
    'status',
    'An asset would be written off as a mistake after it has changed funds or been partly disposed of.',
    'Choose another reason.',
  ),
  nothing_to_reverse: fatal(
    'status',
    'The asset has no disposition to reverse, or has changed since.',
    'See the asset’s page.',
  ),
  fixed_field: fatal(
    'not-allowed',
    'A field that only a document can change is edited on an official asset.',
    'Use the asset document for that change.',
  ),
  meter_goes_back: fatal('value', 'A meter reading is lower than an earlier one.', 'Correct the date or the reading.'),
  no_assets: fatal(
    'status',
    'Labels are asked for of a department that has no active assets.',
    'Choose another department.',
  ),
  too_many_labels: fatal(
    'limit',
    'A department has more assets than one file of labels holds.',
    'Ask for them in parts.',
  ),
  count_open: fatal('duplicate', 'The department already has an open count.', 'Carry on with it, or cancel it.'),
  count_closed: fatal('status', 'The count has been certified or cancelled.', 'Open a new one.'),
  scan_undone: fatal('status', 'A scan is sent again after it was undone.', 'Scan the tag afresh.'),
  not_counted: fatal(
    'status',
    'A scan would be undone for an asset that has not been counted.',
    'There is nothing to undo.',
  ),
  not_misplaced: fatal(
    'status',
    'An asset would be put right that the count does not have as misplaced.',
    'Reload the count.',
  ),
  too_many_tags: fatal('limit', 'More misplaced assets are put right than one step takes.', 'Give fewer at a time.'),
  own_count: fatal('authority', 'Someone who took part in a count would certify it.', 'Ask another approver.'),
  comment_required: fatal(
    'required',
    'A count with missing assets is certified without a comment.',
    'Say what is being done about them.',
  ),
};
