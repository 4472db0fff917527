import { expect, onTestFailed, test } from 'vitest';
import { ACTIONS } from '../../domain/engine/routing/command.ts';
import { seed } from '../support/seed.ts';
import { expectSoundBooks, useStore } from '../support/site.ts';
import { chanceFrom } from './simulation/chance.ts';
import { openSimulation } from './simulation/simulate.ts';

const FEWEST_STEPS = 700;
const MOST_STEPS = 3000;

/** A run that misses one of these has proved less than it claims, so it goes on until it has met them all. */
const TO_REACH = [
  // It routes vouchers, which have nothing to adjust, and are within their budgets.
  ...Object.keys(ACTIONS).filter((action) => action !== 'adjust' && action !== 'override-funds'),
  'post',
  'fail',
  'recommend',
  'rewind',
  'remind',
  'escalate',
  'exception',
  'rescue',
  'signer',
  'substitute',
  'delegate',
  'named',
  'escalation',
  'administrator',
  'separation_of_duties',
  'not_your_desk',
  'stale_version',
  'wrong_status',
  'seat',
  'vacancy',
  'delegation',
  'departure',
  'path',
];

const store = useStore();

test('random actions on random paths never lead to a self-approval, a skipped desk, a stranded document or a leaked hold', async () => {
  const { step, finishAll, reached, log } = await openSimulation(store, chanceFrom(seed));
  onTestFailed(() => console.error([`Repeat this with SEED=${seed}. It ended with:`, ...log.slice(-30)].join('\n')));
  const unreached = () => TO_REACH.filter((what) => !reached.has(what));

  for (let steps = 0; steps < (unreached().length > 0 ? MOST_STEPS : FEWEST_STEPS); steps++) await step();
  await finishAll();

  expect(unreached()).toEqual([]);
  await expectSoundBooks(store);
});
