import { type Explanations, fatal, warns } from '../../engine/edits/edit-rule.ts';

export const ALLOCATION_RULES: Explanations = {
  no_pools: fatal(
    'set-up',
    'The member has no cost pools for the time that the run covers.',
    'Add them under Cost pools.',
  ),
  no_targets: fatal('set-up', 'A cost pool has nothing to allocate to.', 'Add targets, or end the pool.'),
  percent_total: fatal(
    'combination',
    'The percentages of a pool’s targets do not add up to 100.',
    'Correct its targets.',
  ),
  step_order: fatal(
    'combination',
    'A pool charges another that is allocated at the same step or an earlier one.',
    'Change a step or the target, so that pools feed only later steps.',
  ),
  no_base: warns(
    'notice',
    'No target of a pool has any base, so its cost stays in the pool.',
    'Run a longer range once there is a base.',
  ),
  nothing_to_allocate: fatal(
    'status',
    'The pools hold no cost, or earlier runs have allocated all of it.',
    'Run it once a cost or a base has changed.',
  ),
  run_overlaps: fatal(
    'combination',
    'A run covers only a part of the time that an earlier run allocated as a whole.',
    'Cover all of that time, or reverse the earlier run.',
  ),
  run_superseded: fatal(
    'out-of-date',
    'Another run has posted or been reversed since this one was worked out.',
    'Cancel this one, and run it again.',
  ),
  run_trued_up: fatal(
    'status',
    'A run would be reversed that a later run built on, by posting only the difference.',
    'Reverse the later run first.',
  ),
};
